"""How a built file stores an entry: as its lexical symbols and a *kind*, which says all the rest.

Entries that differ only in their stem share a kind, and so can share their nodes in the graph.
"""

from __future__ import annotations

from os.path import commonprefix
from typing import NamedTuple

from workbench.model.lexicon import Entry, Extras

StoredEntry = tuple[int, str]
"""The number of an entry's kind, and its lexical symbols. The C extension gives these as plain pairs."""

StoredPath = tuple[StoredEntry, ...]
"""The entries of one word, in order."""

_KEEP_NONE = 0
_KEEP_ALL = 1


class SymbolEdit(NamedTuple):
    """Makes a text of an entry's lexical symbols, by cutting their end and adding `end` in its place.

    A `cut` of 0 keeps none of the symbols. Any other drops one byte fewer than it says.
    """

    cut: int
    end: str

    def apply(self, symbols: str) -> str:
        if self.cut == _KEEP_NONE:
            return self.end
        if self.cut == _KEEP_ALL:
            return symbols + self.end
        dropped = self.cut - _KEEP_ALL
        return symbols.encode()[:-dropped].decode() + self.end


NO_TEXT = SymbolEdit(_KEEP_NONE, "")
UNCHANGED = SymbolEdit(_KEEP_ALL, "")


def edit_between(symbols: str, text: str) -> SymbolEdit:
    """The edit that makes `text`, and keeps as many of the symbols as it can."""
    if symbols and text == symbols:
        return UNCHANGED
    kept = len(commonprefix([symbols, text]))
    if kept == 0:
        return SymbolEdit(_KEEP_NONE, text)
    dropped = len(symbols[kept:].encode())
    return SymbolEdit(_KEEP_ALL + dropped, text[kept:])


class EntryKind(NamedTuple):
    """An entry, less its lexical symbols. Its gloss is `before`, the lemma and `after`, in a row.

    Entries sort by `run`, then by `folded` lemma, then by `place`, into the order in which they were written.
    A sorted lexicon is one run, so its entries can share kinds, as they could not if each had its number.

    An entry's weight is not among the `extras`. `capitals` counts those of its lexical form if the
    description has weights; only the C library needs that, and the Python reader leaves it at 0.
    `written_gloss` puts hidden tags back into the gloss.
    """

    lexicon: str
    continuation: str
    extras: Extras
    run: int
    place: int
    form: SymbolEdit
    lemma: SymbolEdit
    pos: str
    before: str
    after: str
    capitals: int = 0
    written_gloss: SymbolEdit = UNCHANGED

    @property
    def has_lemma(self) -> bool:
        return self.lemma != NO_TEXT

    def entry(self, symbols: str) -> Entry:
        """The entry of this kind that has these lexical symbols."""
        gloss = self.before + self.lemma.apply(symbols) + self.after
        return Entry(
            self.form.apply(symbols), self.continuation, self.written_gloss.apply(gloss), self.extras
        )


def folded(lemma: str) -> bytes:
    """A lemma as it is sorted. Only ASCII capitals are made small, which a reader can do with no tables."""
    return lemma.encode().lower()
