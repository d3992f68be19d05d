"""Where the parts of a rule end in the text. The model records only where they start."""

from __future__ import annotations

import re

from workbench.dsl import tokens
from workbench.model.source import Span

_TOKEN = re.compile(
    rf"(?P<comment>//.*)|(?P<blank>[^\S\n]+)|{tokens.STRING}"
    rf"|(?P<keyword>(?<!\S)(?:{'|'.join(tokens.RULE_KEYWORDS)})(?!\S))|.|\n"
)
_GOES_ON = re.compile(r"(?:\s|//.*)*(?:[|&]|(?:matched|mixed|freely|and)\b|\S+[^\S\n]+in\b)")


def offset_of(span: Span) -> int:
    return sum(len(line) + 1 for line in span.source.lines[: span.line - 1]) + span.column - 1


def end_of_part(span: Span) -> int:
    """The offset after the last token of the context, `where` or definition that starts at a span."""
    text = span.source.text
    end = offset_of(span)
    depth = 0
    for token in _TOKEN.finditer(text, end):
        if token["comment"] or token["blank"]:
            continue
        if token[0] == "\n":
            if depth == 0 and text[end - 1] not in "|&" and not _GOES_ON.match(text, token.start()):
                break
            continue
        if depth == 0 and (token["keyword"] or token[0] in (";", "}")):
            break
        if token[0] in ("[", "(", "{"):
            depth += 1
        elif token[0] in ("]", ")", "}"):
            depth -= 1
        end = token.end()
    return end


def end_of_block(span: Span) -> int:
    """The offset after the brace that closes the first block from a span on."""
    depth = 0
    for token in _TOKEN.finditer(span.source.text, offset_of(span)):
        if token[0] == "{":
            depth += 1
        elif token[0] == "}":
            depth -= 1
            if depth == 0:
                return token.end()
    return len(span.source.text)


def end_of_line(text: str, offset: int) -> int:
    end = text.find("\n", offset)
    return len(text) if end < 0 else end


def is_last_on_line(text: str, offset: int) -> bool:
    """Whether nothing but a comment follows an offset on its line."""
    return re.fullmatch(r"[\s;]*(//.*)?", text[offset : end_of_line(text, offset)]) is not None


def indent_of(span: Span) -> str:
    line = span.line_text
    return line[: len(line) - len(line.lstrip())]


def blanks_up_to(span: Span) -> str:
    """What puts the start of another line under a span."""
    return re.sub(r"\S", " ", span.line_text[: span.column - 1])
