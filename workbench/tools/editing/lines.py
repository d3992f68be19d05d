"""The edits to a file's lines that add, replace or remove entries, in the layout that the file has."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from workbench.dsl import tokens
from workbench.dsl.reader import parse
from workbench.dsl.writer import write
from workbench.model.description import Description
from workbench.model.diagnostics import WorkbenchError
from workbench.model.expressions import Name
from workbench.model.lexicon import NO_EXTRAS, Entries, Entry, Extras, Lexicon
from workbench.model.source import Source
from workbench.model.wording import character_name
from workbench.rules.symbols import check_length, nfc
from workbench.storage.atomic import write_atomically
from workbench.storage.editing import LineEdits, rewritten

_CELL = re.compile(rf"(?:{tokens.STRING}|\S)+")
_TAIL = re.compile(rf"(?:{tokens.STRING}|.)*?(?P<tail>\s*(?P<brace>\}}\s*)?(?://.*)?)")
_SORTED = 0.9
"""A lexicon counts as alphabetical if this share of its entries follow their predecessors in order."""


def one_line(text: str, what: str) -> str:
    check_length(text)
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs", "Zl", "Zp"):
            raise WorkbenchError(f"the {what} cannot have {character_name(character)} in it")
    return nfc(text.strip()).replace("\u00a0", " ")


def entry_from(form: str, continuation: str, gloss: str = "", extras: str = "") -> Entry:
    """Form and gloss are taken letter for letter, but for the null form 0. Extras are as in a file."""
    form, continuation = one_line(form, "form"), one_line(continuation, "class")
    if not form:
        raise WorkbenchError("an entry needs a form; the empty one is written 0")
    if not re.fullmatch(r'(?:(?!//)[^\s{}|="“”])+', continuation):
        raise WorkbenchError(f"the entry '{form}' needs the name of one continuation class")
    form = {"0": "", '"0"': "0"}.get(form, form)
    return Entry(form, continuation, one_line(gloss, "gloss"), _extras(one_line(extras, "extras")))


def fields_of(entry: Entry) -> tuple[str, str, str, str]:
    """What `entry_from` takes to make this entry."""
    extras = "".join(_cells(Entry("0", "End", "", entry.extras))[2:])
    return {"": "0", "0": '"0"'}.get(entry.form, entry.form), entry.continuation, entry.gloss, extras


def replacing(block: Lexicon, row: int, entries: Sequence[Entry]) -> LineEdits:
    """A comment on the line stays, even where its entry goes."""
    span = block.entries.span_of(row).word(0)
    head = span.line_text[: span.column - 1]
    tail = _tail(span.line_text, len(head))["tail"]
    if not entries:
        rest = head.rstrip() + tail if head.strip() else head + tail.lstrip()
        return {span.line: [rest] if rest.strip() else []}
    first, *others = (_laid_out(entry, block, row) for entry in entries)
    return {span.line: _followed_by(head + first + tail, len(head), others, _indent(block, row))}


def adding(block: Lexicon, entries: Sequence[Entry]) -> tuple[int, LineEdits]:
    """The row at which the entries go in, together, and the edits."""
    keys = [form.casefold() for form in block.entries.forms]
    row = len(keys)
    if len(keys) > 2 and sum(a <= b for a, b in pairwise(keys)) >= _SORTED * (len(keys) - 1):
        key = entries[0].form.casefold()
        row = sum(other <= key for other in keys)
    lines = block.name.span.source.lines
    number, start = block.name.span.line, block.name.span.column - 1 + block.name.span.length
    while not lines[number - 1][start:].lstrip().startswith("{"):
        number, start = number + 1, 0
    start = lines[number - 1].index("{", start) + 1
    if keys and (row or block.entries.span_of(0).line == number):
        row = max(row, 1)
        span = block.entries.span_of(row - 1)
        number, start = span.line, span.column - 1
    model = max(row - 1, 0)
    texts = [_laid_out(entry, block, model) for entry in entries]
    return row, {number: _followed_by(lines[number - 1], start, texts, _indent(block, model))}


def edited(source: Source, edits: LineEdits) -> str:
    return "\n".join(new for number, line in enumerate(source.lines, 1) for new in edits.get(number, [line]))


def save(source: Source, edits: LineEdits) -> None:
    write_atomically(Path(source.path), rewritten(Path(source.path), source, edits))


def _extras(text: str) -> Extras:
    if not text:
        return NO_EXTRAS
    parsed = parse(Source("extras", f'lexicon L {{\n0 End "" {text}\n}}'))
    entries = [entry for block in parsed.description.all(Lexicon) for entry in block.entries]
    if parsed.diagnostics or len(entries) != 1 or entries[0].extras == NO_EXTRAS:
        raise WorkbenchError(f"cannot read the extras '{text}'; write [features], @flags@ and name=value")
    return entries[0].extras


def _cells(entry: Entry) -> list[str]:
    """Form, class and whatever follows, as the writer quotes them."""
    line = write(Description((Lexicon(Name("L"), Entries.of([entry])),))).split("\n")[1]
    form, continuation, *rest = _CELL.finditer(line)
    return [form[0], continuation[0], *([line[rest[0].start() :]] if rest else [])]


def _laid_out(entry: Entry, block: Lexicon, row: int) -> str:
    """In the columns of the entry at `row`."""
    starts: list[int] = []
    if block.entries:
        span = block.entries.span_of(row)
        end = _tail(span.line_text, span.column - 1).start("tail")
        starts = [cell.start() for cell in _CELL.finditer(span.line_text, span.column - 1, end)]
    text, *rest = _cells(entry)
    for column, cell in enumerate(rest, 1):
        width = starts[column] - starts[0] if column < len(starts) else 0
        text = (text.ljust(width) if len(text) < width else text + "  ") + cell
    return text


def _indent(block: Lexicon, row: int) -> str:
    span = block.entries.span_of(row).word(0)
    head = span.line_text[: span.column - 1]
    return head if block.entries and not head.strip() else "  "


def _tail(line: str, start: int) -> re.Match[str]:
    match = _TAIL.fullmatch(line, start)
    assert match is not None
    return match


def _followed_by(line: str, start: int, texts: Sequence[str], indent: str) -> list[str]:
    """A brace that closes the block on this line must stay last."""
    added = [indent + text for text in texts]
    match = _tail(line, start)
    if match["brace"] and added:
        return [line[: match.start("tail")], *added, match["tail"].lstrip()]
    return [line, *added]
