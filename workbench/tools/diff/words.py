"""The changes of a comparison by surface word, and by cause with nothing paired, as the JSON lists them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import LimitError
from workbench.tools.diff.causes import Cause, CauseKey
from workbench.tools.diff.lookup import Lookup
from workbench.tools.diff.records import Diff, OneSidedForm

WordStatus = Literal["gained", "lost", "changed"]
"""A word is `changed` if both versions have it, with different analyses."""

STATUSES: tuple[WordStatus, ...] = ("gained", "lost", "changed")


@dataclass(slots=True)
class WordChange:
    """A surface form, the glosses that it has lost and gained, and the names of the causes."""

    word: str
    status: WordStatus = "changed"
    lost: list[str] = field(default_factory=list)
    gained: list[str] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)


WordsByStatus = dict[WordStatus, list[WordChange]]


@dataclass(slots=True)
class CauseGroup:
    """The analyses that were lost and gained for one cause."""

    cause: Cause
    lost: list[OneSidedForm] = field(default_factory=list)
    gained: list[OneSidedForm] = field(default_factory=list)


def lost_forms(diff: Diff) -> list[OneSidedForm]:
    return sorted((change.old for change in diff.changes if change.old is not None), key=_alphabetical)


def gained_forms(diff: Diff) -> list[OneSidedForm]:
    return sorted((change.new for change in diff.changes if change.new is not None), key=_alphabetical)


def by_word(diff: Diff, old: Compiled, new: Compiled) -> WordsByStatus:
    """In sorted order. Each word is looked up, since it may have analyses that have not changed."""
    words: dict[str, WordChange] = {}

    def word_of(form: OneSidedForm) -> WordChange:
        if form.surface not in words:
            words[form.surface] = WordChange(form.surface)
        word = words[form.surface]
        if form.cause.name not in word.causes:
            word.causes.append(form.cause.name)
        return word

    for form in lost_forms(diff):
        word_of(form).lost.append(form.gloss)
    for form in gained_forms(diff):
        word_of(form).gained.append(form.gloss)

    before = Lookup(old, derived=diff.derived)
    after = Lookup(new, derived=diff.derived)
    by_status: WordsByStatus = {status: [] for status in STATUSES}
    for surface in sorted(words):
        word = words[surface]
        if not word.gained and not _has_word(after, surface):
            word.status = "lost"
        elif not word.lost and not _has_word(before, surface):
            word.status = "gained"
        by_status[word.status].append(word)
    return by_status


def by_cause(diff: Diff) -> list[CauseGroup]:
    """The largest group first."""
    groups: dict[CauseKey, CauseGroup] = {}
    for form in lost_forms(diff):
        groups.setdefault(form.cause.key, CauseGroup(form.cause)).lost.append(form)
    for form in gained_forms(diff):
        group = groups.setdefault(form.cause.key, CauseGroup(form.cause))
        # A place in the new version is the more useful. A gain has one, unless a rule is its cause: that may
        # be the old version's rule, which refused the word.
        if form.cause.kind != "rule":
            group.cause = form.cause
        group.gained.append(form)
    return sorted(groups.values(), key=lambda group: (-len(group.lost) - len(group.gained), group.cause.key))


def _alphabetical(form: OneSidedForm) -> tuple[str, str]:
    return form.surface, form.gloss


def _has_word(lookup: Lookup, surface: str) -> bool:
    try:
        return lookup.has_word(surface)
    except LimitError:
        # The limits are on words that have very many analyses.
        return True
