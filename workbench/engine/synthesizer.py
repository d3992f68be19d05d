"""Glosses to paths of entries: those that spell out one gloss, or those that inflect one lemma.

No letters are read here, so no letter tree is built. The walk's state is the text that is still to be found.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import partial
from itertools import count

from workbench.engine.loops import describe_entry_loop
from workbench.engine.search import Search
from workbench.lexicon.flag_outlook import FlagOutlook
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

_Edge = tuple[Path, Place[str] | None]


# A search that meets more places than this is begun again, with a look ahead at the flags.
_MAX_BLIND_PLACES = 500
_FEW_ENTRIES = 8


class _TooManyPlacesError(Exception):
    """The settings of the flags may be multiplying."""


class Synthesizer:
    def __init__(self, index: LexiconIndex, *, derived: bool) -> None:
        self._index = index
        self._walk = Walk(Guide[str](index), derived=derived)
        self._walk_past_flags = Walk(Guide[str](index), derived=derived, obey_flags=False)
        self._describe_loop = partial(describe_entry_loop, index)
        self._in_class: dict[tuple[str, str], list[int]] = {}

    def with_gloss(self, gloss: str) -> Collection[Path]:
        index = self._index
        tags = index.special_tags
        gloss = index.notation.normal(gloss)
        if not tags.optional:
            return self._with_required_part(gloss)
        paths = []
        for path in self._with_required_part(tags.required_part(gloss)):
            hidden = [tag for entry in path for tag in index.hidden_tags(entry)]
            if tags.fits(gloss, index.word_gloss_text(path), hidden):
                paths.append(path)
        return paths

    def with_lemma(self, lemma: str) -> Collection[Path]:
        """The paths on which one entry has this lemma, or several spell it out, and no other has any."""
        index = self._index
        paths = self.with_stems(lemma, index.entries_with_lemma(lemma))
        if not index.notation.tag_mark or not lemma:
            return paths
        edges = partial(self._spread_lemma_edges, lemma, LazyDict(index.entries_with_lemma))
        return [*paths, *Search(edges, self._describe_loop).paths(self._walk.start(lemma))]

    def spread_stems(self, lemma: str) -> list[Path]:
        """The rows of several entries that spell out a lemma, whether or not a word can be made of them."""
        index = self._index
        if not index.notation.tag_mark:
            return []
        walk = self._walk_past_flags
        edges = partial(self._edges_within_lemma, walk, LazyDict(index.entries_with_lemma))
        # A loop adds nothing to the lemma, and flags may bar it, so it is passed over and is no error.
        search: Search[Place[str], Path] = Search(edges, lambda _labels: "")
        rows = []
        for piece, rest in self._splits(lemma):
            for first in self._exactly(index.entries_with_gloss(piece), piece):
                start = walk.start(rest)._replace(continuation=index.continuation(first))
                rows += [(first, *others) for others in search.paths(start)]
        return sorted(rows)

    def with_stems(self, lemma: str, stems: list[int]) -> Collection[Path]:
        """The paths that have one of these entries, and no other entry with a lemma."""
        if not stems:
            return ()
        return Search(partial(self._lemma_edges, stems), self._describe_loop).paths(self._walk.start(lemma))

    def start(self, gloss: str) -> Place[str]:
        """Where a search for a gloss begins. Its optional tags are left out."""
        index = self._index
        return self._walk.start(
            index.special_tags.required_part(index.notation.normal(gloss)) + index.notation.joiner
        )

    def edges_past_flags(self, place: Place[str]) -> list[_Edge]:
        """The ways to go on with a gloss if flags barred nothing, to find the paths that it nearly has."""
        return self._gloss_edges(self._walk_past_flags, place)

    def _with_required_part(self, text: str) -> Collection[Path]:
        # With a joiner after the last gloss too, every entry's gloss is matched in the same way.
        start = self._walk.start(text + self._index.notation.joiner)
        places = count()

        def blind_edges(place: Place[str]) -> list[_Edge]:
            if next(places) > _MAX_BLIND_PLACES and self._index.flagged_entries:
                raise _TooManyPlacesError
            return self._gloss_edges(self._walk, place)

        try:
            return Search(blind_edges, self._describe_loop).paths(start)
        except _TooManyPlacesError:
            outlook = FlagOutlook(self._index, start, self.edges_past_flags)

        def hopeful_edges(place: Place[str]) -> list[_Edge]:
            return self._gloss_edges(self._walk, place) if outlook.has_hope(place) else []

        return Search(hopeful_edges, self._describe_loop).paths(start)

    def _gloss_edges(self, walk: Walk[str], place: Place[str]) -> list[_Edge]:
        joiner = self._index.notation.joiner
        wanted = place.state
        edges = self._end(place)
        edges += _through(walk, place, self._entries_with_gloss(place.continuation, ""), wanted)
        if not joiner and wanted.startswith(" "):
            # Where glosses join with nothing, spaces between them are still welcome.
            edges.append(((), place._replace(state=wanted[1:])))
        for length in range(1, len(wanted) + 1):
            if wanted.startswith(joiner, length):
                entries = self._entries_with_gloss(place.continuation, wanted[:length])
                if entries:
                    edges += _through(walk, place, entries, wanted[length + len(joiner) :])
        return edges

    def _entries_with_gloss(self, continuation: str, text: str) -> list[int]:
        """Thousands of lexicons may have one gloss, so those that cannot come next are sifted out once."""
        entries = self._in_class.get((continuation, text))
        if entries is None:
            entries = self._index.entries_with_gloss(text)
            if len(entries) > _FEW_ENTRIES:
                members = set(self._walk.members(continuation))
                entries = [entry for entry in entries if self._index.lexicon_of(entry) in members]
                self._in_class[continuation, text] = entries
        return entries

    def _lemma_edges(self, stems: list[int], place: Place[str]) -> list[_Edge]:
        edges = self._end(place)
        if place.state:
            edges += _through(self._walk, place, stems, "")
        for lexicon in sorted(self._walk.members(place.continuation)):
            if lexicon != END:
                edges += _through(self._walk, place, self._index.entries_without_lemma(lexicon), place.state)
        return edges

    def _spread_lemma_edges(
        self, lemma: str, with_lemma: Mapping[str, list[int]], place: Place[str]
    ) -> list[_Edge]:
        if not place.state:
            return self._lemma_edges([], place)
        if place.state == lemma:
            # Tags may stand before the lemma. An entry that has all of it is not sought here.
            return self._lemma_edges([], place) + self._piece_edges(self._walk, place)
        return self._edges_within_lemma(self._walk, with_lemma, place)

    def _edges_within_lemma(
        self, walk: Walk[str], with_lemma: Mapping[str, list[int]], place: Place[str]
    ) -> list[_Edge]:
        """Where glosses are split at a mark, a lemma goes on to the next tag: 1 and 0<num> make 10<num>."""
        index = self._index
        wanted = place.state
        if not wanted:
            return [((), None)]
        silent = self._exactly(self._entries_with_gloss(place.continuation, ""), "")
        last = [entry for entry in with_lemma[wanted] if not index.gloss(entry).before_lemma]
        edges = _through(walk, place, silent, wanted) + _through(walk, place, last, "")
        return edges + self._piece_edges(walk, place)

    def _piece_edges(self, walk: Walk[str], place: Place[str]) -> list[_Edge]:
        edges = []
        for piece, rest in self._splits(place.state):
            entries = self._exactly(self._entries_with_gloss(place.continuation, piece), piece)
            edges += _through(walk, place, entries, rest)
        return edges

    def _splits(self, lemma: str) -> Iterator[tuple[str, str]]:
        """Each way to divide a lemma between one entry and those after it."""
        joiner = self._index.notation.joiner
        for length in range(1, len(lemma) - len(joiner)):
            if lemma.startswith(joiner, length):
                yield lemma[:length], lemma[length + len(joiner) :]

    def _exactly(self, entries: list[int], text: str) -> list[int]:
        """Those with no optional tag besides this text. It would end a lemma, as any other tag does."""
        return [entry for entry in entries if self._index.gloss(entry).text == text]

    def _end(self, place: Place[str]) -> list[_Edge]:
        if not place.state and self._index.classes.ends_word(place.continuation):
            return [((), None)]
        return []


def _through(walk: Walk[str], place: Place[str], entries: Iterable[int], still_wanted: str) -> list[_Edge]:
    edges: list[_Edge] = []
    for entry in entries:
        target = walk.after(place, entry, still_wanted)
        if target is not None:
            edges.append(((entry,), target))
    return edges
