"""What a comparison gives: changes of single analyses, gathered into a pattern for each cause."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from workbench.tools.diff.causes import Cause

ChangeKind = Literal["respelt", "reglossed", "lost", "gained"]

Precision = Literal["exact", "about", "at least", "endless"]
"""A count is `about` if ways through the lexicon were counted, of which one analysis may have several."""


class Count(NamedTuple):
    """A number of analyses. With an `endless` precision, it is the number of those that are listed."""

    number: int
    precision: Precision = "exact"

    @property
    def is_exact(self) -> bool:
        return self.precision == "exact"

    def plus(self, other: Count) -> Count:
        precisions = (self.precision, other.precision)
        least_exact: tuple[Precision, ...] = ("endless", "at least", "about", "exact")
        return Count(self.number + other.number, min(precisions, key=least_exact.index))


NONE = Count(0)


class OneSidedForm(NamedTuple):
    """An analysis that only one version has. Two are the same if they have one `surface` and one `gloss`."""

    surface: str
    gloss: str
    lexical: str
    cause: Cause


class Change(NamedTuple):
    """An analysis as it was and as it is. One that is only lost or only gained has None on the other side."""

    old: OneSidedForm | None
    new: OneSidedForm | None

    @property
    def kind(self) -> ChangeKind:
        if self.old is None:
            return "gained"
        if self.new is None:
            return "lost"
        return "respelt" if self.old.gloss == self.new.gloss else "reglossed"

    @property
    def first(self) -> OneSidedForm:
        """The old form, or else the new one."""
        form = self.old or self.new
        assert form is not None, "a change has at least one side"
        return form


class Alternation(NamedTuple):
    """The changes that have one kind, and in which the same part, `old`, has become `new`.

    The parts are letters for the kind `respelt`, tags or lemmas for `reglossed`, and otherwise empty.
    """

    kind: ChangeKind
    old: str
    new: str
    changes: list[Change]


@dataclass(frozen=True, slots=True)
class Pattern:
    """All that has changed for one cause.

    Attributes:
        lost: The old analyses that are gone, those that have a new form included.
        gained: The new analyses, those that had an old form included.
        changes: Shortest first. They are all there if the pattern `is_listed`, and are examples otherwise.
        alternations: The same changes by their shape, the largest group first.
        stems: The lemmas of the words that changed, shortest first.
        continuations: The lexicons from which those words take their affixes.
    """

    cause: Cause
    lost: Count
    gained: Count
    changes: list[Change]
    alternations: list[Alternation]
    stems: list[str]
    continuations: list[str]

    @property
    def is_listed(self) -> bool:
        return self.lost.is_exact and self.gained.is_exact


@dataclass(frozen=True, slots=True)
class Diff:
    """What differs between the dictionaries of two versions.

    Attributes:
        patterns: The largest first.
        derived: Whether derived words were compared too.
        lost: The total of the patterns. It is "at least" 0 if no loss was found, but one cannot be ruled out.
        gained: Likewise for the gains.
        is_complete: Whether every word was accounted for. If not, patterns and stems may be missing.
        in_recognition: The rest is of the words that are generated. If a stage or an entry holds in one
            direction only, and the words that are recognized have changed otherwise, this compares those.
        lost_spellings: The input spellings that only the old version has, such as "optional a".
    """

    patterns: list[Pattern]
    derived: bool
    lost: Count
    gained: Count
    is_complete: bool
    in_recognition: Diff | None = None
    lost_spellings: tuple[str, ...] = ()

    @property
    def is_listed(self) -> bool:
        """Whether `changes` has every change."""
        return self.lost.is_exact and self.gained.is_exact

    @property
    def changes(self) -> list[Change]:
        return [change for pattern in self.patterns for change in pattern.changes]

    @property
    def has_loss(self) -> bool:
        return self.lost.number > 0

    @property
    def may_have_loss(self) -> bool:
        """False only if it is proven that the new version has every analysis of the old."""
        if self.lost_spellings:
            return True
        if self.in_recognition is not None and self.in_recognition.may_have_loss:
            return True
        return self.lost != NONE


class Reach(NamedTuple):
    """Of a version's `entries`, how many are in words that an edit may have changed."""

    touched: int
    entries: int
