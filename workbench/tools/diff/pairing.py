"""Pairs a lost analysis with the gained one that has taken its place, and says how the two differ."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence

from workbench.lexicon.gloss import Notation
from workbench.tools.diff.records import Alternation, Change, ChangeKind, OneSidedForm

_PARTS_OF_GLOSS = re.compile(r"<[^<>]*>|\+?[^\s<+]+|\S")


def paired(lost: Iterable[OneSidedForm], gained: Iterable[OneSidedForm], notation: Notation) -> list[Change]:
    """The surest signs of being one analysis are tried first."""

    def gloss_of_a_word(form: OneSidedForm) -> str | None:
        # Tags alone are shared by words that have nothing to do with each other.
        return form.gloss if notation.has_lemma(form.gloss) else None

    signs: list[Callable[[OneSidedForm], Hashable]] = [
        lambda form: (form.gloss, form.lexical),
        gloss_of_a_word,
        lambda form: (form.surface, form.lexical),
        lambda form: form.surface,
    ]
    changes = []
    old_forms, new_forms = list(lost), list(gained)
    for sign_of in signs:
        if not old_forms or not new_forms:
            break
        waiting: dict[Hashable, list[OneSidedForm]] = {}
        for new in new_forms:
            waiting.setdefault(sign_of(new), []).append(new)
        unpaired = []
        for old in old_forms:
            sign = sign_of(old)
            candidates = waiting.get(sign)
            if sign is not None and candidates:
                changes.append(Change(old, _take_nearest(old, candidates)))
            else:
                unpaired.append(old)
        old_forms = unpaired
        new_forms = [new for candidates in waiting.values() for new in candidates]
    changes += [Change(old, None) for old in old_forms]
    changes += [Change(None, new) for new in new_forms]
    return changes


def _take_nearest(old: OneSidedForm, candidates: list[OneSidedForm]) -> OneSidedForm:
    if len(candidates) == 1:
        return candidates.pop()

    def distance(position: int) -> int:
        new = candidates[position]
        parts = (*_differing(old.surface, new.surface), *_differing(old.gloss, new.gloss))
        return sum(map(len, parts))

    # Loose rules give one gloss thousands of forms, and then any will do.
    last_few = range(len(candidates))[-8:]
    return candidates.pop(min(last_few, key=distance))


def alternations(changes: Iterable[Change]) -> list[Alternation]:
    """Each keeps the order of the changes."""
    groups: dict[tuple[ChangeKind, str, str], list[Change]] = {}
    for change in changes:
        groups.setdefault((change.kind, *_parts(change)), []).append(change)
    found = [Alternation(kind, old, new, alike) for (kind, old, new), alike in groups.items()]
    return sorted(found, key=lambda alternation: -len(alternation.changes))


def _parts(change: Change) -> tuple[str, str]:
    old, new = change
    if old is None or new is None:
        return "", ""
    if old.gloss == new.gloss:
        before, after = _differing(old.surface, new.surface)
        return str(before), str(after)
    before, after = _differing(_PARTS_OF_GLOSS.findall(old.gloss), _PARTS_OF_GLOSS.findall(new.gloss))
    return " ".join(before), " ".join(after)


def _differing(old: Sequence[str], new: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    """What is left of each without their common start and their common end."""
    shorter = min(len(old), len(new))
    start = 0
    while start < shorter and old[start] == new[start]:
        start += 1
    end = 0
    while end < shorter - start and old[-1 - end] == new[-1 - end]:
        end += 1
    return old[start : len(old) - end], new[start : len(new) - end]
