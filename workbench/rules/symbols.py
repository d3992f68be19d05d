"""Splits lexical forms into symbols.

A *coded* form has one character for each symbol, so that it is a plain string that can be indexed and joined.
A symbol of one character is its own code, and a longer one gets a character from a private-use plane.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from itertools import count

from workbench.model.diagnostics import LimitError
from workbench.model.invisible import INVISIBLE, without_invisible
from workbench.model.wording import quoted
from workbench.rules.pairs import Pairs

MAX_INPUT = 1000

_PRIVATE_USE = 0xF0000
_GROUP_OR_CHARACTER = re.compile(r"\{[^{}]+\}|.", re.DOTALL)


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def check_length(text: str) -> None:
    if len(text) > MAX_INPUT:
        raise LimitError(
            f"the input has {len(text):,} characters, and the limit is {MAX_INPUT:,}; "
            "give one word to a line, or use annotate for running text"
        )


class Symbols:
    """Longest match decides, from left to right. `known` has the codes of all the lexical symbols.

    If a symbol can merge with the one before it, as a lone accent does, all matching is done on
    `decomposed` text: otherwise NFC would hide that symbol inside a precomposed letter.
    """

    def __init__(self, pairs: Pairs, typed: Iterable[str] = ()) -> None:
        """`typed` has the texts, other than symbols, that the description expects in its input."""
        self.kept_invisible = INVISIBLE.intersection("".join([*pairs.symbols, *typed]))
        self.decomposed = any(_merges_with_previous(symbol[0]) for symbol in pairs.symbols)
        lexical_symbols = [self.normal(symbol) for symbol in pairs.by_lexical if symbol]
        spare_codes = (code for code in map(chr, count(_PRIVATE_USE)) if code not in pairs.symbols)
        self._codes = {symbol: next(spare_codes) for symbol in lexical_symbols if len(symbol) > 1}
        self._long_symbols = {ord(code): symbol for symbol, code in self._codes.items()}
        longest_first = sorted(self._codes, key=len, reverse=True)
        self._long_symbol = re.compile("|".join(map(re.escape, longest_first)))
        self.known = frozenset(self._codes.get(symbol, symbol) for symbol in lexical_symbols)

    @property
    def coding(self) -> Hashable:
        """It is equal for two that know the same lexical symbols, and give every form the same codes."""
        return self.known, frozenset(self._codes.items()), self.decomposed

    def normal(self, text: str) -> str:
        """`text` in the normal form in which it is matched."""
        return unicodedata.normalize("NFD" if self.decomposed else "NFC", text)

    def cleaned(self, text: str) -> str:
        """A user's input less the invisible characters that the description has no use for."""
        return without_invisible(text, self.kept_invisible)

    def encode(self, form: str) -> str:
        form = self.normal(form)
        if not self._codes:
            return form
        return self._long_symbol.sub(lambda match: self._codes[match[0]], form)

    def encode_all(self, forms: Sequence[str]) -> Sequence[str]:
        """The forms must be in NFC, as a description's are. One call for them all is much the quickest."""
        if not forms or not (self._codes or self.decomposed):
            return forms
        return self.encode("\n".join(forms)).split("\n")

    def expand(self, coded: str) -> str:
        """The symbols in a row, in the normal form in which they are matched."""
        if not self._long_symbols:
            return coded
        return coded.translate(self._long_symbols)

    def decode(self, coded: str) -> str:
        return nfc(self.expand(coded))

    def first_unknown(self, form: str) -> str:
        """The first part of `form` that is no lexical symbol, or nothing. A {group} counts as one part."""
        coded = self.encode(form)
        for position, code in enumerate(coded):
            if code not in self.known:
                part = _GROUP_OR_CHARACTER.match(coded, position)
                return self.decode(part[0] if part else code)
        return ""

    def complaint(self, form: str) -> str:
        """Why the rules cannot read `form`, or nothing if they can."""
        unknown = self.first_unknown(form)
        if not unknown:
            return ""
        return f"{quoted(unknown)} is not a lexical symbol of the alphabet"


def _merges_with_previous(character: str) -> bool:
    is_mark = unicodedata.category(character).startswith("M")
    is_hangul_vowel_or_final = "\u1161" <= character <= "\u11c2"
    return is_mark or is_hangul_vowel_or_final
