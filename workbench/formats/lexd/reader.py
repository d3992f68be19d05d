"""Reads lexd files line by line. A mistake costs only its line, so that one run can report them all."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from workbench.formats.lexd.cursor import Cursor
from workbench.formats.lexd.entries import read_cell
from workbench.formats.lexd.grammar import ROOT, Cell, Lexd, LexdEntry, LexdLexicon, LexdPattern
from workbench.formats.lexd.lines import NAME, read_line
from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.line_marks import LineMarks
from workbench.formats.translation import MEND_THE_FILE
from workbench.model.diagnostics import DescriptionError, Report
from workbench.model.source import Source, Span
from workbench.model.wording import counted, quoted

_BEFORE_COMMENT = re.compile(r"(?:\\.?|[^#\\])*")
_KEYWORD = re.compile(r"PATTERNS(?=\s*$)|(?:PATTERN|LEXICON|ALIAS)(?=\s+\S)")
_COLUMNS = re.compile(r"\([1-9]\d{0,3}\)")


def read_lexd(sources: Sequence[Source], marks: LineMarks, report: Report) -> Lexd:
    """Read one or more files, as if they had been joined. Raises DescriptionError if they have mistakes."""
    reader = _Reader(Lexd(Span(sources[0])), marks)
    for source in sources:
        for number, text in enumerate(source.lines, 1):
            try:
                reader.read(source, number, text)
            except DescriptionError as error:
                report.extend(error.diagnostics)
    reader.keep_comments()
    for name in reader.lexd.lexicons.keys() & reader.lexd.patterns.keys():
        message = f"{quoted(name)} is the name of both a lexicon and a pattern"
        report.error("import", message, reader.declarations[name], MEND_THE_FILE)
    report.raise_errors()
    return reader.lexd


class _Reader:
    def __init__(self, lexd: Lexd, marks: LineMarks) -> None:
        self.lexd = lexd
        self.declarations: dict[str, Span] = {}
        self._marks = marks
        self._block: LexdLexicon | LexdPattern | None = None
        self._default_tags = frozenset[str]()
        self._is_lost = False
        # Comment lines wait here until it is known whether they stand above a block or inside one.
        self._comments: list[str] = []

    def read(self, source: Source, number: int, text: str) -> None:
        before_comment = _BEFORE_COMMENT.findall(text)[0]
        comment = text[len(before_comment) + 1 :] if len(before_comment) < len(text) else None
        cursor = Cursor(source, number, before_comment)
        cursor.skip_spaces()
        keyword = cursor.take(_KEYWORD)
        if keyword or not cursor.next:
            if comment is not None:
                self._comments.append(comment)
            if keyword:
                self._begin_block(keyword, cursor)
        elif not self._is_lost:
            self.keep_comments()
            block = self._read_item(cursor, text)
            if comment is not None:
                block.items.append(CommentLine(comment, trailing=True))

    def keep_comments(self) -> None:
        if self._block is None:
            self.lexd.preface += self._comments
        else:
            self._block.items.extend([CommentLine(text) for text in self._comments])
        self._comments = []

    def _begin_block(self, keyword: str, cursor: Cursor) -> None:
        if self._block is None:
            self.keep_comments()
        # The lines under a heading that cannot be read would only echo its mistake.
        self._is_lost = True
        block: LexdLexicon | LexdPattern
        if keyword == "LEXICON":
            block = self._lexicon(cursor)
        elif keyword == "ALIAS":
            block = self._alias(cursor)
        else:
            name = ROOT if keyword == "PATTERNS" else self._declared_name(cursor)
            block = self.lexd.patterns.setdefault(name, LexdPattern())
        cursor.skip_spaces()
        if cursor.next:
            raise cursor.error(f"unexpected {quoted(cursor.next)} in this {keyword} line")
        self._is_lost = False
        self._block = block
        if not block.items or keyword == "ALIAS":
            block.heading += self._comments
            self._comments = []
        if keyword == "ALIAS":
            self._block = None

    def _declared_name(self, cursor: Cursor) -> str:
        cursor.skip_spaces()
        span = cursor.span()
        name = cursor.take(NAME)
        if not name:
            raise cursor.error("expected a name here")
        self.declarations.setdefault(name, replace(span, length=len(name)))
        return name

    def _lexicon(self, cursor: Cursor) -> LexdLexicon:
        name = self._declared_name(cursor)
        columns = int(cursor.take(_COLUMNS).strip("()") or 1)
        cursor.skip_spaces()
        self._default_tags = cursor.selectors()[0].required
        if cursor.accept(":"):
            self._default_tags |= cursor.selectors()[0].required
        lexicon = self.lexd.lexicons.setdefault(name, LexdLexicon(name, columns))
        if lexicon.columns != columns:
            raise cursor.error(f"an earlier block of this lexicon has {counted(lexicon.columns, 'column')}")
        return lexicon

    def _alias(self, cursor: Cursor) -> LexdLexicon:
        cursor.skip_spaces()
        original = self.lexd.lexicons.get(cursor.take(NAME))
        if original is None:
            raise cursor.error("an ALIAS must name a lexicon that stands above it")
        name = self._declared_name(cursor)
        alias = LexdLexicon(name, original.columns, list(original.items), list(original.entries), original)
        self.lexd.lexicons[name] = alias
        return alias

    def _read_item(self, cursor: Cursor, whole_line: str) -> LexdLexicon | LexdPattern:
        """Add an entry or a pattern's line to the open block, and give that block."""
        block = self._block
        use = self._marks.use_of(whole_line)
        if block is None:
            self._is_lost = True
            raise cursor.error("expected PATTERNS, PATTERN or LEXICON here")
        if isinstance(block, LexdPattern):
            block.items.append(replace(read_line(cursor), use=use))
            return block
        span = cursor.span()
        cells: list[Cell] = []
        while cursor.next:
            if len(cells) == block.columns or cursor.next == "]":
                what = f"{block.name} has {counted(block.columns, 'column')}, and this is past the last"
                raise cursor.error(f"{what}; a space or a ] that is a letter needs a backslash before it")
            cells.append(read_cell(cursor, self._default_tags))
            cursor.skip_spaces()
        if len(cells) < block.columns:
            raise cursor.error(f"{block.name} has {block.columns} columns, and this entry has {len(cells)}")
        entry = LexdEntry(tuple(cells), span, use)
        block.items.append(entry)
        if not use.left_out:
            block.entries.append(entry)
        return block
