"""Splits the body of a lexicon into entries. One pattern takes all the plain lines at once."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import compress

from workbench.dsl import tokens
from workbench.dsl.nodes import Node, Reading
from workbench.model.lexicon import NO_EXTRAS, Entries, Entry, Extras, Flag
from workbench.model.source import Span
from workbench.model.wording import quoted

_PLAIN = r'[^\s"“”/@\[}]'
_LINE = re.compile(
    rf'^[^\S\n]*+(?:({_PLAIN}++)[^\S\n]++({_PLAIN}++)(?:[^\S\n]++"([^"\\\n]*+)")?[^\S\n]*+|(.*))$',
    re.MULTILINE,
)
_TOKEN = re.compile(
    rf'//.*|{tokens.STRING}|[^\s="“]+=(?:{tokens.STRING})|\[[^\]"]*\](?!\S)|["“].*|(?:(?!//)[^\s"“])+'
)
_FLAG = re.compile(r"@([PNRDCU])\.([^.@\s]+)(?:\.([^@\s]+))?@")
_FIELD = re.compile(r'([^\s="“]+)=(.*)')

_SHAPE = 'An entry is form, continuation class and gloss, such as: fox Noun "N(fox)"'


def read_entries(reading: Reading, body: Node) -> Entries:
    if body is None:
        return Entries()
    start = replace(reading.span(body), length=0)
    forms, continuations, glosses, others = map(list, zip(*_LINE.findall(body.text), strict=True))
    kept = list(map(bool, forms))
    if "0" in forms:
        forms = ["" if form == "0" else form for form in forms]
    extras = {}
    for line in compress(range(len(others)), others):
        entry = _read_line(reading, Span(reading.source, start.line + line) if line else start, others[line])
        if entry:
            forms[line], continuations[line], glosses[line] = entry.form, entry.continuation, entry.gloss
            kept[line] = True
            if entry.extras != NO_EXTRAS:
                extras[line] = entry.extras
    lines = tuple(compress(range(len(kept)), kept))
    return Entries(
        tuple(compress(forms, kept)),
        tuple(compress(continuations, kept)),
        tuple(compress(glosses, kept)),
        tuple((row, extras[line]) for row, line in enumerate(lines) if line in extras) if extras else (),
        lines,
        start,
    )


def _read_line(reading: Reading, span: Span, text: str) -> Entry | None:
    words = [word for word in _TOKEN.findall(text) if not word.startswith("//")]
    if not words:
        return None
    if words[-1][0] in '"“' and not tokens.is_string(words[-1]):
        reading.unclosed_quote(span.find(words[-1].rstrip()))
        return None
    if len(words) < 2 or words[1][0] in '"“' or _FLAG.fullmatch(words[1]):
        reading.error("this entry has no continuation class", span.word(len(words) > 1), _SHAPE)
        return None
    if _FLAG.search(words[0]) and not tokens.is_string(words[0]):
        reading.error("a flag diacritic is not part of the form", span.word(0), "Put it after the gloss.")
        return None
    form, continuation, *rest = words
    gloss = tokens.unquote(rest.pop(0)) if rest and tokens.is_string(rest[0]) else ""
    extras = _read_extras(reading, span, rest) if rest else NO_EXTRAS
    return Entry(tokens.symbol(form), continuation, gloss, extras) if extras else None


def _read_extras(reading: Reading, span: Span, words: list[str]) -> Extras | None:
    features: list[str] = []
    flags = []
    fields = []
    for word in words:
        if word[0] == "[" and word[-1] == "]":
            if _FLAG.search(word):
                reading.error(
                    "a flag diacritic is not a feature", span.find(word), "Take it out of the brackets."
                )
                return None
            features += word[1:-1].split()
        elif word[0] == "@":
            found = [Flag(*parts) for parts in _FLAG.findall(word)]
            if _FLAG.sub("", word) or not all(map(_is_complete, found)):
                remedy = "Flags are @P.F.V@, @N.F.V@, @U.F.V@, @R.F.V@, @R.F@, @D.F.V@, @D.F@ and @C.F@."
                reading.error(f"{quoted(word)} is not a flag diacritic", span.find(word), remedy)
                return None
            flags += found
        elif field := _FIELD.fullmatch(word):
            fields.append((field[1], tokens.unquote(field[2])))
        else:
            after_form = span.word(2)
            remedy = f"{_SHAPE}. Then come [features], @flags@ and name=value fields."
            reading.error(f"unexpected {quoted(word)} in this entry", after_form.find(word), remedy)
            return None
    return Extras(tuple(features), tuple(flags), tuple(fields))


def _is_complete(flag: Flag) -> bool:
    return flag.operation in "RD" or bool(flag.value) != (flag.operation == "C")
