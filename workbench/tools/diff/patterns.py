"""Gathers the losses and the gains into a pattern for each cause."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import inf

from workbench.model.patterns import written_name
from workbench.tools.diff.causes import Cause, CauseKey
from workbench.tools.diff.one_side import Extent, OneSide
from workbench.tools.diff.pairing import alternations, paired
from workbench.tools.diff.records import NONE, Change, Count, Pattern


@dataclass(slots=True)
class _Gathered:
    cause: Cause
    changes: list[Change] = field(default_factory=list)
    lost: Count = NONE
    gained: Count = NONE
    stems: set[str] = field(default_factory=set)
    continuations: dict[str, None] = field(default_factory=dict)

    def add_entries(self, side: OneSide, extent: Extent) -> None:
        index = side.having.index
        for entry in sorted(extent.entries):
            if side.having.is_stem[entry]:
                self.stems.add(index.gloss(entry).lemma or index.form(entry))
            elif index.is_morpheme(entry):
                self.continuations[written_name(index.lexicon_of(entry))] = None


def patterns(losses: OneSide, gains: OneSide) -> list[Pattern]:
    """The largest first."""
    changes = paired(losses.forms.values(), gains.forms.values(), gains.having.index.notation)
    heirs = _heirs(changes)
    gathered: dict[CauseKey, _Gathered] = {}
    for key, extent in gains.extents.items():
        group = gathered[key] = _Gathered(extent.cause, gained=gains.count_of(extent))
        group.add_entries(gains, extent)
    for key, extent in losses.extents.items():
        group = gathered.setdefault(heirs.get(key, key), _Gathered(extent.cause))
        group.lost = group.lost.plus(losses.count_of(extent))
        group.add_entries(losses, extent)
        # The rule that refuses an old form is in the new version, which is the more useful place.
        if extent.cause.kind == "rule" and key not in heirs:
            group.cause = extent.cause

    for change in changes:
        key = change.first.cause.key
        if change.old is not None:
            key = heirs.get(key, key)
        gathered[key].changes.append(change)
        if change.old is not None and change.new is not None and change.new.cause.key != key:
            # The two halves have different causes. The pair is shown once, and is counted where it is shown.
            other = gathered[change.new.cause.key]
            if other.gained.is_exact:
                other.gained = other.gained.plus(Count(-1))
                gathered[key].gained = gathered[key].gained.plus(Count(1))

    found = [_pattern(group) for group in gathered.values() if group.lost != NONE or group.gained != NONE]
    return sorted(found, key=lambda pattern: (-_size(pattern), pattern.cause.key))


def _heirs(changes: list[Change]) -> dict[CauseKey, CauseKey]:
    """An edited entry is one cause of losses, and under its new name another of gains. They are one pattern.

    This gives the cause of gains for each cause of losses all of whose pairs have just that one.
    """
    partners: dict[CauseKey, set[CauseKey]] = {}
    for old, new in changes:
        if old is not None and new is not None:
            partners.setdefault(old.cause.key, set()).add(new.cause.key)
    return {key: others.pop() for key, others in partners.items() if len(others) == 1 and key not in others}


def _pattern(group: _Gathered) -> Pattern:
    changes = sorted(group.changes, key=_shortest_first)
    stems = sorted(sorted(group.stems), key=len)
    return Pattern(
        group.cause,
        group.lost,
        group.gained,
        changes,
        alternations(changes),
        stems,
        list(group.continuations),
    )


def _shortest_first(change: Change) -> tuple[int, str, str]:
    form = change.first
    return len(form.surface), form.surface, form.gloss


def _size(pattern: Pattern) -> float:
    if pattern.is_listed:
        return len(pattern.changes)
    if "endless" in (pattern.lost.precision, pattern.gained.precision):
        return inf
    return max(pattern.lost.number, pattern.gained.number)
