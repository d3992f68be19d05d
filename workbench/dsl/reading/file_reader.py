"""What every part of the reader needs: the places of textX nodes, and somewhere to note mistakes."""

from __future__ import annotations

import re
from typing import Any

from workbench.dsl import tokens
from workbench.model.description import Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.source import Source, Span
from workbench.model.stages import StageStart
from workbench.model.wording import quoted

SyntaxNode = Any
"""A textX object, with the attributes that its rule in tlm.tx assigns. A part that is left out is None."""

# What the author probably typed, for each character that a word processor puts in unasked.
_TYPED_AS = {
    **dict.fromkeys("„«»‘’“”", '"'),
    **dict.fromkeys("–—", "-"),
    "⇒": "=>",
    "⇐": "<=",
    "⇔": "<=>",
    "→": "->",
}
# Where such characters do no harm: in a string, in a comment, and as the apostrophe within a word.
_FREE_TEXT = rf"{tokens.STRING}|//.*|(?<=\w)’(?=\w)"


def node_type(node: SyntaxNode) -> str:
    """The name of the rule in tlm.tx that made the node."""
    return type(node).__name__


def first_word(text: str) -> str:
    """The first word of `text`, or all of it if it is only white space of some unusual kind."""
    words = text.split()
    return words[0] if words else text


class FileReader:
    """The state of reading one file.

    `statements` are those read so far. `unread` gathers the text that had to be passed over, so that later
    stages can keep quiet about names that may be declared there. `origin` is the offset in the file of the
    part that textX was given, from which the nodes' positions count.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.statements: list[Statement] = []
        self.report = Report()
        self.unread: list[str] = []
        self.origin = 0
        self.open_stage: StageStart | None = None

    def span(self, node: SyntaxNode, offset: int = 0, length: int | None = None) -> Span:
        """A node's place, or that of a part of it, cut off at the end of its first line."""
        start = self.origin + node._tx_position + offset
        if length is None:
            length = self.origin + node._tx_position_end - start
        return self.source.span_at(start, length)

    def name(self, word: SyntaxNode) -> Name:
        return Name(tokens.unquote(word.text), self.span(word))

    def skip(self, node: SyntaxNode) -> None:
        """Note that the node's text gives nothing to the model."""
        start = self.origin + node._tx_position
        end = self.origin + node._tx_position_end
        self.unread.append(self.source.text[start:end])

    def error(self, message: str, span: Span, remedy: str) -> None:
        """Report a syntax error."""
        # A remedy that quotes the line in backquotes has already said what to write for it.
        hint = "" if "`" in remedy else _autocorrection_hint(span.line_text)
        self.report.error("syntax", message, span, f"{remedy} {hint}".strip())

    def incomplete(self, node: SyntaxNode, lacking: str, example: str) -> None:
        """Report and skip a statement that lacks a part."""
        self.skip(node)
        junk = getattr(node, "junk", None)
        if junk and junk.text.startswith(tokens.OPENING_QUOTES):
            # The part is probably there, with its quote left open.
            self.unexpected(junk, remedy="")
        else:
            self.error(f"expected {lacking}", self.span(node), f"Write it like this: {example}")

    def unexpected(self, junk: SyntaxNode | None, remedy: str) -> None:
        """Report and skip text that the grammar could not place, if there is any."""
        if junk is None:
            return
        self.skip(junk)
        word = first_word(junk.text)
        if tokens.is_unclosed_string(word):
            self.unclosed_quote(self.span(junk))
        else:
            self.error(f"unexpected {quoted(word)}", self.span(junk, length=len(word)), remedy)

    def unclosed_quote(self, span: Span) -> None:
        self.error("this quote is not closed", span, 'End the text with " on the same line.')

    def check_braces(self, block: SyntaxNode, what: str) -> bool:
        """Report what is wrong with a block's braces, and tell whether to read its contents.

        With a brace missing, nobody knows where the contents end, so they are not worth complaining about.
        """
        if not block.open:
            self.error(f"expected {{ to open this {what}", self.span(block), "Put { at the end of this line.")
            self.skip(block)
            return False
        if not block.close and block.junk is None:
            remedy = f"Put }} on a line of its own after the {what}."
            self.error(f"the {{ of this {what} is never closed", self.span(block).find("{"), remedy)
            self.skip(block)
            return False
        self.unexpected(block.junk, "Put a reserved character in double quotes, or remove this.")
        return True

    def list_items(self, statement: SyntaxNode, what: str, example: str) -> list[SyntaxNode]:
        """The Item nodes of a statement whose `items` are the rest of its line, or a block."""
        items = statement.items
        if items is None:
            self.incomplete(statement, f"the members of this {what}", example)
            return []
        if node_type(items) == "ItemLine":
            self.unexpected(items.junk, "Put a reserved character in double quotes.")
        elif not self.check_braces(items, what):
            return []
        return list(items.items)


def _autocorrection_hint(line: str) -> str:
    """A sentence about what a word processor may have put in a line that cannot be read, or nothing."""
    notation = re.sub(_FREE_TEXT, "", line)
    for character in notation:
        if character not in _TYPED_AS:
            continue
        is_end_of_prompt = character == "»" and "«" not in notation
        typed = ">>" if is_end_of_prompt else _TYPED_AS[character]
        return f"If a word processor put the {character} here, type {typed} in its place."
    return ""
