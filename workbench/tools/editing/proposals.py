"""Proposes entries for a new word from a few of its forms, which carry no tags."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from workbench.dictionary.listing import Lister
from workbench.engine.compiled import Compiled
from workbench.lexicon.gloss import HeadNotation
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lexicon import Entry
from workbench.rules.symbols import nfc
from workbench.tools.editing.catalogue import Catalogue
from workbench.tools.induce.stem_classes import StemClass, StemClasses

MAX_PROPOSALS = 5

_MARK_PLACES = 6

_Kind = tuple[str, str]
"""A class and a part of speech."""


@dataclass(frozen=True)
class Proposal:
    """`forms` are all that the stem would have, and `missed` the typed ones that it would not.

    `listed` has an entry for each missed form. `peers` counts the stems of that class and part of speech:
    with missed forms, only those that have listed forms too.
    """

    stem: Entry
    lexicon: str
    forms: tuple[str, ...]
    missed: tuple[str, ...]
    listed: tuple[Entry, ...]
    peers: int


class Proposer:
    def __init__(self, compiled: Compiled, catalogue: Catalogue) -> None:
        self._compiled = compiled
        self._templates = StemClasses(compiled)
        self._lister = Lister(compiled)
        index = compiled.lexicon
        # An entry is a stem if its lemma starts with its form, and is otherwise a listed form.
        columns = zip(catalogue.pos, catalogue.lemmas, catalogue.bare_forms, strict=False)
        is_stem = {
            entry: lemma.casefold().startswith(form)
            for entry, (pos, lemma, form) in enumerate(columns)
            if pos and index.lexicon_of(entry) not in index.classes.derivational
        }
        irregular = {(catalogue.pos[e], catalogue.lemmas[e]) for e, stem in is_stem.items() if not stem}
        self._stems_of: defaultdict[_Kind, Counter[tuple[str, str]]] = defaultdict(Counter)
        self._irregular_stems: Counter[_Kind] = Counter()
        self._listed: Counter[_Kind] = Counter()
        for entry, stem in is_stem.items():
            kind = index.continuation(entry), catalogue.pos[entry]
            if stem:
                self._stems_of[kind][index.lexicon_of(entry), index.gloss_text(entry).rpartition(")")[2]] += 1
                self._irregular_stems[kind] += (kind[1], catalogue.lemmas[entry]) in irregular
            else:
                self._listed[kind] += 1

    def propose(self, typed: Sequence[str], pos: str = "") -> list[Proposal]:
        """The first form is the lemma. Best is the class that gives most of them, then the commonest."""
        typed = list(dict.fromkeys(map(nfc, typed)))
        if not HeadNotation().can_hold(typed[0]):
            raise WorkbenchError(f"'{typed[0]}' cannot be a lemma")
        if self._compiled.lexicon.notation.tag_mark:
            raise WorkbenchError("classes are proposed only where glosses have the shape POS(lemma)")
        found = [
            proposal for template in self._templates.all for proposal in self._proposals(template, typed, pos)
        ]
        if not found:
            reason = self._compiled.symbols.complaint(typed[0]) or "write the entry yourself"
            raise WorkbenchError(f"no class gives '{typed[0]}': {reason}")
        fewest = min(len(each.missed) for each in found)
        best = (each for each in found if len(each.missed) == fewest)
        return sorted(best, key=lambda each: (-each.peers, len(each.forms)))[:MAX_PROPOSALS]

    def _proposals(self, template: StemClass, typed: list[str], wanted: str) -> Iterator[Proposal]:
        lemma = typed[0]
        homes = self._templates.homes
        parts = sorted(p for p in template.parts_of_speech if p in homes and wanted in ("", p))
        spelt = {stem: self._forms(stem, template) for stem in self._stems(lemma, template)} if parts else {}
        fitting = [stem for stem, forms in spelt.items() if lemma in forms]
        for pos in parts if fitting else ():
            stem = max(fitting, key=lambda each: len({*spelt[each]} & {*typed}))
            uses = self._stems_of[template.name, pos]
            lexicon, tags = max(uses, key=uses.__getitem__, default=(homes[pos], ""))
            missed = tuple(form for form in typed if form not in spelt[stem])
            others = (name for (name, own), _ in self._listed.most_common() if own == pos)
            closed, head = next(others, "End"), f"{pos}({lemma})"
            listed = tuple(Entry(form, closed, head) for form in missed)
            entry = Entry(stem, template.name, head + tags)
            peers = self._irregular_stems[template.name, pos] if missed else uses.total()
            yield Proposal(entry, lexicon, spelt[stem], missed, listed, peers)

    def _stems(self, lemma: str, template: StemClass) -> Iterator[str]:
        """The lemma less any ending of the class; and after all those, each with a mark in it."""
        endings = sorted({"", *(letters for letters, _ in template.endings)}, key=len)
        plain = [lemma.removesuffix(end) for end in endings if lemma.endswith(end) and end != lemma]
        yield from plain
        for stem in plain:
            for at in range(len(stem), max(-1, len(stem) - _MARK_PLACES), -1):
                yield from (stem[:at] + mark + stem[at:] for mark in self._templates.marks)

    def _forms(self, stem: str, template: StemClass) -> tuple[str, ...]:
        lister = self._lister
        frontier = lister.spell(self._compiled.symbols.encode(stem))
        forms = (text + rest for state, text in frontier for rest, _ in lister.endings(template.name, state))
        return tuple(dict.fromkeys(map(nfc, forms)))
