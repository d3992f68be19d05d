"""Reads lexc files into lexicons of entries, whose sides are split into symbols.

An entry that is a regular expression becomes a lexicon for each state of its automaton, so that the later
stages meet plain entries only.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.automata.budget import TooLargeError
from workbench.formats.hfst.lexc_regex import TOO_LARGE, Operation, RegexAutomaton, compile_regex, read_regex
from workbench.formats.hfst.symbols import ESCAPE, is_flag, read_flag
from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.line_marks import EVERYWHERE, NO_MARKS, LineMarks, LineUse
from workbench.formats.scanning import Scanner, Token
from workbench.formats.translation import Renamer
from workbench.model.diagnostics import Report
from workbench.model.lexicon import END, Flag
from workbench.model.source import Source, Span
from workbench.model.weights import MAX_WEIGHT, Cost, cost_of

_TOKEN = re.compile(
    r"(?P<comment>!.*)"
    r'|(?P<regex><(?:%.|"(?:\\.|[^"\\\n])*"|\^[<>]|!.*|[^>])*+>)'
    r'|(?P<info>"(?:%.|[^"\n])*")'
    r"|(?P<stop>;)"
    # A note may touch the continuation class. Any other quotation mark is a letter.
    r'|(?P<word>(?:%.|[^ \t\n\f\v;!"]|"(?!(?:%.|[^"\n])*+"\s*;))+)'
)
_SIDES = re.compile(r"((?:%.|[^:])*)(:?)(.*)")
_WEIGHT = re.compile(r"weight:\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)")
_LEXICON_KEYWORDS = ("LEXICON", "Lexicon")
# Stands for %0, the digit, until a side has been split into symbols and its nulls are gone.
_DIGIT_ZERO = "\1"


class LexcEntry(NamedTuple):
    """An entry, which starts at the offset `start` of its `source`.

    `upper` is the upper side less its flags, and `lower` the symbols of the lower side with its flags among
    them. `flags` are those of either side. `continuation` is our name for the next lexicon. `use` is what the
    marks on its line make of it.
    """

    upper: str
    lower: list[str]
    flags: tuple[Flag, ...]
    continuation: str
    source: Source
    start: int
    cost: Cost | None = None
    use: LineUse = EVERYWHERE
    upper_symbols: Sequence[str] = ()

    @property
    def span(self) -> Span:
        return self.source.span_at(self.start)


@dataclass
class LexcLexicon:
    """The part of a LEXICON that is in one file, under our name for it."""

    name: str
    source: Source
    items: list[LexcEntry | CommentLine] = field(default_factory=list)


@dataclass
class Lexc:
    """Several files read as one. Words begin at `root`. `prefaces` are the comments above any LEXICON."""

    root: str = ""
    lexicons: list[LexcLexicon] = field(default_factory=list)
    prefaces: dict[Source, list[str]] = field(default_factory=dict)

    def entries(self) -> Iterator[LexcEntry]:
        for lexicon in self.lexicons:
            for item in lexicon.items:
                if isinstance(item, LexcEntry):
                    yield item


def read_lexc(sources: Sequence[Source], marks: LineMarks, report: Report) -> Lexc:
    """Read one or more files, as if they had been joined."""
    return _Reader(marks, report).read(sources)


class _Reader:
    """Holds what carries over from one file to the next: symbols, definitions and names."""

    def __init__(self, marks: LineMarks, report: Report) -> None:
        self._marks = marks
        self._report = report
        self._lexc = Lexc()
        self._names = Renamer()
        self._declarations: dict[str, Span] = {}
        self._multichar_symbols: set[str] = set()
        self._symbol_pattern = _symbol_pattern(())
        self._definitions: dict[str, Operation] = {}

    def read(self, sources: Sequence[Source]) -> Lexc:
        for source in sources:
            self._read_file(Scanner(source, _TOKEN))
        if not self._declarations:
            self._report.error("import", "there is no LEXICON", Span(sources[-1]), "Is this a lexc file?")
        elif "Root" in self._declarations:
            self._lexc.root = self._names.rename("Root")
        else:
            self._lexc.root = self._lexc.lexicons[0].name
        self._add_missing_lexicons()
        return self._lexc

    def _read_file(self, scanner: Scanner) -> None:
        lexicon = None
        if self._lexc.lexicons:
            # A file goes on with the lexicon that the one before left open.
            lexicon = self._add_lexicon(self._lexc.lexicons[-1].name, scanner.source)
        while not scanner.at_end and scanner.next.text != "END":
            if lexicon:
                lexicon.items += _take_comments(scanner)
            else:
                self._lexc.prefaces.setdefault(scanner.source, []).extend(scanner.take_comment_lines())
            if scanner.skip("Multichar_Symbols", "MULTICHAR_SYMBOLS", "Alphabets"):
                self._read_multichar_symbols(scanner)
            elif scanner.skip("Definitions", "DEFINITIONS", "Declarations"):
                self._read_definitions(scanner)
            elif _at_lexicon_head(scanner):
                lexicon = self._read_lexicon_head(scanner)
            elif lexicon:
                self._read_entry(scanner, lexicon)
            else:
                scanner.fail("Multichar_Symbols, Definitions or LEXICON")
        if lexicon:
            lexicon.items += _take_comments(scanner)

    def _read_multichar_symbols(self, scanner: Scanner) -> None:
        while not scanner.at_end and scanner.next.text not in (*_LEXICON_KEYWORDS, "Definitions", "END"):
            self._multichar_symbols.add(_unescaped(scanner.take().text))
        self._symbol_pattern = _symbol_pattern(self._multichar_symbols)

    def _read_definitions(self, scanner: Scanner) -> None:
        # An expression has tokens of its own, so only the ends of each definition are found here.
        source = scanner.source
        while scanner.next.kind == "word" and scanner.next.text not in (*_LEXICON_KEYWORDS, "END"):
            first = scanner.next
            while scanner.next.kind not in ("stop", "end"):
                scanner.take()
            end = scanner.take().start
            equals = source.text.find("=", first.start, end)
            if equals < 0:
                scanner.refuse(first, "expected = in this definition")
            name = source.text[first.start : equals].strip()
            self._definitions[name] = read_regex(source, equals + 1, end, self._definitions)

    def _read_lexicon_head(self, scanner: Scanner) -> LexcLexicon:
        scanner.take()
        name = scanner.expect_kind("word", "the lexicon's name")
        if scanner.next.kind == "stop":
            scanner.fail("an entry")
        span = scanner.span(name)
        if self._use_of_lines(scanner.source, name.start, name.end) != EVERYWHERE:
            message = "the build deletes this line for its mark, but we keep the head of a lexicon"
            self._report.warning("import", message, span, "Mark the entries that lead here instead.")
        if name.text in self._declarations:
            message = f"LEXICON {name.text} is declared twice"
            self._report.error("import", message, span, "Join the two.", self._declarations[name.text])
        else:
            self._declarations[name.text] = span
        return self._add_lexicon(self._names.rename(name.text), scanner.source)

    def _read_entry(self, scanner: Scanner, lexicon: LexcLexicon) -> None:
        """An entry is `upper:lower Next "info" ;`, of which only the continuation and the ; are needed."""
        tokens = _take_entry_tokens(scanner)
        use = self._use_of_lines(scanner.source, tokens[0].start, scanner.next.start)
        cost = None
        if len(tokens) > 1 and tokens[-1].kind == "info":
            cost = self._read_info(scanner, tokens.pop(), lexicon)
        *sides, last = _with_class_apart(tokens)
        upper, colon, lower = _SIDES.findall("".join([token.text for token in sides]))[0]
        # There may be spaces round the colon, and nowhere else.
        most_tokens = 3 if colon else 1
        if not scanner.skip(";") or last.kind != "word" or len(sides) > most_tokens:
            message = "expected a form, a continuation class and ;"
            scanner.refuse(tokens[0], message, "Look for a missing ; or an unescaped space.")
        continuation = END if last.text == "#" else self._names.rename(last.text)
        if sides and sides[0].kind == "regex":
            continuation = self._read_regex(scanner, sides[0], continuation, lexicon)
            if not continuation:
                return
            upper = lower = ""
        upper_symbols = self._split(upper)
        lower_symbols = self._split(lower) if colon else upper_symbols
        entry = _entry(upper_symbols, lower_symbols, continuation, scanner.source, tokens[0].start)
        if cost is not None or use != EVERYWHERE:
            entry = entry._replace(cost=cost, use=use)
        lexicon.items.append(entry)

    def _use_of_lines(self, source: Source, start: int, end: int) -> LineUse:
        """What the marks make of the lines on which the text between two offsets stands."""
        if self._marks == NO_MARKS:
            return EVERYWHERE
        text = source.text
        line_end = text.find("\n", end)
        return self._marks.use_of(text[text.rfind("\n", 0, start) + 1 : line_end if line_end >= 0 else None])

    def _read_info(self, scanner: Scanner, info: Token, lexicon: LexcLexicon) -> Cost | None:
        """The quoted string at the end of an entry may have a weight. The rest becomes a comment."""
        note = info.text[1:-1]
        cost = None
        weight = _WEIGHT.search(note)
        if weight and abs(float(weight[1])) <= MAX_WEIGHT:
            cost = cost_of(float(weight[1]))
            note = note.replace(weight[0], "").strip()
        elif "weight:" in note:
            message = f"this weight is no number between -{MAX_WEIGHT:,} and {MAX_WEIGHT:,}"
            self._report.warning("import", message, scanner.span(info), "It becomes a comment.")
        if note:
            lexicon.items.append(CommentLine(f" {note}"))
        return cost

    def _split(self, side: str) -> list[str]:
        """The symbols of one side of an entry, less its nulls."""
        symbols = self._symbol_pattern.findall(_unescaped(side))
        if "0" in side:
            return [symbol.replace(_DIGIT_ZERO, "0") for symbol in symbols if symbol != "0"]
        return symbols

    def _read_regex(self, scanner: Scanner, token: Token, continuation: str, lexicon: LexcLexicon) -> str:
        """Add the lexicons of an expression, and give the first. There is none if it matches nothing."""
        regex = read_regex(scanner.source, token.start + 1, token.end - 1, self._definitions)
        try:
            compiled = compile_regex(regex)
        except TooLargeError:
            scanner.refuse(token, TOO_LARGE, "Write it as several lexicons.")
        lexicon.items.append(CommentLine(" " + " ".join(token.text.split())))
        return self._add_automaton(compiled, continuation, lexicon, token.start)

    def _add_automaton(
        self, compiled: RegexAutomaton, continuation: str, lexicon: LexcLexicon, start: int
    ) -> str:
        """Add a lexicon for each state that has arcs. A state that has none is just the continuation."""
        automaton, labels = compiled
        source = lexicon.source
        dead = automaton.dead
        names = {}
        for state, row in enumerate(automaton.rows):
            if any(target != dead for target in row):
                names[state] = self._names.fresh(f"{lexicon.name}_{state + 1}")
        for state, name in names.items():
            items = self._add_lexicon(name, source).items
            for label, target in zip(labels, automaton.rows[state], strict=True):
                if target != dead:
                    lower = [label.lower] if label.lower else []
                    items.append(_entry([label.upper], lower, names.get(target, continuation), source, start))
            if automaton.finals[state]:
                items.append(_entry([], [], continuation, source, start))
        return "" if automaton.is_empty else names.get(0, continuation)

    def _add_lexicon(self, name: str, source: Source) -> LexcLexicon:
        lexicon = LexcLexicon(name, source)
        self._lexc.lexicons.append(lexicon)
        return lexicon

    def _add_missing_lexicons(self) -> None:
        """HFST takes a lexicon that is never declared as empty, and so do we."""
        known = {END, *(lexicon.name for lexicon in self._lexc.lexicons)}
        for entry in list(self._lexc.entries()):
            if entry.continuation not in known:
                known.add(entry.continuation)
                message = f"there is no LEXICON {entry.continuation}, so it is taken as empty"
                self._report.warning("import", message, entry.span.find(entry.continuation), "")
                self._add_lexicon(entry.continuation, entry.source)


def _at_lexicon_head(scanner: Scanner) -> bool:
    """LEXICON is reserved, but `Lexicon Next ;` is an entry whose form is that word."""
    if scanner.next.text == "Lexicon":
        return scanner.peek(1).kind == "word" and scanner.peek(2).text != ";"
    return scanner.next.text == "LEXICON"


def _take_entry_tokens(scanner: Scanner) -> list[Token]:
    """The tokens up to the entry's semicolon, of which there must be at least one."""
    tokens = []
    while scanner.next.kind not in ("stop", "end") and scanner.next.text != "LEXICON":
        tokens.append(scanner.take())
    if not tokens:
        scanner.fail("an entry")
    return tokens


