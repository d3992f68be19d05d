"""Puts the tags of proper nouns in GiellaLT's order, +N+Prop+Sem/…, and into one entry.

The build reorders the tags of whole words, and then shows a semantic tag only after +Prop. Our tags are
hidden entry by entry. So where those three come from several entries, the earlier entry hands its tags on: it
leads to a copy of the next lexicon, in which they stand before each gloss. Nothing is changed where the user
would see no difference.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from workbench.formats.hfst.lexc_syntax import Lexc, LexcEntry, LexcLexicon
from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.translation import Renamer
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

_Tags = tuple[str, ...]

_PROPER = "+Prop"
_ANY_SEMANTIC = "+Sem/"
# No reordering looks at more tags than this.
_REACH = 3


def order_tags(lexc: Lexc) -> None:
    if any(_PROPER in entry.upper_symbols for entry in lexc.entries()):
        _Orderer(lexc).run()


class _Orderer:
    def __init__(self, lexc: Lexc) -> None:
        self._lexc = lexc
        self._names = Renamer(lexicon.name for lexicon in lexc.lexicons)
        self._entries: dict[str, list[LexcEntry]] = {}
        for lexicon in lexc.lexicons:
            entries = [item for item in lexicon.items if isinstance(item, LexcEntry)]
            self._entries.setdefault(lexicon.name, []).extend(entries)
        self._first_tags = _first_tags(self._entries)
        self._copies = LazyDict[tuple[str, _Tags], str](lambda key: self._add_copy(*key))

    def run(self) -> None:
        # Copies are added to the list as it is gone through, and are then treated in their turn.
        for lexicon in self._lexc.lexicons:
            lexicon.items = [
                self._ordered(item) if isinstance(item, LexcEntry) else item for item in lexicon.items
            ]

    def _ordered(self, entry: LexcEntry) -> LexcEntry:
        symbols = tuple(entry.upper_symbols)
        last = _leading_tags(symbols[::-1])[::-1]
        if last and any(_interact(last, first) for first in self._first_tags.get(entry.continuation, ())):
            symbols = symbols[: -len(last)]
            entry = _with_upper(entry, symbols)._replace(continuation=self._copies[entry.continuation, last])
        if _PROPER in symbols and _shown(symbols) != _less_hidden(symbols):
            return _with_upper(entry, _reordered(symbols))
        return entry

    def _add_copy(self, name: str, tags: _Tags) -> str:
        entries = self._entries[name]
        copy = LexcLexicon(self._names.fresh(name + "".join(tags)), entries[0].source)
        copy.items.append(
            CommentLine(f" A copy of {name}, which puts {''.join(tags)} in order with its tags.")
        )
        copy.items += [_with_upper(entry, (*tags, *entry.upper_symbols)) for entry in entries]
        self._lexc.lexicons.append(copy)
        return copy.name


def _first_tags(entries: dict[str, list[LexcEntry]]) -> dict[str, set[_Tags]]:
    """For each lexicon, the rows of moving tags with which the rest of a gloss may begin there."""
    steps: set[tuple[str, _Tags, str]] = set()
    for name, its_entries in entries.items():
        for entry in its_entries:
            tags = _leading_tags(entry.upper_symbols)
            goes_on = len(tags) == len(entry.upper_symbols)
            alike = tuple(_ANY_SEMANTIC if _is_semantic(tag) else tag for tag in tags)
            steps.add((name, alike, entry.continuation if goes_on else END))
    rows: dict[str, set[_Tags]] = {name: {()} for name in (*entries, END)}
    has_grown = True
    while has_grown:
        has_grown = False
        for name, tags, continuation in steps:
            found = {(*tags, *later)[:_REACH] for later in rows[continuation]}
            if not found <= rows[name]:
                rows[name] |= found
                has_grown = True
    return rows


def _leading_tags(symbols: Sequence[str]) -> _Tags:
    return tuple(takewhile(_may_move, symbols[:_REACH]))


def _may_move(symbol: str) -> bool:
    return symbol in ("+N", "+A", _PROPER) or _is_semantic(symbol)


def _is_semantic(symbol: str) -> bool:
    return symbol.startswith("+") and "Sem/" in symbol


def _interact(earlier: _Tags, later: _Tags) -> bool:
    return _shown(earlier + later) != _shown(earlier) + _shown(later)


def _shown(symbols: _Tags) -> _Tags:
    return _less_hidden(_reordered(symbols))


def _less_hidden(symbols: _Tags) -> _Tags:
    with_previous = zip(symbols, ("", *symbols), strict=False)
    return tuple(
        symbol for symbol, previous in with_previous if previous == _PROPER or not _is_semantic(symbol)
    )


def _reordered(symbols: _Tags) -> _Tags:
    row = list(symbols)
    for place in reversed(range(len(row) - 1)):
        if _is_semantic(row[place]) and row[place + 1] in ("+N", "+A"):
            distance = 2 if row[place + 1 : place + 3] == ["+N", _PROPER] else 1
            row.insert(place + distance, row.pop(place))
    for place in range(len(row) - 1):
        if row[place : place + 2] == [_PROPER, "+N"]:
            row[place : place + 2] = ["+N", _PROPER]
    return tuple(row)


def _with_upper(entry: LexcEntry, symbols: _Tags) -> LexcEntry:
    return entry._replace(upper="".join(symbols), upper_symbols=symbols)
