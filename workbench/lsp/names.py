"""Finds where the names of classes, sets, templates and categories are declared and used."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from typing import Literal, NamedTuple

from workbench.lsp.positions import Cursor
from workbench.model.description import WORD_START, Description, Setting, Statement
from workbench.model.expressions import Name
from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Entries, Lexicon, Start
from workbench.model.patterns import Pattern
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.source import Span, TableSource

Namespace = Literal["class", "set", "template", "category"]
"""Lexicons share their names with classes, and definitions with sets."""


class Mention(NamedTuple):
    """One place where a name is written."""

    namespace: Namespace
    name: str
    span: Span
    declares: bool = False

    def names_same_thing(self, other: Mention) -> bool:
        return self.namespace == other.namespace and self.name == other.name


class EntryRow(NamedTuple):
    """An entry as it stands in a parsed file, which need not compile."""

    entries: Entries
    row: int

    @property
    def gloss(self) -> str:
        return self.entries.glosses[self.row]


def declarations(files: Iterable[Description]) -> Iterator[Mention]:
    for statement in _statements(files):
        yield from (mention for mention in _mentions_in(statement) if mention.declares)


def declarations_of(wanted: Mention, files: Iterable[Description]) -> list[Mention]:
    return [mention for mention in declarations(files) if mention.names_same_thing(wanted)]


def mentions_of(wanted: Mention, files: Iterable[Description]) -> Iterator[Mention]:
    """Every declaration and use of a name, in written order."""
    for statement in _statements(files):
        candidates = list(_mentions_in(statement))
        if isinstance(statement, Lexicon):
            for row in _rows_with(wanted.name, statement.entries):
                candidates += _mentions_in_entry(EntryRow(statement.entries, row))
        yield from (mention for mention in candidates if mention.names_same_thing(wanted))


def mention_at(file: Description, cursor: Cursor) -> Mention | None:
    """The name that the cursor is in, or at either end of. Between two names, it is at the second."""
    candidates: list[Mention] = []
    for statement in file.statements:
        candidates += _mentions_in(statement)
    entry = entry_at(file, cursor.line)
    if entry is not None:
        candidates += _mentions_in_entry(entry)
    touched = [mention for mention in candidates if _touches(cursor, mention.span)]
    return max(touched, key=lambda mention: mention.span.column, default=None)


def entry_at(file: Description, line: int) -> EntryRow | None:
    for lexicon in file.all(Lexicon):
        entries = lexicon.entries
        if isinstance(entries.span.source, TableSource):
            # Its lines are rows of another file.
            continue
        line_in_block = line - entries.span.line
        if line_in_block in entries.lines:
            return EntryRow(entries, entries.lines.index(line_in_block))
    return None


def _statements(files: Iterable[Description]) -> Iterator[Statement]:
    for file in files:
        yield from file.statements


def _touches(cursor: Cursor, span: Span) -> bool:
    start = span.column - 1
    return cursor.line == span.line and start <= cursor.offset <= start + span.length


def _rows_with(name: str, entries: Entries) -> list[int]:
    """The entries that have this name as their class, or among their templates."""
    rows = {row for row, continuation in enumerate(entries.continuations) if continuation == name}
    rows.update(row for row, extras in entries.extras if name in extras.features)
    return sorted(rows)


def _mentions_in_entry(entry: EntryRow) -> Iterator[Mention]:
    """An entry's line has a form, a class, perhaps a gloss, and perhaps templates in brackets."""
    span = entry.entries.span_of(entry.row)
    continuation = entry.entries.continuations[entry.row]
    yield Mention("class", continuation, span.word(1).find(continuation))
    if "[" not in span.line_text:
        return
    extras = dict(entry.entries.extras).get(entry.row)
    if extras is None:
        return
    first_extra = span.word(3) if entry.gloss else span.word(2)
    before_comment, _, _ = span.line_text.partition("//")
    for word in re.finditer(r"[^\s\[\]]+", before_comment):
        column = word.start() + 1
        if column >= first_extra.column and word[0] in extras.features:
            yield Mention("template", word[0], Span(span.source, span.line, column, len(word[0])))


def _mentions_in(statement: Statement) -> Iterator[Mention]:
    """All of a statement's mentions but those in entries, which are too many to list at each keystroke."""
    match statement:
        case Lexicon(name=name, extends=extends):
            yield Mention("class", name.text, name.span, declares=not extends)
        case ContinuationClass(name, members):
            yield Mention("class", name.text, name.span, declares=True)
            yield from _uses("class", members)
        case Pattern(name, divisions=divisions):
            yield Mention("class", name.text, name.span, declares=True)
            for division in divisions:
                yield from _uses("class", division.name)
                yield from _uses("set", division.parts)
            for slot in statement.slots():
                yield from _uses("class", slot.name)
                yield from _uses("set", slot.shape)
        case Start(members):
            yield from _uses("class", members)
        case SymbolSet(name, body) | Definition(name, body):
            yield Mention("set", name.text, name.span, declares=True)
            yield from _uses("set", body)
        case Rule() | Alphabet() | Ignore():
            yield from _uses("set", statement)
        case Template(name, constraints):
            yield Mention("template", name.text, name.span, declares=True)
            yield from _uses("template", constraints)
        case WordRule(symbol, expansion, constraints):
            yield Mention("category", _category(symbol.text), symbol.span, declares=True)
            for use in _uses("category", expansion):
                yield use._replace(name=_category(use.name))
            yield from _uses("template", constraints)
        case Setting(key, value, span) if key == WORD_START:
            yield Mention("category", value, span)


def _category(symbol: str) -> str:
    """A word rule tells two constituents of one category apart as Stem_1 and Stem_2."""
    return re.sub(r"_\d+\Z", "", symbol)


def _uses(namespace: Namespace, value: object) -> Iterator[Mention]:
    """Every name within a record of the model, however deep."""
    if isinstance(value, Name):
        yield Mention(namespace, value.text, value.span)
    elif isinstance(value, tuple):
        for item in value:
            yield from _uses(namespace, item)
    elif is_dataclass(value) and not isinstance(value, Span):
        for field in fields(value):
            yield from _uses(namespace, getattr(value, field.name))
