"""A compiled description, with what its cases need in order to run and to explain their failures."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.engine.rule_examples import Examples
from workbench.rules.stages import stage_of_rule

if TYPE_CHECKING:
    from workbench.tools.why.explainer import Explainer


class DescriptionUnderTest:
    """`root` is the description's file or folder. Code that runs cases calls this their `subject`."""

    def __init__(self, root: Path, compiled: Compiled) -> None:
        self.root = root
        self.compiled = compiled
        self.engine = Engine(compiled)
        self._stages_alone: dict[int, DescriptionUnderTest] = {}

    def with_stage_of(self, rule: int) -> DescriptionUnderTest:
        """The description as a rule's examples see it: they show what its own stage reads and writes."""
        if len(self.compiled.stages) == 1:
            return self
        stage = stage_of_rule(self.compiled.stages, rule)
        if stage.number not in self._stages_alone:
            alone = self.compiled.with_stage_alone(stage)
            self._stages_alone[stage.number] = DescriptionUnderTest(self.root, alone)
        return self._stages_alone[stage.number]

    @cached_property
    def examples(self) -> Examples:
        return Examples(self.compiled.rules, self.compiled.symbols)

    @cached_property
    def explainer(self) -> Explainer:
        # `why` is slow to load, and a run in which every case passes does without it.
        from workbench.tools.why.explainer import Explainer

        return Explainer(self.compiled, self.engine)
