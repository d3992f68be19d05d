"""The second stage: the words of one version that another lacks, as a graph.

It spells the suspect paths with all the rules, while the other version follows. The graph is finite even
where the words are endless, so nothing has to be listed to learn that none is missing, or which stems are.
"""

from __future__ import annotations

from collections.abc import Container, Iterable
from math import ceil
from typing import NamedTuple

from workbench.dictionary.spelling import MAX_SPELLINGS
from workbench.dictionary.word_graph import WORD_START, Edge, WordGraph, explore
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import RuleState
from workbench.tools.diff.budget import Budget, Meter
from workbench.tools.diff.follower import UNSURE, Follower, Ways, comparable
from workbench.tools.diff.shared_spellings import SharingGuide
from workbench.tools.diff.suspects import Suspects
from workbench.tools.diff.version import Version
from workbench.wordgrammar.prefixes import GrammarState

# A sample takes about as many stems as the budget has steps, divided by this.
_STEPS_FOR_A_SAMPLED_STEM = 100
_PART_FOR_A_FEW_STEMS = 5
_PART_THAT_IS_QUICK = 5
_FEW_AFFIXES = 2
_LOOKAHEAD = 4


class _State(NamedTuple):
    """`suspect` is a node of the first stage. A word `has_parted` from the other version once that cannot
    follow it, or once it has taken an entry that has changed."""

    suspect: int
    rules: RuleState
    grammar: GrammarState
    others: Ways
    has_parted: bool


class MissingWords(NamedTuple):
    """The words of `having` that `lacking` does not have.

    Attributes:
        certain: Every way through it gives such a word.
        doubtful: Each of its words must be looked up to tell.
        partings: The edges of `certain` at which the versions part, with their nodes. Each way has just one.
        weights: For the entries of a sample, how many each stands for.
        is_whole: Whether the two graphs have all such words.
        is_cut_short: Whether a walk ran out of steps, so that even the sample is not whole.
        has_many_spellings: Whether some entry had more spellings than were kept.
    """

    certain: WordGraph
    doubtful: WordGraph
    partings: list[tuple[int, Edge]]
    weights: dict[int, float]
    is_whole: bool
    is_cut_short: bool
    has_many_spellings: bool

    def weight(self, entry: int) -> float:
        return self.weights.get(entry, 1)


class _Selection(NamedTuple):
    """Which suspects to take: one in every `stride` of the stems, or just the `stems` given."""

    stride: int = 1
    stems: Container[int] | None = None


def missing_words(
    having: Version, lacking: Version, suspects: Suspects, budget: Budget, meter: Meter
) -> MissingWords:
    """All the suspects are tried, unless they are past the budget, or a sample shows that the changes are far
    too many to list and it would take long to count them all."""
    groups = suspects.all_groups()
    size = sum(len(group.entries) for group in groups)
    can_sample = any(len(group.entries) > 1 and _is_sampled(having, group.entries) for group in groups)
    follower = Follower(lacking, having, meter)

    def attempt(stride: int) -> MissingWords:
        guide = _Comparing(having, lacking, follower, suspects, meter, budget.steps, _Selection(stride))
        guide.stops_at_many_spellings = can_sample and stride == 1
        return _walk(having, follower, suspects, guide)

    if not can_sample:
        return attempt(1)
    stride = max(4, ceil(size * _STEPS_FOR_A_SAMPLED_STEM / budget.steps))
    sample = None
    if size > budget.steps // _PART_THAT_IS_QUICK:
        sample = attempt(stride)
        ways = sample.certain.ways_to_end(sample.weight)
        if size > budget.steps or sample.has_many_spellings or ways.get(WORD_START, 0) > budget.listed:
            return sample
    whole = attempt(1)
    if whole.is_cut_short and suspects.is_whole:
        return sample or attempt(stride)
    return whole


def missing_words_of(
    stems: Container[int], having: Version, lacking: Version, suspects: Suspects, budget: Budget, meter: Meter
) -> MissingWords:
    """Those that have only these stems, and few derivational affixes. So small a graph can be followed round
    its loops, where that of all the stems cannot."""
    follower = Follower(lacking, having, meter)
    steps = budget.steps // _PART_FOR_A_FEW_STEMS
    guide = _Comparing(having, lacking, follower, suspects, meter, steps, _Selection(stems=stems))
    return _walk(having, follower, suspects, guide)._replace(is_whole=False)


