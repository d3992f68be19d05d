"""The parts of an entry's form or gloss, as in k|t|b. A backslash protects a bar or a backslash."""

from __future__ import annotations

import re
from collections.abc import Iterable

from workbench.model.patterns import PART_MARK

_ESCAPED_OR_ANY = re.compile(r"\\[|\\0]|.", re.DOTALL)


def gloss_parts(text: str) -> list[str]:
    if "\\" not in text:
        return text.split(PART_MARK)
    return [_unescaped(part) for part in _written_parts(text)]


def form_parts(text: str) -> list[str]:
    """A part that is 0 alone is empty, as a whole form is. The digit is written with a backslash."""
    if "0" not in text:
        return gloss_parts(text)
    return ["" if part == "0" else _unescaped(part) for part in _written_parts(text)]


def joined_form(parts: Iterable[str]) -> str:
    """The text of which `form_parts` gives these."""
    special = {"": "0", "0": "\\0"}
    return PART_MARK.join(special.get(part) or _escaped(part) for part in parts)


def joined_gloss(parts: Iterable[str]) -> str:
    return PART_MARK.join(map(_escaped, parts))


def _written_parts(text: str) -> list[str]:
    parts = [""]
    for token in _ESCAPED_OR_ANY.findall(text):
        if token == PART_MARK:
            parts.append("")
        else:
            parts[-1] += token
    return parts


def _unescaped(part: str) -> str:
    return "".join(token[-1] for token in _ESCAPED_OR_ANY.findall(part))


def _escaped(part: str) -> str:
    return part.replace("\\", "\\\\").replace(PART_MARK, "\\" + PART_MARK)
