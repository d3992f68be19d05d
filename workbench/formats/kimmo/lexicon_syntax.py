"""Reads PC-KIMMO lexicons, with the files that they include.

In version 1 an entry is a line under a LEXICON head. In version 2 the main file declares field codes, and
the files that it includes hold records of fields, each of which starts with a backslash and its code.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.formats.kimmo.tokens import BLANKS, scanner_for
from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.scanning import Scanner
from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span

ReadIncluded = Callable[[str, Span], Source]
"""Gives the file that an INCLUDE at some place names."""

_KEYWORDS = ("ALTERNATION", "FEATURES", "FIELDCODE", "INCLUDE", "LEXICON", "END")
_MAX_INCLUDE_DEPTH = 10
_WORD = re.compile(f"[^{BLANKS}]+")
_FIELD = re.compile(rf"\\(?P<code>[^{BLANKS}]*)(?P<value>.*)")
_NOT_IN_A_FIELD_NAME = re.compile('[="“]')

# The roles that FIELDCODE can give to a field.
_FORM = "U"
_LEXICON = "L"
_ALTERNATION = "A"
_FEATURES = "F"
_GLOSS = "G"


class KimmoEntry(NamedTuple):
    """An entry as PC-KIMMO has it. `lexicon` is its sublexicon, and `continuation` an alternation.

    A `gloss` of None was not given at all, which is not the same as an empty one. `fields` are the names
    and values of those with no role, and `comment` is what stood on the entry's own lines.
    """

    lexicon: str
    form: str
    continuation: str
    gloss: str | None
    span: Span
    comment: str
    features: tuple[str, ...] = ()
    fields: tuple[tuple[str, str], ...] = ()


LexiconItem = KimmoEntry | CommentLine


@dataclass
class KimmoLexicon:
    """The sublexicons of each alternation, the declared features, and what is in each file."""

    alternations: dict[str, list[str]] = field(default_factory=dict)
    features: set[str] = field(default_factory=set)
    files: dict[Source, list[LexiconItem]] = field(default_factory=dict)

    def entries(self) -> Iterator[KimmoEntry]:
        for items in self.files.values():
            for item in items:
                if isinstance(item, KimmoEntry):
                    yield item


def read_lexicon(
    source: Source, comment_mark: str, read_included: ReadIncluded, report: Report
) -> KimmoLexicon:
    reader = _Reader(comment_mark, read_included, report)
    reader.read_file(source, depth=0)
    return reader.lexicon


class _Reader:
    """Reads declarations and the entries of version 1."""

    def __init__(self, comment_mark: str, read_included: ReadIncluded, report: Report) -> None:
        self.lexicon = KimmoLexicon()
        self._comment_mark = comment_mark
        self._read_included = read_included
        self._report = report
        self._roles: dict[str, str] = {}
        self._open_lexicon = ""
        self._inclusions: set[tuple[str, str]] = set()

    def read_file(self, source: Source, depth: int) -> None:
        """Read a file that is `depth` INCLUDEs away from the main one."""
        scanner = scanner_for(source, self._comment_mark)
        items = self.lexicon.files.setdefault(source, [])
        while not scanner.at_end and not scanner.skip("END"):
            items += map(CommentLine, scanner.take_comment_lines())
            if scanner.next.text in _KEYWORDS:
                self._read_declaration(scanner, depth)
            elif self._open_lexicon:
                items.append(self._read_entry(scanner))
            elif len(self.lexicon.files) > 1:
                message = "PC-KIMMO reads no further than this"
                self._report.warning("import", message, scanner.span(scanner.next), "")
                break
            else:
                scanner.fail("ALTERNATION, FEATURES, FIELDCODE, INCLUDE or LEXICON")
        items += map(CommentLine, scanner.take_comment_lines())

    def _read_declaration(self, scanner: Scanner, depth: int) -> None:
        match scanner.take().text:
            case "ALTERNATION":
                name = scanner.expect_kind("word", "the alternation's name").text
                self.lexicon.alternations.setdefault(name, []).extend(_take_words(scanner))
            case "FEATURES":
                self.lexicon.features.update(_take_words(scanner))
            case "FIELDCODE":
                self._read_field_code(scanner)
            case "INCLUDE":
                self._read_include(scanner, depth)
            case "LEXICON":
                self._open_lexicon = scanner.expect_kind("word", "the lexicon's name").text

    def _read_field_code(self, scanner: Scanner) -> None:
        """Of several codes for one role, the first counts."""
        wanted = "a field's code and one of U L A F G"
        code = scanner.expect_kind("word", wanted).text.lstrip("\\")
        role = scanner.expect_kind("word", wanted).text
        if role not in self._roles.values():
            self._roles[code] = role

    def _read_include(self, scanner: Scanner, depth: int) -> None:
        name = scanner.expect_kind("word", "a file's name")
        if depth == _MAX_INCLUDE_DEPTH:
            scanner.refuse(name, "these INCLUDEs go round a loop")
        included = self._read_included(name.text, scanner.span(name))
        # In version 1 a file's first entries go to the lexicon that is open, so it may count twice.
        inclusion = (included.path, self._open_lexicon)
        if inclusion in self._inclusions:
            self._report.warning("import", "this file is included already", scanner.span(name), "")
        elif self._roles:
            self.lexicon.files[included] = list(_read_records(included, self._roles, self._comment_mark))
        else:
            self.read_file(included, depth + 1)
        self._inclusions.add(inclusion)

    def _read_entry(self, scanner: Scanner) -> KimmoEntry:
        form = scanner.take()
        continuation = scanner.expect_kind("word", "a continuation class")
        gloss = self._read_gloss(scanner)
        comment = "".join(scanner.take_comment_lines(scanner.line_end()))
        return KimmoEntry(
            self._open_lexicon, form.text, continuation.text, gloss, scanner.span(form), comment
        )

    def _read_gloss(self, scanner: Scanner) -> str:
        """A gloss stands between two of any one character. A comment or the line's end cuts it short."""
        opening = scanner.expect_kind("word", "a gloss")
        text = scanner.source.text
        start = opening.start + 1
        stops = re.escape(opening.text[0] + self._comment_mark)
        stop = re.compile(f"[{stops}\n]").search(text, start)
        end = stop.start() if stop else len(text)
        # A gloss that has blanks in it was scanned as several words.
        while not scanner.at_end and scanner.next.start <= end:
            scanner.take()
        return text[start:end].strip(BLANKS)


