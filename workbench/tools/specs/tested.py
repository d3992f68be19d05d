"""A compiled description, with what its cases need in order to run and to explain their failures."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.engine.rule_examples import Examples

if TYPE_CHECKING:
    from workbench.tools.why.explainer import Explainer


class DescriptionUnderTest:
    """`root` is the description's file or folder. Code that runs cases calls this their `subject`."""

    def __init__(self, root: Path, compiled: Compiled) -> None:
        self.root = root
        self.compiled = compiled
        self.engine = Engine(compiled)

    @cached_property
    def examples(self) -> Examples:
        return Examples(self.compiled.rules, self.compiled.symbols)

    @cached_property
    def explainer(self) -> Explainer:
        # `why` is slow to load, and a run in which every case passes does without it.
        from workbench.tools.why.explainer import Explainer

        return Explainer(self.compiled, self.engine)
