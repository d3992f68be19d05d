"""Reads lexc. The lower side of an entry becomes its form, and the upper side its gloss."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.automata.dfa import TooManyStatesError
from workbench.formats.hfst import xre
from workbench.formats.scanning import Renamer, Scanner, Token
from workbench.model.diagnostics import Report
from workbench.model.lexicon import END, Flag
from workbench.model.source import Source, Span

_TOKEN = re.compile(
    r'(?P<comment>!.*)|(?P<regex><(?:%.|"(?:\\.|[^"\\\n])*"|\^[<>]|!.*|[^>])*+>)|(?P<info>"(?:%.|[^"\n])*")'
    r"|(?P<stop>;)|(?P<word>(?:%.|[^ \t\n\f\v;!])+)"
)
_FLAG = re.compile(r"@([PNRDCU])\.([^.@\s]+)(?:\.([^@\s]+))?@")
_SIDES = re.compile(r"((?:%.|[^:])*)(:?)(.*)")
_DIGIT = "\1"
_HEADS = ("LEXICON", "Lexicon")


class Line(NamedTuple):
    """An entry, in symbols.

    `flags` are those of either side, and `lower` still has its own among its symbols.
    """

    upper: str
    lower: list[str]
    flags: tuple[Flag, ...]
    continuation: str
    source: Source
    start: int


@dataclass
class Sublexicon:
    """A string among its `items` is a comment; with a line end first, one that had a line of its own."""

    name: str
    source: Source
    items: list[Line | str] = field(default_factory=list)


class Lexc:
    """Several files read as one."""

    def __init__(self, sources: Iterable[Source], report: Report) -> None:
        self.lexicons: list[Sublexicon] = []
        self.prefaces: dict[Source, list[str]] = {}
        self._report = report
        self._names = Renamer()
        self._places: dict[str, Span] = {}
        self._multichar: set[str] = set()
        self._splitter = re.compile(".")
        self._definitions: dict[str, xre.Regex] = {}
        self._weighted = False
        for source in sources:
            self._read(Scanner(source, _TOKEN))
        if not self._places:
            report.error("import", "there is no LEXICON", Span(source), "Is this a lexc file?")
        self.root = self._names("Root" if "Root" in self._places else next(iter(self._places), ""))
        self._declare_missing()

    def _read(self, scanner: Scanner) -> None:
        current = Sublexicon(self.lexicons[-1].name, scanner.source) if self.lexicons else None
        self.lexicons += filter(None, [current])
        while scanner.next.kind != "end" and scanner.next.text != "END":
            comments = self._comments(scanner)
            (current.items if current else self.prefaces.setdefault(scanner.source, [])).extend(comments)
            if scanner.skip("Multichar_Symbols", "MULTICHAR_SYMBOLS", "Alphabets"):
                self._read_symbols(scanner)
            elif scanner.skip("Definitions", "DEFINITIONS", "Declarations"):
                self._read_definitions(scanner)
            elif (
                scanner.next.text in _HEADS
                and scanner.ahead(1).kind == "word"
                and scanner.ahead(2).text != ";"
            ) or scanner.next.text == "LEXICON":
                current = self._open(scanner)
            elif current:
                self._read_entry(scanner, current)
            else:
                scanner.fail("Multichar_Symbols, Definitions or LEXICON")
        if current:
            current.items += self._comments(scanner)

    def _comments(self, scanner: Scanner) -> list[str]:
        text = scanner.source.text
        return [
            "\n" * (not text[text.rfind("\n", 0, each.start) + 1 : each.start].strip()) + each.text[1:]
            for each in scanner.comments()
        ]

    def _read_symbols(self, scanner: Scanner) -> None:
        while scanner.next.kind != "end" and scanner.next.text not in (*_HEADS, "Definitions", "END"):
            self._multichar.add(_unescaped(scanner.take().text))
        symbols = sorted(self._multichar, key=len, reverse=True)
        firsts = "".join(sorted({re.escape(symbol[0]) for symbol in symbols}))
        self._splitter = re.compile(f"[^{firsts}]|{'|'.join(map(re.escape, symbols))}|." if symbols else ".")

    def _read_definitions(self, scanner: Scanner) -> None:
        while scanner.next.kind == "word" and scanner.next.text not in (*_HEADS, "END"):
            first = scanner.next
            while (last := scanner.take()).kind not in ("stop", "end"):
                pass
            equals = scanner.source.text.find("=", first.start, last.start)
            if equals < 0:
                scanner.refuse(first, "expected = in this definition")
            name = scanner.source.text[first.start : equals].strip()
            self._definitions[name] = xre.read_regex(
                scanner.source, equals + 1, last.start, self._definitions
            )

    def _open(self, scanner: Scanner) -> Sublexicon:
        scanner.take()
        name = scanner.expect_kind("word", "the lexicon's name")
        if scanner.next.kind == "stop":
            scanner.fail("an entry")
        span = scanner.span(name)
        if (first := self._places.setdefault(name.text, span)) is not span:
            self._report.error(
                "import", f"LEXICON {name.text} is declared twice", span, "Join the two.", first
            )
        self.lexicons.append(Sublexicon(self._names(name.text), scanner.source))
        return self.lexicons[-1]

    def _read_entry(self, scanner: Scanner, lexicon: Sublexicon) -> None:
        parts: list[Token] = []
        while scanner.next.kind not in ("stop", "end") and scanner.next.text != "LEXICON":
            parts.append(scanner.take())
        if not parts:
            scanner.fail("an entry")
        if parts[1:] and parts[-1].kind == "info":
            info = parts.pop()
            if "weight:" not in info.text:
                lexicon.items.append(f"\n {info.text[1:-1]}")
            elif not self._weighted:
                self._weighted = True
                self._report.warning(
                    "import", "weights are dropped, here and elsewhere", scanner.span(info), ""
                )
        *data, last = parts
        joined = "".join(token.text for token in data)
        upper, colon, lower = _SIDES.findall(joined)[0]
        if not scanner.skip(";") or last.kind != "word" or (data[1:] and not colon) or data[3:]:
            scanner.refuse(
                parts[0],
                "expected a form, a continuation class and ;",
                "Look for a missing ; or an unescaped space.",
            )
        continuation = END if last.text == "#" else self._names(last.text)
        if data and data[0].kind == "regex":
            regex = xre.read_regex(
                scanner.source, data[0].start + 1, data[0].start + len(data[0].text) - 1, self._definitions
            )
            try:
                self._add_automaton(regex, lexicon, continuation, data[0])
            except TooManyStatesError:
                scanner.refuse(data[0], xre.TOO_LARGE, "Write it as several lexicons.")
            return
        above = self._split(upper)
        lexicon.items.append(
            _line(above, self._split(lower) if colon else above, continuation, scanner.source, parts[0].start)
        )

    def _split(self, text: str) -> list[str]:
        symbols = self._splitter.findall(_unescaped(text))
        return (
            [symbol.replace(_DIGIT, "0") for symbol in symbols if symbol != "0"] if "0" in text else symbols
        )

    def _add_automaton(self, regex: xre.Regex, lexicon: Sublexicon, continuation: str, token: Token) -> None:
        """A lexicon for each state that has arcs. The others are just the continuation."""
        automaton, labels = xre.automaton_of(regex)
        dead, source = automaton.dead, lexicon.source
        inner = [state for state, row in enumerate(automaton.rows) if any(target != dead for target in row)]
        names = {
            state: self._names(f"{lexicon.name}_{state + 1}", (source, token.start, state)) for state in inner
        }
        lexicon.items.append("\n " + " ".join(token.text.split()))
        if dead != 0:
            lexicon.items.append(_line([], [], names.get(0, continuation), source, token.start))
        for state in inner:
            arcs = [
                (*labels[label], names.get(to, continuation))
                for label, to in enumerate(automaton.rows[state])
                if to != dead
            ]
            arcs += [("", "", continuation)] * automaton.finals[state]
            lines = (
                _line([upper], [lower] * bool(lower), to, source, token.start) for upper, lower, to in arcs
            )
            self.lexicons.append(Sublexicon(names[state], source, list(lines)))

    def lines(self) -> Iterator[Line]:
        return (item for lexicon in self.lexicons for item in lexicon.items if isinstance(item, Line))

    def _declare_missing(self) -> None:
        known = {END, *(lexicon.name for lexicon in self.lexicons)}
        for line in [line for line in self.lines() if line.continuation not in known]:
            if line.continuation not in known:
                known.add(line.continuation)
                message = f"there is no LEXICON {line.continuation}, so it is taken as empty"
                self._report.warning(
                    "import", message, line.source.span_at(line.start).find(line.continuation), ""
                )
                self.lexicons.append(Sublexicon(line.continuation, line.source))


def is_flag(symbol: str) -> bool:
    return symbol[:1] == "@" and _FLAG.fullmatch(symbol) is not None


def _line(upper: list[str], lower: list[str], continuation: str, source: Source, start: int) -> Line:
    gloss = "".join(upper)
    if "@" not in gloss and "@" not in "".join(lower):
        return Line(gloss, lower, (), continuation, source, start)
    above, below = (list(filter(is_flag, side)) for side in (upper, lower))
    flags = (
        Flag(*_FLAG.findall(symbol)[0]) for symbol in below + [each for each in above if each not in below]
    )
    return Line(
        "".join(symbol for symbol in upper if symbol not in above),
        lower,
        tuple(flags),
        continuation,
        source,
        start,
    )


def _unescaped(text: str) -> str:
    """An escaped zero is kept apart from the null until the text has been split into symbols."""
    return (
        re.sub(r"%(.)", lambda match: _DIGIT if match[1] == "0" else match[1], text) if "%" in text else text
    )
