"""A file's statements, and the description that several files make together."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Lexicon, Spellings, Start, Tags
from workbench.model.patterns import Pattern
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.source import Span, span_field
from workbench.model.specs import Spec, Transcript, Use
from workbench.model.stages import StageEnd, StageStart
from workbench.model.tag_maps import TagMap, TokenSplits
from workbench.model.tag_uses import TagUses
from workbench.model.weights import WeightTable

# The key of a setting is the words with which its statement begins.

LANGUAGE = "language"
"""The language's name."""

GLOSS_JOIN = "join glosses"
"""The text that stands between the glosses of a word's entries."""

TAG_MARK = "split glosses"
"""The character that starts each tag in a gloss such as cat+N+Pl."""

WORD_START = "parse as"
"""The category that the word grammar must find for a whole word."""

RIGHT_CONFLICTS = "conflicts =>"
"""What to do when several rules restrict one centre: "merge" or "separate"."""

LEFT_CONFLICTS = "conflicts <="
"""What to do when rules demand different pairs in one place: "keep" or "resolve"."""


@dataclass(frozen=True, slots=True)
class Setting:
    """A choice that a description makes at most once. `key` is one of the constants above."""

    key: str
    value: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Include:
    """Another file of the description, by its path from this file's folder."""

    path: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Comment:
    """Comment lines that stand between statements, without their slashes."""

    lines: tuple[str, ...]


Statement = (
    (Setting | Include | Comment)
    | (Alphabet | SymbolSet | Definition | Ignore | Rule)
    | (StageStart | StageEnd)
    | (Start | Lexicon | ContinuationClass | Tags | Spellings)
    | Pattern
    | WeightTable
    | (TagUses | TagMap | TokenSplits)
    | (WordRule | Template)
    | (Use | Spec | Transcript)
)
"""Whatever can stand at the top level of a file. The docstring of `workbench.dsl` tells how to add one."""

StatementT = TypeVar("StatementT", bound=Statement)


@dataclass(frozen=True, slots=True)
class Description:
    """The statements of one file, or of all the files of a language, in order."""

    statements: tuple[Statement, ...]
    span: Span = span_field()

    def all(self, statement_type: type[StatementT]) -> list[StatementT]:
        """The statements of one type, in order."""
        return [statement for statement in self.statements if isinstance(statement, statement_type)]

    def setting(self, key: str, default: str = "") -> str:
        """The value of the first setting with this key, or `default` if there is none."""
        for setting in self.all(Setting):
            if setting.key == key:
                return setting.value
        return default