def _with_class_apart(tokens: list[Token]) -> list[Token]:
    """In `upper:Next ;` the lower side is empty, and the continuation class touches the colon."""
    if len(tokens) > 1 or tokens[0].kind != "word":
        return tokens
    [token] = tokens
    upper, colon, rest = _SIDES.findall(token.text)[0]
    if not rest:
        return tokens
    return [token._replace(text=upper + colon), Token("word", rest, token.end - len(rest))]


def _take_comments(scanner: Scanner) -> list[CommentLine]:
    text = scanner.source.text
    comments = []
    for token in scanner.take_comment_tokens():
        line_start = text.rfind("\n", 0, token.start) + 1
        before = text[line_start : token.start]
        comments.append(CommentLine(token.text[1:], trailing=bool(before.strip())))
    return comments


def _symbol_pattern(multichar_symbols: Collection[str]) -> re.Pattern[str]:
    """A pattern that matches the longest declared symbol, or else one character."""
    if not multichar_symbols:
        return re.compile(".")
    longest_first = sorted(multichar_symbols, key=len, reverse=True)
    initials = "".join(sorted({re.escape(symbol[0]) for symbol in multichar_symbols}))
    # Most characters begin no declared symbol, and the first choice spares them the long list.
    return re.compile(f"[^{initials}]|{'|'.join(map(re.escape, longest_first))}|.")


def _entry(upper: list[str], lower: list[str], continuation: str, source: Source, start: int) -> LexcEntry:
    """The entry that has these symbols on its sides, with the flags picked out of them."""
    gloss = "".join(upper)
    if "@" not in gloss and "@" not in "".join(lower):
        return LexcEntry(gloss, lower, (), continuation, source, start, upper_symbols=upper)
    lower_flags = [symbol for symbol in lower if is_flag(symbol)]
    upper_flags = [symbol for symbol in upper if is_flag(symbol)]
    only_upper = [symbol for symbol in upper_flags if symbol not in lower_flags]
    flags = tuple(read_flag(symbol) for symbol in lower_flags + only_upper)
    upper = [symbol for symbol in upper if symbol not in upper_flags]
    return LexcEntry("".join(upper), lower, flags, continuation, source, start, upper_symbols=upper)


def _unescaped(text: str) -> str:
    """The text without its escapes, and with each escaped zero kept apart from the null."""
    if "%" not in text:
        return text
    return ESCAPE.sub(lambda match: _DIGIT_ZERO if match[1] == "0" else match[1], text)
