"""What the engine answers."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

MAX_PARSES = 100
"""How many parses of one analysis are printed, or sent to another process."""


@dataclass(frozen=True, slots=True)
class Tree:
    """A constituent. A morpheme has a `form` and a `gloss`, and no children. As text it is in brackets."""

    category: str
    children: tuple[Tree, ...] = ()
    form: str | None = None
    gloss: str | None = None

    def __str__(self) -> str:
        if self.form is None:
            return f"({' '.join([self.category, *map(str, self.children)])})"
        plain = self.form != "0" and not re.search(r'[\s()"]', self.form)
        form = self.form or "0" if plain else '"' + re.sub(r'["\\]', r"\\\g<0>", self.form) + '"'
        return f"({self.category} {form})"


@dataclass(frozen=True, slots=True)
class Parse:
    """`features` are nested dictionaries of strings. With templates but no word rules, there is no tree."""

    tree: Tree | None
    features: dict[str, Any]


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a word.

    `pos`, `lemma` and `tags` come from a gloss of the shape ``POS(lemma) TAG TAG``; without such a
    head, `pos`, `lemma` and `root` are None. For a derived word `lemma` is its own citation form and
    `root` the dictionary word it was built on. `fields` are the user's fields of the entries used.
    """

    lexical: str
    gloss: str
    lemma: str | None
    root: str | None
    pos: str | None
    tags: tuple[str, ...]
    derived: bool
    fields: tuple[tuple[str, str], ...] = ()
    _parses: Callable[[], Iterator[Parse]] | None = field(default=None, compare=False, repr=False)

    def parses(self) -> Iterator[Parse]:
        """What the word grammar makes of it, one parse at a time. With no word grammar there are none."""
        return self._parses() if self._parses else iter(())

    @property
    def features(self) -> dict[str, Any] | None:
        """Those of the first parse."""
        return next((parse.features for parse in self.parses()), None)

    @property
    def tree(self) -> Tree | None:
        """That of the first parse."""
        return next((parse.tree for parse in self.parses()), None)

    def __reduce__(self) -> tuple[Any, ...]:
        """The parses are worked out now, since the engine does not travel with a result."""
        own = self.lexical, self.gloss, self.lemma, self.root, self.pos, self.tags, self.derived, self.fields
        return Analysis, (*own, self._parses and partial(iter, tuple(islice(self.parses(), MAX_PARSES))))


@dataclass(frozen=True, slots=True)
class Form:
    """One cell of a paradigm."""

    surface: str
    analysis: Analysis
