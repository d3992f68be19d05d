"""What the engine answers: analyses, their parses, and the forms of a paradigm."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

MAX_PARSES = 100
"""How many parses of one analysis are printed, or sent to another process."""

LATE_FIELDS = frozenset(["pos", "tags", "fields", "_parses", "weight", "upos", "feats"])
"""The fields of an Analysis that may be worked out only when one of them is read."""

# A form that matches would be misread in a bracketed tree, where a bare 0 is the null.
_NEEDS_QUOTES = re.compile(r'[\s()"]|^0$')


class Shape(NamedTuple):
    """A tree less its morphemes, which all the words with the same structure share.

    A leaf has `children` None. `size` is the number of leaves, and `template` the tree in brackets, with %s
    for each leaf's form.
    """

    category: str
    children: tuple[Shape, ...] | None
    size: int
    template: str

    @classmethod
    def of(cls, category: str, children: tuple[Shape, ...] | None) -> Shape:
        """The shape of a constituent with these children, or of a morpheme if they are None."""
        label = category.replace("%", "%%")
        if children is None:
            return cls(category, children, size=1, template=f"({label} %s)")
        parts = " ".join([label, *(child.template for child in children)])
        return cls(category, children, size=sum(child.size for child in children), template=f"({parts})")


@dataclass(frozen=True, slots=True, repr=False)
class Tree:
    """A constituent. A morpheme has a `form` and a `gloss`, and no children. As text it is in brackets."""

    _shape: Shape
    _morphemes: tuple[tuple[str, str], ...]  # The form and the gloss of each leaf, from left to right.

    @property
    def category(self) -> str:
        return self._shape.category

    @property
    def children(self) -> tuple[Tree, ...]:
        if self._shape.children is None:
            return ()
        children = []
        start = 0
        for shape in self._shape.children:
            children.append(Tree(shape, self._morphemes[start : start + shape.size]))
            start += shape.size
        return tuple(children)

    @property
    def form(self) -> str | None:
        """The lexical form of a morpheme, or None for a larger constituent."""
        if self._shape.children is not None:
            return None
        [(form, _)] = self._morphemes
        return form

    @property
    def gloss(self) -> str | None:
        """The gloss of a morpheme, or None for a larger constituent."""
        if self._shape.children is not None:
            return None
        [(_, gloss)] = self._morphemes
        return gloss

    def __repr__(self) -> str:
        forms = []
        for form, _ in self._morphemes:
            if _NEEDS_QUOTES.search(form):
                forms.append(json.dumps(form, ensure_ascii=False))
            else:
                forms.append(form or "0")
        return self._shape.template % tuple(forms)


@dataclass(frozen=True, slots=True)
class Parse:
    """What the word grammar makes of an analysis. `features` are nested dictionaries of strings.

    With templates but no word rules, there is no `tree`.
    """

    tree: Tree | None
    features: dict[str, Any]


class _FilledOnUse:
    """The C extension makes an Analysis with only the fields that a built file gives at once.

    It leaves the slots of the others empty, and puts in `_rest` a function and that function's last
    arguments. Reading an empty slot calls the function, which fills them all.
    """

    __slots__ = ("_rest",)

    # A type checker that saw this would accept any misspelt name.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            if name in LATE_FIELDS:
                fill, word, derive = self._rest
                fill(self, word, derive)
            return object.__getattribute__(self, name)


@dataclass(frozen=True, slots=True)
class Analysis(_FilledOnUse):
    """One result of recognizing a word: a lexical form and its gloss.

    `pos`, `lemma` and `tags` come from a gloss of the shape ``POS(lemma) TAG TAG``; without such a
    head, `pos`, `lemma` and `root` are None. For a derived word `lemma` is its own citation form and
    `root` the dictionary word it was built on. `fields` are the user's fields of the entries used.
    `weight` is its cost, lower for a likelier analysis, or None if the description has no weights.

    `upos` and `feats` are the part of speech and the features in the terms of Universal Dependencies, if the
    description maps its tags to those. A feature with several values lists them, as in "Fin,Inf".
    A `guessed` analysis has a stem that the lexicon lacks.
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
    weight: float | None = field(default=None, compare=False, repr=False)
    upos: str | None = field(default=None, compare=False, repr=False)
    feats: dict[str, str] = field(default_factory=dict, compare=False, repr=False)
    guessed: bool = field(default=False, repr=False)

    def parses(self) -> Iterator[Parse]:
        """What the word grammar makes of it, one parse at a time. With no word grammar there are none."""
        if self._parses is None:
            return iter(())
        return self._parses()

    @property
    def features(self) -> dict[str, Any] | None:
        """The features of the first parse, or None if there is no parse."""
        first = next(self.parses(), None)
        return None if first is None else first.features

    @property
    def tree(self) -> Tree | None:
        """The tree of the first parse, or None if there is no parse or it has no tree."""
        first = next(self.parses(), None)
        return None if first is None else first.tree

    def __reduce__(self) -> tuple[Any, ...]:
        """For a pickle the parses are worked out at once, since the engine does not travel with a result."""
        parses = None
        if self._parses is not None:
            parses = partial(iter, tuple(islice(self.parses(), MAX_PARSES)))
        return Analysis, (
            self.lexical,
            self.gloss,
            self.lemma,
            self.root,
            self.pos,
            self.tags,
            self.derived,
            self.fields,
            parses,
            self.weight,
            self.upos,
            self.feats,
            self.guessed,
        )


@dataclass(frozen=True, slots=True)
class Form:
    """One cell of a paradigm: a surface form, and the analysis that it spells."""

    surface: str
    analysis: Analysis
