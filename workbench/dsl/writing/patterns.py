"""Writes patterns."""

from __future__ import annotations

import re
from typing import assert_never

from workbench.dsl import tokens
from workbench.dsl.writing.layout import block, write_word
from workbench.dsl.writing.lexicon import with_comments
from workbench.model.expressions import NULL, Name
from workbench.model.patterns import (
    Affix,
    FieldTest,
    Pattern,
    RowItem,
    Shape,
    Slot,
    SlotChoice,
    SlotRepeat,
    SlotRow,
)

_BARE_NAME = re.compile(rf"(?!(?:agree|divide)\Z|.*\}}\Z){tokens.SLOT_NAME}")
_BARE_TEXT = re.compile(r'(?!0\Z)(?:(?!//)[^\s"“”=\[\]])+')


def write_pattern(pattern: Pattern) -> list[str]:
    head = f"pattern {write_word(pattern.name.text)}"
    lines = []
    for division in pattern.divisions:
        lines.append(f"divide {_name(division.name)} into {' | '.join(map(_shape, division.parts))}")
    lines += with_comments([write_row(row) for row in pattern.rows], pattern.comments)
    if pattern.agreeing:
        lines.append(" ".join(["agree", *map(_name, pattern.agreeing)]))
    if len(lines) == 1:
        return [f"{head} = {lines[0]}"]
    return block(head, lines)


def write_row(item: RowItem) -> str:
    match item:
        case Slot():
            return _slot(item)
        case Affix(form, gloss):
            written_form = "0" if form == NULL else _text(form)
            return f"[{written_form} {tokens.quote(gloss)}]" if gloss else f"[{written_form}]"
        case SlotRow(items):
            return " ".join(_bracketed(each, (SlotRow, SlotChoice)) for each in items)
        case SlotChoice(options):
            return " | ".join(_bracketed(each, (SlotChoice,)) for each in options)
        case SlotRepeat(repeated, times):
            return _bracketed(repeated, (SlotRow, SlotChoice, SlotRepeat)) + times
    assert_never(item)


def _bracketed(item: RowItem, needing_brackets: tuple[type, ...]) -> str:
    text = write_row(item)
    return f"({text})" if isinstance(item, needing_brackets) else text


def _slot(slot: Slot) -> str:
    text = _name(slot.name)
    if slot.part:
        text += f".{slot.part}"
    if slot.tests:
        text += f"[{' '.join(map(_test, slot.tests))}]"
    if slot.shape is not None:
        text += f", {_shape(slot.shape)}"
    if slot.side == "form":
        return f"copy({text})"
    if slot.side == "gloss":
        return f"gloss({text})"
    return text


def _test(test: FieldTest) -> str:
    operator = "!=" if test.negated else "="
    return test.field.text + operator + _text(",".join(test.values))


def _shape(shape: Shape) -> str:
    return " ".join("..." if item.name is None else _name(item.name) + item.times for item in shape.items)


def _name(name: Name) -> str:
    return name.text if _BARE_NAME.fullmatch(name.text) else tokens.quote(name.text)


def _text(text: str) -> str:
    return text if _BARE_TEXT.fullmatch(text) else tokens.quote(text)
