"""Reads PC-KIMMO lexicons, of version 1 and version 2."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.formats.kimmo.tables import BLANKS, Rules, scanner_for
from workbench.formats.scanning import Scanner
from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span

Opener = Callable[[str, Span], Source]
"""Gives the file that an INCLUDE at some place names."""

_KEYWORDS = ("ALTERNATION", "FEATURES", "FIELDCODE", "INCLUDE", "LEXICON", "END", "")
_MAX_DEPTH = 10


class Record(NamedTuple):
    """An entry as PC-KIMMO has it. A `gloss` of None was not given at all. `comment` stood on its lines."""

    lexicon: str
    form: str
    continuation: str
    gloss: str | None
    features: tuple[str, ...]
    fields: tuple[tuple[str, str], ...]
    span: Span
    comment: str = ""


@dataclass
class Lexicon:
    """`files` has each file's records, and between them its comments as strings."""

    alternations: dict[str, list[str]] = field(default_factory=dict)
    features: set[str] = field(default_factory=set)
    files: dict[Source, list[Record | str]] = field(default_factory=dict)


def read_lexicon(source: Source, rules: Rules, open_file: Opener, report: Report) -> Lexicon:
    return _Reader(rules, open_file, report).read(source)


class _Reader:
    def __init__(self, rules: Rules, open_file: Opener, report: Report) -> None:
        self._comment = rules.comment
        self._open = open_file
        self._report = report
        self._codes: dict[str, str] = {}
        self._current = ""
        self._included: set[tuple[str, str]] = set()
        self._result = Lexicon()

    def read(self, source: Source, depth: int = 0) -> Lexicon:
        scanner, items = scanner_for(source, self._comment), self._result.files.setdefault(source, [])
        while scanner.next.kind != "end" and not scanner.skip("END"):
            items += (each.text[1:] for each in scanner.comments())
            if scanner.skip("ALTERNATION"):
                name = scanner.expect_kind("word", "the alternation's name").text
                self._result.alternations.setdefault(name, []).extend(_list(scanner))
            elif scanner.skip("FEATURES"):
                self._result.features.update(_list(scanner))
            elif scanner.skip("FIELDCODE"):
                code, role = (
                    scanner.expect_kind("word", "a field's code and one of U L A F G").text for _ in range(2)
                )
                if role not in self._codes.values():
                    self._codes[code.lstrip("\\")] = role
            elif scanner.skip("INCLUDE"):
                token = scanner.expect_kind("word", "a file's name")
                if depth == _MAX_DEPTH:
                    scanner.refuse(token, "these INCLUDEs go round a loop")
                included = self._open(token.text, scanner.span(token))
                # In version 1 a file's first entries go to the lexicon that is open, so it may count twice.
                if (key := (included.path, self._current)) in self._included:
                    self._report.warning("import", "this file is included already", scanner.span(token), "")
                elif self._codes:
                    self._result.files[included] = list(self._records(included))
                else:
                    self.read(included, depth + 1)
                self._included.add(key)
            elif scanner.skip("LEXICON"):
                self._current = scanner.expect_kind("word", "the lexicon's name").text
            elif self._current:
                items.append(self._entry(scanner))
            elif len(self._result.files) > 1:
                self._report.warning(
                    "import", "PC-KIMMO reads no further than this", scanner.span(scanner.next), ""
                )
                break
            else:
                scanner.fail("ALTERNATION, FEATURES, FIELDCODE, INCLUDE or LEXICON")
        items += (each.text[1:] for each in scanner.comments())
        return self._result

    def _entry(self, scanner: Scanner) -> Record:
        """Version 1: form, continuation, and a gloss between two of any one character."""
        form, continuation = scanner.take(), scanner.expect_kind("word", "a continuation class")
        opening = scanner.expect_kind("word", "a gloss")
        text = scanner.source.text
        stop = re.compile(f"[{re.escape(opening.text[0] + self._comment)}\n]|\\Z").search(
            text, opening.start + 1
        )
        end = stop.start() if stop else len(text)
        while scanner.next.kind != "end" and scanner.next.start <= end:
            scanner.take()
        gloss = text[opening.start + 1 : end].strip(BLANKS)
        comment = "".join(each.text[1:] for each in scanner.comments(scanner.line_end()))
        return Record(self._current, form.text, continuation.text, gloss, (), (), scanner.span(form), comment)

    def _records(self, source: Source) -> Iterator[Record | str]:
        """Version 2: fields that start with a backslash. The first code declared starts a record."""
        marker = next(iter(self._codes))
        fields: list[list[str]] = []
        own: list[str] = []
        loose: list[str] = []
        start = 0
        for number, line in enumerate([*source.lines, f"\\{marker}"], 1):
            text, commented, comment = line.partition(self._comment)
            if code := re.match(rf"\\([^{BLANKS}]*)(.*)", text):
                if code[1] == marker:
                    if start:
                        yield self._record(fields, Span(source, start))._replace(comment=";".join(own))
                    fields, own, start = [], [], number
                # A comment on a line of its own goes above the record that the next field belongs to.
                yield from loose
                loose = []
                fields.append([code[1], code[2].strip(BLANKS)])
            elif fields:
                fields[-1][1] = f"{fields[-1][1]} {text.strip(BLANKS)}".strip(BLANKS)
            if commented:
                (own if start and text.strip(BLANKS) else loose).append(comment)

    def _record(self, fields: list[list[str]], span: Span) -> Record:
        roles = {self._codes[code]: value for code, value in fields if code in self._codes}
        form, lexicon, continuation = ((_words(roles.get(role, "")) or [""])[0] for role in "ULA")
        others = tuple(
            (re.sub(r'[="“]', "_", code), value)
            for code, value in fields
            if code and value and code not in self._codes
        )
        return Record(
            lexicon, form, continuation, roles.get("G"), tuple(roles.get("F", "").split()), others, span
        )


def _words(text: str) -> list[str]:
    return re.findall(f"[^{BLANKS}]+", text)


def _list(scanner: Scanner) -> Iterator[str]:
    while scanner.next.text not in _KEYWORDS:
        yield scanner.take().text
