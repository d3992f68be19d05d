"""What every part of the reader needs: the places of textX nodes, and somewhere to note mistakes."""

from __future__ import annotations

import re
from typing import Any

from workbench.dsl import tokens
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

Node = Any
"""A textX object. Its class is named after its rule in tlm.tx."""


_TYPED_AS = {
    **dict.fromkeys("„«»‘’“”", '"'),
    **dict.fromkeys("–—", "-"),
    "⇒": "=>",
    "⇐": "<=",
    "⇔": "<=>",
    "→": "->",
}


def _autocorrected(line: str) -> str:
    """A sentence about what a word processor may have put in a line that cannot be read."""
    bare = re.sub(rf"{tokens.STRING}|//.*|(?<=\w)’(?=\w)", "", line)
    found = next((character for character in bare if character in _TYPED_AS), None)
    typed = found and (">>" if found == "»" and "«" not in bare else _TYPED_AS[found])
    return f"If a word processor put the {found} here, type {typed} in its place." if found else ""


def kind(node: Node) -> str:
    return type(node).__name__


class Reading:
    """The state of reading one file.

    `unread` gathers the text that had to be passed over, so that later stages can keep quiet about
    names that may be declared there. `origin` is where the nodes' positions count from.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.report = Report()
        self.unread: list[str] = []
        self.origin = 0

    def span(self, node: Node, offset: int = 0, length: int | None = None) -> Span:
        """A node's place, or that of a part of it, cut off at the end of its first line."""
        start, end = self.origin + node._tx_position + offset, self.origin + node._tx_position_end
        return self.source.span_at(start, end - start if length is None else length)

    def name(self, word: Node) -> Name:
        return Name(tokens.unquote(word.text), self.span(word))

    def error(self, message: str, span: Span, remedy: str) -> None:
        self.report.error("syntax", message, span, f"{remedy} {_autocorrected(span.line_text)}".strip())

    def skip(self, node: Node) -> None:
        self.unread.append(
            self.source.text[self.origin + node._tx_position : self.origin + node._tx_position_end]
        )

    def incomplete(self, node: Node, lacking: str, example: str) -> None:
        self.skip(node)
        junk = getattr(node, "junk", None)
        if junk and junk.text[0] in '"“':
            self.unexpected(junk, "")
        else:
            self.error(f"expected {lacking}", self.span(node), f"Write it like this: {example}")

    def unexpected(self, junk: Node, remedy: str) -> None:
        """Report text that the grammar could not place, if there is any."""
        if junk is None:
            return
        self.skip(junk)
        first = junk.text.split()[0] if junk.text.strip() else junk.text
        if first[0] in '"“' and not tokens.is_string(first):
            self.unclosed_quote(self.span(junk))
        else:
            self.error(f"unexpected {quoted(first)}", self.span(junk, 0, len(first)), remedy)

    def unclosed_quote(self, span: Span) -> None:
        self.error("this quote is not closed", span, 'End the text with " on the same line.')

    def is_closed(self, block: Node, what: str) -> bool:
        """Check a block's braces. Without the last one, its contents are not worth complaining about."""
        if not block.open:
            self.error(f"expected {{ to open this {what}", self.span(block), "Put { at the end of this line.")
        elif not block.close and block.junk is None:
            remedy = f"Put }} on a line of its own after the {what}."
            self.error(f"the {{ of this {what} is never closed", self.span(block).find("{"), remedy)
        else:
            self.unexpected(block.junk, "Put a reserved character in double quotes, or remove this.")
            return True
        self.skip(block)
        return False
