"""Asks each stage about its own part of an alignment, and puts what they say in the places of the whole."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from workbench.model.explanations import Remark
from workbench.rules.cascade import Cascade, StageAlignment
from workbench.rules.pairs import Alignment
from workbench.rules.violations import ContextMatcher
from workbench.tools.why.context_misses import ContextMisses
from workbench.tools.why.rule_clashes import RuleClashes
from workbench.tools.why.rule_faults import RuleFaults
from workbench.tools.why.rule_remarks import Reach, RuleRemarks
from workbench.tools.why.written_contexts import WrittenContexts


class StageRemarks:
    """An alignment is a row of the cascade's columns. `matchers` has each stage's, by its number."""

    def __init__(self, cascade: Cascade) -> None:
        self.cascade = cascade
        self.matchers = {stage.number: ContextMatcher(stage.rules) for stage in cascade.stages}
        self._remarks: dict[int, RuleRemarks] = {}
        self._faults: dict[int, RuleFaults] = {}
        for stage in cascade.stages:
            matcher = self.matchers[stage.number]
            written = WrittenContexts(stage.description, stage.rules.pairs)
            misses = ContextMisses(matcher, written)
            self._remarks[stage.number] = RuleRemarks(matcher, misses)
            self._faults[stage.number] = RuleFaults(matcher, misses, RuleClashes(matcher, written))

    def notes(self, alignment: Alignment) -> list[Remark]:
        """See `RuleRemarks.notes`."""
        notes = []
        for part in self.cascade.split(alignment):
            notes += _placed(self._remarks[part.stage.number].notes(part.alignment), part, alignment)
        return notes

    def near_misses(self, alignment: Alignment, reach: Reach = "any") -> list[Remark]:
        """See `RuleRemarks.near_misses`."""
        misses = []
        for part in self.cascade.split(alignment):
            of_stage = self._remarks[part.stage.number].near_misses(part.alignment, reach)
            misses += _placed(of_stage, part, alignment)
        return sorted(misses, key=lambda miss: miss.kind != "blocked")

    def faults(self, alignment: Alignment, surfaces: Sequence[str] = ()) -> list[Remark]:
        """See `RuleFaults.of_alignment`. The last stage that objects offers the `surfaces`."""
        faults: list[Remark] = []
        for part in reversed(self.cascade.split(alignment)):
            offered = () if faults else surfaces
            of_stage = self._faults[part.stage.number].of_alignment(part.alignment, offered)
            faults = _placed(of_stage, part, alignment) + faults
        return faults

    def unrestricted(self) -> Remark | None:
        """That of the first stage which has changes that may stand anywhere."""
        for remarks in self._remarks.values():
            remark = remarks.unrestricted()
            if remark is not None:
                return remark
        return None


def _placed(remarks: Iterable[Remark], part: StageAlignment, whole: Alignment) -> list[Remark]:
    # A remark may be about the end of the word, which is one place past the last.
    places = (*part.places, len(whole))
    placed = []
    for remark in remarks:
        if remark.at is not None:
            remark = replace(remark, at=places[remark.at])
        if part.stage.name:
            remark = replace(remark, text=f'in the stage "{part.stage.name}", {remark.text}')
        placed.append(remark)
    return placed
