"""Surface form to paths of entries. This is the inner loop of the whole workbench."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from workbench.automata.nfa import bits
from workbench.engine import flags, trie
from workbench.engine.lexicon import START, Continuation, LexiconIndex, Path
from workbench.engine.machine import Lazy, Machine, Move, State
from workbench.engine.paths import Search
from workbench.engine.spellings import InputSpellings
from workbench.engine.symbols import Symbols
from workbench.engine.trie import ENDS

# Alignments can part and meet again. Noting each visit prevents repeats, but pays only in a long walk.
_PLAIN_WALK = 200

Place = tuple[Continuation, State, flags.Settings, str]
"""A place between two entries, with the part of the word that is still to be read."""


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
        self._stands_for = Lazy(spellings.characters)
        self._search = Search(self.edges, index.endless)

    def paths(self, word: str) -> Collection[Path]:
        start, state = self._classes[START], self._machine.start()
        readings = self._spellings.readings(self._symbols.normal(word))
        if len(readings) == 1:
            return self._search.paths((start, state, flags.UNSET, readings[0]))
        return {path for each in readings for path in self._search.paths((start, state, flags.UNSET, each))}

    def edges(self, place: Place) -> list[tuple[Path, Place | None]]:
        """Every entry that may come next and that fits the start of `rest`."""
        here, state, settings, rest = place
        size = len(rest)
        edges: list[tuple[Path, Place | None]] = (
            [((), None)] if here.ends and state.final and not size else []
        )
        if here.tree is None:
            return edges
        index, classes, lexicons = self._index, self._classes, here.lexicons
        stack = [(here.tree, state, 0)]
        visits = 0
        seen: dict[tuple[int, State, int], trie.Node] = {}
        while stack:
            node, state, at = stack.pop()
            visits += 1
            if visits > _PLAIN_WALK:
                if (id(node), state, at) in seen:
                    continue
                seen[id(node), state, at] = node
            if ENDS in node:
                for entry in node[ENDS]:
                    if index.lexicon_of[entry] not in lexicons:
                        continue
                    after = flags.after(settings, index.flags[entry]) if entry in index.flags else settings
                    if after is None:
                        continue
                    following = classes[index.continuations[entry]]
                    if following.tree is not None:
                        edges.append(((entry,), (following, state, after, rest[at:])))
                    elif at == size and following.ends and state.final:
                        edges.append(((entry,), None))
            character = rest[at] if at < size else ""
            moves = state.moves.get(character)
            if moves is None:
                moves = state.moves[character] = self._allowed(state, character)
            for code, pair, length, tail in moves:
                child = node.get(code) if code else node
                if child is not None and (not tail or self._continues(rest, at + 1, tail)):
                    if child.__class__ is list:
                        child = trie.child(node, code, child, index.coded)
                    stack.append((child, state.after[pair], at + length))
        return edges

    def _allowed(self, state: State, character: str) -> tuple[Move, ...]:
        """The deletions, and the pairs whose surface side starts with `character`, that no rule refuses."""
        mask = self._by_initial.get("", 0)
        for meant in self._stands_for[character] if character else ():
            mask |= self._by_initial.get(meant, 0)
        return tuple(self._moves[pair] for pair in bits(state.alive & mask))

    def _continues(self, word: str, at: int, tail: str) -> bool:
        typed = word[at : at + len(tail)]
        return typed == tail or (
            len(typed) == len(tail)
            and all(b in self._stands_for[a] for a, b in zip(typed, tail, strict=True))
        )
