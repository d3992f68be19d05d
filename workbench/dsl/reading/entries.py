"""Splits the body of a lexicon into entries.

A lexicon may have a million lines, so no Python code runs for a *plain* one: a form, a continuation class
and perhaps a gloss, with nothing to unescape. One pattern takes all of those at once, as columns. Only the
other lines are read one by one.
"""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import compress

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.dsl.reading.weights import read_cost
from workbench.model.expressions import NULL
from workbench.model.lexicon import NO_EXTRAS, Entries, Entry, Extras, Flag
from workbench.model.source import Span
from workbench.model.stages import Direction
from workbench.model.wording import quoted

_BLANK = r"[^\S\n]"
# It has nothing that could start a string, a comment, a flag or features, or close the block.
_PLAIN_WORD = r'[^\s"“”/@\[}]++'
_PLAIN_ENTRY = rf'({_PLAIN_WORD}){_BLANK}++({_PLAIN_WORD})(?:{_BLANK}++"([^"\\\n]*+)")?{_BLANK}*+'
# Every line matches once. A plain one fills the first three groups, and any other the fourth.
_LINE = re.compile(rf"^{_BLANK}*+(?:{_PLAIN_ENTRY}|(.*))$", re.MULTILINE)

_FIELD_NAME = r'[^\s="“]+'
_TOKEN = re.compile(
    r"//.*"  # a comment
    rf"|{tokens.STRING}"
    rf"|{_FIELD_NAME}=(?:{tokens.STRING})"  # a field with its value in quotes
    r'|\[[^\]"]*\](?!\S)'  # features
    r'|["“].*'  # a quote that is not closed
    r'|(?:(?!//)[^\s"“])+'  # any other word
)
_FLAG = re.compile(r"@([PNRDCU])\.([^.@\s]+)(?:\.([^@\s]+))?@")
_FIELD = re.compile(rf"({_FIELD_NAME})=(.*)")

_DIRECTIONS: dict[str, Direction] = {"recognition": "recognition", "generation": "generation"}

_ENTRY_EXAMPLE = 'An entry is form, continuation class and gloss, such as: fox Noun "N(fox)"'


def read_entries(reader: FileReader, body: SyntaxNode | None) -> Entries:
    if body is None:
        return Entries()
    start = replace(reader.span(body), length=0)
    # These columns have an item for each line of the body, counted from 0.
    forms, continuations, glosses, other_texts = map(list, zip(*_LINE.findall(body.text), strict=True))
    all_lines = range(len(forms))
    has_entry = list(map(bool, forms))
    if "0" in forms:
        forms = [NULL if form == "0" else form for form in forms]

    extras_by_line = {}
    for line in compress(all_lines, other_texts):
        # The body's first line starts after the brace, and not in the first column.
        span = start if line == 0 else Span(reader.source, start.line + line)
        entry = _read_entry(reader, span, other_texts[line])
        if entry is None:
            continue
        has_entry[line] = True
        forms[line] = entry.form
        continuations[line] = entry.continuation
        glosses[line] = entry.gloss
        if entry.extras != NO_EXTRAS:
            extras_by_line[line] = entry.extras

    entry_lines = tuple(compress(all_lines, has_entry))
    return Entries(
        forms=tuple(compress(forms, has_entry)),
        continuations=tuple(compress(continuations, has_entry)),
        glosses=tuple(compress(glosses, has_entry)),
        extras=_extras_by_row(extras_by_line, entry_lines),
        lines=entry_lines,
        span=start,
    )


def _extras_by_row(
    by_line: dict[int, Extras], entry_lines: tuple[int, ...]
) -> tuple[tuple[int, Extras], ...]:
    if not by_line:
        return ()  # Most lexicons have none, and are spared a pass over their lines.
    return tuple((row, by_line[line]) for row, line in enumerate(entry_lines) if line in by_line)


