"""Finds the entry or class because of which a word's path does not exist in another version's lexicon."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, Flag
from workbench.tools.diff.causes import Cause

_Signature = tuple[str, str, str, str, tuple[Flag, ...]]
"""What makes an entry the same in two versions. It is only compared, and every entry gets one."""


class _Link(NamedTuple):
    """A class, and the lexicon that a word enters from it, or END."""

    continuation: str
    member: str


class LexiconCauses:
    """Follows a path of the version `having` through the lexicon of the version `lacking`."""

    def __init__(self, having: Compiled, lacking: Compiled) -> None:
        self._description = having.description
        self._having = having.lexicon
        self._lacking = lacking.lexicon
        self._lacking_walk = Walk(Guide[None](lacking.lexicon))
        self._entry_causes = LazyDict(self._missing_entry)
        self._link_causes = LazyDict(self._missing_link)

    def of(self, path: Path) -> Cause | None:
        """The first entry that is missing, or else the first class that does not lead on. None if neither."""
        for entry in path:
            cause = self._entry_causes[entry]
            if cause is not None:
                return cause
        continuation = START
        for entry in path:
            cause = self._link_causes[_Link(continuation, self._having.lexicon_of(entry))]
            if cause is not None:
                return cause
            continuation = self._having.continuation(entry)
        return self._link_causes[_Link(continuation, END)]

    def counterpart(self, entry: int) -> int:
        """The same entry in `lacking`, which must have it: if possible, one with the same templates."""
        alike = self._lacking_entries[_signature(self._having, entry)]
        templates = self._having.extras(entry).features
        for other in alike:
            if self._lacking.extras(other).features == templates:
                return other
        return alike[0]

    @cached_property
    def _lacking_entries(self) -> dict[_Signature, list[int]]:
        entries: dict[_Signature, list[int]] = {}
        for entry in self._lacking.entries:
            entries.setdefault(_signature(self._lacking, entry), []).append(entry)
        return entries

    def _missing_entry(self, entry: int) -> Cause | None:
        if _signature(self._having, entry) in self._lacking_entries:
            return None
        return entry_as_cause(self._having, entry)

    def _missing_link(self, link: _Link) -> Cause | None:
        if link.member in self._lacking_walk.members(link.continuation):
            return None
        if link.member in self._lacking.classes.derivational:
            # The lexicon has left the dictionary, whichever class leads to it.
            names = [block.name for block in self._having.blocks if block.name.text == link.member]
            return Cause("class", link.member, names[0].span)
        name = self._innermost_class(link)
        for declaration in self._having.classes.declarations:
            if declaration.name.text == name:
                return Cause("class", name, declaration.name.span)
        return Cause("class", "start" if name == START else name, self._description.span)

    def _innermost_class(self, link: _Link) -> str:
        """Classes may name classes. This goes in towards the member for as long as the two versions agree."""
        classes = self._having.classes
        name = link.continuation
        # Classes may name one another in a circle.
        passed = {name}
        while True:
            in_lacking = self._lacking.classes.written_members(name)
            for inner in classes.written_members(name):
                if inner in in_lacking and inner not in passed and link.member in classes.members(inner):
                    name = inner
                    passed.add(inner)
                    break
            else:
                return name


def entry_as_cause(index: LexiconIndex, entry: int) -> Cause:
    """The cause is named by the entry's form and gloss."""
    name = index.shown_form(entry)
    if index.gloss_text(entry):
        name += f" {index.gloss_text(entry)}"
    return Cause("entry", name, index.span_of(entry))


def _signature(index: LexiconIndex, entry: int) -> _Signature:
    return (
        index.lexicon_of(entry),
        index.form(entry),
        index.continuation(entry),
        index.gloss_text(entry),
        index.flags(entry),
    )
