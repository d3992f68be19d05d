"""A file's statements, and the description that several files make together."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Lexicon, Spellings, Start, Tags
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.source import Span, span_field
from workbench.model.specs import Spec, Transcript, Use

LANGUAGE = "language"
GLOSS_JOIN = "join glosses"
TAG_MARK = "split glosses"
WORD_START = "parse as"
RIGHT_CONFLICTS = "conflicts =>"
LEFT_CONFLICTS = "conflicts <="


@dataclass(frozen=True, slots=True)
class Setting:
    """A choice that a description makes at most once. `key` is one of the constants above."""

    key: str
    value: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Include:
    path: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Comment:
    """Comment lines that stand between statements, without their slashes."""

    lines: tuple[str, ...]


Statement = (
    (Setting | Include | Comment)
    | (Alphabet | SymbolSet | Definition | Ignore | Rule)
    | (Start | Lexicon | ContinuationClass | Tags | Spellings)
    | (WordRule | Template)
    | (Use | Spec | Transcript)
)

S = TypeVar("S", bound=Statement)


@dataclass(frozen=True, slots=True)
class Description:
    """The statements of one file, or of all the files of a language, in order."""

    statements: tuple[Statement, ...]
    span: Span = span_field()

    def all(self, kind: type[S]) -> list[S]:
        return [statement for statement in self.statements if isinstance(statement, kind)]

    def setting(self, key: str, default: str = "") -> str:
        return next((setting.value for setting in self.all(Setting) if setting.key == key), default)
