"""The one traversal of the lexicon.

A word starts in the class START, takes an entry from one of its lexicons, goes on to that entry's class, and
so on until a class lets it end. A Walk takes these steps. It knows the classes, derivation and the flags.

What the caller wants to know along the way is its *state*: that of the rules, say, or the number of entries
so far. A Guide carries the state through each entry. To spell the dictionary, for example:

    class Spelling(Guide[RuleState]):
        def through(self, entry, state):
            return [(state after, surface text) for each way in which the rules can spell the entry]

Two words that reach the same Place can go on in just the same ways. So each place is worked out once:
by `Walk.explore`, which gives the graph of places, or by `Endings`, which lists the ways to the word's end.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

from workbench.lexicon.classes import START
from workbench.lexicon.flags import UNSET, FlagSettings
from workbench.lexicon.index import LexiconIndex
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

State = TypeVar("State", bound=Hashable)


class Place(NamedTuple, Generic[State]):
    """A point between two entries: the class that comes next, the caller's state, and the flags."""

    continuation: str
    state: State
    settings: FlagSettings = UNSET


class Step(NamedTuple, Generic[State]):
    """A way on from a place, with the `text` that the guide gave for it.

    A step with no `target` ends the word, and has no entry.
    """

    entry: int | None
    text: str
    target: Place[State] | None


class Guide(Generic[State]):
    """A caller's part in a walk. As it stands it takes every entry, and leaves the state as it is."""

    def __init__(self, index: LexiconIndex) -> None:
        self.index = index

    def entries(self, lexicon: str, state: State) -> Iterable[int]:
        """The entries of a lexicon that are worth trying."""
        return self.index.entries_of(lexicon)

    def through(self, entry: int, state: State) -> Iterable[tuple[State, str]]:
        """The ways through an entry, if there are any: the state after each, and a text for it."""
        return [(state, "")]

    def at_end(self, state: State) -> Iterable[str]:
        """The ways to end the word in this state, if there are any: a text for each."""
        return [""]


class Walk(Generic[State]):
    """Steps come in written order: by the members of the class, then by the entries of each lexicon.

    Without `derived`, derivational lexicons are never entered. Without `obey_flags`, flags bar nothing.
    """

    def __init__(self, guide: Guide[State], *, derived: bool = False, obey_flags: bool = True) -> None:
        self.index = guide.index
        self.derived = derived
        self._guide = guide
        self._obey_flags = obey_flags
        self._members = LazyDict(self._open_members)

    def start(self, state: State) -> Place[State]:
        return Place(START, state)

    def members(self, continuation: str) -> Iterable[str]:
        """The lexicons that this walk may enter from a class, and END if the word may end."""
        return self._members[continuation]

    def after(self, place: Place[State], entry: int, state: State) -> Place[State] | None:
        """The place past an entry that the caller has found by itself, or None if it cannot come next."""
        if self.index.lexicon_of(entry) not in self._members[place.continuation]:
            return None
        if entry in self.index.absent:
            return None
        settings = self.index.settings_after(place.settings, entry) if self._obey_flags else UNSET
        if settings is None:
            return None
        return Place(self.index.continuation(entry), state, settings)

    def steps(self, place: Place[State]) -> Iterator[Step[State]]:
        for member in self._members[place.continuation]:
            yield from self.steps_into(member, place)

    def steps_into(self, member: str, place: Place[State]) -> Iterator[Step[State]]:
        """The steps by way of one of the place's `members`."""
        guide = self._guide
        index = self.index
        if member == END:
            for text in guide.at_end(place.state):
                yield Step(None, text, None)
            return
        for entry in guide.entries(member, place.state):
            settings = index.settings_after(place.settings, entry) if self._obey_flags else UNSET
            if settings is None:
                continue
            continuation = index.continuation(entry)
            for state, text in guide.through(entry, place.state):
                yield Step(entry, text, Place(continuation, state, settings))

    def explore(
        self,
        starts: Iterable[Place[State]],
        avoid: Container[Place[State]] = (),
        *,
        is_hurried: Callable[[], bool] | None = None,
    ) -> Iterator[tuple[Place[State], list[Step[State]]]]:
        """Each place that can be reached, once and with its steps, in the order in which it was first met.

        This ends even where the dictionary does not, if the guide has only so many states.
        While the walk `is_hurried`, it goes depth first, so that a caller who must stop has whole words.
        """
        pending = deque(place for place in dict.fromkeys(starts) if place not in avoid)
        seen = set(pending)
        while pending:
            place = pending.popleft()
            steps = list(self.steps(place))
            add = pending.appendleft if is_hurried is not None and is_hurried() else pending.append
            for step in steps:
                target = step.target
                if target is not None and target not in seen and target not in avoid:
                    seen.add(target)
                    add(target)
            yield place, steps

    def _open_members(self, continuation: str) -> dict[str, None]:
        classes = self.index.classes
        members = classes.members(continuation)
        if self.derived:
            return dict.fromkeys(members)
        return dict.fromkeys(member for member in members if member not in classes.derivational)


class WalkByLexicon(Walk[State]):
    """Makes a place of each lexicon, which a class leads to by a step with no entry.

    The entries of a lexicon are then taken once for each state, however many classes have that lexicon.
    """

    def steps(self, place: Place[State]) -> Iterator[Step[State]]:
        classes = self.index.classes
        if place.continuation == END or classes.is_lexicon(place.continuation):
            yield from super().steps(place)
            return
        for member in classes.members(place.continuation):
            yield Step(None, "", place._replace(continuation=member))
