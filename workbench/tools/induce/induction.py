"""Makes lexicon entries from a list of inflected forms, with an account of what the classes left over."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from os.path import commonprefix
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.formats.wordlists import ListedForm
from workbench.lexicon.gloss import written_tags
from workbench.model.description import Description
from workbench.model.expressions import Name
from workbench.model.lexicon import END, Entries, Entry, Lexicon, Tags
from workbench.model.patterns import Pattern
from workbench.tools.induce.fitting import Fit, Fitter, fewest_tags_first, gloss_of
from workbench.tools.induce.paradigms import Paradigm, Paradigms, TagRenamer, Vocabulary, gather_paradigms
from workbench.tools.induce.pattern_fitting import PatternFitter
from workbench.tools.induce.stem_search import StemSearch
from workbench.tools.induce.verification import FittedEntry, Verifier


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
    `unentered_lexicons` have new entries, but no word leads to them yet.
    """

    lemmas: int
    forms: int
    entries: list[InducedEntry] = field(default_factory=list)
    leftovers: dict[Leftover, list[ListedForm]] = field(default_factory=dict)
    refused: list[RefusedRow] = field(default_factory=list)
    undeclared_tags: Counter[str] = field(default_factory=Counter)
    already_present: int = 0
    unentered_lexicons: set[str] = field(default_factory=set)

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


