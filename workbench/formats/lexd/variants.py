"""Splits a line of lexd into variants, each of which one of our rows can say.

lexd takes one entry for all the tokens of a line that name its lexicon. It does so after multiplying out
the bars, and even for a token that the word then skips. In a variant, such *bound* tokens stand alone in
their places, name one lexicon each, and mean its plain entries.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from workbench.formats.lexd.grammar import (
    ANY_TAGS,
    Cell,
    Column,
    Element,
    LexdEntry,
    LexdLexicon,
    Selector,
    Token,
)
from workbench.formats.translation import import_error
from workbench.model.stages import Direction
from workbench.model.wording import quoted

Elements = tuple[Element, ...]
Variant = tuple[Elements, frozenset[Direction]]
"""A line, and the directions to which the entries that are written into it keep it."""


def with_selector(elements: Elements, selector: Selector) -> Iterator[Elements]:
    """A pattern's tags, handed to the tokens of a line: none has a banned one, and one has all the required.

    As in lexd, they may fall on a token that is skipped, or on a sieve, and then ask for nothing.
    """
    banning = tuple(_selecting(element, Selector(banned=selector.banned)) for element in elements)
    if not selector.required or "<" in elements or ">" in elements:
        yield banning
        return
    for place, element in enumerate(banning):
        yield _replaced(banning, place, _selecting(element, Selector(selector.required)))


def _selecting(element: Element, selector: Selector) -> Element:
    if isinstance(element, str):
        return element
    return tuple(replace(token, selector=token.selector.plus(selector)) for token in element)


def _replaced(elements: Elements, place: int, element: Element) -> Elements:
    return (*elements[:place], element, *elements[place + 1 :])


def tokens_in(elements: Elements) -> list[Token]:
    return [token for element in elements if not isinstance(element, str) for token in element]


def _names(token: Token) -> set[str]:
    return {column.name for column in token.columns}


def _changed(elements: Elements, names: set[str], change: Callable[[Token], Token]) -> Elements:
    """The line with a change to each token that has one of these names."""
    return tuple(
        element
        if isinstance(element, str)
        else tuple(change(token) if _names(token) & names else token for token in element)
        for element in elements
    )


class Variants:
    """`lexicons` gains one for each way in which a line pairs the sides of different columns, as X:Y does."""

    def __init__(self, lexicons: dict[str, LexdLexicon]) -> None:
        self.lexicons = lexicons

    def bound_names(self, elements: Elements) -> list[str]:
        places: Counter[str] = Counter()
        for element in elements:
            places.update(sorted({name for token in tokens_in((element,)) for name in _names(token)}))
        return [name for name, count in places.items() if count > 1 and name in self.lexicons]

    def of(self, elements: Elements, directions: frozenset[Direction] = frozenset()) -> Iterator[Variant]:
        bound = self.bound_names(elements)
        for place, element in enumerate(elements):
            tokens = tokens_in((element,))
            if len(tokens) > 1 and any(
                len(token.columns) > 1 or _names(token) & {*bound} for token in tokens
            ):
                for token in tokens:
                    yield from self.of(_replaced(elements, place, (token,)), directions)
                return
        if paired := next((token for token in tokens_in(elements) if len(token.columns) > 1), None):
            yield from self.of(self._with_paired_lexicon(elements, paired), directions)
            return
        bound_tokens = [token for token in tokens_in(elements) if _names(token) & {*bound}]
        if ">" in elements and any(token.selector != ANY_TAGS for token in bound_tokens):
            # Tags after a sieve say nothing of the words that stop there.
            last = len(elements) - 1 - elements[::-1].index(">")
            yield from self.of(elements[:last], directions)
            yield from self.of(tuple(element for element in elements if element != ">"), directions)
            return
        if unsettled := next((token for token in bound_tokens if not token.is_plain), None):
            yield from self._by_kind_of_entry(elements, unsettled, directions)
            return
        yield elements, directions

    def _by_kind_of_entry(
        self, elements: Elements, first: Token, directions: frozenset[Direction]
    ) -> Iterator[Variant]:
        """No entry, where R?(1) allows that; a plain one; and each one that has a regex."""
        [name] = _names(first)
        if first.all_or_none:
            yield from self.of(_changed(elements, {name}, lambda _: Token(cell=Cell())), directions)
        plain = _changed(elements, {name}, lambda token: replace(token, is_plain=True, all_or_none=False))
        yield from self.of(plain, directions)
        for entry in self.lexicons[name].entries:
            if entry.has_regex:
                its_own = [entry.use.direction] if entry.use.direction else []
                yield from self.of(_with_entry(elements, name, entry), directions.union(its_own))

    def _with_paired_lexicon(self, elements: Elements, paired: Token) -> Elements:
        """The line with one new lexicon for all that are paired with the token's, a column for each use."""
        tokens = tokens_in(elements)
        names = _names(paired)
        while wider := {name for token in tokens if _names(token) & names for name in _names(token)} - names:
            names |= wider
        uses = list(dict.fromkeys((token.gloss, token.form) for token in tokens if _names(token) & names))
        if len({len(self.lexicons[name].entries) for name in names}) > 1:
            message = f"{' and '.join(map(quoted, sorted(names)))} are paired, but differ in length"
            raise import_error(message, paired.span)
        # No name in lexd has a colon, so this is new.
        name = " ".join(":".join(_shown(column) for column in use) for use in uses)
        if name not in self.lexicons:
            rows = zip(*[self.lexicons[each].entries for each in sorted(names)], strict=True)
            entries = [_paired_entry(dict(zip(sorted(names), row, strict=True)), uses) for row in rows]
            self.lexicons[name] = LexdLexicon(name, len(uses), list(entries), entries)

        def renamed(token: Token) -> Token:
            column = Column(name, uses.index((token.gloss, token.form)) + 1)
            return replace(token, gloss=column, form=column)

        return _changed(elements, names, renamed)


def _shown(column: Column | None) -> str:
    if column is None:
        return ""
    return column.name if column.number == 1 else f"{column.name}({column.number})"


def _paired_entry(
    entries: dict[str, LexdEntry], uses: list[tuple[Column | None, Column | None]]
) -> LexdEntry:
    cells = []
    for use in uses:
        left, right = [entries[each.name].cells[each.number - 1] if each else Cell() for each in use]
        cells.append(Cell(left.gloss, right.form, left.tags | right.tags, left.regex))
    marked = [entry for entry in entries.values() if entry.use.direction]
    return [*marked, *entries.values()][0]._replace(cells=tuple(cells))


def _with_entry(elements: Elements, name: str, entry: LexdEntry) -> Elements:
    def anonymous(token: Token) -> Token:
        return Token(cell=cell_of(token, entry), selector=token.selector, times=token.times, span=token.span)

    return _changed(elements, {name}, anonymous)


def cell_of(token: Token, entry: LexdEntry) -> Cell:
    """What a token that names one column takes of an entry."""
    cell = entry.cells[token.columns[0].number - 1]
    return cell._replace(gloss=cell.gloss if token.gloss else (), form=cell.form if token.form else ())
