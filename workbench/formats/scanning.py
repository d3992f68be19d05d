"""Splits another tool's file into tokens that know their places, for the importers' parsers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import fields, is_dataclass
from typing import NamedTuple, NoReturn, TypeVar

from workbench.formats.translation import MEND_THE_FILE, comment_statements, import_error
from workbench.model.description import Comment
from workbench.model.diagnostics import DescriptionError
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

TOO_DEEP = "this is nested too deeply to be imported"

_MAX_DEPTH = 120
_MAX_QUOTED = 30

T = TypeVar("T")


class Token(NamedTuple):
    """`kind` names the pattern's group that matched, and `start` is an offset into the file's text.

    After the last token comes one of the kind `end`, with no text.
    """

    kind: str
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def _record_parts(record: object) -> Iterable[object]:
    """What lies one level down in a record of the model. A place is not part of the nesting."""
    if isinstance(record, Span):
        return ()
    if isinstance(record, tuple):
        return record
    if is_dataclass(record):
        return [getattr(record, field.name) for field in fields(record)]
    return ()


class Scanner:
    """A cursor over the tokens of a file, or of the stretch of it from `start` to `end`.

    `pattern` has a named group for each kind of token, and what it does not match is passed over. Tokens of
    the kind `comment` are set aside until they are asked for; each begins with one character that marks it.
    `text` is scanned in place of the file's own, and must be as long, so that places stay true.
    """

    def __init__(
        self,
        source: Source,
        pattern: re.Pattern[str],
        text: str | None = None,
        start: int = 0,
        end: int | None = None,
    ) -> None:
        if text is None:
            text = source.text
        if end is None:
            end = len(text)
        matches = pattern.finditer(text, start, end)
        tokens = [Token(match.lastgroup or "", match[0], match.start()) for match in matches]
        tokens.append(Token("end", "", end))
        # Both lists are stacks, with the earliest token on top.
        tokens.reverse()
        self._comments = [token for token in tokens if token.kind == "comment"]
        self._tokens = [token for token in tokens if token.kind != "comment"]
        self._last_start = start
        self.source = source
        self.next = self._tokens[-1]

    @property
    def at_end(self) -> bool:
        return self.next.kind == "end"

    def peek(self, distance: int) -> Token:
        """The token that comes `distance` places after the next one, or the end."""
        return self._tokens[max(0, len(self._tokens) - 1 - distance)]

    def take(self) -> Token:
        """Move past the next token, and give it. The end can be taken any number of times."""
        token = self.next
        self._last_start = token.start
        if token.kind != "end":
            self._tokens.pop()
            self.next = self._tokens[-1]
        return token

    def skip(self, *texts: str) -> bool:
        """Take the next token if it is one of these, and tell whether it was."""
        if self.next.text not in texts:
            return False
        self.take()
        return True

    def expect(self, text: str) -> Token:
        if self.next.text != text:
            self.fail(f"'{text}'")
        return self.take()

    def expect_kind(self, kind: str, wanted: str) -> Token:
        """Take a token of this kind. `wanted` is what the error calls it."""
        if self.next.kind != kind:
            self.fail(wanted)
        return self.take()

    def fail(self, wanted: str) -> NoReturn:
        """Stop the import, since the next token is not what is wanted."""
        found = "nothing more" if self.at_end else quoted(self.next.text[:_MAX_QUOTED])
        self.refuse(self.next, f"expected {wanted}, but found {found}")

    def refuse(self, token: Token, message: str, remedy: str = MEND_THE_FILE) -> NoReturn:
        """Stop the import with an error at this token."""
        raise import_error(message, self.span(token), remedy)

    def within_depth_limit(
        self, read: Callable[[], T], parts_of: Callable[[object], Iterable[object]] = _record_parts
    ) -> T:
        """What `read` gives, unless it is nested so deeply that the later stages could not walk it."""
        first = self.next
        try:
            tree = read()
        except RecursionError:
            raise self._too_deep(first) from None
        if not _is_shallow(tree, parts_of):
            raise self._too_deep(first)
        return tree

    def _too_deep(self, first: Token) -> DescriptionError:
        return import_error(TOO_DEEP, self.span(first), "Write it in smaller parts.")

    def span(self, token: Token) -> Span:
        return self.source.span_at(token.start, len(token.text))

    def line_end(self) -> int:
        """The offset at which the line of the last token taken ends."""
        end = self.source.text.find("\n", self._last_start)
        return len(self.source.text) if end < 0 else end

    def take_comment_tokens(self, before: int | None = None) -> list[Token]:
        """The comments not yet taken that start before an offset, or else before the next token."""
        if before is None:
            before = self.next.start
        comments = []
        while self._comments and self._comments[-1].start < before:
            comments.append(self._comments.pop())
        return comments

    def take_comment_lines(self, before: int | None = None) -> list[str]:
        """The texts of `take_comment_tokens`, without the character that marks them."""
        return [token.text[1:] for token in self.take_comment_tokens(before)]

    def take_comments(self, before: int | None = None) -> list[Comment]:
        """The lines of `take_comment_lines` as one statement, or as no statement if there are none."""
        return comment_statements(self.take_comment_lines(before))


def _is_shallow(tree: object, parts_of: Callable[[object], Iterable[object]]) -> bool:
    level = [tree]
    for _ in range(_MAX_DEPTH):
        # A part may be shared many times over, so each is followed once on a level.
        level = list({id(part): part for node in level for part in parts_of(node)}.values())
        if not level:
            return True
    return False
