"""Follows a word of one version through another, by its surface text and its gloss alone.

The two need not agree on where entries begin, on lexical forms, or on which pair spells which letter. So the
follower may be behind, with text that it has yet to account for, or ahead. Its state is the set of all the
ways in which it can have come so far. A word that ends with none left is certainly not in its version.

Whether two such devices give the same words cannot be decided in general. A way that falls too far behind is
dropped, and the follower is then no longer sure of a no.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import normalize

from workbench.dictionary.spelling import SpellingGuide
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import RuleState
from workbench.tools.diff.budget import Meter
from workbench.tools.diff.shared_spellings import LEAST_BREADTH, SharingGuide
from workbench.tools.diff.tables import Morphemes
from workbench.tools.diff.text_index import TextIndex
from workbench.tools.diff.version import Position, Version

_MAX_ENTRIES_WAITED = 4
_MAX_CHARACTERS_APART = 48
_MAX_WAYS = 64
_WAYS_IN_A_STEP = 4
_MAX_SPELLINGS = LEAST_BREADTH
# More entries than this with one gloss are found by their spelling.
_FEW = 12


class _Way(NamedTuple):
    """`gloss` and `surface` are what it has yet to account for, and `ahead` is surface text that it has
    given before its time. It has `waited` for so many of the word's entries without taking one itself."""

    position: Position
    rules: RuleState
    gloss: str = ""
    surface: str = ""
    ahead: str = ""
    waited: int = 0


Ways = frozenset[_Way | None]
"""A state of the follower. None among them stands for ways that were dropped."""

NO_WAYS: Ways = frozenset()
UNSURE: Ways = frozenset([None])

_Spelt = tuple[int, RuleState, str]
"""An entry, the rules' state after it, and its surface text."""


def comparable(surface: str) -> str:
    """A normal form that does not depend on where a word is cut."""
    return normalize("NFD", surface)


class _Choice:
    """The morphemes of some lexicons, one of which comes next, by their glosses.

    Attributes:
        readings: For a text of glosses, each gloss here that it begins with, and the rest of the text.
        may_grow: For such a text and the characters that may follow it, whether it may become a gloss here.
    """

    def __init__(self, version: Version, morphemes: Morphemes, spelling: SpellingGuide) -> None:
        self._spelling = spelling
        self._is_morpheme = version.index.is_morpheme
        self.glosses = morphemes.by_gloss
        self._glossed = morphemes.glossed
        self.has_unglossed = any(map(self._is_morpheme, self.glosses.equal_to("")))
        self._joiner = version.index.notation.joiner
        self.readings = LazyDict(self._find_readings)
        self.may_grow = LazyDict(self._may_grow)
        self._spellings = LazyDict(self._spell)
        self._all_spellings = LazyDict[RuleState, TextIndex[_Spelt]](
            lambda rules: _by_text(self._spell_each(self._glossed, rules))
        )

    def spellings(self, gloss: str, rules: RuleState, surface: str) -> list[_Spelt]:
        """Those of the entries with a gloss. Any that cannot agree with `surface` may be left out."""
        spellings = self._spellings[gloss, rules]
        if isinstance(spellings, list):
            return spellings
        return spellings.agreeing_with(surface)

    def may_spell(self, surface: str, rules: RuleState) -> bool:
        """Whether some entry with a gloss agrees with a text. Among many, it is taken that one does."""
        if len(self._glossed) > _MAX_SPELLINGS:
            return True
        return bool(self._all_spellings[rules].agreeing_with(surface))

    def _find_readings(self, unread: str) -> list[tuple[str, str]]:
        readings = []
        for gloss in self.glosses.beginnings_of(unread):
            if not gloss:
                if self.has_unglossed:
                    readings.append(("", unread))
            elif unread.startswith(self._joiner, len(gloss)):
                readings.append((gloss, unread[len(gloss) + len(self._joiner) :]))
        return readings

    def _may_grow(self, key: tuple[str, frozenset[str] | None]) -> bool:
        unread, upcoming = key
        if len(self._joiner) > 1 or self._joiner.strip():
            # An entry's gloss may end within such a joiner, or have it as its own last part.
            return self.glosses.has_longer(unread[: -len(self._joiner)])
        if not self.glosses.has_longer(unread):
            return False
        return upcoming is None or any(self.glosses.has_start(unread + each) for each in upcoming)

    def _spell(self, key: tuple[str, RuleState]) -> list[_Spelt] | TextIndex[_Spelt]:
        gloss, rules = key
        spellings = self._spell_each(self.glosses.equal_to(gloss), rules)
        return spellings if len(spellings) <= _FEW else _by_text(spellings)

    def _spell_each(self, entries: Iterable[int], rules: RuleState) -> list[_Spelt]:
        return [
            (entry, state, comparable(text))
            for entry in entries
            if self._is_morpheme(entry)
            for state, text in self._spelling.through(entry, rules)
        ]


