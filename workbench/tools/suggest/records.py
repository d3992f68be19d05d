"""What `suggest` gives: verified proposals for each description whose specs fail."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.model.specs import Transcript
from workbench.tools.diff.records import Diff
from workbench.tools.specs.cases import Case
from workbench.tools.suggest.patches import FilePatch


class TellingWord(NamedTuple):
    """One prompt, with the results that the best proposal gives it and those that a rival does."""

    best: Transcript
    rival: Transcript


@dataclass(frozen=True, slots=True)
class Proposal:
    """An edit under which the cases that it `fixes` pass, and every case that passed still does.

    Attributes:
        steps: What it does, in words.
        changes: What it changes in the dictionary. None if there is no lexicon, or time ran out.
        telling_word: What sets it apart from the best proposal, if it is not that one.
    """

    steps: tuple[str, ...]
    patches: list[FilePatch]
    fixes: list[Case]
    changes: Diff | None = None
    telling_word: TellingWord | None = None

    @property
    def title(self) -> str:
        text = "; ".join(self.steps)
        return text[:1].upper() + text[1:]


@dataclass(frozen=True, slots=True)
class Advice:
    """What was found for one description.

    Attributes:
        proposals: The best first. The others are its rivals, and not further steps.
        reasons: Why some of the `failing` cases got no edit, as far as that is known.
        has_dictionary: The description loads and has a lexicon, so there are words to compare.
        ran_out_of_time: The search was cut short.
    """

    root: Path
    failing: list[Case]
    proposals: list[Proposal]
    reasons: list[str]
    has_dictionary: bool
    ran_out_of_time: bool

    @property
    def unfixed(self) -> list[Case]:
        """The cases that would still fail after the best proposal."""
        fixed = self.proposals[0].fixes if self.proposals else []
        return [case for case in self.failing if case not in fixed]


@dataclass
class Suggestions:
    """`errors` are those of files that could not be run."""

    advice: list[Advice] = field(default_factory=list)
    errors: list[WorkbenchError] = field(default_factory=list)
