"""Checks a text that the user has typed, before it may become part of a file."""

from __future__ import annotations

import unicodedata

from workbench.model.diagnostics import WorkbenchError
from workbench.model.wording import character_name
from workbench.rules.symbols import check_length, nfc

# Control characters, surrogates, and the separators of lines and paragraphs.
_REFUSED_CATEGORIES = ("Cc", "Cs", "Zl", "Zp")


def one_line(text: str, field_name: str) -> str:
    """The text as a file would give it back. Raises WorkbenchError if it cannot stand on one line."""
    check_length(text)
    for character in text:
        if unicodedata.category(character) in _REFUSED_CATEGORIES:
            raise WorkbenchError(f"the {field_name} cannot have {character_name(character)} in it")
    return nfc(text.strip()).replace("\N{NO-BREAK SPACE}", " ")
