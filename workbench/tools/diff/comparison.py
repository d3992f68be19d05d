"""What changed between two versions of a description: over the whole dictionary, and over a corpus."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.dictionary.sampling import dictionary
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.tools.corpus.coverage import Coverage, Status
from workbench.tools.diff.causes import Cause, Causes

Reading = tuple[str, str]
"""A surface form and its gloss."""


@dataclass
class Group:
    """The changes that have one cause. Its `span` is in the new version where the cause is there."""

    cause: Cause
    lost: list[Reading] = field(default_factory=list)
    gained: list[Reading] = field(default_factory=list)

    @property
    def forms_lost(self) -> list[str]:
        return list(dict.fromkeys(surface for surface, _ in self.lost))

    @property
    def forms_gained(self) -> list[str]:
        return list(dict.fromkeys(surface for surface, _ in self.gained))


@dataclass
class WordChange:
    word: str
    change: Literal["gained", "lost", "changed"]
    lost: list[str] = field(default_factory=list)
    gained: list[str] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)


class Shift(NamedTuple):
    word: str
    tokens: int
    old: Status
    new: Status


@dataclass(frozen=True)
class Diff:
    """With `bounded`, a dictionary is endless or too large, and only a sample of it was compared."""

    groups: list[Group]
    words: list[WordChange]
    bounded: bool

    def having(self, change: str) -> list[WordChange]:
        return [word for word in self.words if word.change == change]


def compare(old: Compiled, new: Compiled) -> Diff:
    (before, cut_before), (after, cut_after) = _readings(old), _readings(new)
    bounded = cut_before or cut_after
    groups: dict[tuple[str, str], Group] = {}
    words: dict[str, WordChange] = {}
    for gained, own, others, having, lacking in (
        (False, before, after, old, new),
        (True, after, before, new, old),
    ):
        differing = sorted(own.keys() - others.keys())
        surfaces = {surface for surface, _ in others} if differing else set()
        causes, analyser = Causes(having, lacking), Engine(lacking)
        for surface, gloss in differing:
            # Two samples may have different words, so each difference is put to the test.
            glosses = _glosses(analyser, surface) if bounded else []
            if gloss in glosses:
                continue
            cause = causes.of(surface, own[surface, gloss])
            group = groups.setdefault(cause[:2], Group(cause))
            group.cause = cause if gained and cause.kind != "rule" else group.cause
            word = words.setdefault(surface, WordChange(surface, "gained" if gained else "lost"))
            word.change = "changed" if glosses or surface in surfaces else word.change
            word.causes += [cause.name] * (cause.name not in word.causes)
            (group.gained if gained else group.lost).append((surface, gloss))
            (word.gained if gained else word.lost).append(gloss)
    ordered = sorted(
        groups.values(), key=lambda group: (-len(group.lost) - len(group.gained), group.cause[:2])
    )
    return Diff(ordered, [words[word] for word in sorted(words)], bounded)


def shifts(old: Coverage, new: Coverage) -> list[Shift]:
    """The words of a corpus whose status changed, commonest first."""
    found = []
    for key in old.words.keys() | new.words.keys():
        one, other = old.words.get(key), new.words.get(key)
        # A word that one version splits is there in its parts, which are known.
        if one and other and one.status != other.status:
            found.append(Shift(other.word, other.count, one.status, other.status))
        elif (only := one or other) and not (one and other) and only.status == "unknown":
            found.append(
                Shift(
                    only.word,
                    only.count,
                    "unknown" if one else "dictionary",
                    "dictionary" if one else "unknown",
                )
            )
    return sorted(found, key=lambda shift: (-shift.tokens, shift.word))


def _readings(compiled: Compiled) -> tuple[dict[Reading, Path], bool]:
    index = compiled.lexicon
    forms, bounded = dictionary(compiled)
    return {(surface, index.word_gloss_text(path)): path for surface, path in forms}, bounded


def _glosses(analyser: Engine, surface: str) -> list[str]:
    try:
        return [analysis.gloss for analysis in analyser.recognize(surface, derive="never")]
    except LimitError:
        return []
