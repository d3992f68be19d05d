"""Writes the blocks `tags as ud`, `tags as unimorph` and `split tokens`."""

from __future__ import annotations

import re
from collections.abc import Iterable

from workbench.dsl import tokens
from workbench.dsl.writing.layout import aligned, block
from workbench.model.tag_maps import TagCondition, TagMap, TokenSplits, TokenWord

_BARE_ITEM = re.compile(r'(?:(?!//)[^\s{}"“”])+')
_OWN_WORDS = ("->", "not", "or", "+")


def write_tag_map(tag_map: TagMap) -> list[str]:
    rows = []
    for line in tag_map.lines:
        choices = [" ".join(_item(name.text) for name in choice) for choice in line.choices]
        rows.append((_conditions(line.conditions), "->", " or ".join(choices)))
    return block(f"tags as {tag_map.scheme}", aligned(rows))


def write_token_splits(splits: TokenSplits) -> list[str]:
    rows = [(_conditions(line.conditions), "->", " + ".join(map(_word, line.words))) for line in splits.lines]
    return block("split tokens", aligned(rows))


def _conditions(conditions: Iterable[TagCondition]) -> str:
    words = []
    for condition in conditions:
        if condition.negated:
            words.append("not")
        words.append(_item(condition.name.text))
    return " ".join(words)


def _word(word: TokenWord) -> str:
    if word.gloss:
        return f"{_item(word.form)} {tokens.quote(word.gloss)}"
    return _item(word.form)


def _item(text: str) -> str:
    """A keyword is put in quotes, since at the start of a line it might be taken to open a statement."""
    if _BARE_ITEM.fullmatch(text) and text not in _OWN_WORDS and not text.startswith(tokens.KEYWORDS):
        return text
    return tokens.quote(text)
