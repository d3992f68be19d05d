"""Flag diacritics: features that one entry sets and a later entry tests."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from workbench.model.lexicon import Flag


class FeatureValue(NamedTuple):
    """A feature is set to `value` if `positive`, and otherwise to anything but `value`."""

    value: str
    positive: bool


FlagSettings = frozenset[tuple[str, FeatureValue]]
"""Each feature that is set, with its value. It is hashable, so it can be part of a place in a search."""

UNSET: FlagSettings = frozenset()

_SETTING_OPERATIONS = ("P", "N", "U")
_TESTING_OPERATIONS = ("R", "D", "U")


def sets_feature(flag: Flag) -> bool:
    """Whether the flag gives its feature a value."""
    return flag.operation in _SETTING_OPERATIONS


def changes_feature(flag: Flag) -> bool:
    """Whether the flag gives its feature a value or clears it."""
    return sets_feature(flag) or flag.operation == "C"


def can_bar(flags: tuple[Flag, ...]) -> bool:
    """Whether some settings would keep a word from passing these flags."""
    return any(flag.operation in _TESTING_OPERATIONS for flag in flags)


@lru_cache(maxsize=1 << 16)
def after(settings: FlagSettings, flags: tuple[Flag, ...]) -> FlagSettings | None:
    """The settings past an entry with `flags`, or None if they bar the way."""
    values = dict(settings)
    for flag in flags:
        current = values.get(flag.feature)
        match flag.operation:
            case "P":
                values[flag.feature] = FeatureValue(flag.value, positive=True)
            case "N":
                values[flag.feature] = FeatureValue(flag.value, positive=False)
            case "C":
                values.pop(flag.feature, None)
            case "R":
                if not _holds(flag, current):
                    return None
            case "D":
                if _holds(flag, current):
                    return None
            case "U":
                if not _unifies(flag, current):
                    return None
                values[flag.feature] = FeatureValue(flag.value, positive=True)
    return frozenset(values.items())


def _holds(flag: Flag, current: FeatureValue | None) -> bool:
    """A flag with no value asks only whether its feature is set."""
    if current is None:
        return False
    if not flag.value:
        return True
    return current.positive and current.value == flag.value


def _unifies(flag: Flag, current: FeatureValue | None) -> bool:
    if current is None:
        return True
    if current.positive:
        return current.value == flag.value
    return current.value != flag.value
