"""The words of the language: patterns that the grammar, the reader and the writer share, and quoting.

Slashes are escaped throughout, because the patterns are also set into the textX grammar.
"""

from __future__ import annotations

import re

from workbench.model.expressions import NULL

KEYWORDS = (
    "language",
    "include",
    "use",
    "join",
    "split",
    "conflicts",
    "spellings",
    "tags",
    "alphabet",
    "set",
    "define",
    "ignore",
    "rule",
    "stage",
    "start",
    "class",
    "lexicon",
    "pattern",
    "derivational",
    "extend",
    "spec",
    "word",
    "template",
    "lexical",
    "parse",
    "weights",
)
"""The words with which a statement can begin, in the order in which messages list them."""

RULE_KEYWORDS = ("accept", "reject", "except", "where", "table")
"""The words with which a line inside a rule can begin, other than its centre or context."""

BLANKS = " \t\f\v\u00a0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
"""What divides the tokens of a line: the spaces of every width, which pasted text is apt to have."""

STAR = "*"
"""In a table of weights, whatever has no line of its own."""

OPENING_QUOTES = ('"', "“")

STRING = r'"(?:\\.|[^"\\\n])*+"|“(?:\\.|[^”\\\n])*+”'
"""Text in straight quotes, or in the curly ones that a word processor makes of them."""

WORD = r'(?:(?!\/\/)[^\s{}|="“”])+'
"""A name or a value outside rules and the word grammar, without quotes."""

SLOT_NAME = r'(?:(?!\/\/)[^\s()\[\]|?*+.,…="“”])+'
"""The name of a slot, a field, a set or a symbol in a pattern, without quotes."""

FEATURE_WORD = r'(?!!|->)(?:(?!\/\/|->)[^\s<>=\[\]{}():|"“”])+'
"""A category, feature or atom of the word grammar, without quotes."""

PROMPT = r"\w+[^\S\n]*>>|(?:recognizer|generator|synthesizer)[^\S\n]*>"
"""The start of a transcript. A misspelt prompt, or one with a single >, matches too, so as to be reported."""

# A "letter" is whatever is not reserved in a rule, since \w would leave out combining marks.
_LETTER = r'[^\s\[\](){}|&~\\$^*\/?:_#"“”;=<>+\-]'
_BRACED_NAME = rf"\{{{_LETTER}+\}}"
# It may start with + or ^, as tags and triggers do. But ^2 is a repetition, and _ at either end is a gap.
_PLAIN_NAME = rf"(?:\+|\^(?!\d))?{_LETTER}+(?:_{_LETTER}+)*"

NAME = rf"{_BRACED_NAME}|{_PLAIN_NAME}|[+\-]"
"""A symbol or the name of a set in a rule, without quotes: `{K}`, `Back_Vowel`, `+Pl`, or a lone + or -."""

_EDGE = r"\.#\.|#"
_NOT_RULE_KEYWORD = rf"(?!(?:{'|'.join(RULE_KEYWORDS)})(?!{_LETTER}|[_:]))"
_SIDE = rf"(?:{STRING}|{NAME}|\?)"

TERM = rf"{_EDGE}|{_NOT_RULE_KEYWORD}(?:{_SIDE}?:{_SIDE}?|{_SIDE})"
"""The smallest part of an expression: the word's edge, a pair, or one side alone."""

_BLOCK_KEYWORDS = r"(?:(?:derivational|extend)[^\S\n]+)*(?:lexicon|rule|spec|alphabet|spellings)\b"
_WORDS_BEFORE_BRACE = rf'(?:[^\S\n]+(?:{STRING}|[^\s{{}}"]+))*+'
# The brace of a symbol such as {K} opens nothing.
_OPENING_BRACE = r"[^\S\n]*\{(?![^\s{}]+\})"
_DECLARATION = r'(?:set|class|define)[^\S\n]+[^\s="]+[^\S\n]*=(?!>)'

HEADER = f"{_BLOCK_KEYWORDS}{_WORDS_BEFORE_BRACE}{_OPENING_BRACE}|{_DECLARATION}"
"""The start of a statement that cannot stand inside a block. Met in one, it shows that a } is missing."""

_BEFORE_CLOSING_BRACE = r"(?:(?!\/\/).)*?(?=\}[^\S\n]*(?:\/\/.*)?\n)"
_ON_TO_NEXT_LINE = rf"\n(?![^\S\n]*+(?:\}}|{HEADER}))"
# Nearly every line has no brace at all, and the first choice takes those at a stroke.
_LINE_LEFT_OPEN = rf"(?:[^}}\n]*+$|(?!{_BEFORE_CLOSING_BRACE}).*)"

LEXICON_BODY = (
    rf"{_BEFORE_CLOSING_BRACE}"
    rf"|.*(?:{_ON_TO_NEXT_LINE}{_LINE_LEFT_OPEN})*+(?:{_ON_TO_NEXT_LINE}{_BEFORE_CLOSING_BRACE}|\n)?"
)
"""All that lies between a lexicon's braces: whole lines, then any part of a line before the closing one."""

_STRING = re.compile(STRING)


def rule_heads(text: str) -> list[int]:
    """The offset of each line, other than the first, that opens a rule. No sound statement runs past one."""
    return [line_end.end() for line_end in re.finditer(rf"\n(?= *+(?=rule\b)(?:{HEADER}))", text)]


def is_string(token: str) -> bool:
    """Whether the whole token is one text in quotes."""
    return _STRING.fullmatch(token) is not None


def is_unclosed_string(token: str) -> bool:
    return token.startswith(OPENING_QUOTES) and not is_string(token)


def unquote(token: str) -> str:
    """The text of a token, in quotes or not. In quotes, a backslash protects a quote or a backslash."""
    if not is_string(token):
        return token
    text = token[1:-1]
    if "\\" not in text:
        return text
    return re.sub(r'\\(["”\\])', r"\1", text)


def quote(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def symbol(token: str) -> str:
    """The text of a token in a place where a bare 0 is the null, and "0" the digit."""
    return NULL if token == "0" else unquote(token)