def _walk(having: Version, follower: Follower, suspects: Suspects, guide: _Comparing) -> MissingWords:
    graph, places = explore(Walk(guide, derived=having.derived), guide.start, guide.is_hurried)

    def is_certain(node: int, text: str) -> bool:
        return follower.is_sure and guide.is_certain(places[node].state, text)

    if not graph.edges or (follower.is_sure and not guide.has_doubts):
        certain, doubtful = graph, WordGraph({})
    else:
        certain = graph.ending_only(is_certain)
        doubtful = graph.ending_only(lambda node, text: not is_certain(node, text))
    partings = [
        (node, edge)
        for node, edges in certain.edges.items()
        if not places[node].state.has_parted
        for edge in edges
        if edge[0] is None or places[edge[2]].state.has_parted
    ]
    is_cut_short = guide.has_stopped or not suspects.is_whole
    is_whole = not (is_cut_short or guide.weights or guide.spelling.bounded)
    return MissingWords(
        certain, doubtful, partings, guide.weights, is_whole, is_cut_short, guide.spelling.bounded
    )


def _is_sampled(version: Version, entries: Iterable[int]) -> bool:
    """Affixes are few, and all of them are always taken."""
    index = version.index
    return index.classes.is_large(index.lexicon_of(next(iter(entries))))


