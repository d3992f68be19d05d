"""Finds the paths that inflect one stem as a request asks, even where the stem has endless forms.

The walk's state has only the tags that decide the request, so its graph is finite. Paths are then read off
that graph, those with the fewest tags first, and one that only adds tags to an answer is given up.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from workbench.engine.search import MAX_RESULTS
from workbench.lexicon.gloss import has_joined_word, written_tags
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.tag_requests import TagRequest
from workbench.lexicon.walk import Guide, Place, Step, Walk
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict


class _Progress(NamedTuple):
    """How many entries of the base have been taken, and the part of speech and deciding tags so far."""

    taken: int
    pos: str | None
    tags: frozenset[str]


_Place = Place[_Progress]
_Graph = Mapping[_Place, Sequence[Step[_Progress]]]


class _Partial(NamedTuple):
    """The start of a path. `least_tags` is how many tags it will have at the least, once it is whole."""

    least_tags: int
    path: Path
    tags: tuple[str, ...]
    places: tuple[_Place, ...]


class _AroundBase(Guide[_Progress]):
    """Takes the entries of the base in a row, and any inflections before and after them."""

    def __init__(
        self,
        index: LexiconIndex,
        base: Path,
        own: frozenset[str],
        deciding: frozenset[str],
        inflections: Mapping[str, list[int]],
    ) -> None:
        """`own` has the description's own tags that are asked for, which alone may be hidden ones."""
        super().__init__(index)
        self._own = own
        self._base = base
        self._deciding = deciding
        self._inflections = inflections

    def entries(self, lexicon: str, state: _Progress) -> Iterable[int]:
        if state.taken == len(self._base):
            return self._inflections[lexicon]
        entries = []
        if state.taken == 0:
            entries += [entry for entry in self._inflections[lexicon] if not self.index.has_lemma(entry)]
        if self.index.lexicon_of(self._base[state.taken]) == lexicon:
            entries.append(self._base[state.taken])
        return entries

    def through(self, entry: int, state: _Progress) -> Iterable[tuple[_Progress, str]]:
        taken, pos, tags = state
        tags |= self._own & self.index.unseen_choices(entry)
        if taken < len(self._base) and entry == self._base[taken]:
            taken += 1
            if taken == len(self._base):
                gloss = self.index.word_gloss(self._base)
                pos = gloss.pos
                tags |= self._deciding.intersection(gloss.tags)
            return [(_Progress(taken, pos, tags), "")]
        added = written_tags(self.index.gloss(entry))
        if taken and pos is None and added:
            # A stem's gloss may be its bare lemma, and the next tag is then its part of speech.
            pos = added[0]
        return [(_Progress(taken, pos, tags | self._deciding.intersection(added)), "")]

    def at_end(self, state: _Progress) -> Iterable[str]:
        return [""] if state.taken == len(self._base) else []


class CellSearch:
    """With `pos_may_change`, a word grammar may give a word another part of speech than its gloss does."""

    def __init__(self, index: LexiconIndex, *, pos_may_change: bool) -> None:
        self._index = index
        self._pos_may_change = pos_may_change
        self._inflections = LazyDict(self._find_inflections)
        self._deciding_tags = LazyDict(TagRequest.deciding_tags)

    def paths(
        self, lemma: str, base: Path, request: TagRequest, is_answer: Callable[[Path], bool], *, derived: bool
    ) -> list[Path]:
        """The answers that fit most closely. A `base` is a stem, or a derived word's stems and affixes.

        `is_answer` has the last word on a path, since the word grammar or the rules may refuse it.
        """
        deciding = self._deciding_tags[request]
        guide = _AroundBase(self._index, base, request.own, deciding, self._inflections)
        walk = Walk(guide, derived=derived)
        start = walk.start(_Progress(0, None, frozenset()))
        graph = {}
        ends_by_unstated: defaultdict[int, list[_Place]] = defaultdict(list)
        for place, steps in walk.explore([start]):
            graph[place] = steps
            _check_size(len(graph))
            if any(step.target is None for step in steps):
                unstated = self._least_unstated(lemma, place.state, request)
                if unstated is not None:
                    ends_by_unstated[unstated].append(place)
        for _, ends in sorted(ends_by_unstated.items()):
            paths = self._plainest_paths(graph, start, set(ends), is_answer)
            if paths:
                return paths
        return []

    def _least_unstated(self, lemma: str, state: _Progress, request: TagRequest) -> int | None:
        """None if no word that ends in this state can fit."""
        parts_of_speech = {state.pos}
        if self._pos_may_change:
            parts_of_speech.update(self._deciding_tags[request])
        tags = tuple(sorted(state.tags))
        fits = [request.fit(lemma, pos, tags) for pos in parts_of_speech]
        return min((fit.unstated for fit in fits if fit is not None), default=None)

    def _plainest_paths(
        self, graph: _Graph, start: _Place, ends: set[_Place], is_answer: Callable[[Path], bool]
    ) -> list[Path]:
        tags_to_come = self._fewest_tags_to(ends, graph)
        paths = []
        answered: set[frozenset[str]] = set()
        pending = [_Partial(tags_to_come[start], (), (), (start,))]
        for tried in count():
            if not pending:
                break
            _check_size(tried)
            _, path, tags, places = heappop(pending)
            tag_set = frozenset(tags)
            if any(answer < tag_set for answer in answered):
                continue
            if places[-1] in ends and is_answer(path):
                paths.append(path)
                answered.add(tag_set)
            for entry, _, target in graph[places[-1]]:
                # A loop back to the same place has brought the path no nearer to what was asked.
                if (
                    entry is not None
                    and target is not None
                    and target in tags_to_come
                    and target not in places
                ):
                    longer = tags + self._tags(entry)
                    least = len(longer) + tags_to_come[target]
                    heappush(pending, _Partial(least, (*path, entry), longer, (*places, target)))
        return paths

    def _fewest_tags_to(self, ends: Iterable[_Place], graph: _Graph) -> dict[_Place, int]:
        """For each place that leads to one of the ends, the fewest tags on the way."""
        sources: defaultdict[_Place, list[tuple[_Place, int]]] = defaultdict(list)
        for place, steps in graph.items():
            for entry, _, target in steps:
                if entry is not None and target is not None:
                    sources[target].append((place, len(self._tags(entry))))
        fewest = dict.fromkeys(ends, 0)
        pending = list(fewest)
        for place in pending:
            for source, tags in sources[place]:
                if source not in fewest or fewest[place] + tags < fewest[source]:
                    fewest[source] = fewest[place] + tags
                    pending.append(source)
        return fewest

    def _tags(self, entry: int) -> tuple[str, ...]:
        return written_tags(self._index.gloss(entry))

    def _find_inflections(self, lexicon: str) -> list[int]:
        """A derivational lexicon has none, but its null entries may lead to some. A clitic counts as one."""
        index = self._index
        if lexicon in index.classes.derivational:
            return [entry for entry in index.entries_without_lemma(lexicon) if not index.is_morpheme(entry)]
        entries = set(index.entries_without_lemma(lexicon))
        if index.notation.tag_mark:
            for entry in index.entries_of(lexicon):
                if has_joined_word(index.gloss_text(entry)) and not index.lemma(entry)[:1].isalnum():
                    entries.add(entry)
        return sorted(entries)


def _check_size(size: int) -> None:
    if size > MAX_RESULTS:
        raise LimitError(
            f"the tags leave more than the limit of {MAX_RESULTS:,} ways open; give more of them"
        )
