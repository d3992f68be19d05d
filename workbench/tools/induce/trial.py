"""Shows what new entries would do, by compiling a copy of the description that has them.

So flags, patterns and the word grammar all have their say. In the copy each entry has a lemma of its own,
which tells its words from those of every other entry.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from workbench.engine.compiled import Compiled, compile_description
from workbench.engine.engine import Engine
from workbench.engine.synthesizer import Synthesizer
from workbench.lexicon.gloss import written_tags
from workbench.lexicon.index import Path
from workbench.model.diagnostics import DescriptionError, Report, WorkbenchError
from workbench.model.expressions import Name
from workbench.model.lexicon import Entries, Entry, Lexicon, Tags
from workbench.model.weights import WeightTable
from workbench.tools.induce.paradigms import Cell
from workbench.tools.induce.stem_classes import TagSet

_STAND_IN = "new\u01c2stem"


class PlacedEntry(NamedTuple):
    """An entry whose gloss has a lemma, and the existing lexicon that it is for."""

    lexicon: str
    entry: Entry


class EntryTrial:
    """An entry is known by its place in `entries`."""

    def __init__(self, compiled: Compiled, entries: Sequence[PlacedEntry]) -> None:
        self._numbers = {f"{_STAND_IN}{number}": number for number in range(len(entries))}
        self._compiled = _compiled_with(compiled, entries)
        self._index = self._compiled.lexicon
        self._engine = Engine(self._compiled)
        self._synthesizer = Synthesizer(self._index, derived=False)

    def words(self, number: int) -> list[Cell]:
        """The dictionary words that have no other stem. Raises LimitError if they are too many to list."""
        lemma = f"{_STAND_IN}{number}"
        paths = self._synthesizer.with_stems(lemma, self._index.stems_by_lemma.get(lemma, []))
        parser = self._compiled.parser
        words = []
        for path in sorted(paths):
            if parser is None or parser.admitted([path]):
                words += [(form, self._slot(path)) for form in self._engine.surfaces_of_path(path)]
        return list(dict.fromkeys(words))

    def readings(self, form: str) -> set[tuple[int, TagSet]]:
        """Each new entry that gives a form, with the tags that the form then has."""
        readings = set()
        for path in self._engine.paths(form, "never"):
            lemma = self._index.word_gloss(path).lemma
            if lemma in self._numbers:
                readings.add((self._numbers[lemma], self._slot(path)))
        return readings

    def _slot(self, path: Path) -> TagSet:
        return frozenset(written_tags(self._index.word_gloss(path)))


def _compiled_with(compiled: Compiled, entries: Sequence[PlacedEntry]) -> Compiled:
    notation = compiled.lexicon.notation
    by_lexicon: dict[str, list[Entry]] = {}
    labels: set[str] = set()
    for number, (lexicon, entry) in enumerate(entries):
        gloss = notation.parse(entry.gloss)
        labels.update(written_tags(gloss))
        stand_in = replace(entry, gloss=gloss.with_lemma(f"{_STAND_IN}{number}").text)
        by_lexicon.setdefault(lexicon, []).append(stand_in)

    description = compiled.description
    # Weights decide only the order of words, and are slow to compile.
    statements = [each for each in description.statements if not isinstance(each, WeightTable)]
    for lexicon, added in by_lexicon.items():
        statements.append(Lexicon(Name(lexicon), Entries.of(added), extends=True))
    # A tag that the description does not declare is told of elsewhere, and changes no word.
    declared = {name.text for tags in description.all(Tags) for name in tags.names}
    if declared and labels - declared:
        statements.append(Tags(tuple(map(Name, sorted(labels - declared)))))
    try:
        return compile_description(
            replace(description, statements=tuple(statements)), Report(), compiled.automata()
        )
    except DescriptionError as error:
        reason = next(each.message for each in error.diagnostics if each.severity == "error")
        raise WorkbenchError(f"the description would not load with new entries: {reason}") from error
