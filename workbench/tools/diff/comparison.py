"""What changed between two versions of a description, over the whole dictionary.

There are two stages. The first finds the analyses that one version has and the other lacks. The second gives
each its cause, and gathers them by cause and by word.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.dictionary.sampling import dictionary
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.tools.diff.cause_finder import CauseFinder
from workbench.tools.diff.causes import Cause, CauseKind

ChangeKind = Literal["gained", "lost", "changed"]
"""A word is `changed` if both versions have it, with different analyses."""

CHANGES: tuple[ChangeKind, ...] = ("gained", "lost", "changed")

GlossedForm = tuple[str, str]
"""A surface form and its gloss. A dictionary has millions, so it is a plain pair."""


@dataclass
class CauseGroup:
    """The analyses that were lost and gained for one cause."""

    cause: Cause
    lost: list[GlossedForm] = field(default_factory=list)
    gained: list[GlossedForm] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.lost) + len(self.gained)

    @property
    def forms_lost(self) -> list[str]:
        return list(dict.fromkeys(surface for surface, _ in self.lost))

    @property
    def forms_gained(self) -> list[str]:
        return list(dict.fromkeys(surface for surface, _ in self.gained))


@dataclass
class WordChange:
    """A surface form, the glosses that it has lost and gained, and the names of the causes."""

    word: str
    change: ChangeKind
    lost: list[str] = field(default_factory=list)
    gained: list[str] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)


class Diff(NamedTuple):
    """The same changes twice: by cause, the largest group first, and by word, in sorted order.

    With `bounded`, a dictionary is endless or too large, and only a sample of it was compared.
    """

    groups: list[CauseGroup]
    words: list[WordChange]
    bounded: bool

    def having(self, change: ChangeKind) -> list[WordChange]:
        return [word for word in self.words if word.change == change]

    @property
    def has_loss(self) -> bool:
        return any(group.lost for group in self.groups)


class _Listing(NamedTuple):
    """One version's dictionary, with a path for each analysis. With `bounded` it is a sample."""

    compiled: Compiled
    paths: dict[GlossedForm, Path]
    bounded: bool


class _Difference(NamedTuple):
    """An analysis that only one version has. With `word_in_both`, the other has the word in another sense."""

    surface: str
    gloss: str
    cause: Cause
    word_in_both: bool


def compare(old: Compiled, new: Compiled) -> Diff:
    before = _listing(old)
    after = _listing(new)
    changes = _Changes()
    for difference in _differences(having=before, lacking=after):
        changes.add_lost(difference)
    for difference in _differences(having=after, lacking=before):
        changes.add_gained(difference)
    return Diff(changes.by_cause(), changes.by_word(), bounded=before.bounded or after.bounded)


def _listing(compiled: Compiled) -> _Listing:
    gloss_of = compiled.lexicon.word_gloss_text
    forms, bounded = dictionary(compiled)
    paths = {(surface, gloss_of(path)): path for surface, path in forms}
    return _Listing(compiled, paths, bounded)


def _differences(*, having: _Listing, lacking: _Listing) -> Iterator[_Difference]:
    missing = sorted(having.paths.keys() - lacking.paths.keys())
    if not missing:
        return
    listed_words = {surface for surface, _ in lacking.paths}
    causes = CauseFinder(having.compiled, lacking.compiled)
    engine = Engine(lacking.compiled)
    for surface, gloss in missing:
        word_in_both = surface in listed_words
        if having.bounded or lacking.bounded:
            # Two samples may have different words, so each difference is put to the test.
            glosses = _dictionary_glosses(engine, surface)
            if gloss in glosses:
                continue
            if glosses:
                word_in_both = True
        cause = causes.of(surface, having.paths[surface, gloss])
        yield _Difference(surface, gloss, cause, word_in_both)


def _dictionary_glosses(engine: Engine, surface: str) -> list[str]:
    try:
        return [analysis.gloss for analysis in engine.recognize(surface, derive="never")]
    except LimitError:
        return []


class _Changes:
    """Gathers differences by cause and by word. All the losses must be added before the gains."""

    def __init__(self) -> None:
        self._groups: dict[tuple[CauseKind, str], CauseGroup] = {}
        self._words: dict[str, WordChange] = {}

    def add_lost(self, difference: _Difference) -> None:
        self._group(difference.cause).lost.append((difference.surface, difference.gloss))
        self._word(difference, "lost").lost.append(difference.gloss)

    def add_gained(self, difference: _Difference) -> None:
        group = self._group(difference.cause)
        # A place in the new version is the more useful. A gain has one, unless a rule is its cause: that may
        # be the old version's rule, which refused the word.
        if difference.cause.kind != "rule":
            group.cause = difference.cause
        group.gained.append((difference.surface, difference.gloss))
        self._word(difference, "gained").gained.append(difference.gloss)

    def by_cause(self) -> list[CauseGroup]:
        return sorted(
            self._groups.values(), key=lambda group: (-group.size, group.cause.kind, group.cause.name)
        )

    def by_word(self) -> list[WordChange]:
        return [self._words[surface] for surface in sorted(self._words)]

    def _group(self, cause: Cause) -> CauseGroup:
        key = (cause.kind, cause.name)
        if key not in self._groups:
            self._groups[key] = CauseGroup(cause)
        return self._groups[key]

    def _word(self, difference: _Difference, change: ChangeKind) -> WordChange:
        """The record of the word, with the difference's cause noted in it."""
        if difference.surface not in self._words:
            self._words[difference.surface] = WordChange(difference.surface, change)
        word = self._words[difference.surface]
        if difference.word_in_both:
            word.change = "changed"
        if difference.cause.name not in word.causes:
            word.causes.append(difference.cause.name)
        return word
