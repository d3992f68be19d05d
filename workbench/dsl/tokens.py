"""The patterns that the grammar, the entry splitter and the writer share.

Slashes are escaped throughout, because the patterns are also set into the textX grammar.
"""

from __future__ import annotations

import re

from workbench.model.expressions import NULL

KEYWORDS = (
    *("language", "include", "use", "join", "split", "conflicts", "spellings", "tags"),
    *("alphabet", "set", "define", "ignore", "rule"),
    *("start", "class", "lexicon", "derivational", "extend", "spec"),
    *("word", "template", "lexical", "parse"),
)
RULE_KEYWORDS = ("accept", "reject", "except", "where", "table")

BLANKS = " \t\f\v\u00a0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))

STRING = r'"(?:\\.|[^"\\\n])*+"|“(?:\\.|[^”\\\n])*+”'

_LETTER = r'[^\s\[\](){}|&~\\$^*\/?:_#"“”;=<>+\-]'
NAME = rf"\{{{_LETTER}+\}}|(?:\+|\^(?!\d))?{_LETTER}+(?:_{_LETTER}+)*|[+\-]"
_NOT_KEYWORD = rf"(?!(?:{'|'.join(RULE_KEYWORDS)})(?!{_LETTER}|[_:]))"
_SIDE = rf"(?:{STRING}|{NAME}|\?)"
TERM = rf"\.#\.|#|{_NOT_KEYWORD}(?:{_SIDE}?:{_SIDE}?|{_SIDE})"

HEADER = (
    r"(?:(?:derivational|extend)[^\S\n]+)*(?:lexicon|rule|spec|alphabet|spellings)\b"
    rf'(?:[^\S\n]+(?:{STRING}|[^\s{{}}"]+))*+[^\S\n]*\{{(?![^\s{{}}]+\}})'
    r'|(?:set|class|define)[^\S\n]+[^\s="]+[^\S\n]*=(?!>)'
)

# Whole lines, and then any part of a line that comes before the closing brace.
_LAST_PART = r"(?:(?!\/\/).)*?(?=\}[^\S\n]*(?:\/\/.*)?\n)"
_NEXT_LINE = rf"\n(?![^\S\n]*+(?:\}}|{HEADER}))"
BODY = rf"{_LAST_PART}|.*(?:{_NEXT_LINE}(?:[^}}\n]*+$|(?!{_LAST_PART}).*))*+(?:{_NEXT_LINE}{_LAST_PART}|\n)?"

WORD = r'(?:(?!\/\/)[^\s{}|="“”])+'
FEATURE_WORD = r'(?!!|->)(?:(?!\/\/|->)[^\s<>=\[\]{}():|"“”])+'

PROMPT = r"\w+[^\S\n]*>>|(?:recognizer|generator|synthesizer)[^\S\n]*>"

PATTERNS = {
    "PROMPT": PROMPT,
    "FEATUREWORD": FEATURE_WORD,
    "STRING": STRING,
    "TERM": TERM,
    "OPERAND": rf"[\[({{~\\$]|{TERM}",
    "BLANK": f"[{BLANKS}]",
    "HEADER": HEADER,
    "BODY": BODY,
    "KEYWORD": "|".join(KEYWORDS),
}

_STRING = re.compile(STRING)
_SIDES = re.compile(rf'((?:{STRING}|[^:"“])*)(:?)(.*)')


def is_string(token: str) -> bool:
    return _STRING.fullmatch(token) is not None


def unquote(token: str) -> str:
    """The text of a token. In quotes, a backslash protects a quote or a backslash."""
    return re.sub(r'\\(["”\\])', r"\1", token[1:-1]) if is_string(token) else token


def quote(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def symbol(token: str) -> str:
    """As `unquote`, for places where a bare 0 is the null."""
    return NULL if token == "0" else unquote(token)


def sides(token: str) -> tuple[str, str, str]:
    """Split at the first colon outside quotes: before, the colon if there is one, after."""
    match = _SIDES.fullmatch(token)
    assert match is not None
    return match[1], match[2], match[3]
