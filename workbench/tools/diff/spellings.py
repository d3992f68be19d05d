"""The input spellings that an edit took away.

No form of the dictionary changes with them, but words that were typed so are no longer recognized.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator

from workbench.engine.compiled import Compiled
from workbench.model.lexicon import Spellings


def lost_spellings(old: Compiled, new: Compiled) -> tuple[str, ...]:
    """Each as it would be written on a line of its own, so that regrouping the lines changes nothing."""
    kept = set(_spellings_of(new))
    return tuple(spelling for spelling in dict.fromkeys(_spellings_of(old)) if spelling not in kept)


def _spellings_of(version: Compiled) -> Iterator[str]:
    for block in version.description.all(Spellings):
        if block.capitals:
            yield "capitals"
        for spelling in block.spellings:
            for meant in spelling.meant:
                yield _nfc(f"{spelling.typed} = {meant or '0'}")
        for name in block.optional:
            for symbol in version.rules.resolved.sets.get(name.text, [name.text]):
                yield _nfc(f"optional {symbol}")


def _nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)
