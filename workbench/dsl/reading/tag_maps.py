"""Reads the blocks `tags as ud`, `tags as unimorph` and `split tokens`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.tag_maps import (
    REST,
    SCHEMES,
    UD,
    TagCondition,
    TagLine,
    TagMap,
    TokenSplit,
    TokenSplits,
    TokenWord,
)
from workbench.model.wording import quoted

_UD_EXAMPLE = "V PAST -> Tense=Past VerbForm=Fin"
_UNIMORPH_EXAMPLE = "V PAST -> PST"
_SPLIT_EXAMPLE = 'PREPDET(du) -> de "PREP(de)" + le'


class _Sides(NamedTuple):
    """The conditions before a line's arrow, and the items after it in the groups that a word divides."""

    conditions: tuple[TagCondition, ...]
    groups: list[list[SyntaxNode]]


def read_tag_map(reader: FileReader, node: SyntaxNode) -> TagMap | None:
    if not reader.check_braces(node, "block"):
        return None
    scheme = tokens.unquote(node.scheme.text).lower()
    if scheme not in SCHEMES:
        remedy = "Write tags as ud, or tags as unimorph."
        reader.error(f"there are no standard tags called {quoted(scheme)}", reader.span(node.scheme), remedy)
        return None
    if not node.has_as:
        reader.error("expected the word as", reader.span(node.scheme), f"Write: tags as {scheme} {{")
    example = _UD_EXAMPLE if scheme == UD else _UNIMORPH_EXAMPLE
    lines = []
    for line in node.lines:
        sides = _sides(reader, line, "or", example)
        if sides is not None:
            choices = tuple(tuple(reader.name(item) for item in group) for group in sides.groups)
            lines.append(TagLine(sides.conditions, choices))
    return TagMap(scheme, tuple(lines))


def read_token_splits(reader: FileReader, node: SyntaxNode) -> TokenSplits | None:
    if not reader.check_braces(node, "block"):
        return None
    lines = []
    for line in node.lines:
        sides = _sides(reader, line, "+", _SPLIT_EXAMPLE)
        if sides is None:
            continue
        words = [_token_word(reader, group) for group in sides.groups]
        rests = [word for word in words if word.form == REST]
        if len(words) < 2:
            remedy = f"Put + between the words, with spaces around it: {_SPLIT_EXAMPLE}"
            reader.error("a token must be split into two words or more", words[0].span, remedy)
        elif len(rests) > 1:
            reader.error(f"only one word of a token can be {REST}", rests[1].span, "Write its form.")
        else:
            lines.append(TokenSplit(sides.conditions, tuple(words)))
    return TokenSplits(tuple(lines))


def _token_word(reader: FileReader, items: Sequence[SyntaxNode]) -> TokenWord:
    form, *rest = [reader.name(item) for item in items]
    if not form.text:
        reader.error("this word is empty", form.span, "Write its form.")
    if not rest:
        return TokenWord(form.text, "", form.span)
    if len(rest) > 1 or not tokens.is_string(items[1].text):
        remedy = f"A word is its form, and then its gloss in quotes if it needs one: {_SPLIT_EXAMPLE}"
        reader.error(f"unexpected {quoted(rest[-1].text)}", rest[-1].span, remedy)
    return TokenWord(form.text, rest[0].text, form.span)


def _sides(reader: FileReader, line: SyntaxNode, divider: str, example: str) -> _Sides | None:
    remedy = f"Write it like this, with spaces around the arrow: {example}"
    texts = [item.text for item in line.items]
    if texts.count("->") != 1:
        reader.error("expected one -> in this line", reader.span(line), remedy)
        return None
    arrow = texts.index("->")
    if arrow == 0 or texts[arrow - 1] == "not":
        reader.error("expected a tag before the arrow", reader.span(line.items[arrow]), remedy)
        return None

    conditions = []
    negated = False
    for item in line.items[:arrow]:
        if item.text == "not":
            negated = not negated
        else:
            conditions.append(TagCondition(reader.name(item), negated))
            negated = False

    groups: list[list[SyntaxNode]] = [[]]
    opener = line.items[arrow]
    for item in line.items[arrow + 1 :]:
        if item.text != divider:
            groups[-1].append(item)
        elif groups[-1]:
            groups.append([])
            opener = item
        else:
            break
    if not groups[-1]:
        reader.error(f"expected something after {quoted(opener.text)}", reader.span(opener), remedy)
        return None
    return _Sides(tuple(conditions), groups)
