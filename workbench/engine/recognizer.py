"""Surface form to paths of entries, in Python. This walk defines what recognition finds, and its limits.

It goes down a class's letter tree and along the word at once, taking the pairs that the rules allow.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cached_property, partial
from typing import NamedTuple

from workbench.automata.bitmasks import bits, mask_of
from workbench.engine.input_spellings import InputSpellings
from workbench.engine.lookahead import AHEAD, ClassLookahead, RuleLookahead, SurfaceMove
from workbench.engine.loops import describe_entry_loop
from workbench.engine.search import Search
from workbench.lexicon.classes import START
from workbench.lexicon.flags import UNSET, FlagSettings
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.letter_trees import ENDS, ClassTree, LetterNode
from workbench.model.lazy import LazyDict
from workbench.model.stacked_marks import has_stack, next_characters
from workbench.rules.machine import RuleState
from workbench.rules.speller import Speller

# Alignments can part and meet again. Noting each visit prevents repeats, but pays only in a long walk.
_VISITS_BEFORE_NOTING = 200


class WordPlace(NamedTuple):
    """A place between two entries, with the part of the word that is still `unread`."""

    tree: ClassTree
    state: RuleState
    settings: FlagSettings
    unread: str


Edge = tuple[Path, WordPlace | None]
"""One entry and the place after it. An edge with no place ends the word."""


class _Choice(NamedTuple):
    """The moves that a character allows in some state of the rules.

    `letter` is the character if it can stand for itself, and `after_letter` the state that follows.
    `other_moves` are the rest. `other_codes` has their lexical symbols, or is None if one is an insertion.
    """

    letter: str
    after_letter: RuleState
    other_codes: tuple[str, ...] | None
    other_moves: tuple[SurfaceMove, ...]


class Recognizer:
    """Surface symbols are matched as text, not split off beforehand, so `sh` never hides `s` and `h`."""

    def __init__(
        self,
        speller: Speller,
        index: LexiconIndex,
        spellings: InputSpellings,
        trees: Mapping[str, ClassTree],
        *,
        obey_flags: bool = True,
    ) -> None:
        """`trees` gives the letter tree of each continuation class, and so decides on derivation."""
        self._speller = speller
        self._index = index
        self._spellings = spellings
        self._trees = trees
        self._obey_flags = obey_flags
        self._moves: dict[int, SurfaceMove] = {}
        # The set of the pairs whose surface side starts with a character. Deletions are under "".
        self._by_initial: dict[str, int] = {}
        for pair, (code, surface) in speller.pairs.items():
            self._moves[pair] = SurfaceMove(code, pair, len(surface), surface[1:])
            self._by_initial[surface[:1]] = self._by_initial.get(surface[:1], 0) | 1 << pair
        self._deletions = self._by_initial.get("", 0)
        self._stands_for = LazyDict(spellings.characters)

        # These tables are all by state of the rules, and are dropped with the machine's states.
        self._start: RuleState | None = None
        self._rule_lookahead = RuleLookahead(speller.machine.pairs.anything, self._deletions)
        self._allowed_moves = LazyDict(self._moves_by_character)
        self._choices = LazyDict(self._choices_by_character)
        self._class_lookahead = ClassLookahead(index, trees, self._allowed_moves)
        self._search = Search(self.edges, partial(describe_entry_loop, index))

    def paths(self, word: str) -> Collection[Path]:
        starts = self.starts(word)
        if len(starts) == 1:
            return self._search.paths(starts[0])
        return {path for start in starts for path in self._search.paths(start)}

    def begins_word(self, text: str) -> bool:
        """Whether the rules and the lexicon, flags aside, can read all of `text`. No word need end there."""
        self._drop_stale_tables()
        index = self._index
        is_in_step = not self._spellings.has_optional and not self._speller.symbols.decomposed
        stack = [(start.tree, start.tree.root, start.state, start.unread) for start in self.starts(text)]
        # A node is noted by its id, so it is also held here.
        seen: dict[tuple[int, int, RuleState, str], LetterNode] = {}
        while stack:
            tree, node, state, unread = stack.pop()
            if not unread:
                return True
            visit = id(tree), id(node), state, unread
            if node is None or visit in seen:
                continue
            seen[visit] = node
            for entry in node.get(ENDS, ()):
                following = self._trees[index.continuation(entry)]
                if following.root is None or index.lexicon_of(entry) not in tree.lexicons:
                    continue
                # The lookahead would take a shorter rest for the end of the word.
                may_look_ahead = is_in_step and len(unread) >= AHEAD
                if not may_look_ahead or self._class_lookahead[following, state, unread[:AHEAD]]:
                    stack.append((following, following.root, state, unread))
            if is_in_step:
                moves = self._allowed_moves[state][unread[0]]
            else:
                pairs = bits(state.alive & self._pairs_that_may_fit(unread))
                moves = tuple(self._moves[pair] for pair in pairs)
            for code, pair, _, _ in moves:
                child = node.get(code) if code else node
                if child is None:
                    continue
                surface = self._speller.pairs[pair].surface
                if surface.startswith(unread):
                    return True
                for rest in self._spellings.after(unread, surface):
                    if child.__class__ is list:
                        child = index.letter_trees.build_child(node, code, child)
                    stack.append((tree, child, state.after[pair], rest))
        return False

    def _drop_stale_tables(self) -> None:
        state = self._speller.start()
        if state is not self._start:
            self._start = state
            self._allowed_moves.clear()
            self._choices.clear()
            self._class_lookahead.clear()
            self._rule_lookahead = RuleLookahead(self._usable_pairs, self._deletions)

    def paths_from(self, place: WordPlace) -> Collection[Path]:
        """The ways to finish a word from a place that the caller has reached from one of `starts`."""
        tree, state, _, unread = place
        is_in_step = not self._spellings.has_optional and not self._speller.symbols.decomposed
        if is_in_step and tree.root is not None and not self._class_lookahead[tree, state, unread[:AHEAD]]:
            return ()
        return self._search.paths(place)

    def starts(self, word: str) -> list[WordPlace]:
        """The place before the word, once for each reading that the input spellings make of it."""
        self._drop_stale_tables()
        tree = self._trees[START]
        state = self._speller.start()
        return [WordPlace(tree, state, UNSET, reading) for reading in self._spellings.readings(word)]

    def edges(self, place: WordPlace, *, dead_ends: bool = False) -> list[Edge]:
        """The entries that may come next and that fit the start of what is unread.

        Those after which the word plainly cannot go on are given only with `dead_ends`.
        """
        tree, state, _, unread = place
        size = len(unread)
        edges: list[Edge] = []
        if tree.ends_word and state.final and not unread:
            edges.append(((), None))
        if tree.root is None:
            return edges
        if self._spellings.has_optional or (self._speller.symbols.decomposed and has_stack(unread)):
            self._add_edges_out_of_step(edges, place, tree.root)
            return edges

        # This is the inner loop of recognition, so it keeps its tables in local names and makes few calls.
        build_child = self._index.letter_trees.build_child
        choices = self._choices
        allowed_moves = self._allowed_moves
        stack = [(tree.root, state, 0)]
        visits = 0
        # A node is noted by its id, so it is also held here, or a new node might be given the same id.
        seen: dict[tuple[int, RuleState, int], LetterNode] = {}
        while stack:
            node, state, position = stack.pop()
            visits += 1
            # Letters that stand for themselves are followed in this loop. Every other move goes on the stack.
            while True:
                if visits > _VISITS_BEFORE_NOTING:
                    if (id(node), state, position) in seen:
                        break
                    seen[id(node), state, position] = node
                if ENDS in node:
                    self._add_edges(edges, place, node[ENDS], state, unread[position:], dead_ends)

                character = unread[position] if position < size else ""
                letter, after_letter, other_codes, other_moves = choices[state][character]
                if other_codes is None or not node.keys().isdisjoint(other_codes):
                    for code, pair, length, tail in other_moves:
                        child = node.get(code) if code else node
                        if child is None or (tail and not self._matches(unread, position + 1, tail)):
                            continue
                        reached = state.after[pair]
                        read = position + length
                        if read == size or dead_ends or allowed_moves[reached][unread[read]]:
                            if child.__class__ is list:
                                child = build_child(node, code, child)
                            stack.append((child, reached, read))

                child = node.get(letter)
                if child is None:
                    break
                node = build_child(node, letter, child) if child.__class__ is list else child
                state = after_letter
                position += 1
        return edges

    def _add_edges_out_of_step(self, edges: list[Edge], place: WordPlace, root: LetterNode) -> None:
        """The walk of `edges` for a word that may lack marks, or have them in another order than its pairs.

        What is left of such a word is no position in it, and the lookahead tables do not hold for it.
        """
        build_child = self._index.letter_trees.build_child
        stack = [(root, place.state, place.unread)]
        seen: dict[tuple[int, RuleState, str], LetterNode] = {}
        while stack:
            node, state, unread = stack.pop()
            if (id(node), state, unread) in seen:
                continue
            seen[id(node), state, unread] = node
            if ENDS in node:
                self._add_edges(edges, place, node[ENDS], state, unread, dead_ends=True)
            for pair in bits(state.alive & self._pairs_that_may_fit(unread)):
                code, surface = self._speller.pairs[pair]
                child = node.get(code) if code else node
                if child is None:
                    continue
                for rest in self._spellings.after(unread, surface):
                    if child.__class__ is list:
                        child = build_child(node, code, child)
                    stack.append((child, state.after[pair], rest))

    def _pairs_that_may_fit(self, unread: str) -> int:
        pairs = self._deletions | self._pairs_with_optional
        for character, _ in next_characters(unread):
            for meant in self._stands_for[character]:
                pairs |= self._by_initial.get(meant, 0)
        return pairs

    @cached_property
    def _pairs_with_optional(self) -> int:
        written_as = self._spellings.written_as
        return mask_of(
            pair for pair, coded in self._speller.pairs.items() if len(written_as[coded.surface]) > 1
        )

    def _add_edges(
        self,
        edges: list[Edge],
        place: WordPlace,
        entries: list[int],
        state: RuleState,
        unread: str,
        dead_ends: bool,
    ) -> None:
        """`entries` have just been read from `place`, which leaves the rules in `state`."""
        index = self._index
        for entry in entries:
            if index.lexicon_of(entry) not in place.tree.lexicons:
                continue
            following = self._trees[index.continuation(entry)]
            if following.root is None:
                if unread or not following.ends_word or not state.final:
                    continue
            elif not dead_ends and not self._class_lookahead[following, state, unread[:AHEAD]]:
                continue
            settings = index.settings_after(place.settings, entry) if self._obey_flags else UNSET
            if settings is None:
                continue
            if following.root is None:
                edges.append(((entry,), None))
            else:
                edges.append(((entry,), WordPlace(following, state, settings, unread)))

    def _choices_by_character(self, state: RuleState) -> LazyDict[str, _Choice]:
        return LazyDict(partial(self._choice, state))

    def _choice(self, state: RuleState, character: str) -> _Choice:
        letter = ""
        after_letter = state
        other_moves = []
        for move in self._allowed_moves[state][character]:
            if not letter and move.code == character and move.length == 1:
                letter = character
                after_letter = state.after[move.pair]
            else:
                other_moves.append(move)
        codes = tuple(move.code for move in other_moves)
        has_insertion = "" in codes
        return _Choice(letter, after_letter, None if has_insertion else codes, tuple(other_moves))

    def _moves_by_character(self, state: RuleState) -> LazyDict[str, tuple[SurfaceMove, ...]]:
        return LazyDict(partial(self._moves_before, state))

    def _moves_before(self, state: RuleState, character: str) -> tuple[SurfaceMove, ...]:
        """The pairs whose surface side starts with `character`, and the deletions that may come before it.

        The empty character is the end of the word.
        """
        wanted = None
        if character:
            wanted = 0
            for meant in self._stands_for[character]:
                wanted |= self._by_initial.get(meant, 0)
        return tuple(self._moves[pair] for pair in self._rule_lookahead.pairs(state, wanted))

    @cached_property
    def _usable_pairs(self) -> int:
        """Without derivation, the symbols that only derivational affixes have are never met."""
        index = self._index
        derivational = index.classes.derivational
        if not derivational or self._trees is not index.letter_trees.by_class(derived=False):
            return sum(1 << pair for pair in self._moves)
        codes = index.codes_in(name for name in index.classes.lexicon_names if name not in derivational)
        return sum(1 << pair for pair, move in self._moves.items() if not move.code or move.code in codes)

    def _matches(self, word: str, position: int, surface: str) -> bool:
        """Whether the word has `surface` at a position, or what an input spelling lets stand for it."""
        typed = word[position : position + len(surface)]
        if typed == surface:
            return True
        if len(typed) != len(surface):
            return False
        return all(
            meant in self._stands_for[character] for character, meant in zip(typed, surface, strict=True)
        )
