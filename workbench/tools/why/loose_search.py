"""Recognizes with the demands of the lexicon loosened, to find the paths that a word nearly has."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import InputSpellings
from workbench.engine.loops import describe_entry_loop
from workbench.engine.recognizer import Recognizer, WordPlace
from workbench.engine.search import MAX_STEPS, Search
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.letter_trees import ClassTree
from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Remark
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.model.patterns import written_name
from workbench.rules.machine import Machine
from workbench.rules.speller import Speller
from workbench.rules.symbols import nfc

Tick = Callable[[], object]
"""Called often during a long search, which it may end by raising an error."""

_MAX_PLACES = 5000
_MAX_ENTRIES_OF_SMALL_LEXICON = 2000
_MAX_DERIVED_STEPS = 5000


class _Node(NamedTuple):
    """With `may_break`, the path may still go where its class does not lead."""

    place: WordPlace
    may_break: bool


_Edge = tuple[Path, _Node | None]


class LooseSearch:
    """Ignores flags, and can let a path break one class: by taking any affix, or by stopping short.

    `machine` decides how strict the spelling is. A search through word formation, which a loose spelling
    can make vast, gives up early and finds nothing. With `any_entry`, a path may break a class by taking a
    stem too, and may begin in any lexicon.
    """

    def __init__(
        self,
        compiled: Compiled,
        machine: Machine,
        spellings: InputSpellings,
        tick: Tick,
        *,
        derived: bool,
        any_entry: bool = False,
    ) -> None:
        index = compiled.lexicon
        self._index = index
        self._tick = tick
        self._max_steps = _MAX_DERIVED_STEPS if derived else MAX_STEPS
        self._steps = 0
        self._strict_trees = index.letter_trees.by_class(derived=derived)
        self._trees = LazyDict(self._tree_with_root)
        self._any_entry = any_entry
        if any_entry:
            self._any_affix = index.letter_trees.of_lexicons(index.classes.lexicon_names)
        else:
            self._any_affix = _tree_of_affixes(index, derived=derived)
        speller = Speller(machine, compiled.symbols)
        self._recognizer = Recognizer(speller, index, spellings, self._trees, obey_flags=False)

    def paths(self, word: str, *, may_break: bool) -> Collection[Path]:
        search: Search[_Node, Path] = Search(self._edges, partial(describe_entry_loop, self._index))
        self._steps = 0
        paths: set[Path] = set()
        try:
            for start in self._recognizer.starts(word):
                paths.update(search.paths(_Node(start, may_break)))
        except LimitError:
            return ()
        return paths

    def how_far(self, word: str) -> Remark:
        """For a word with no path, a remark on how much of it the lexicon can read."""
        index = self._index
        path, unread = self._furthest(word)
        read = index.lexical_form(path)
        if not read:
            return Remark("stem", f"no stem in the lexicon fits the start of {word}")
        last = path[-1]
        continuation = written_name(index.continuation(last))
        text = f"no stem fits: the furthest that the lexicon gets is {read}, "
        if continuation == END and unread:
            text += f"where the word ends and {nfc(unread)} is left over"
        else:
            text += f"and nothing in {continuation} fits {nfc(unread) or 'the end'}"
        return Remark("stem", text, index.span_of(last))

    def _furthest(self, word: str) -> tuple[Path, str]:
        """The path that reads the most of `word`, and what it leaves unread."""
        path_to: dict[WordPlace, Path] = dict.fromkeys(self._recognizer.starts(word), ())
        places = list(path_to)
        for place in places:
            if len(places) >= _MAX_PLACES:
                break
            for entries, target in self._recognizer.edges(place, dead_ends=True):
                if target is not None and target not in path_to:
                    path_to[target] = path_to[place] + entries
                    places.append(target)
        furthest = min(places, key=lambda place: len(place.unread))
        return path_to[furthest], furthest.unread

    def _tree_with_root(self, continuation: str) -> ClassTree:
        """The recognizer stops only at a class with a root, however empty, and any class may be broken."""
        tree = self._strict_trees[continuation]
        return replace(tree, root=tree.root or {})

    def _edges(self, node: _Node) -> list[_Edge]:
        self._steps += 1
        self._tick()
        if self._steps > self._max_steps:
            raise LimitError("too many near misses")
        place, may_break = node
        edges: list[_Edge] = []
        for entries, target in self._recognizer.edges(place, dead_ends=may_break):
            if target is None:
                edges.append((entries, None))
            # An affix that is deleted whole could be put in anywhere, any number of times.
            elif target.unread != place.unread or not self._is_derivational_affix(entries[0]):
                edges.append((entries, _Node(target, may_break)))
        if may_break and (self._any_entry or place.tree is not self._trees[START]):
            edges += self._breaking_edges(place)
        return edges

    def _breaking_edges(self, place: WordPlace) -> list[_Edge]:
        """Each affix that fits and can be seen, and the end of the word if all of it has been read."""
        edges: list[_Edge] = []
        before_any_affix = WordPlace(self._any_affix, place.state, place.settings, place.unread)
        for entries, target in self._recognizer.edges(before_any_affix):
            if target is not None and self._index.form(entries[0]) and target.unread != place.unread:
                edges.append((entries, _Node(target, may_break=False)))
        if not place.unread and place.state.final:
            edges.append(((), None))
        return edges

    def _is_derivational_affix(self, entry: int) -> bool:
        """An entry with no letter, such as a boundary, is none."""
        return self._index.is_derivational(entry) and any(map(str.isalpha, self._index.form(entry)))


def is_small(index: LexiconIndex) -> bool:
    """Whether the lexicon is so small that an entry which nearly fits is unlikely to do so by chance."""
    return len(index.entries) <= _MAX_ENTRIES_OF_SMALL_LEXICON


def _tree_of_affixes(index: LexiconIndex, *, derived: bool) -> ClassTree:
    """A lexicon is taken to hold affixes if it is small and starts no word."""
    classes = index.classes
    left_out = set(classes.members(START))
    if not derived:
        left_out |= classes.derivational
    return index.letter_trees.of_lexicons(
        name for name in classes.lexicon_names if name not in left_out and not classes.is_large(name)
    )
