"""Changes to the text of files, and the line edits that `save_edits` takes."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from workbench.model.source import Source
from workbench.storage.editing import LineEdits


class Splice(NamedTuple):
    """`text` takes the place of what lies between two offsets of a source."""

    source: Source
    start: int
    end: int
    text: str


class Hunk(NamedTuple):
    """The lines `added` take the place of those `removed`, which come after the first `start` of the file."""

    start: int
    removed: list[str]
    added: list[str]


class FilePatch(NamedTuple):
    """A file as it was read, and its `text` after the edit."""

    source: Source
    text: str

    def hunks(self) -> list[Hunk]:
        old, new = self.source.lines, self.text.split("\n")
        # A lexicon may have a hundred thousand lines, so those that are alike at each end are not compared.
        head = _alike(old[:-1], new[:-1])
        tail = _alike(old[head:][::-1], new[head:][::-1])
        matcher = SequenceMatcher(
            None, old[head : len(old) - tail], new[head : len(new) - tail], autojunk=False
        )
        hunks = [
            Hunk(head + i, old[head + i : head + j], new[head + k : head + m])
            for kind, i, j, k, m in matcher.get_opcodes()
            if kind != "equal"
        ]
        limits = [hunk.start for hunk in hunks[1:]] + [len(old)]
        return [_slid_down(hunk, old, limit - 1) for hunk, limit in zip(hunks, limits, strict=False)]

    def line_edits(self) -> LineEdits:
        lines = self.source.lines
        edits: LineEdits = {}
        for start, removed, added in self.hunks():
            if removed:
                edits.update({start + count: [] for count in range(1, len(removed) + 1)})
                edits[start + 1] = added
            elif start:
                edits[start] = [*edits.get(start, [lines[start - 1]]), *added]
            else:
                edits[1] = [*added, lines[0]]
        return edits


def patches_of(splices: Iterable[Splice]) -> list[FilePatch]:
    """The splices must not overlap. Those at one place keep their order."""
    by_source: dict[Source, list[Splice]] = {}
    for splice in splices:
        by_source.setdefault(splice.source, []).append(splice)
    patches = []
    for source, its_splices in by_source.items():
        pieces = []
        done = 0
        for splice in sorted(its_splices, key=lambda splice: splice.start):
            pieces += [source.text[done : splice.start], splice.text]
            done = splice.end
        patches.append(FilePatch(source, "".join(pieces) + source.text[done:]))
    return patches


def patch_of_lines(source: Source, edits: LineEdits) -> FilePatch:
    lines = [new for number, line in enumerate(source.lines, 1) for new in edits.get(number, [line])]
    return FilePatch(source, "\n".join(lines))


def _slid_down(hunk: Hunk, old: list[str], limit: int) -> Hunk:
    """A new rule should end with its own brace, and not start with that of the rule before."""
    start, removed, added = hunk
    while not removed and start < limit and added[0] == old[start] != "":
        start, added = start + 1, [*added[1:], added[0]]
    return Hunk(start, removed, added)


def _alike(old: list[str], new: list[str]) -> int:
    """How many lines are the same from the start."""
    both = zip(old, new, strict=False)
    return next((count for count, (one, other) in enumerate(both) if one != other), min(len(old), len(new)))
