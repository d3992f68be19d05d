"""Finds what was kept of each release, and compares it with what the workbench gives now."""

import json
from dataclasses import dataclass
from pathlib import Path

RELEASES = sorted(path for path in (Path(__file__).parent / "releases").iterdir() if path.is_dir())

PROSE = "<any text>"
"""Stands in a recording for a message, whose wording is free to improve."""


@dataclass(frozen=True)
class Saved:
    """One description of a release, and the files that go with it."""

    release: Path
    source: Path

    def __str__(self):
        return f"{self.release.name}-{self.name}"

    @property
    def name(self):
        return self.source.stem

    @property
    def built(self):
        return self.release / "built" / f"{self.name}.tlx"

    @property
    def specs(self):
        return self.release / "specs" / f"{self.name}.tlm"

    @property
    def recording(self):
        return self.release / "recorded" / "descriptions" / f"{self.name}.json"


def saved_with(release):
    return [Saved(release, source) for source in sorted((release / "descriptions").iterdir())]


def all_saved():
    return [saved for release in RELEASES for saved in saved_with(release)]


def read_json(path):
    return json.loads(path.read_text("utf-8"))


def without_prose(value, keys):
    """A copy of some JSON in which PROSE stands for the text under any of these keys."""
    if isinstance(value, list):
        return [without_prose(item, keys) for item in value]
    if not isinstance(value, dict):
        return value
    copy = {}
    for key, item in value.items():
        if key in keys and isinstance(item, str):
            copy[key] = PROSE
        else:
            copy[key] = without_prose(item, keys)
    return copy


def losses(recorded, now, may_grow=(), path=("",)):
    """A sentence for each thing in the JSON `recorded` that `now` lacks or has changed.

    An object may gain keys. A list may gain items only if its key is in `may_grow`.
    """
    place = "/".join(path)
    if isinstance(recorded, dict) and isinstance(now, dict):
        found = []
        for key, value in recorded.items():
            if key in now:
                found += losses(value, now[key], may_grow, (*path, key))
            else:
                found.append(f"{place}/{key} is gone")
        return found
    if isinstance(recorded, list) and isinstance(now, list):
        if path[-1] in may_grow:
            return _lost_items(recorded, now, may_grow, path)
        if len(recorded) == len(now):
            found = []
            for number, item in enumerate(recorded):
                found += losses(item, now[number], may_grow, (*path, str(number)))
            return found
    if recorded == PROSE and isinstance(now, str):
        return []
    # Python takes 1 and True to be equal, but a program that reads JSON need not.
    if type(recorded) is type(now) and recorded == now:
        return []
    return [f"{place} was {recorded!r}, and is now {now!r}"]


def _lost_items(recorded, now, may_grow, path):
    """The recorded items must all be there and in their order, with anything between them."""
    remaining = iter(now)
    for item in recorded:
        if not any(not losses(item, candidate, may_grow, (*path, "item")) for candidate in remaining):
            return [f"{'/'.join(path)} had {item!r}, and is now {now!r}"]
    return []
