"""Finds the paths that a gloss nearly has, or else the part of it that the lexicon lacks."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches
from functools import partial
from typing import NamedTuple

from workbench.engine.loops import describe_entry_loop
from workbench.engine.search import Search
from workbench.engine.synthesizer import Synthesizer
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Place
from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Remark
from workbench.tools.why.loose_search import Tick, is_small
from workbench.tools.why.ranking import MAX_CANDIDATES

_CHOICES_SHOWN = 6
_MAX_PLACES = 5000
_MAX_PATHS_COMPARED = 20_000


class _Node(NamedTuple):
    """With `may_break`, the path may still go where its class does not lead."""

    place: Place[str]
    may_break: bool


class GlossSearch:
    """It ignores flags. A place's state is the text that is still to be found."""

    def __init__(self, index: LexiconIndex, tick: Tick, *, derived: bool) -> None:
        self._index = index
        self._notation = index.notation
        self._tick = tick
        self._synthesizer = Synthesizer(index, derived=derived)

    def paths(self, gloss: str, *, may_break: bool) -> Collection[Path]:
        search: Search[_Node, Path] = Search(self._edges, partial(describe_entry_loop, self._index))
        try:
            return search.paths(_Node(self._synthesizer.start(gloss), may_break))
        except LimitError:
            return ()

    def in_another_order(self, gloss: str) -> Remark | None:
        """The lemma has a form with just these tags, if the order is all that is wrong."""
        asked = self._notation.parse(gloss)
        if not asked.lemma:
            return None
        try:
            paths = sorted(self._synthesizer.with_lemma(asked.lemma))
        except LimitError:
            return None
        for path in paths[:_MAX_PATHS_COMPARED]:
            known = self._index.word_gloss(path)
            if known.text != asked.text and sorted([known.pos or "", *known.tags]) == sorted(
                [asked.pos or "", *asked.tags]
            ):
                unlike = [entry for entry in path if self._index.gloss(entry).text not in asked.text]
                span = self._index.span_of(unlike[0]) if unlike else None
                return Remark("gloss", f"the lexicon has these tags in another order: {known.text}", span)
        return None

    def how_far(self, gloss: str) -> Remark:
        """For a gloss with no path, what no entry has, and what the lexicon has in its place."""
        index = self._index
        asked = self._notation.parse(gloss)
        stems = index.entries_with_lemma(asked.lemma) if asked.lemma else []
        if asked.lemma and not any(index.gloss(stem).pos in (asked.pos, None) for stem in stems):
            return self._unknown_lemma(asked.lemma, asked.pos, stems)
        path, place = self._furthest(gloss)
        rest = place.state.removesuffix(self._notation.joiner)
        unknown = sorted(self._notation.labels_in_all([asked.text]) - index.used_labels, key=gloss.find)
        text = (
            f"no entry has the tag {unknown[0]}" if unknown else f"no entry's gloss fits the start of {rest}"
        )
        if not rest:
            text = "the gloss stops short of the end of a word"
        is_stem_unread = bool(stems) and not any(map(index.has_lemma, path))
        if is_stem_unread:
            return Remark(
                "gloss",
                f"{text}; for {asked.lemma} the lexicon has {self._listed(stems)}",
                index.span_of(stems[0]),
            )
        read = index.word_gloss_text(path)
        if not read:
            return Remark("gloss", text)
        last = next(entry for entry in reversed(path) if index.gloss_text(entry))
        following = self._listed(self._glossed_entries_from(index.continuation(last)))
        text += f"; after {read} the lexicon has {following or 'nothing more'}"
        return Remark("gloss", text, index.span_of(last))

    def _unknown_lemma(self, lemma: str, pos: str | None, stems: list[int]) -> Remark:
        """`stems` have the lemma with other parts of speech."""
        index = self._index
        text = f"no entry has the gloss {self._notation.build(lemma, pos) if pos else lemma}"
        if not stems and is_small(index):
            lemmas = get_close_matches(lemma, index.stems_by_lemma, n=1)
            stems = [stem for near in lemmas for stem in index.stems_by_lemma[near]]
        if not stems:
            return Remark("gloss", text)
        return Remark("gloss", f"{text}; the nearest is {self._listed(stems)}", index.span_of(stems[0]))

    def _furthest(self, gloss: str) -> tuple[Path, Place[str]]:
        start = self._synthesizer.start(gloss)
        path_to: dict[Place[str], Path] = {start: ()}
        places = [start]
        for place in places:
            for entries, target in self._synthesizer.edges_past_flags(place):
                if target is not None and target not in path_to and len(places) < _MAX_PLACES:
                    path_to[target] = path_to[place] + entries
                    places.append(target)
        furthest = min(places, key=lambda place: len(place.state))
        return path_to[furthest], furthest

    def _glossed_entries_from(self, continuation: str) -> list[int]:
        """The first entries with a gloss that a class leads to, stems aside."""
        index = self._index
        classes = [continuation]
        entries = []
        for name in classes:
            for lexicon in index.classes.members(name):
                for entry in index.entries_without_lemma(lexicon):
                    if index.gloss_text(entry):
                        entries.append(entry)
                    elif index.continuation(entry) not in classes:
                        classes.append(index.continuation(entry))
        return entries

    def _listed(self, entries: Iterable[int]) -> str:
        glosses = list(dict.fromkeys(self._index.gloss(entry).text for entry in entries))
        listed = " or ".join(glosses[:_CHOICES_SHOWN])
        return listed if len(glosses) <= _CHOICES_SHOWN else f"{listed} and more"

    def _edges(self, node: _Node) -> list[tuple[Path, _Node | None]]:
        self._tick()
        place, may_break = node
        edges: list[tuple[Path, _Node | None]] = []
        for entries, target in self._synthesizer.edges_past_flags(place):
            edges.append((entries, None if target is None else _Node(target, may_break)))
        if not may_break:
            return edges
        for entry, rest in self._entries_starting(place.state):
            edges.append(((entry,), _Node(Place(self._index.continuation(entry), rest), may_break=False)))
        if not place.state and place.continuation != START:
            edges.append(((), None))
        return edges

    def _entries_starting(self, wanted: str) -> Iterator[tuple[int, str]]:
        """The entries of any lexicon with whose gloss a text begins, each with the rest of the text."""
        joiner = self._notation.joiner
        for length in range(1, len(wanted) + 1):
            if wanted.startswith(joiner, length):
                for entry in self._index.entries_with_gloss(wanted[:length])[:MAX_CANDIDATES]:
                    yield entry, wanted[length + len(joiner) :]
