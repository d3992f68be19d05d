"""The lines of a failing case's message. Labels stand in a column, so that results can be compared by eye."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from os.path import commonprefix

from workbench.model.wording import character_name

_LABEL_WIDTH = 12
_MAX_LINES = 30


def labelled(label: str, texts: list[str]) -> list[str]:
    """A line for each text, each with the label. A long list is cut short."""
    shown = texts[:_MAX_LINES]
    if len(texts) > _MAX_LINES:
        shown.append(f"and {len(texts) - _MAX_LINES:,} more")
    return [f"{label}:".ljust(_LABEL_WIDTH) + text for text in shown]


def under_one_label(label: str, text: str) -> list[str]:
    """The lines of one text, with the label before the first alone."""
    first, *rest = text.split("\n")
    return labelled(label, [first]) + [" " * _LABEL_WIDTH + line for line in rest]


def look_alikes(missing: list[str], unexpected: list[str]) -> Iterator[str]:
    """Name the characters where a missing and an unexpected line differ, if the eye may not catch it."""
    for line in missing[:_MAX_LINES]:
        nearest = get_close_matches(line, unexpected[:_MAX_LINES], n=1)
        if not nearest:
            continue
        shared = commonprefix([line, nearest[0]])
        expected = line.removeprefix(shared)[:1]
        found = nearest[0].removeprefix(shared)[:1]
        if not _are_plainly_different(expected, found):
            yield f"after '{shared}' the transcript has {_name(expected)} and the result has {_name(found)}"


def _are_plainly_different(one: str, other: str) -> bool:
    """Such as a and á, or é and ó. Two marks on one letter, as in ş and ș, are easily confused."""
    bare_one, bare_other = _without_marks(one), _without_marks(other)
    if bare_one == bare_other:
        return bare_one in (one, other)
    return (bare_one + bare_other).isascii()


def _without_marks(character: str) -> str:
    return unicodedata.normalize("NFD", character)[:1]


def _name(character: str) -> str:
    return character_name(character) if character else "nothing"