def _take_words(scanner: Scanner) -> list[str]:
    """The words up to the next keyword."""
    words = []
    while not scanner.at_end and scanner.next.text not in _KEYWORDS:
        words.append(scanner.take().text)
    return words


class _Record:
    """The fields of one entry of version 2, as they are gathered line by line."""

    def __init__(self, span: Span) -> None:
        self.span = span
        self.fields: list[tuple[str, str]] = []
        self.comments: list[str] = []

    def continue_field(self, text: str) -> None:
        """Add a line that has no code to the field above it."""
        code, value = self.fields[-1]
        self.fields[-1] = (code, f"{value} {text.strip(BLANKS)}".strip(BLANKS))

    def entry(self, roles: dict[str, str]) -> KimmoEntry:
        by_role = {}
        other_fields = []
        for code, value in self.fields:
            if code in roles:
                by_role[roles[code]] = value
            elif code and value:
                other_fields.append((_NOT_IN_A_FIELD_NAME.sub("_", code), value))
        return KimmoEntry(
            lexicon=_first_word(by_role.get(_LEXICON, "")),
            form=_first_word(by_role.get(_FORM, "")),
            continuation=_first_word(by_role.get(_ALTERNATION, "")),
            gloss=by_role.get(_GLOSS),
            span=self.span,
            comment=";".join(self.comments),
            features=tuple(by_role.get(_FEATURES, "").split()),
            fields=tuple(other_fields),
        )


def _read_records(source: Source, roles: dict[str, str], comment_mark: str) -> Iterator[LexiconItem]:
    """Read a file of version 2. `roles` has the role of each code, and its first code starts a record."""
    first_code = next(iter(roles))
    record: _Record | None = None
    # A comment on a line of its own goes above the record that the next field belongs to.
    waiting: list[CommentLine] = []
    for number, line in enumerate(source.lines, 1):
        text, mark, comment = line.partition(comment_mark)
        match = _FIELD.match(text)
        if match:
            code, value = match.groups()
            if code == first_code:
                if record:
                    yield record.entry(roles)
                record = _Record(Span(source, number))
            if record:
                record.fields.append((code, value.strip(BLANKS)))
            yield from waiting
            waiting = []
        elif record:
            record.continue_field(text)
        if not mark:
            continue
        if record and text.strip(BLANKS):
            record.comments.append(comment)
        else:
            waiting.append(CommentLine(comment))
    if record:
        yield record.entry(roles)
    yield from waiting


def _first_word(text: str) -> str:
    word = _WORD.search(text)
    return word[0] if word else ""
