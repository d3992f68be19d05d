"""Blocks that say what some tags do: `tags hidden { … }` and its like."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.expressions import Name
from workbench.model.source import Span, span_field

TagUse = Literal["hidden", "optional", "excluded", "for recognition", "for generation"]
"""The words that stand between `tags` and the brace."""

ANY_TEXT = "*"
"""In the name of a tag, it stands for any letters."""


@dataclass(frozen=True, slots=True)
class TagGroup:
    """One line. Its `tags` count only just `after` a row of others or, if `excepting`, elsewhere."""

    tags: tuple[Name, ...]
    after: tuple[Name, ...] = ()
    excepting: bool = False


@dataclass(frozen=True, slots=True)
class TagUses:
    use: TagUse
    groups: tuple[TagGroup, ...]
    span: Span = span_field()
