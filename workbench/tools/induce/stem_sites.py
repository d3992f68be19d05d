"""The places in a word where a new stem could stand, each with the prefixes that may come before it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from workbench.dictionary.spelling import SpellingGuide
from workbench.lexicon.classes import START
from workbench.lexicon.flags import UNSET, FlagSettings
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, Flag
from workbench.rules.machine import RuleState
from workbench.rules.speller import Speller
from workbench.tools.induce.stem_classes import StemClasses, TagSet

NEW_LEXICON = "Induced"
"""The name for the stems of a description that has no lexicon for them."""

_MAX_PREFIX_PATHS = 20_000
_MAX_FLAG_CHOICES = 30


class Prefixed(NamedTuple):
    """What the entries before a stem leave for the rest of the word: the flags' settings, and tags."""

    settings: FlagSettings
    tags: TagSet


class Beginning(NamedTuple):
    """One way in which a word goes up to its stem: the rules' state there, and the surface text so far."""

    state: RuleState
    text: str
    prefixed: Prefixed


@dataclass(frozen=True, slots=True, eq=False)
class StemSite:
    """A lexicon for a new stem, and the `flags` that the stem would have there, as others do."""

    lexicon: str
    flags: tuple[Flag, ...]
    beginnings: tuple[Beginning, ...]
    has_prefixes: bool


class _Prefixes(SpellingGuide):
    def entries(self, lexicon: str, state: RuleState) -> Iterable[int]:
        return self.index.entries_without_lemma(lexicon)


class StemSites:
    """`prefix_tags` has every tag that is given before some stem.

    The `waiting_lexicons` are empty, and only prefixes lead to them. A part of speech that has no stems yet
    is tried there first.
    """

    def __init__(self, index: LexiconIndex, speller: Speller, stem_classes: StemClasses) -> None:
        self._index = index
        self._stem_classes = stem_classes
        self._walk = Walk(_Prefixes(index, speller))
        self._word_start = Beginning(speller.start(), "", Prefixed(UNSET, frozenset()))
        self._beginnings = self._find_beginnings()
        self.waiting_lexicons = [
            name
            for name in self._beginnings
            if index.classes.size(name) == 0 and name not in self._walk.members(START)
        ]
        self._sites = LazyDict(self._find_sites)
        self._flag_choices = self._find_flag_choices()
        self.prefix_tags: TagSet = frozenset(
            tag
            for lexicon in (*stem_classes.stem_lexicons, *self.waiting_lexicons)
            for beginning in self._beginnings.get(lexicon, ())
            for tag in beginning.prefixed.tags
        )

    def of(self, pos: str, lexicon: str | None = None) -> list[StemSite]:
        """Where the stems of a part of speech could go, the likeliest first; or only in one `lexicon`."""
        return self._sites[pos, lexicon]

    def entered_like(self, pos: str, lexicon: str) -> str | None:
        """The lexicon itself, if words enter it. If not, presumably they will, as they do the other stems."""
        for name in (lexicon, *self._lexicons_for(pos)):
            if name in self._beginnings:
                return name
        return None

    def _find_sites(self, wanted: tuple[str, str | None]) -> list[StemSite]:
        pos, named = wanted
        lexicons = [named] if named else self._lexicons_for(pos)
        # Lexicons that words enter in the same ways would give the same forms, so the first stands for all.
        sites: dict[frozenset[Beginning], StemSite] = {}
        for lexicon in lexicons:
            entered = self.entered_like(pos, lexicon)
            ways = [self._word_start] if entered is None else self._beginnings[entered]
            for flags, model in {(): None, **self._flag_choices.get(lexicon, {})}.items():
                beginnings = tuple(ways) if model is None else self._past_flags(ways, model)
                has_prefixes = any(each.text or each.prefixed.tags for each in beginnings)
                if beginnings:
                    site = StemSite(lexicon, flags, beginnings, has_prefixes)
                    sites.setdefault(frozenset(beginnings), site)
        return list(sites.values())

    def _lexicons_for(self, pos: str) -> list[str]:
        with_stems = self._stem_classes.lexicons_by_pos.get(pos, [])
        if entered := [name for name in with_stems if name in self._beginnings]:
            return entered
        first = next((member for member in self._walk.members(START) if member != END), NEW_LEXICON)
        return [*self.waiting_lexicons, first]

    def _past_flags(self, beginnings: Iterable[Beginning], model: int) -> tuple[Beginning, ...]:
        """The beginnings that the flags of an entry allow, with the settings after it."""
        allowed = []
        for state, text, (settings, tags) in beginnings:
            after = self._index.settings_after(settings, model)
            if after is not None:
                allowed.append(Beginning(state, text, Prefixed(after, tags)))
        return tuple(allowed)

    def _find_flag_choices(self) -> dict[str, dict[tuple[Flag, ...], int]]:
        """For each lexicon, the commonest rows of flags of its stems, each with an entry that has it."""
        index = self._index
        counts: dict[str, Counter[tuple[Flag, ...]]] = {}
        models = {}
        for entry in index.flagged_entries:
            if index.has_lemma(entry):
                counts.setdefault(index.lexicon_of(entry), Counter())[index.flags(entry)] += 1
                models[index.flags(entry)] = entry
        return {
            lexicon: {flags: models[flags] for flags, _ in by_flags.most_common(_MAX_FLAG_CHOICES)}
            for lexicon, by_flags in counts.items()
        }

    def _find_beginnings(self) -> dict[str, dict[Beginning, None]]:
        """The ways into each lexicon by entries that have no lemma. None takes an entry twice."""
        found: dict[str, dict[Beginning, None]] = {}
        start = self._walk.start(self._word_start.state)
        pending: list[tuple[Place[RuleState], str, Path]] = [(start, "", ())]
        for place, text, path in pending:
            beginning = Beginning(place.state, text, Prefixed(place.settings, self._stem_classes.tags(path)))
            for member in self._walk.members(place.continuation):
                if member == END or beginning in found.setdefault(member, {}):
                    continue
                found[member][beginning] = None
                for entry, more, target in self._walk.steps_into(member, place):
                    if entry is None or target is None or entry in path:
                        continue
                    if len(pending) < _MAX_PREFIX_PATHS and self._may_lead_to_stems(target.continuation):
                        pending.append((target, text + more, (*path, entry)))
        return found

    def _may_lead_to_stems(self, continuation: str) -> bool:
        ahead = self._stem_classes.reachability.lexicons_after(continuation) - {END}
        if not ahead.isdisjoint(self._stem_classes.stem_lexicons):
            return True
        return any(self._index.classes.size(lexicon) == 0 for lexicon in ahead)