class _Comparing(Guide[_State]):
    """Stops after so many `steps`. The last third of them is kept for finishing the words that have begun."""

    def __init__(
        self,
        having: Version,
        lacking: Version,
        follower: Follower,
        suspects: Suspects,
        meter: Meter,
        steps: int,
        selection: _Selection,
    ) -> None:
        super().__init__(having.index)
        self.spelling = SharingGuide(having.spellings, MAX_SPELLINGS, closes_loops=True)
        self.weights: dict[int, float] = {}
        self.has_stopped = False
        self.has_doubts = False
        self.stops_at_many_spellings = False
        self._having = having
        self._follower = follower
        self._suspects = suspects
        self._changed = suspects.entries.all_changed
        self._meter = meter
        self._last_step = meter.steps + steps
        self._last_step_for_stems = self._last_step - steps // 3
        self._selection = selection
        self._targets = LazyDict(self._choose)
        self._may_go_on = LazyDict(self._look_ahead)
        self._glosses = LazyDict(self._gloss_with_joiner)
        self._upcoming = _UpcomingCharacters(having)
        joins_alike = having.index.notation.joiner == lacking.index.notation.joiner
        others = follower.start if joins_alike else UNSURE
        self.start = _State(WORD_START, self.spelling.start, having.grammar_start, others, has_parted=False)

    def is_hurried(self) -> bool:
        return self._meter.steps > self._last_step_for_stems

    def entries(self, lexicon: str, state: _State) -> Iterable[int]:
        classes = self.index.classes
        last_step = self._last_step
        if classes.is_large(lexicon) or lexicon in classes.derivational:
            last_step = self._last_step_for_stems
        for entry in self._targets[state.suspect, lexicon]:
            if self._meter.steps > last_step or (self.stops_at_many_spellings and self.spelling.bounded):
                self.has_stopped = True
                return
            yield entry

    def through(self, entry: int, state: _State) -> Iterable[tuple[_State, str]]:
        suspect, rules, before, others, has_parted = state
        index = self.index
        spellings = self.spelling.through(entry, rules)
        self._meter.spend(len(spellings) or 1)
        grammar = self._having.grammar_after(before, entry) if spellings else None
        if grammar is None:
            return ()
        suspect = self._targets[suspect, index.lexicon_of(entry)][entry]
        continuation = index.continuation(entry)
        if len(spellings) > 1 and index.classes.is_large(index.lexicon_of(entry)):
            # Most spellings of a stem count on an ending that it does not have, and are not worth following.
            spellings = [
                each for each in spellings if self._may_go_on[suspect, continuation, each[0], _LOOKAHEAD]
            ]
        has_parted = has_parted or entry in self._changed
        if not others:
            return [(_State(suspect, reached, grammar, others, True), text) for reached, text in spellings]
        gloss = self._glosses[entry]
        upcoming = self._upcoming.after[continuation]
        ways = []
        for reached, text in spellings:
            following = others
            if gloss or text:
                following = self._follower.after(others, gloss, comparable(text), upcoming)
            ways.append((_State(suspect, reached, grammar, following, has_parted or not following), text))
        return ways

    def at_end(self, state: _State) -> Iterable[str]:
        if state.suspect not in self._suspects.ends or state.grammar.is_word is False:
            return ()
        texts = []
        for text in self.spelling.at_end(state.rules):
            has_word = self._follower.has_word(state.others, comparable(text))
            if not has_word:
                texts.append(text)
                if has_word is None or state.grammar.is_word is None:
                    self.has_doubts = True
        return texts

    def is_certain(self, state: _State, last_text: str) -> bool:
        if state.grammar.is_word is None:
            return False
        return self._follower.has_word(state.others, comparable(last_text)) is False

    def _look_ahead(self, key: tuple[int, str, RuleState, int]) -> bool:
        """False if the rules can finish no suspect path from here, as shown by the next few affixes."""
        node, continuation, rules, depth = key
        if not depth or (node in self._suspects.ends and self.spelling.at_end(rules)):
            return True
        for member in self._having.walk.members(continuation):
            if self.index.classes.is_large(member) or member in self.index.classes.derivational:
                return True
            for entry, target in self._targets[node, member].items():
                after = self.index.continuation(entry)
                for reached, _ in self.spelling.through(entry, rules):
                    if self._may_go_on[target, after, reached, depth - 1]:
                        return True
        return False

    def _choose(self, key: tuple[int, str]) -> dict[int, int]:
        """The entries to take from a lexicon at a node of the first stage, each with its next node."""
        node, lexicon = key
        stride, stems = self._selection
        classes = self.index.classes
        targets: dict[int, int] = {}
        for entries, target in self._suspects.groups.get(node, {}).get(lexicon, ()):
            chosen = entries
            if stems is not None and classes.is_large(lexicon):
                chosen = [entry for entry in entries if entry in stems]
            elif stems is not None and lexicon in classes.derivational:
                chosen = [entry for entry in entries if entry in stems] or entries[:_FEW_AFFIXES]
            elif stride > 1 and len(entries) > 1 and classes.is_large(lexicon):
                chosen = entries[::stride]
                self.weights.update(dict.fromkeys(chosen, len(entries) / len(chosen)))
            targets.update(dict.fromkeys(chosen, target))
        return targets

    def _gloss_with_joiner(self, entry: int) -> str:
        notation = self.index.notation
        gloss = notation.normal(self.index.gloss_text(entry))
        return gloss + notation.joiner if gloss else ""


class _UpcomingCharacters(Guide[None]):
    """`after[continuation]` has the characters with which a gloss may go on there, or None for stems.

    It lets the follower drop at once the longer stems that begin like the one that it has been given.
    """

    def __init__(self, version: Version) -> None:
        super().__init__(version.index)
        self.after = LazyDict(self._find)
        self._walk = Walk(self, derived=version.derived, obey_flags=False)
        self._unglossed = LazyDict(self._find_unglossed)
        self._initials = LazyDict[str, set[str]](
            lambda lexicon: {gloss[0] for gloss in self.index.normal_glosses_of(lexicon) if gloss}
        )

    def entries(self, lexicon: str, state: None) -> Iterable[int]:
        return self._unglossed[lexicon]

    def _find_unglossed(self, lexicon: str) -> list[int]:
        if self.index.classes.is_large(lexicon):
            return []
        rows = zip(self.index.entries_of(lexicon), self.index.normal_glosses_of(lexicon), strict=True)
        return [entry for entry, gloss in rows if not gloss]

    def _find(self, continuation: str) -> frozenset[str] | None:
        characters: set[str] = set()
        for place, _ in self._walk.explore([Place(continuation, None)]):
            for member in self._walk.members(place.continuation):
                if self.index.classes.is_large(member):
                    return None
                if member != END:
                    characters |= self._initials[member]
        return frozenset(characters)
