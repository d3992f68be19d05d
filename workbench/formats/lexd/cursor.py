"""A place in one line of lexd, and what both entries and patterns have: tags and operators."""

from __future__ import annotations

import re
from itertools import product
from typing import cast

from workbench.formats.lexd.grammar import ANY_TAGS, Selector
from workbench.formats.translation import import_error
from workbench.model.diagnostics import DescriptionError
from workbench.model.patterns import Times
from workbench.model.source import Source, Span

MAX_NESTING = 30
MAX_ALTERNATIVES = 10_000

# To lexd, a no-break space is a letter.
_SPACES = re.compile(r"[^\S\u00a0\u2007\u202f]*")
_TAG = re.compile(r"[^\s,\[\]]+")


class Cursor:
    """`text` is the line up to its comment."""

    def __init__(self, source: Source, line: int, text: str) -> None:
        self.text = text
        self.position = 0
        self._source = source
        self._line = line

    @property
    def next(self) -> str:
        """The next character. At the end of the line it is empty."""
        return self.text[self.position : self.position + 1]

    def span(self) -> Span:
        return Span(self._source, self._line, self.position + 1, len(self.next))

    def error(self, message: str) -> DescriptionError:
        return import_error(message, self.span())

    def accept(self, text: str) -> bool:
        if not self.text.startswith(text, self.position):
            return False
        self.position += len(text)
        return True

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.error(f"expected {text} here")

    def take(self, pattern: re.Pattern[str]) -> str:
        """Pass what the pattern matches here, if anything, and give it."""
        match = pattern.match(self.text, self.position)
        if match is None:
            return ""
        self.position = match.end()
        return match[0]

    @property
    def is_at_space(self) -> bool:
        return self.next != "" and _SPACES.fullmatch(self.next) is not None

    def skip_spaces(self) -> None:
        self.take(_SPACES)

    def times(self) -> Times:
        return cast(Times, next((mark for mark in "?*+" if self.accept(mark)), ""))

    def selectors(self) -> list[Selector]:
        """Any tags in brackets here. With |[a,b] or ^[a,b] among them, they are several alternatives."""
        if not self.accept("["):
            return [ANY_TAGS]
        selectors = [ANY_TAGS]
        while True:
            self.skip_spaces()
            selectors = [one.plus(other) for one, other in product(selectors, self._selector_item())]
            if len(selectors) > MAX_ALTERNATIVES:
                raise self.error(f"these tags make more than {MAX_ALTERNATIVES:,} alternatives")
            self.skip_spaces()
            if self.accept("]"):
                return selectors
            if not self.next:
                raise self.error("expected ] here")
            self.accept(",")

    def _selector_item(self) -> list[Selector]:
        if self.accept("|["):
            return [Selector(frozenset([tag])) for tag in self._listed_tags()]
        if self.accept("^["):
            tags = self._listed_tags()
            return [Selector(frozenset([tag]), frozenset(tags) - {tag}) for tag in tags]
        if self.accept("-"):
            return [Selector(banned=frozenset([self._tag()]))]
        return [Selector(frozenset([self._tag()]))]

    def _listed_tags(self) -> list[str]:
        tags = [self._tag()]
        while not self.accept("]"):
            self.accept(",")
            self.skip_spaces()
            tags.append(self._tag())
        return tags

    def _tag(self) -> str:
        tag = self.take(_TAG)
        if not tag:
            raise self.error("expected a tag here")
        return tag
