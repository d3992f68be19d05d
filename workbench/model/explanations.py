"""Why a word has the analyses that it has, or has none."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.lexicon import Entry
from workbench.model.source import Span

RemarkKind = Literal[
    "rule",
    "stray",
    "pair",
    "class",
    "flag",
    "grammar",
    "symbol",
    "stem",
    "derive",
    "licence",
    "choice",
    "blocked",
]
"""A "stray" change is near none of its contexts. A "blocked" one misses its context by one silent pair."""


@dataclass(frozen=True, slots=True)
class Remark:
    """One sentence.

    `at` is the place in the row of pairs that it is about, and `rules` those that it names.
    """

    kind: RemarkKind
    text: str
    span: Span | None = None
    at: int | None = None
    rules: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Attempt:
    """A lexical form lined up with a word. With no `faults` it is a result; `notes` tell what allowed it."""

    lexical: str
    gloss: str
    entries: tuple[tuple[str, Entry], ...]
    pairs: tuple[tuple[str, str], ...]
    faults: tuple[Remark, ...] = ()
    notes: tuple[Remark, ...] = ()
    derived: bool = False
    path: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Explanation:
    """The results if there are any, or else the nearest attempts, best first.

    `remarks` concern the whole input.
    """

    input: str
    attempts: tuple[Attempt, ...] = ()
    remarks: tuple[Remark, ...] = ()

    @property
    def succeeds(self) -> bool:
        return any(not attempt.faults for attempt in self.attempts)