def _read_entry(reader: FileReader, span: Span, text: str) -> Entry | None:
    """Read a line that is not plain. A comment gives None, and so does a mistake, which is reported."""
    words = [word for word in _TOKEN.findall(text) if not word.startswith("//")]
    if not words or not _check_entry_start(reader, span, words):
        return None
    form, continuation, *rest = words
    gloss = ""
    if rest and tokens.is_string(rest[0]):
        gloss = tokens.unquote(rest.pop(0))
    extras = _read_extras(reader, span, rest)
    if extras is None:
        return None
    return Entry(tokens.symbol(form), continuation, gloss, extras)


def _check_entry_start(reader: FileReader, span: Span, words: list[str]) -> bool:
    """Tell whether the words begin with a form and a continuation class, and report it if they do not."""
    if tokens.is_unclosed_string(words[-1]):
        reader.unclosed_quote(span.find(words[-1].rstrip()))
        return False
    if len(words) == 1:
        reader.error("this entry has no continuation class", span.word(0), _ENTRY_EXAMPLE)
        return False
    form, continuation = words[:2]
    if continuation.startswith(tokens.OPENING_QUOTES) or _FLAG.fullmatch(continuation):
        reader.error("this entry has no continuation class", span.word(1), _ENTRY_EXAMPLE)
        return False
    if _FLAG.search(form) and not tokens.is_string(form):
        reader.error("a flag diacritic is not part of the form", span.word(0), "Put it after the gloss.")
        return False
    return True


def read_extras(reader: FileReader, span: Span, text: str) -> Extras | None:
    """Read what may follow a gloss, for the entry at `span`. A mistake is reported, and gives None."""
    return _read_extras(reader, span, _TOKEN.findall(text))


def _read_extras(reader: FileReader, span: Span, words: list[str]) -> Extras | None:
    """Read the words after the gloss. The first mistake among them is reported, and gives None."""
    if not words:
        return NO_EXTRAS
    features: list[str] = []
    flags: list[Flag] = []
    fields: list[tuple[str, str]] = []
    cost = None
    direction: Direction | None = None
    remaining = iter(words)
    for word in remaining:
        if word == "for" and direction is None:
            direction = _DIRECTIONS.get(next(remaining, ""))
            if direction is None:
                remedy = "Write for recognition, or for generation."
                reader.error("expected a direction after for", span.word(2).find(word), remedy)
                return None
        elif word.startswith("[") and word.endswith("]"):
            if _FLAG.search(word):
                remedy = "Take it out of the brackets."
                reader.error("a flag diacritic is not a feature", span.find(word), remedy)
                return None
            features += word[1:-1].split()
        elif word.startswith("@"):
            flags_of_word = _read_flags(word)
            if flags_of_word is None:
                remedy = "Flags are @P.F.V@, @N.F.V@, @U.F.V@, @R.F.V@, @R.F@, @D.F.V@, @D.F@ and @C.F@."
                reader.error(f"{quoted(word)} is not a flag diacritic", span.find(word), remedy)
                return None
            flags += flags_of_word
        elif field := _FIELD.fullmatch(word):
            name, value = field.groups()
            fields.append((name, tokens.unquote(value)))
        elif word.startswith("<") and word.endswith(">") and cost is None:
            cost = read_cost(reader, word[1:-1], span.word(2).find(word))
            if cost is None:
                return None
        else:
            # The search starts after the form and the class, either of which may contain the word.
            place = span.word(2).find(word)
            remedy = f"{_ENTRY_EXAMPLE}. Then come a <weight>, [features], @flags@ and name=value fields."
            reader.error(f"unexpected {quoted(word)} in this entry", place, remedy)
            return None
    return Extras(tuple(features), tuple(flags), tuple(fields), cost, direction)


def _read_flags(word: str) -> list[Flag] | None:
    """The flag diacritics that are run together in `word`, or None if it is not wholly made of sound ones."""
    flags = [Flag(operation, feature, value) for operation, feature, value in _FLAG.findall(word)]
    left_over = _FLAG.sub("", word)
    if left_over or not all(map(_has_fitting_value, flags)):
        return None
    return flags


def _has_fitting_value(flag: Flag) -> bool:
    """Require and disallow may have a value, clear has none, and the others must have one."""
    if flag.operation in ("R", "D"):
        return True
    if flag.operation == "C":
        return not flag.value
    return bool(flag.value)
