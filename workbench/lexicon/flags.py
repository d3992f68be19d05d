"""Flag diacritics: features that one entry sets and a later entry tests."""

from __future__ import annotations

from functools import lru_cache

from workbench.model.lexicon import Flag

Settings = frozenset[tuple[str, tuple[str, bool]]]
"""Each feature that is set, with its value and whether it is set *to* that value or to anything but."""

UNSET: Settings = frozenset()


@lru_cache(maxsize=1 << 16)
def after(settings: Settings, flags: tuple[Flag, ...]) -> Settings | None:
    """The settings past an entry with `flags`, or None if they bar the way."""
    values = dict(settings)
    for flag in flags:
        current = values.get(flag.feature)
        holds = current == (flag.value, True) if flag.value else current is not None
        match flag.operation:
            case "P" | "N":
                values[flag.feature] = flag.value, flag.operation == "P"
            case "C":
                values.pop(flag.feature, None)
            case "R" if not holds:
                return None
            case "D" if holds:
                return None
            case "U":
                if current is not None and (current[0] == flag.value) != current[1]:
                    return None
                values[flag.feature] = flag.value, True
    return frozenset(values.items())


def can_bar(flags: tuple[Flag, ...]) -> bool:
    return any(flag.operation in "RDU" for flag in flags)
