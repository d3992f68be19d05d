"""Why a word has the analyses that it has, or has none."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass
from typing import Literal, NamedTuple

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
    "gloss",
    "stage",
    "derive",
    "licence",
    "choice",
    "blocked",
]
"""What a remark is about.

A "stray" change is near none of its contexts, and a "blocked" one misses its context by a slip in the
notation: a silent pair in the way, or the wrong side of a pair.
"""


@dataclass(frozen=True, slots=True)
class Remark:
    """One sentence of an explanation.

    `span` is the place in the description that it is about, and `at` the place in the attempt's alignment.
    `rules` are the rules that it names. A fault `is_slip` if one slip in a rule's notation accounts for it.
    """

    kind: RemarkKind
    text: str
    span: Span | None = None
    at: int | None = None
    rules: tuple[str, ...] = ()
    is_slip: bool = False


class Level(NamedTuple):
    """What a word is between two stages: a symbol, perhaps null, for each place of the alignment."""

    read_by: str
    symbols: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Attempt:
    """A lexical form lined up with a word. With no `faults` it is a result, and `notes` tell what allowed it.

    `entries` has each entry of the path, after the name of its lexicon, and `path` has their numbers in the
    lexicon's index. `pairs` is the alignment, each pair a lexical and a surface symbol. A `derived` attempt
    goes through a derivational lexicon.

    With several stages, `levels` has what stands between the two sides. `alignment` has the numbers of the
    columns, and `stage_alignments` those of each stage's own pairs, after the number of the stage.
    """

    lexical: str
    gloss: str
    entries: tuple[tuple[str, Entry], ...]
    pairs: tuple[tuple[str, str], ...]
    faults: tuple[Remark, ...] = ()
    notes: tuple[Remark, ...] = ()
    derived: bool = False
    path: tuple[int, ...] = ()
    levels: tuple[Level, ...] = ()
    alignment: tuple[int, ...] = ()
    stage_alignments: tuple[tuple[int, tuple[int, ...]], ...] = ()

    @property
    def surface(self) -> str:
        return unicodedata.normalize("NFC", "".join(surface for _, surface in self.pairs))

    def alignment_in(self, stage: int) -> tuple[int, ...] | None:
        """None if the attempt has no pairs, or if the stage does not hold in its direction."""
        if not self.pairs:
            return None
        return dict(self.stage_alignments).get(stage)


@dataclass(frozen=True, slots=True)
class Explanation:
    """The account of one input. `remarks` concern the whole of it.

    `attempts` are its results if there are any, or else the nearest misses, best first.
    """

    input: str
    attempts: tuple[Attempt, ...] = ()
    remarks: tuple[Remark, ...] = ()

    @property
    def succeeds(self) -> bool:
        """Whether the attempts are results, and not near misses."""
        return any(not attempt.faults for attempt in self.attempts)
