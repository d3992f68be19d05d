"""Says that a word fails in one direction because that direction passes a stage by."""

from __future__ import annotations

from workbench.engine.compiled import Compiled
from workbench.model.explanations import Remark
from workbench.model.stages import Direction


def stage_passed_by(compiled: Compiled, word: str, direction: Direction) -> Remark | None:
    """The word fails in `direction`, and is known to succeed in the other."""
    for stage in compiled.stages:
        if stage.start is not None and not stage.holds_in(direction):
            limit = f"for {stage.start.direction}"
            text = (
                f'{direction} passes by the stage "{stage.name}", which is {limit} and gives {word} there; '
                f"if it is meant for both directions, take `{limit}` away"
            )
            return Remark("stage", text, stage.start.span)
    return None
