"""Proposes entries for a new word from a few of its forms, which carry no tags."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from workbench.corpus.templates import Template, Templates
from workbench.engine.compiled import Compiled
from workbench.engine.listing import Lister
from workbench.engine.symbols import nfc
from workbench.maintenance.catalogue import Catalogue
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lexicon import HEAD, Entry

MAX_PROPOSALS = 5

_MARK_PLACES = 6


@dataclass(frozen=True)
class Proposal:
    """`forms` are all that the stem would have, and `missed` the typed ones that it would not.

    `peers` counts the entries of that class and part of speech. `listed` has an entry for each missed form.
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
        self._templates = Templates(compiled)
        self._lister = Lister(compiled)
        index = compiled.lexicon
        self._uses: dict[tuple[str, str], Counter[tuple[str, str]]] = {}
        self._irregular: Counter[tuple[str, str]] = Counter()
        rows = zip(
            index.continuations,
            catalogue.pos,
            index.lexicon_of,
            (gloss.rpartition(")")[2] for gloss in index.glosses),
            (
                form[:2] + form[-1:] == lemma[:2] + lemma[-1:]
                for form, lemma in zip(index.forms, catalogue.lemmas, strict=True)
            ),
            strict=True,
        )
        for (continuation, pos, lexicon, tags, like_lemma), count in Counter(rows).items():
            if pos and lexicon not in index.derivational:
                # The tags that a new stem takes are those of the entries that look like their lemmas.
                uses = self._uses.setdefault((continuation, pos), Counter())
                if like_lemma or not tags:
                    uses[lexicon, tags] += count
                else:
                    self._irregular[continuation, pos] += count

    def propose(self, typed: Sequence[str], pos: str = "") -> list[Proposal]:
        """The first form is the lemma. Best is the class that gives most of them, then the commonest."""
        typed = list(dict.fromkeys(map(nfc, typed)))
        if not HEAD.fullmatch(f"X({typed[0]})"):
            raise WorkbenchError(f"'{typed[0]}' cannot be a lemma")
        found = [
            proposal for template in self._templates.all for proposal in self._proposals(template, typed, pos)
        ]
        if not found:
            reason = self._compiled.symbols.complaint(typed[0]) or "write the entry yourself"
            raise WorkbenchError(f"no class gives '{typed[0]}': {reason}")
        fewest = min(len(each.missed) for each in found)
        best = (each for each in found if len(each.missed) == fewest)
        # Where a form is irregular, a class's further forms are likely the very ones that it replaces.
        return sorted(best, key=lambda each: (len(each.forms) * bool(fewest), -each.peers))[:MAX_PROPOSALS]

    def _proposals(self, template: Template, typed: list[str], wanted: str) -> Iterator[Proposal]:
        lemma = typed[0]
        homes = self._templates.homes
        parts = sorted(p for p in template.parts_of_speech if p in homes and wanted in ("", p))
        spelt = {stem: self._forms(stem, template) for stem in self._stems(lemma, template)} if parts else {}
        fitting = [stem for stem, forms in spelt.items() if lemma in forms]
        for pos in parts if fitting else ():
            stem = max(fitting, key=lambda each: len({*spelt[each]} & {*typed}))
            uses = self._uses.get((template.name, pos), Counter())
            lexicon, tags = max(uses, key=uses.__getitem__, default=(homes[pos], ""))
            missed = tuple(form for form in typed if form not in spelt[stem])
            others = (name for (name, own), _ in self._irregular.most_common() if own == pos)
            closed, head = next(others, "End"), f"{pos}({lemma})"
            listed = tuple(Entry(form, closed, head) for form in missed)
            entry = Entry(stem, template.name, head + tags)
            yield Proposal(entry, lexicon, spelt[stem], missed, listed, uses.total())

    def _stems(self, lemma: str, template: Template) -> Iterator[str]:
        """The lemma less any ending of the class; and after all those, each with a mark in it."""
        endings = sorted({"", *(letters for letters, _ in template.endings)}, key=len)
        plain = [lemma.removesuffix(end) for end in endings if lemma.endswith(end) and end != lemma]
        yield from plain
        for stem in plain:
            for at in range(len(stem), max(-1, len(stem) - _MARK_PLACES), -1):
                yield from (stem[:at] + mark + stem[at:] for mark in self._templates.marks)

    def _forms(self, stem: str, template: Template) -> tuple[str, ...]:
        lister = self._lister
        frontier = lister.advance(lister.start, self._compiled.symbols.encode(stem))
        forms = (text + rest for state, text in frontier for rest, _ in lister.endings(template.name, state))
        return tuple(dict.fromkeys(map(nfc, forms)))
