"""Finds the entry or class because of which a word's path does not exist in another version's lexicon."""

from __future__ import annotations

from typing import NamedTuple

from workbench.lexicon.classes import START
from workbench.lexicon.index import Path
from workbench.model.description import GLOSS_JOIN, Setting
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.model.patterns import written_name
from workbench.tools.diff.causes import Cause
from workbench.tools.diff.entry_matching import EntryMatching
from workbench.tools.diff.pattern_causes import PatternCauses, entry_as_cause
from workbench.tools.diff.version import Version


class _Link(NamedTuple):
    """A class, and the lexicon that a word enters from it, or END."""

    continuation: str
    member: str


class LexiconCauses:
    """Follows a path of the version `having` through the lexicon of the version `lacking`."""

    def __init__(self, having: Version, lacking: Version, matching: EntryMatching) -> None:
        self._description = having.compiled.description
        self._having = having.index
        self._lacking = lacking.index
        self._lacking_walk = lacking.walk
        self._matching = matching
        self._joiner_cause = _changed_joiner(having, lacking)
        self._entry_causes = LazyDict(self._missing_entry)
        self._link_causes = LazyDict(self._missing_link)
        self._pattern_causes = PatternCauses(having.index, lacking.index)

    def of(self, path: Path) -> Cause | None:
        """The first entry that is missing, or else the first class that does not lead on. None if neither."""
        missing = [entry for entry in path if self._entry_causes[entry] is not None]
        if missing:
            # An entry that a pattern makes may be missing although its line is in both versions.
            return self._pattern_causes.of(path, missing) or self._entry_causes[missing[0]]
        continuation = START
        for entry in path:
            cause = self._link_causes[_Link(continuation, self._having.lexicon_of(entry))]
            if cause is not None:
                return cause
            continuation = self._having.continuation(entry)
        cause = self._link_causes[_Link(continuation, END)]
        if cause is None and self._joiner_cause is not None:
            lacking_path = tuple(map(self.counterpart, path))
            if self._lacking.word_gloss_text(lacking_path) != self._having.word_gloss_text(path):
                return self._joiner_cause
        return cause

    def counterpart(self, entry: int) -> int:
        """The same entry in `lacking`, which must have it."""
        counterpart = self._matching.counterpart(entry)
        assert counterpart is not None, "a changed entry is blamed before its counterpart is asked for"
        return counterpart

    def _missing_entry(self, entry: int) -> Cause | None:
        if entry in self._matching.all_changed:
            return entry_as_cause(self._having, entry)
        return None

    def _missing_link(self, link: _Link) -> Cause | None:
        if link.member in self._lacking_walk.members(link.continuation):
            return None
        if link.member in self._lacking.classes.derivational - self._having.classes.derivational:
            # The lexicon has left the dictionary, whichever class leads to it.
            names = [block.name for block in self._having.blocks if block.name.text == link.member]
            return Cause("class", written_name(link.member), names[0].span)
        name = self._innermost_class(link)
        if written_name(name) != name and self._pattern_causes.changed_statement is not None:
            return self._pattern_causes.changed_statement
        for declaration in self._having.classes.declarations:
            if declaration.name.text == name:
                return Cause("class", written_name(name), declaration.name.span)
        return Cause("class", "start" if name == START else written_name(name), self._description.span)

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


def _changed_joiner(having: Version, lacking: Version) -> Cause | None:
    if having.index.notation.joiner == lacking.index.notation.joiner:
        return None
    settings = [*having.compiled.description.all(Setting), *lacking.compiled.description.all(Setting)]
    stated = next(setting for setting in settings if setting.key == GLOSS_JOIN)
    return Cause("setting", "join glosses with", stated.span)
