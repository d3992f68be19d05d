"""The marks by which a build deletes whole lines of a lexicon, before it compiles one direction or both."""

from __future__ import annotations

from typing import NamedTuple

from workbench.model.stages import Direction


class LineUse(NamedTuple):
    """A line holds in one `direction`, or in both if that is None. One that is `left_out` says why."""

    direction: Direction | None = None
    left_out: str = ""


EVERYWHERE = LineUse()


class LineMarks(NamedTuple):
    """A mark may stand anywhere on its line, and mostly does in a comment."""

    only_recognized: tuple[str, ...] = ()
    only_generated: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()

    def use_of(self, line: str) -> LineUse:
        for mark in self.left_out:
            if mark in line:
                return LineUse(left_out=f"its line has {mark}")
        is_recognized = any(mark in line for mark in self.only_recognized)
        is_generated = any(mark in line for mark in self.only_generated)
        if is_recognized and is_generated:
            return LineUse(left_out="its line has the marks of both directions")
        if is_recognized:
            return LineUse("recognition")
        return LineUse("generation") if is_generated else EVERYWHERE


NO_MARKS = LineMarks()
