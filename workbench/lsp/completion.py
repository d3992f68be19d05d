"""Offers the names that may stand at the cursor.

Half a statement does not parse, so it is the text before the cursor that tells which kind of name is wanted.
"""

from __future__ import annotations

import re

from lsprotocol import types

from workbench.dsl import tokens
from workbench.lsp.names import Namespace, declarations
from workbench.lsp.positions import Cursor
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.lexicon import END

_BLOCK_START = re.compile(
    r"\s*(?:(?:derivational|extend)\s+)*(?P<keyword>lexicon|rule|spec|pattern(?!.*=))"
    rf'\s+(?:{tokens.STRING}|[^\s{{"]+)[^"{{]*\{{'
)
_BLOCK_END = re.compile(r"(?<!\S)\}\s*(?://.*)?$")
_IN_SHAPE = re.compile(r"copy\([^()]*,[^()]*$|^\s*divide\s.*\sinto\s")
_STATEMENT_START = re.compile(rf"\s*(?P<keyword>{'|'.join(tokens.KEYWORDS)})\s|\s*{tokens.PROMPT}")

_NAMESPACE_AFTER: dict[str, Namespace] = {
    "class": "class",
    "start": "class",
    "pattern": "class",
    "rule": "set",
    "set": "set",
    "define": "set",
    "ignore": "set",
    "template": "template",
    "lexical": "template",
    "word": "template",
    "parse": "category",
}
_ITEM_KINDS = {
    "class": types.CompletionItemKind.Class,
    "set": types.CompletionItemKind.Enum,
    "template": types.CompletionItemKind.Struct,
    "category": types.CompletionItemKind.Interface,
}


def completions(snapshot: EditorSnapshot, cursor: Cursor) -> list[types.CompletionItem]:
    """Each name comes with the line that declares it."""
    lines = snapshot.parsed(cursor.file).span.source.lines[: cursor.line]
    lines[-1] = lines[-1][: cursor.offset]
    namespace = _wanted_namespace(lines)
    if namespace is None:
        return []
    details = {}
    if namespace == "class":
        details[END] = "Ends the word"
    for declaration in declarations(snapshot.parsed_with_description(cursor.file)):
        if declaration.namespace == namespace:
            details.setdefault(declaration.name, declaration.span.line_text.strip())
    kind = _ITEM_KINDS[namespace]
    return [types.CompletionItem(name, kind=kind, detail=detail) for name, detail in details.items()]


def _wanted_namespace(lines: list[str]) -> Namespace | None:
    """The kind of name that may follow these lines, the last of which ends at the cursor."""
    typed = re.sub(tokens.STRING, '""', lines[-1])
    is_in_comment = "//" in typed
    is_in_string = typed.count('"') % 2 == 1
    if is_in_comment or is_in_string:
        return None
    block = _open_block(lines)
    if block in ("pattern", None) and _IN_SHAPE.search(typed):
        return "set"
    if block == "lexicon":
        return _namespace_in_entry(_BLOCK_START.sub("", typed, count=1))
    if block is not None:
        return _NAMESPACE_AFTER.get(block)
    if re.match(r"\s*extend\s+lexicon\s", typed):
        return "class"
    # A word rule has categories up to its first feature path.
    if re.match(r"\s*word\s[^<]*$", typed):
        return "category"
    for line in reversed(lines):
        statement = _STATEMENT_START.match(line)
        if statement is not None:
            return _NAMESPACE_AFTER.get(statement["keyword"])
    return None


def _open_block(lines: list[str]) -> str | None:
    """The keyword of the block that these lines leave open, if they do."""
    for line in reversed(lines):
        if _BLOCK_END.search(line):
            return None
        start = _BLOCK_START.match(line)
        if start is not None:
            return start["keyword"]
    return None


def _namespace_in_entry(typed: str) -> Namespace | None:
    """An entry's second word is its class, and its templates stand in brackets."""
    if re.search(r"\s\[[^\]]*$", typed):
        return "template"
    if re.fullmatch(r"\s*\S+\s+\S*", typed):
        return "class"
    return None