def _by_text(spellings: list[_Spelt]) -> TextIndex[_Spelt]:
    return TextIndex([text for _, _, text in spellings], spellings)


class Follower:
    """Follows the words of the version `leader` through `version`.

    Glosses are read with a joiner after each, and surface text in its `comparable` form.
    """

    def __init__(self, version: Version, leader: Version, meter: Meter) -> None:
        self._version = version
        self._meter = meter
        self._spelling = SharingGuide(version.spellings, _MAX_SPELLINGS)
        self._by_lexicons = LazyDict[frozenset[str], _Choice](
            lambda lexicons: _Choice(version, version.kept.morphemes(lexicons, leader.kept), self._spelling)
        )
        self._choices = LazyDict[Position, _Choice](
            lambda position: self._by_lexicons[frozenset(version.entrances[position]) - {END}]
        )
        self._targets = LazyDict[tuple[Position, int], list[Position]](lambda key: version.after(*key))
        self._further = LazyDict(self._taking_an_entry)
        self.start: Ways = frozenset([_Way(version.walk.start(version.grammar_start), self._spelling.start)])

    @property
    def is_sure(self) -> bool:
        """False once the rules have allowed more spellings than it keeps, so that any no may be wrong."""
        return not self._spelling.bounded

    def after(self, ways: Ways, gloss: str, surface: str, upcoming: frozenset[str] | None) -> Ways:
        """`upcoming` has the characters with which the word's gloss may go on, if those are known."""
        kept: list[_Way | None] = []
        if None in ways:
            kept.append(None)
        for way in self._reached(ways, gloss, surface, at_end=False):
            if not way.gloss and not way.surface and not way.ahead:
                kept.append(way._replace(waited=0) if way.waited else way)
            elif self._may_wait(way, upcoming):
                apart = max(len(way.gloss), len(way.surface), len(way.ahead))
                too_far = way.waited > _MAX_ENTRIES_WAITED or apart > _MAX_CHARACTERS_APART
                kept.append(None if too_far else way)
        if len(kept) > _MAX_WAYS:
            # Those that are level with the word are kept, so that the result does not depend on their order.
            level = [way for way in kept if way is not None and not (way.gloss or way.surface or way.ahead)]
            return frozenset([None, *level])
        return frozenset(kept)

    def has_word(self, ways: Ways, last_text: str) -> bool | None:
        """Whether the version has the word that ends with this text, or None if it cannot tell."""
        verdict: bool | None = None if None in ways else False
        for way in self._reached(ways, "", last_text, at_end=True):
            if way.gloss or way.ahead or way.surface not in self._last_texts(way):
                continue
            may_end = self._version.may_end(way.position)
            if may_end:
                return True
            if may_end is None:
                verdict = None
        return verdict

    def _reached(self, ways: Ways, gloss: str, surface: str, *, at_end: bool) -> list[_Way]:
        """Each way with more of the word to account for, and all that it becomes by taking entries."""
        reached = []
        for way in ways:
            if way is None:
                continue
            if way.ahead.startswith(surface):
                behind, ahead = way.surface, way.ahead[len(surface) :]
            elif surface.startswith(way.ahead):
                behind, ahead = way.surface + surface[len(way.ahead) :], ""
            else:
                continue
            reached.append(_Way(way.position, way.rules, way.gloss + gloss, behind, ahead, way.waited + 1))
        seen = set()
        # The list grows as it is read.
        for way in reached:
            if way.gloss or way.surface or at_end:
                for further in self._further[way]:
                    if further not in seen:
                        seen.add(further)
                        reached.append(further)
        self._meter.spend(len(reached) // _WAYS_IN_A_STEP)
        return reached

    def _taking_an_entry(self, way: _Way) -> list[_Way]:
        position, rules, unread, surface, ahead, _ = way
        choice = self._choices[position]
        further = []
        for gloss, rest in choice.readings[unread]:
            if ahead and not gloss:
                # With neither a gloss nor a surface to hold it back, a way could go round a loop for ever.
                continue
            for entry, state, text in choice.spellings(gloss, rules, surface):
                if surface.startswith(text):
                    behind, further_ahead = surface[len(text) :], ahead
                elif text.startswith(surface):
                    behind, further_ahead = "", ahead + text[len(surface) :]
                else:
                    continue
                for target in self._targets[position, entry]:
                    further.append(_Way(target, state, rest, behind, further_ahead))
        return further

    def _may_wait(self, way: _Way, upcoming: frozenset[str] | None) -> bool:
        """Whether more of the word may let a way take an entry that it cannot take yet, or end."""
        choice = self._choices[way.position]
        if not way.gloss:
            if not way.surface or choice.may_spell(way.surface, way.rules):
                return True
            return any(text.startswith(way.surface) for text in self._last_texts(way))
        if way.ahead and choice.has_unglossed:
            return True
        return choice.may_grow[way.gloss, upcoming]

    def _last_texts(self, way: _Way) -> list[str]:
        return [comparable(text) for text in self._spelling.at_end(way.rules)]
