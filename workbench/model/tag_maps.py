"""The statements that relate a description's own tags to those of Universal Dependencies and UniMorph."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.expressions import Name
from workbench.model.source import Span, span_field

UD = "ud"
UNIMORPH = "unimorph"
SCHEMES = (UD, UNIMORPH)

REST = "*"
"""As the form of a word in a token, what is left when the other words are taken off."""


@dataclass(frozen=True, slots=True)
class TagCondition:
    """A tag, a part of speech or a `POS(lemma)` that an analysis must have; or must lack, if `negated`."""

    name: Name
    negated: bool = False


@dataclass(frozen=True, slots=True)
class TagLine:
    """An analysis that meets all the `conditions` has the standard tags of any one of the `choices`."""

    conditions: tuple[TagCondition, ...]
    choices: tuple[tuple[Name, ...], ...]


@dataclass(frozen=True, slots=True)
class TagMap:
    """A block `tags as ud` or `tags as unimorph`. Its `scheme` is one of SCHEMES."""

    scheme: str
    lines: tuple[TagLine, ...]


@dataclass(frozen=True, slots=True)
class TokenWord:
    """One word of a token. With no `gloss`, it is analysed as any word is."""

    form: str
    gloss: str = ""
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class TokenSplit:
    """A token whose analysis meets all the `conditions` is these `words`, as French du is de and le."""

    conditions: tuple[TagCondition, ...]
    words: tuple[TokenWord, ...]


@dataclass(frozen=True, slots=True)
class TokenSplits:
    """A block `split tokens`."""

    lines: tuple[TokenSplit, ...]
