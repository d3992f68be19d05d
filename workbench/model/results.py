"""What the engine answers."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, islice
from typing import Any, NamedTuple

MAX_PARSES = 100
"""How many parses of one analysis are printed, or sent to another process."""


_UNSAFE = re.compile(r'[\s()"]|^0$')


class Shape(NamedTuple):
    """A tree less its morphemes, which all the words of one build share. A leaf has `children` None."""

    category: str
    children: tuple[Shape, ...] | None
    size: int
    template: str

    @classmethod
    def of(cls, category: str, children: tuple[Shape, ...] | None) -> Shape:
        parts = ["%s"] if children is None else [child.template for child in children]
        size = 1 if children is None else sum(child.size for child in children)
        return cls(category, children, size, f"({' '.join([category.replace('%', '%%'), *parts])})")


@dataclass(frozen=True, slots=True, repr=False)
class Tree:
    """A constituent. A morpheme has a `form` and a `gloss`, and no children. As text it is in brackets."""

    _shape: Shape
    _morphemes: tuple[tuple[str, str], ...]

    @property
    def category(self) -> str:
        return self._shape.category

    @property
    def children(self) -> tuple[Tree, ...]:
        shapes = self._shape.children or ()
        starts = accumulate((shape.size for shape in shapes), initial=0)
        return tuple(
            Tree(s, self._morphemes[at : at + s.size]) for s, at in zip(shapes, starts, strict=False)
        )

    @property
    def form(self) -> str | None:
        return self._morphemes[0][0] if self._shape.children is None else None

    @property
    def gloss(self) -> str | None:
        return self._morphemes[0][1] if self._shape.children is None else None

    def __repr__(self) -> str:
        forms = [
            json.dumps(f, ensure_ascii=False) if _UNSAFE.search(f) else f or "0" for f, _ in self._morphemes
        ]
        return self._shape.template % tuple(forms)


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
