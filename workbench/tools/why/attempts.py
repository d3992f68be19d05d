"""Makes attempts: each is a lexical form lined up with a word, with all that can be said about the two."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from workbench.engine.alignment import Aligner
from workbench.engine.engine import Engine
from workbench.lexicon.gloss import HeadNotation
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Attempt, Level, Remark
from workbench.model.lexicon import Entry
from workbench.model.patterns import written_name
from workbench.rules.pairs import Alignment
from workbench.tools.why.loose_search import Tick, is_small
from workbench.tools.why.missing_pairs import MissingPairs
from workbench.tools.why.path_faults import path_faults
from workbench.tools.why.ranking import MAX_ATTEMPTS, MAX_CANDIDATES, has_fault
from workbench.tools.why.stage_remarks import StageRemarks

_LISTED_FORMS_SHOWN = 4
_NEAR_MISSES_SHOWN = 2


class AttemptMaker:
    def __init__(self, engine: Engine, aligner: Aligner, rule_remarks: StageRemarks, tick: Tick) -> None:
        self._engine = engine
        self._aligner = aligner
        self._rule_remarks = rule_remarks
        self._tick = tick
        self._compiled = engine.compiled
        self._index = engine.compiled.lexicon
        self._symbols = engine.compiled.symbols
        self.missing_pairs = MissingPairs(engine.compiled)

    def of_path(self, path: Path, word: str) -> Attempt:
        return self.of_form(self._index.coded_lexical_form(path), word, path)

    def of_form(self, coded: str, word: str, path: Path = ()) -> Attempt:
        """With no `path`, only the rules have a say."""
        self._tick()
        faults = self._word_formation_faults(path)
        alignment = self._aligner.accepted(coded, word)
        if alignment is None:
            alignment = next(self._aligner.nearest(coded, word), None)
            faults += self._spelling_faults(coded, word, path, alignment)
        attempt = self._attempt(coded, path, alignment or (), faults)
        if has_fault(attempt, "class"):
            return replace(attempt, notes=tuple(self._listed_instead(attempt)))
        if faults or alignment is None:
            return attempt
        notes = [
            *self._rule_remarks.notes(alignment),
            *self._rule_remarks.near_misses(alignment, "slight"),
        ]
        # What may have let a wrong word through comes before what plainly applied.
        licences = sorted((note for note in notes if note.kind == "licence"), key=lambda note: note.at or 0)
        doubts = [note for note in notes if note.kind != "licence"]
        # A small description is still being written, so the rules that came near are worth telling of.
        further = (
            self._rule_remarks.near_misses(alignment, "near")[:_NEAR_MISSES_SHOWN]
            if is_small(self._index)
            else []
        )
        return replace(attempt, notes=tuple(dict.fromkeys([*doubts, *licences, *further])))

    def of_gloss_path(self, path: Path) -> list[Attempt]:
        """One for each surface form of a path, or else the nearest ways to spell it."""
        coded = self._index.coded_lexical_form(path)
        surfaces = self._engine.generate(self._symbols.decode(coded))
        if surfaces:
            return [self.of_form(coded, surface, path) for surface in surfaces[:MAX_CANDIDATES]]
        return self.of_unspellable(coded, path)

    def of_unspellable(self, coded: str, path: Path = ()) -> list[Attempt]:
        """The nearest ways to spell a form that has no surface form, each stopped by other rules."""
        by_rules: dict[frozenset[str], Attempt] = {}
        faults_of_nearest = None
        for alignment in islice(self._aligner.nearest(coded, None), MAX_CANDIDATES):
            faults = self._rule_remarks.faults(alignment)
            if faults_of_nearest is None:
                faults_of_nearest = len(faults)
            rules = frozenset(rule for fault in faults for rule in fault.rules)
            if len(faults) <= faults_of_nearest and rules not in by_rules:
                by_rules[rules] = self._attempt(
                    coded, path, alignment, [*self._word_formation_faults(path), *faults]
                )
        attempts = list(by_rules.values())
        without_strays = [attempt for attempt in attempts if not has_fault(attempt, "stray")]
        return (without_strays or attempts)[:MAX_ATTEMPTS]

    def surfaces(self, coded: str) -> list[str] | None:
        """What the rules make of a form, or None if that is too much to list."""
        try:
            return self._engine.generate(self._symbols.decode(coded))
        except LimitError:
            return None

    def _word_formation_faults(self, path: Path) -> list[Remark]:
        """Those of classes and flags, and of the word grammar if the path keeps to its classes."""
        faults = path_faults(self._index, path)
        parser = self._compiled.parser
        if path and parser is not None and not any(fault.kind == "class" for fault in faults):
            grammar_fault = parser.fault(path)
            if grammar_fault is not None:
                faults.append(grammar_fault)
        return faults

    def _spelling_faults(self, coded: str, word: str, path: Path, nearest: Alignment | None) -> list[Remark]:
        surfaces = self.surfaces(coded) or []
        if nearest is not None:
            return self._rule_remarks.faults(nearest, surfaces)
        return [self.missing_pairs.remark(coded, word, path, surfaces)]

    def _named_entry(self, entry: int) -> tuple[str, Entry]:
        """An entry and its lexicon, under the names that the author knows."""
        record = self._index.entry(entry)
        record = replace(record, continuation=written_name(record.continuation))
        return written_name(self._index.lexicon_of(entry)), record

    def _attempt(self, coded: str, path: Path, alignment: Alignment, faults: Iterable[Remark]) -> Attempt:
        analysis = self._compiled.analyses.of(path)
        sides = self._compiled.rules.pairs.sides
        cascade = self._compiled.cascade
        return Attempt(
            lexical=self._symbols.decode(coded),
            gloss=analysis.gloss,
            entries=tuple(self._named_entry(entry) for entry in path),
            pairs=tuple(sides[pair] for pair in alignment),
            faults=tuple(faults),
            derived=analysis.derived,
            path=path,
            levels=tuple(self._levels(alignment)),
            alignment=alignment,
            stage_alignments=tuple((part.stage.number, part.alignment) for part in cascade.split(alignment)),
        )

    def _levels(self, alignment: Alignment) -> Iterator[Level]:
        cascade = self._compiled.cascade
        for depth, stage in enumerate(cascade.stages[1:], 1):
            yield Level(stage.name, tuple(cascade.columns[column].levels[depth] for column in alignment))

    def _listed_instead(self, attempt: Attempt) -> Iterator[Remark]:
        """Where a class lacks an ending, the lexicon may list the form that takes its place."""
        seen: set[str] = set()
        for gloss in dict.fromkeys(self._glosses_meant(attempt)):
            try:
                forms = self._engine.synthesize(gloss, derive="never")
            except LimitError:
                continue
            if forms and set(forms) != seen:
                seen = set(forms)
                listed = " and ".join(forms[:_LISTED_FORMS_SHOWN])
                yield Remark("stem", f"for {gloss} the lexicon has {listed}")

    def _glosses_meant(self, attempt: Attempt) -> Iterator[str]:
        yield attempt.gloss
        # The stem's own tags may be the very ones that the ending replaces: mouse is SG.
        notation = self._index.notation
        stem, *endings = map(self._index.gloss, attempt.path)
        if isinstance(notation, HeadNotation) and stem.lemma is not None and stem.pos is not None:
            yield notation.build(stem.lemma, stem.pos, [ending.text for ending in endings])
