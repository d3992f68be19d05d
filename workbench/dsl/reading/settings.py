"""Reads settings, includes and comments."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.description import (
    GLOSS_JOIN,
    LANGUAGE,
    LEFT_CONFLICTS,
    RIGHT_CONFLICTS,
    TAG_MARK,
    Comment,
    Include,
    Setting,
)

ONE_STATEMENT_A_LINE = "Each statement has a line of its own, and a comment starts with //."

_CONFLICT_POLICIES = {RIGHT_CONFLICTS: ("merge", "separate"), LEFT_CONFLICTS: ("keep", "resolve")}


def read_language(reader: FileReader, node: SyntaxNode) -> Setting | None:
    if node.name is None:
        reader.incomplete(node, "the language's name", "language english")
        return None
    reader.unexpected(node.junk, ONE_STATEMENT_A_LINE)
    name = reader.name(node.name)
    return Setting(LANGUAGE, name.text, name.span)


def read_include(reader: FileReader, node: SyntaxNode) -> Include | None:
    if node.path is None:
        reader.incomplete(node, "a path", 'include "nouns.tlm"')
        return None
    reader.unexpected(node.junk, ONE_STATEMENT_A_LINE)
    path = reader.name(node.path)
    return Include(path.text, path.span)


def read_gloss_setting(reader: FileReader, node: SyntaxNode) -> Setting | None:
    """Read `join glosses with "…"` or `split glosses at "…"`."""
    if node.keyword == "join":
        return _gloss_setting(reader, node, GLOSS_JOIN, preposition="with", example='""')
    return _gloss_setting(reader, node, TAG_MARK, preposition="at", example='"+"')


def _gloss_setting(
    reader: FileReader, node: SyntaxNode, key: str, *, preposition: str, example: str
) -> Setting | None:
    match [word.text for word in node.words]:
        case ["glosses", word, value] if word == preposition and tokens.is_string(value) and not node.junk:
            return Setting(key, tokens.unquote(value), reader.span(node))
    reader.incomplete(node, "some text in quotes", f"{key} {preposition} {example}")
    return None


def read_conflicts(reader: FileReader, node: SyntaxNode) -> Setting | None:
    if node.arrow and node.policy:
        key = f"conflicts {node.arrow.text}"
        if node.policy.text in _CONFLICT_POLICIES.get(key, ()):
            reader.unexpected(node.junk, ONE_STATEMENT_A_LINE)
            return Setting(key, node.policy.text, reader.span(node))
    choices = [f"{key} {policy}" for key, policies in _CONFLICT_POLICIES.items() for policy in policies]
    reader.error("unknown conflict policy", reader.span(node), f"Write one of: {', '.join(choices)}.")
    return None


def read_comment(reader: FileReader, node: SyntaxNode) -> Comment | None:
    """Read a run of comment lines. One that trails a statement on its line is not kept."""
    span = reader.span(node)
    lines = node.text.split("\n")
    before_on_line = span.line_text[: span.column - 1]
    if before_on_line.strip():
        del lines[0]
    if not lines:
        return None
    return Comment(tuple(line.strip().removeprefix("//") for line in lines))
