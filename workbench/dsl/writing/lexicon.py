"""Writes lexicons and their entries, continuation classes, tags and input spellings."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.writing.layout import aligned, block, line_or_block, table_clause, write_word
from workbench.model.expressions import NULL, Name
from workbench.model.lexicon import (
    ContinuationClass,
    Entries,
    Entry,
    EntryComment,
    Lexicon,
    Spellings,
    Start,
    Tags,
)
from workbench.model.weights import shown_cost

# A form that cannot be taken for the null, the block's end, a comment, features, a flag or a field.
_BARE_FORM = re.compile(r'(?![}\[]|0\Z)(?:(?!//)[^\s"“”@=])+')


class EntryCells(NamedTuple):
    """The three columns of an entry's line, quoted where they need it. The last may be empty."""

    form: str
    continuation: str
    gloss_and_extras: str


def write_start(start: Start) -> list[str]:
    return [f"start {_alternatives(start.members)}"]


def write_class(continuation_class: ContinuationClass) -> list[str]:
    name = write_word(continuation_class.name.text)
    return [f"class {name} = {_alternatives(continuation_class.members)}"]


def write_tags(tags: Tags) -> list[str]:
    return line_or_block("tags", [write_word(name.text) for name in tags.names])


def write_spellings(spellings: Spellings) -> list[str]:
    lines = []
    if spellings.capitals:
        lines.append("capitals")
    for spelling in spellings.spellings:
        lines.append(" ".join([_meant(spelling.typed), "=", *map(_meant, spelling.meant)]))
    if spellings.optional:
        lines.append(" ".join(["optional", *(_optional(name.text) for name in spellings.optional)]))
    return block("spellings", lines)


def _optional(symbol: str) -> str:
    """A bare = would make the line a spelling of the word "optional"."""
    if symbol == "=":
        return tokens.quote(symbol)
    return write_word(symbol)


def write_lexicon(lexicon: Lexicon) -> list[str]:
    head = []
    if lexicon.extends:
        head.append("extend")
    if lexicon.derivational:
        head.append("derivational")
    head += ["lexicon", write_word(lexicon.name.text)]
    if lexicon.table:
        return [" ".join([*head, table_clause(lexicon.table)])]
    return block(" ".join(head), _entry_lines(lexicon.entries))


def entry_cells(entry: Entry) -> EntryCells:
    return EntryCells(_form(entry.form), entry.continuation, _gloss_and_extras(entry))


def _alternatives(names: Iterable[Name]) -> str:
    return " | ".join(write_word(name.text) for name in names)


def _meant(text: str) -> str:
    """What a spelling stands for. A bare 0 is the null, so the digit needs quotes."""
    if text == NULL:
        return "0"
    if text == "0":
        return tokens.quote(text)
    return write_word(text)


def _entry_lines(entries: Entries) -> list[str]:
    """The entries in columns, with their comments."""
    return with_comments(aligned([entry_cells(entry) for entry in entries]), entries.comments)


def with_comments(entry_lines: list[str], comments: Iterable[EntryComment]) -> list[str]:
    """The lines of a block, one for each of its rows, with the comments between and after them."""
    comments_before: defaultdict[int, list[str]] = defaultdict(list)
    for comment in comments:
        if comment.trailing:
            entry_lines[comment.row] += f"  //{comment.text}"
        else:
            comments_before[comment.row].append(f"//{comment.text}")
    lines: list[str] = []
    for row, line in enumerate(entry_lines):
        if row in comments_before:
            lines += comments_before[row]
        lines.append(line)
    return lines + comments_before[len(entry_lines)]


def _form(form: str) -> str:
    if form == NULL:
        return "0"
    return form if _BARE_FORM.fullmatch(form) else tokens.quote(form)


def _gloss_and_extras(entry: Entry) -> str:
    words = []
    if entry.gloss:
        words.append(tokens.quote(entry.gloss))
    if entry.extras.direction:
        words.append(f"for {entry.extras.direction}")
    if entry.extras.cost is not None:
        words.append(f"<{shown_cost(entry.extras.cost)}>")
    if entry.extras.features:
        words.append(f"[{' '.join(entry.extras.features)}]")
    for flag in entry.extras.flags:
        words.append(str(flag))
    for name, value in entry.extras.fields:
        words.append(f"{name}={tokens.quote(value)}")
    return " ".join(words)
