"""Splits lexical forms into symbols. A coded form has one character for each symbol, so it is a plain str."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import count

from workbench.model.diagnostics import LimitError
from workbench.model.wording import quoted
from workbench.rules.pairs import Pairs

MAX_INPUT = 1000

_PRIVATE_USE = 0xF0000


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def check_length(text: str) -> None:
    if len(text) > MAX_INPUT:
        raise LimitError(f"the input has {len(text):,} characters, and the limit is {MAX_INPUT:,}")


class Symbols:
    """Longest match decides, from left to right.

    If a symbol can merge with the one before it, as a lone accent does, all matching is done on
    decomposed text: otherwise NFC would hide that symbol inside a precomposed letter.
    """

    def __init__(self, pairs: Pairs) -> None:
        self.decomposed = any(_merges(symbol[0]) for symbol in pairs.symbols)
        lexical = [self.normal(symbol) for symbol in pairs.by_lexical if symbol]
        spare = (c for c in map(chr, count(_PRIVATE_USE)) if c not in pairs.symbols)
        self._codes = {symbol: next(spare) for symbol in lexical if len(symbol) > 1}
        self._symbols = {ord(code): symbol for symbol, code in self._codes.items()}
        self._long = re.compile("|".join(map(re.escape, sorted(self._codes, key=len, reverse=True))))
        self.known = frozenset(self._codes.get(symbol, symbol) for symbol in lexical)

    def normal(self, text: str) -> str:
        """`text` in the normal form in which it is matched."""
        return unicodedata.normalize("NFD" if self.decomposed else "NFC", text)

    def encode(self, form: str) -> str:
        form = self.normal(form)
        return self._long.sub(lambda symbol: self._codes[symbol[0]], form) if self._codes else form

    def encode_all(self, forms: Sequence[str]) -> Sequence[str]:
        if not forms or not (self._codes or self.decomposed):
            return forms
        return self.encode("\n".join(forms)).split("\n")

    def spell(self, coded: str) -> str:
        """The symbols in a row, in the normal form in which they are matched."""
        return coded.translate(self._symbols) if self._symbols else coded

    def decode(self, coded: str) -> str:
        return nfc(self.spell(coded))

    def stranger(self, form: str) -> str:
        """The first part of `form` that is no lexical symbol, or nothing. A {group} counts as one part."""
        coded = self.encode(form)
        for at, code in enumerate(coded):
            if code not in self.known:
                part = re.match(r"\{[^{}]+\}|.", coded[at:], re.DOTALL)
                return self.decode(part[0] if part else code)
        return ""

    def complaint(self, form: str) -> str:
        """Why the rules cannot read `form`, if they cannot."""
        stranger = self.stranger(form)
        return stranger and f"{quoted(stranger)} is not a lexical symbol of the alphabet"


def _merges(character: str) -> bool:
    return unicodedata.category(character)[0] == "M" or "\u1161" <= character <= "\u11c2"