class Inducer:
    """Makes the entries that give listed forms, with glosses in the description's own notation.

    `renames` maps a tag of the list, or POS:TAG, to the description's tags. Without a `lexicon`, each entry
    goes where the stems of its part of speech are. `pos` is for the rows that name none.
    """

    def __init__(
        self, compiled: Compiled, renames: Mapping[str, str], lexicon: str | None, pos: str | None
    ) -> None:
        self._compiled = compiled
        self.notation = compiled.lexicon.notation
        self._lexicon = lexicon
        self._has_patterns = bool(compiled.description.all(Pattern))
        self._search = StemSearch(compiled)
        self._declared_tags = {name.text for tags in compiled.description.all(Tags) for name in tags.names}
        surfaces = "".join(compiled.rules.pairs.by_surface)
        self._surface_letters = set(compiled.symbols.normal(surfaces))
        self.renamer = TagRenamer(renames, self._vocabulary(), pos)

    def induce(self, rows: Iterable[ListedForm]) -> Induction:
        paradigms = gather_paradigms(rows, self.renamer)
        forms = sum(len(paradigm.rows) for paradigm in paradigms.all)
        induction = Induction(lemmas=len(paradigms.all), forms=forms)
        fitted = self._fitted(paradigms, induction.refused)
        # With patterns, each entry was found by the very trial that would verify it.
        if not self._has_patterns:
            fitted = self._verified(fitted, paradigms, induction.refused)
        index = self._compiled.lexicon.written
        present = {
            (index.form(each), index.continuation(each), index.gloss_text(each)) for each in index.entries
        }
        for paradigm, fit, entry, regular in fitted:
            if not regular:
                _add_leftover(paradigm.rows[min(fit.covers, key=fewest_tags_first)], induction)
            if (entry.form, entry.continuation, entry.gloss) in present:
                induction.already_present += 1
            else:
                self._add_entry(
                    InducedEntry(paradigm.lemma, paradigm.pos, entry, fit.lexicon, regular), induction
                )
        induction.refused.sort(key=lambda refused: (refused.row.line, refused.row.form))
        return induction

    def support(self, rows: Iterable[ListedForm]) -> int:
        """How many rows the description bears out, as against the same rows with form and lemma swapped.

        It has their lemma, or makes their form of its stem, or has the letters of their form alone.
        """
        paradigms = gather_paradigms(rows, self.renamer)
        fitter = Fitter(self._search, paradigms.slots, self._lexicon)
        known_lemmas = self._compiled.lexicon.stems_by_lemma
        count = 0
        for paradigm in paradigms.all:
            if not self._has_letters_of(paradigm.lemma):
                count += sum(1 for form, _ in paradigm.rows if self._has_letters_of(form))
        for paradigm, fit in zip(paradigms.all, self._stems(fitter, paradigms, paradigms.all), strict=True):
            if paradigm.lemma in known_lemmas:
                count += len(paradigm.rows)
            elif fit is not None:
                count += sum(1 for form, _ in fit.covers if form != paradigm.lemma)
        return count

    def _has_letters_of(self, word: str) -> bool:
        return self._surface_letters.issuperset(self._compiled.symbols.normal(word))

    def _vocabulary(self) -> Vocabulary:
        index = self._compiled.lexicon
        classes = self._search.classes
        prefix_tags = self._search.sites.prefix_tags
        tags_by_pos = {pos: set(prefix_tags) for pos in classes.homes}
        for stem_class in classes.all:
            for pos in stem_class.parts_of_speech.intersection(tags_by_pos):
                tags_by_pos[pos].update(*[ending.tags for ending in stem_class.endings])
        labels = {*self._declared_tags, *classes.homes, *classes.ending_tags, *prefix_tags}
        # A label that no inflection has must not keep a tag of the list from taking an inflection's case.
        folded = {label.casefold() for label in labels}
        labels.update(label for label in index.used_labels if label.casefold() not in folded)
        tags = index.used_labels - index.used_parts_of_speech() - set(classes.homes)
        return Vocabulary(labels, tags, tags_by_pos)

    def _stems(self, fitter: Fitter, paradigms: Paradigms, chosen: list[Paradigm]) -> Iterable[Fit | None]:
        if self._has_patterns:
            return PatternFitter(self._compiled, self._search, paradigms.slots, self._lexicon).stems(chosen)
        return map(fitter.regular, chosen)

    def _fitted(self, paradigms: Paradigms, refused: list[RefusedRow]) -> list[FittedEntry]:
        """For each lemma first its stem, and then an entry for each form that those before do not give."""
        notation = self.notation
        usable = []
        for paradigm in paradigms.all:
            # Where a mark starts each tag, a lemma such as c++ would be read back as a lemma and tags.
            if notation.tag_mark and not notation.can_hold(paradigm.lemma, paradigm.pos):
                word = f"{paradigm.pos} '{paradigm.lemma}'"
                reason = f"glosses are split at '{notation.tag_mark}', so none can have the {word}"
                refused += [RefusedRow(row, reason) for row in paradigm.rows.values()]
            else:
                usable.append(paradigm)

        fitter = Fitter(self._search, paradigms.slots, self._lexicon)
        fitted = []
        for paradigm, stem in zip(usable, self._stems(fitter, paradigms, usable), strict=True):
            wanted = frozenset(paradigm.rows)
            if stem is not None:
                fitted.append(self._fitted_entry(paradigm, stem, regular=True))
                wanted -= stem.covers
            for cell in sorted(wanted, key=fewest_tags_first):
                if cell not in wanted:
                    continue
                fit = None if self._has_patterns else fitter.irregular(paradigm, cell, wanted)
                if fit is None:
                    refused.append(RefusedRow(paradigm.rows[cell], self._why_no_entry(paradigm.rows[cell])))
                else:
                    fitted.append(self._fitted_entry(paradigm, fit, regular=False))
                    wanted -= fit.covers
        return fitted

    def _verified(
        self, fitted: list[FittedEntry], paradigms: Paradigms, refused: list[RefusedRow]
    ) -> list[FittedEntry]:
        """The forms of an entry that fails are tried again, each as a whole word with no class."""
        verifier = Verifier(self._compiled, self._search.sites, paradigms.slots)
        faults = verifier.faults(fitted)
        entries = []
        reasons = {}
        for number, each in enumerate(fitted):
            if number not in faults:
                entries.append(each)
                continue
            for cell in sorted(each.fit.covers, key=fewest_tags_first):
                form, slot = cell
                fit = each.fit._replace(form=form, continuation=END, own_tags=slot, covers=frozenset([cell]))
                if self._compiled.symbols.complaint(form):
                    refused.append(RefusedRow(each.paradigm.rows[cell], faults[number]))
                else:
                    reasons[len(entries)] = RefusedRow(each.paradigm.rows[cell], faults[number])
                    entries.append(self._fitted_entry(each.paradigm, fit, regular=False))
        still_faulty = verifier.faults_among(entries, reasons)
        refused += [reasons[number] for number in still_faulty]
        return [each for number, each in enumerate(entries) if number not in still_faulty]

    def _fitted_entry(self, paradigm: Paradigm, fit: Fit, *, regular: bool) -> FittedEntry:
        entry = Entry(fit.form, fit.continuation, gloss_of(fit, paradigm, self.notation), fit.extras)
        return FittedEntry(paradigm, fit, entry, regular)

    def _why_no_entry(self, row: ListedForm) -> str:
        if complaint := self._compiled.symbols.complaint(row.form):
            return complaint
        aim = f"gives it as {' '.join([row.pos, *row.tags])} and adds no form that the list contradicts"
        if self._has_patterns:
            return f"no part of '{row.lemma}', entered in the patterns as the other stems are, {aim}"
        if any(site.has_prefixes for site in self._search.sites.of(row.pos, self._lexicon)):
            return f"no stem behind the description's prefixes {aim}"
        return "the rules cannot spell it as it stands"

    def _add_entry(self, induced: InducedEntry, induction: Induction) -> None:
        induction.entries.append(induced)
        is_entered = self._search.sites.entered_like(induced.pos, induced.lexicon) == induced.lexicon
        if not is_entered and not self._has_patterns:
            induction.unentered_lexicons.add(induced.lexicon)
        # A description that declares no tags allows any.
        if self._declared_tags:
            for tag in written_tags(self.notation.parse(induced.entry.gloss)):
                if tag not in self._declared_tags:
                    induction.undeclared_tags[tag] += 1


def _add_leftover(row: ListedForm, induction: Induction) -> None:
    if row.form == row.lemma:
        return
    # One shared letter is kept, to show the context in which the change happens.
    start = max(0, len(commonprefix([row.lemma, row.form])) - 1)
    leftover = Leftover(row.pos, row.tags, row.lemma[start:], row.form[start:])
    induction.leftovers.setdefault(leftover, []).append(row)
