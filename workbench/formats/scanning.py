"""What the importers share: tokens that know their places, and names that our notation can hold."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, fields, is_dataclass
from typing import NamedTuple, NoReturn, TypeVar

from workbench.model.description import Comment, Description
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.lexicon import END
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

_MAX_DEPTH = 120

_T = TypeVar("_T")


class Token(NamedTuple):
    kind: str
    text: str
    start: int


class Scanner:
    """`pattern` has a named group for each kind of token. Those of the kind `comment` are set aside."""

    def __init__(
        self,
        source: Source,
        pattern: re.Pattern[str],
        text: str | None = None,
        start: int = 0,
        end: int | None = None,
    ) -> None:
        self.source = source
        self.previous = Token("", "", start)
        text = source.text if text is None else text
        end = len(text) if end is None else end
        found = [Token(m.lastgroup or "", m[0], m.start()) for m in pattern.finditer(text, start, end)]
        self._comments = [token for token in reversed(found) if token.kind == "comment"]
        self._tokens = [
            Token("end", "", end),
            *(token for token in reversed(found) if token.kind != "comment"),
        ]

    @property
    def next(self) -> Token:
        return self._tokens[-1]

    def ahead(self, count: int) -> Token:
        return self._tokens[max(0, len(self._tokens) - 1 - count)]

    def take(self) -> Token:
        self.previous = self._tokens.pop() if len(self._tokens) > 1 else self.next
        return self.previous

    def skip(self, *texts: str) -> bool:
        return self.next.text in texts and bool(self.take())

    def expect(self, text: str) -> Token:
        return self.take() if self.next.text == text else self.fail(f"'{text}'")

    def expect_kind(self, kind: str, wanted: str) -> Token:
        return self.take() if self.next.kind == kind else self.fail(wanted)

    def fail(self, wanted: str) -> NoReturn:
        found = quoted(self.next.text[:30]) if self.next.text else "nothing more"
        self.refuse(self.next, f"expected {wanted}, but found {found}")

    def refuse(
        self, token: Token, message: str, remedy: str = "Mend the file, and import it again."
    ) -> NoReturn:
        raise DescriptionError([Diagnostic("import", message, self.span(token), remedy)])

    def shallow(self, read: Callable[[], _T]) -> _T:
        """What `read` gives, unless it is nested so deeply that the later stages could not walk it."""
        first = self.next
        with suppress(RecursionError):
            level: list[object] = [result := read()]
            for _ in range(_MAX_DEPTH):
                level = list({id(part): part for each in level for part in _parts(each)}.values())
                if not level:
                    return result
        return self.refuse(first, "this is nested too deeply to be imported", "Write it in smaller parts.")

    def span(self, token: Token) -> Span:
        return self.source.span_at(token.start, len(token.text))

    def line_end(self) -> int:
        """Where the line of the last token taken ends."""
        end = self.source.text.find("\n", self.previous.start)
        return len(self.source.text) if end < 0 else end

    def comments(self, before: int | None = None) -> list[Token]:
        """Those not yet handed out that come before a place, or before the next token."""
        found = []
        while self._comments and self._comments[-1].start < (self.next.start if before is None else before):
            found.append(self._comments.pop())
        return found


def _parts(thing: object) -> Iterable[object]:
    if isinstance(thing, tuple):
        return thing
    if is_dataclass(thing) and not isinstance(thing, Span):
        return [getattr(thing, each.name) for each in fields(thing)]
    return ()


def comment_of(texts: Iterable[str]) -> list[Comment]:
    lines = tuple(text.rstrip() for text in texts)
    return [Comment(lines)] if lines else []


class Renamer:
    """Gives each foreign name one of ours, the same where that can be."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {END, *taken}
        self._given: dict[object, str] = {}

    def __call__(self, name: str, key: object = None) -> str:
        key = name if key is None else key
        if key not in self._given:
            ours = re.sub(r'[\s"“”@\[\]{}|=]|//', "_", name) or "_"
            while ours in self._taken:
                ours += "_"
            self._taken.add(ours)
            self._given[key] = ours
        return self._given[key]


@dataclass
class Imported:
    """The files of a new description, by their names, and the file that each is a translation of."""

    files: dict[str, Description] = field(default_factory=dict)
    origins: dict[str, Source] = field(default_factory=dict)

    def add(self, name: str, description: Description, origin: Source) -> None:
        stem = re.sub(r"[^\w.-]+", "_", name).strip("._").lower() or "file"
        while f"{stem}.tlm" in self.files:
            stem += "_"
        self.files[f"{stem}.tlm"], self.origins[f"{stem}.tlm"] = description, origin
