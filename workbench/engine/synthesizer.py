"""Glosses to paths of entries: those that spell out one gloss, or those that inflect one lemma.

No letters are read here, so no letter tree is built. The walk's state is the text that is still to be found.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import partial

from workbench.engine.loops import describe_entry_loop
from workbench.engine.search import Search
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

_Edge = tuple[Path, Place[str] | None]


class Synthesizer:
    def __init__(self, index: LexiconIndex, *, derived: bool) -> None:
        self._index = index
        self._walk = Walk(Guide[str](index), derived=derived)
        self._describe_loop = partial(describe_entry_loop, index)
        self._without_gloss = LazyDict(self._find_entries_without_gloss)

    def with_gloss(self, gloss: str) -> Collection[Path]:
        notation = self._index.notation
        # With a joiner after the last gloss too, every entry's gloss is matched in the same way.
        start = self._walk.start(notation.normal(gloss) + notation.joiner)
        return Search(self._gloss_edges, self._describe_loop).paths(start)

    def with_lemma(self, lemma: str) -> Collection[Path]:
        """The paths on which one entry has this lemma, and no other entry has any."""
        return self.with_stems(lemma, self._index.entries_with_lemma(lemma))

    def with_stems(self, lemma: str, stems: list[int]) -> Collection[Path]:
        """The paths that have one of these entries, and no other entry with a lemma."""
        if not stems:
            return ()
        return Search(partial(self._lemma_edges, stems), self._describe_loop).paths(self._walk.start(lemma))

    def _gloss_edges(self, place: Place[str]) -> list[_Edge]:
        index = self._index
        joiner = index.notation.joiner
        wanted = place.state
        edges = self._end(place)
        edges += self._through(place, self._without_gloss[place.continuation], wanted)
        if not joiner and wanted.startswith(" "):
            # Where glosses join with nothing, spaces between them are still welcome.
            edges.append(((), place._replace(state=wanted[1:])))
        for length in range(1, len(wanted) + 1):
            if wanted.startswith(joiner, length):
                entries = index.entries_with_gloss(wanted[:length])
                if entries:
                    edges += self._through(place, entries, wanted[length + len(joiner) :])
        return edges

    def _find_entries_without_gloss(self, continuation: str) -> list[int]:
        """Those in a class. A large lexicon has hundreds elsewhere, which every step would otherwise try."""
        members = set(self._walk.members(continuation))
        return [
            entry for entry in self._index.entries_with_gloss("") if self._index.lexicon_of(entry) in members
        ]

    def _lemma_edges(self, stems: list[int], place: Place[str]) -> list[_Edge]:
        edges = self._end(place)
        if place.state:
            edges += self._through(place, stems, "")
        for lexicon in sorted(self._walk.members(place.continuation)):
            if lexicon != END:
                edges += self._through(place, self._index.entries_without_lemma(lexicon), place.state)
        return edges

    def _end(self, place: Place[str]) -> list[_Edge]:
        if not place.state and self._index.classes.ends_word(place.continuation):
            return [((), None)]
        return []

    def _through(self, place: Place[str], entries: Iterable[int], still_wanted: str) -> list[_Edge]:
        edges: list[_Edge] = []
        for entry in entries:
            target = self._walk.after(place, entry, still_wanted)
            if target is not None:
                edges.append(((entry,), target))
        return edges
