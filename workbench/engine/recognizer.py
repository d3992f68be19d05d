"""Surface form to paths of entries. This is the inner loop of the whole workbench."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cached_property

from workbench.engine.input_spellings import InputSpellings
from workbench.engine.lookahead import AHEAD, Openings, Prospects
from workbench.engine.search import Search
from workbench.lexicon import flags
from workbench.lexicon import letter_tree as trie
from workbench.lexicon.index import START, Continuation, LexiconIndex, Path
from workbench.lexicon.letter_tree import ENDS
from workbench.model.lazy import LazyDict
from workbench.rules.machine import Machine, Move, State
from workbench.rules.symbols import Symbols

# Alignments can part and meet again. Noting each visit prevents repeats, but pays only in a long walk.
_PLAIN_WALK = 200

Place = tuple[Continuation, State, flags.Settings, str]
"""A place between two entries, with the part of the word that is still to be read."""

_Choice = tuple[str, State, tuple[str, ...] | None, tuple[Move, ...]]
"""The moves that a character allows: itself as a lexical symbol, if it can be, and the state after that;
then the lexical symbols of the other moves (None if one is an insertion), and those moves."""


class Recognizer:
    """Surface symbols are matched as text, not split off beforehand, so `sh` never hides `s` and `h`."""

    def __init__(
        self,
        machine: Machine,
        index: LexiconIndex,
        symbols: Symbols,
        spellings: InputSpellings,
        classes: Mapping[str, Continuation],
    ) -> None:
        self._machine = machine
        self._index = index
        self._symbols = symbols
        self._spellings = spellings
        self._classes = classes
        self._moves: dict[int, Move] = {}
        self._by_initial: dict[str, int] = {}
        for pair, (lexical, surface) in machine.pairs.sides.items():
            surface = symbols.normal(surface)
            self._moves[pair] = symbols.encode(lexical), pair, len(surface), surface[1:]
            self._by_initial[surface[:1]] = self._by_initial.get(surface[:1], 0) | 1 << pair
        self._stands_for = LazyDict(spellings.characters)
        self._start: State | None = None
        self._prospects = Prospects(machine.pairs.anything, self._by_initial.get("", 0))
        self._moves_in = LazyDict[State, LazyDict[str, tuple[Move, ...]]](
            lambda state: LazyDict(lambda character: self._allowed(state, character))
        )
        self._choices = LazyDict(self._choices_in)
        self._openings = Openings(index, classes, self._moves_in)
        self._search = Search(self.edges, index.endless)

    def paths(self, word: str) -> Collection[Path]:
        start, state = self._classes[START], self._machine.start()
        if state is not self._start:
            # The machine has dropped its states to bound its memory, so what is kept of them goes too.
            self._start = state
            for table in (self._moves_in, self._choices, self._openings):
                table.clear()
            self._prospects = Prospects(self._usable, self._by_initial.get("", 0))
        readings = self._spellings.readings(self._symbols.normal(word))
        if len(readings) == 1:
            return self._search.paths((start, state, flags.UNSET, readings[0]))
        return {path for each in readings for path in self._search.paths((start, state, flags.UNSET, each))}

    def edges(self, place: Place, *, dead_ends: bool = False) -> list[tuple[Path, Place | None]]:
        """The entries that may come next and that fit the start of `rest`.

        Those after which the word plainly cannot go on are given only with `dead_ends`.
        """
        here, state, settings, rest = place
        size = len(rest)
        edges: list[tuple[Path, Place | None]] = (
            [((), None)] if here.ends and state.final and not size else []
        )
        if here.tree is None:
            return edges
        index, classes, lexicons = self._index, self._classes, here.lexicons
        openings, choices, moves_in = self._openings, self._choices, self._moves_in
        stack = [(here.tree, state, 0)]
        visits = 0
        seen: dict[tuple[int, State, int], trie.Node] = {}
        while stack:
            node, state, at = stack.pop()
            visits += 1
            # Letters that stand for themselves are followed here. Every other move goes on the stack.
            while True:
                if visits > _PLAIN_WALK:
                    if (id(node), state, at) in seen:
                        break
                    seen[id(node), state, at] = node
                if ENDS in node:
                    for entry in node[ENDS]:
                        if index.lexicon_of[entry] not in lexicons:
                            continue
                        following = classes[index.continuations[entry]]
                        if following.tree is None:
                            if not (at == size and following.ends and state.final):
                                continue
                        elif not (dead_ends or openings[following, state, rest[at : at + AHEAD]]):
                            continue
                        if (after := index.settings_after(settings, entry)) is not None:
                            target = None if following.tree is None else (following, state, after, rest[at:])
                            edges.append(((entry,), target))
                letter, next_state, codes, others = choices[state][rest[at] if at < size else ""]
                if codes is None or not node.keys().isdisjoint(codes):
                    for code, pair, length, tail in others:
                        child = node.get(code) if code else node
                        if child is None or (tail and not self._continues(rest, at + 1, tail)):
                            continue
                        reached, on = state.after[pair], at + length
                        if on == size or dead_ends or moves_in[reached][rest[on]]:
                            if child.__class__ is list:
                                child = trie.child(node, code, child, index.coded)
                            stack.append((child, reached, on))
                child = node.get(letter)
                if child is None:
                    break
                node = trie.child(node, letter, child, index.coded) if child.__class__ is list else child
                state = next_state
                at += 1
        return edges

    def _choices_in(self, state: State) -> LazyDict[str, _Choice]:
        def choice(character: str) -> _Choice:
            moves = self._moves_in[state][character]
            plain = next((move for move in moves if move[0] == character and move[2] == 1), None)
            others = tuple(move for move in moves if move is not plain)
            codes = tuple(move[0] for move in others)
            letter, target = (character, state.after[plain[1]]) if plain else ("", state)
            return letter, target, None if "" in codes else codes, others

        return LazyDict(choice)

    def _allowed(self, state: State, character: str) -> tuple[Move, ...]:
        """The pairs whose surface side starts with `character`, and the deletions that may come before it."""
        mask = 0
        for meant in self._stands_for[character] if character else ():
            mask |= self._by_initial.get(meant, 0)
        return tuple(self._moves[pair] for pair in self._prospects.moves(state, mask if character else None))

    @cached_property
    def _usable(self) -> int:
        """Without derivation, the symbols that only affixes have are never met."""
        index = self._index
        if not index.derivational or self._classes is not index.dictionary:
            return sum(1 << pair for pair in self._moves)
        blocks = (rows for name in index.ranges.keys() - index.derivational for rows in index.ranges[name])
        text = "".join("".join(index.coded[rows.start : rows.stop]) for rows in blocks)
        return sum(1 << pair for pair, move in self._moves.items() if move[0] in text)

    def _continues(self, word: str, at: int, tail: str) -> bool:
        typed = word[at : at + len(tail)]
        return typed == tail or (
            len(typed) == len(tail)
            and all(b in self._stands_for[a] for a, b in zip(typed, tail, strict=True))
        )
