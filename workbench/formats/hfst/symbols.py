"""What symbols look like in both twolc and lexc: escapes, and flag diacritics."""

from __future__ import annotations

import re

from workbench.model.lexicon import Flag

ESCAPE = re.compile(r"%(.)")

_FLAG = re.compile(r"@([PNRDCU])\.([^.@\s]+)(?:\.([^@\s]+))?@")


def unescaped(text: str) -> str:
    """The text without the % that makes the next character an ordinary one."""
    return ESCAPE.sub(r"\1", text)


def is_flag(symbol: str) -> bool:
    # This is asked of every symbol of a lexicon, and the first test spares nearly all of them the pattern.
    return symbol[:1] == "@" and _FLAG.fullmatch(symbol) is not None


def read_flag(symbol: str) -> Flag:
    """The flag diacritic that a symbol spells, given that `is_flag` holds of it."""
    operation, feature, value = _FLAG.findall(symbol)[0]
    return Flag(operation, feature, value)
