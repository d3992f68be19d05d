"""Makes lexicon entries from a list of inflected forms, with an account of what the classes left over."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from os.path import commonprefix
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.formats.wordlists import ListedForm
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.walk import Guide, Walk
from workbench.model.description import Description
from workbench.model.diagnostics import WorkbenchError
from workbench.model.expressions import Name
from workbench.model.lexicon import END, Entries, Entry, Lexicon, Tags
from workbench.model.patterns import Pattern
from workbench.tools.induce.fitting import Fit, Fitter
from workbench.tools.induce.paradigms import Cell, Paradigm, TagRenamer, gather_paradigms
from workbench.tools.induce.stem_classes import StemClasses

_NEW_LEXICON = "Induced"


class InducedEntry(NamedTuple):
    """A new entry, and the lexicon that it belongs in. A `regular` one is its lemma's stem."""

    lemma: str
    pos: str
    entry: Entry
    lexicon: str
    regular: bool


class Leftover(NamedTuple):
    """A way in which forms differ from their lemmas, and which no class accounts for: -man becomes -men."""

    pos: str
    tags: tuple[str, ...]
    lemma_end: str
    form_end: str


class RefusedRow(NamedTuple):
    """A row of the list that no entry can give."""

    row: ListedForm
    reason: str


@dataclass
class Induction:
    """The entries for a list of so many `forms` of so many `lemmas`.

    `already_present` counts the entries that were left out because the description has them.
    `undeclared_tags` are those of the new entries that the description would refuse, in order of first use.
    """

    lemmas: int
    forms: int
    entries: list[InducedEntry] = field(default_factory=list)
    leftovers: dict[Leftover, list[ListedForm]] = field(default_factory=dict)
    refused: list[RefusedRow] = field(default_factory=list)
    undeclared_tags: Counter[str] = field(default_factory=Counter)
    already_present: int = 0

    def description(self, existing_lexicons: Collection[str]) -> Description:
        """The entries as blocks that extend the existing lexicons, or declare new ones."""
        by_lexicon: dict[str, list[Entry]] = {}
        for induced in self.entries:
            by_lexicon.setdefault(induced.lexicon, []).append(induced.entry)
        blocks = [
            Lexicon(Name(name), Entries.of(entries), extends=name in existing_lexicons)
            for name, entries in by_lexicon.items()
        ]
        return Description(tuple(blocks))


def induce(
    compiled: Compiled, rows: Iterable[ListedForm], renames: Mapping[str, str], lexicon: str | None = None
) -> Induction:
    """The entries that give the `rows`, with glosses in the description's own notation.

    `renames` maps a tag of the list, or POS:TAG, to the description's tags. Without a `lexicon`, each entry
    goes where most stems of its part of speech are.
    """
    if patterns := compiled.description.all(Pattern):
        raise WorkbenchError(
            f"induce fits forms to continuation classes, and cannot fit them to the pattern at "
            f"{patterns[0].name.span.place}; add the stems to their lexicon, and try them with paradigm"
        )
    stem_classes = StemClasses(compiled)
    known_tags = {*_declared_tags(compiled.description), *stem_classes.homes, *stem_classes.ending_tags}
    paradigms = gather_paradigms(rows, TagRenamer(renames, known_tags))
    forms = sum(len(paradigm.rows) for paradigm in paradigms.all)
    induction = Induction(lemmas=len(paradigms.all), forms=forms)
    maker = _EntryMaker(compiled, Fitter(compiled, stem_classes, paradigms.slots), induction)
    first_lexicon = _first_lexicon(compiled.lexicon)
    for paradigm in paradigms.all:
        maker.add_paradigm(paradigm, lexicon or stem_classes.homes.get(paradigm.pos, first_lexicon))
    return induction


def _declared_tags(description: Description) -> set[str]:
    declared: set[str] = set()
    for statement in description.all(Tags):
        declared.update(name.text for name in statement.names)
    return declared


def _first_lexicon(index: LexiconIndex) -> str:
    """The first in which a dictionary word may begin, or the name for a new one."""
    for member in Walk(Guide[None](index)).members(START):
        if member != END:
            return member
    return _NEW_LEXICON


class _EntryMaker:
    """Fits each paradigm, and records what comes of it in an Induction."""

    def __init__(self, compiled: Compiled, fitter: Fitter, induction: Induction) -> None:
        index = compiled.lexicon
        self._notation = index.notation
        self._symbols = compiled.symbols
        self._fitter = fitter
        self._induction = induction
        self._declared_tags = _declared_tags(compiled.description)
        self._present = {
            (index.form(entry), index.continuation(entry), index.gloss_text(entry)) for entry in index.entries
        }

    def add_paradigm(self, paradigm: Paradigm, lexicon: str) -> None:
        """First comes the stem, and then an entry for each form that those before it do not give."""
        lemma, pos, rows = paradigm
        # Where a mark starts each tag, a lemma such as c++ would be read back as a lemma and tags.
        if self._notation.tag_mark and not self._notation.can_hold(lemma, pos):
            reason = f"glosses are split at '{self._notation.tag_mark}', so none can have the {pos} '{lemma}'"
            self._induction.refused += [RefusedRow(row, reason) for row in rows.values()]
            return

        listed = frozenset(rows)
        wanted = listed
        fit = self._fitter.regular(lemma, pos, listed)
        if fit is not None:
            self._add_entry(paradigm, fit, lexicon, regular=True)
            wanted -= fit.covers
        for cell in sorted(wanted, key=_fewest_tags_first):
            if cell not in wanted:
                continue
            fit = self._fitter.irregular(cell, pos, listed, wanted)
            if fit is None:
                self._refuse_unspellable(rows[cell])
                continue
            self._add_entry(paradigm, fit, lexicon, regular=False)
            self._add_leftover(rows[cell])
            wanted -= fit.covers

    def _add_entry(self, paradigm: Paradigm, fit: Fit, lexicon: str, *, regular: bool) -> None:
        lemma, pos, rows = paradigm
        # The entry's own tags are a set, so they take their order from a row.
        model_row = rows[min(fit.covers, key=_fewest_tags_first)]
        tags = [tag for tag in model_row.tags if tag in fit.own_tags]
        gloss = self._notation.build(lemma, pos, tags)
        if (fit.form, fit.continuation, gloss) in self._present:
            self._induction.already_present += 1
            return
        entry = Entry(fit.form, fit.continuation, gloss)
        self._induction.entries.append(InducedEntry(lemma, pos, entry, lexicon, regular))
        # A description that declares no tags allows any.
        if self._declared_tags:
            for tag in (pos, *tags):
                if tag not in self._declared_tags:
                    self._induction.undeclared_tags[tag] += 1

    def _refuse_unspellable(self, row: ListedForm) -> None:
        reason = self._symbols.complaint(row.form) or "the rules cannot spell it as it stands"
        self._induction.refused.append(RefusedRow(row, reason))

    def _add_leftover(self, row: ListedForm) -> None:
        if row.form == row.lemma:
            return
        # One shared letter is kept, to show the context in which the change happens.
        start = max(0, len(commonprefix([row.lemma, row.form])) - 1)
        leftover = Leftover(row.pos, row.tags, row.lemma[start:], row.form[start:])
        self._induction.leftovers.setdefault(leftover, []).append(row)


def _fewest_tags_first(cell: Cell) -> tuple[int, str, list[str]]:
    form, tags = cell
    return len(tags), form, sorted(tags)
