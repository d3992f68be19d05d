"""Runs the two walks in C, where the extension was compiled. `Recognizer` and `Generator` define them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from threading import Lock
from types import ModuleType
from typing import Generic, TypeVar

from workbench.engine.input_spellings import InputSpellings
from workbench.lexicon import flags
from workbench.lexicon.index import START, LexiconIndex, Path
from workbench.model.lexicon import END, Flag
from workbench.rules.machine import Machine
from workbench.rules.symbols import Symbols, nfc

native: ModuleType | None
try:
    from workbench.engine import _search as native
except ImportError:
    native = None

_NONE = -1
_MAX_SETTINGS = 1 << 16

_T = TypeVar("_T", bound=Hashable)


class _Numbering(dict[_T, int], Generic[_T]):
    def __init__(self, *first: _T) -> None:
        super().__init__((each, number) for number, each in enumerate(first))
        self.keys_in_order = list(first)

    def __missing__(self, key: _T) -> int:
        self.keys_in_order.append(key)
        number = self[key] = len(self.keys_in_order) - 1
        return number


class Facts:
    """The description as lists of numbers. C asks each question once, when a word first raises it."""

    def __init__(
        self, machine: Machine, index: LexiconIndex, symbols: Symbols, spellings: InputSpellings
    ) -> None:
        self._machine = machine
        self._index = index
        self._spellings = spellings
        self._sides = {
            pair: (symbols.encode(lexical), symbols.normal(surface))
            for pair, (lexical, surface) in machine.pairs.sides.items()
        }
        self._by_initial: dict[int, list[int]] = {}
        self._by_code: dict[int, list[int]] = {}
        for pair, (lexical, surface) in self._sides.items():
            self._by_code.setdefault(_first(lexical), []).append(pair)
            self._by_initial.setdefault(_first(surface), []).append(pair)
        self._lexicons = _Numbering[str]()
        self._classes = _Numbering(START)
        self._trees = _Numbering[frozenset[str]]()
        self._flags = _Numbering[tuple[Flag, ...]]()
        self.all_settings = _Numbering(flags.UNSET)

    def starts(self) -> list[int]:
        return self._machine.starts

    def verdicts(self) -> list[int]:
        """For each state of each rule: 0 if it is dead, 2 if it is final, and otherwise 1."""
        found = [1 + final for final in self._machine.finals]
        for state in self._machine.dead:
            found[state] = 0
        return found

    def column(self, pair: int) -> list[int]:
        return self._machine.column(pair)

    def readers(self, character: int) -> list[int]:
        """The deletions and the pairs that can read a character: lexical symbol, pair and length of each."""
        initials = [_NONE, *(self.stands_for(character) if character != _NONE else ())]
        return self._moves(pair for initial in initials for pair in self._by_initial.get(initial, ()))

    def writers(self, code: int) -> list[int]:
        """The same of the insertions and the pairs that have a lexical symbol."""
        return self._moves(pair for each in {_NONE, code} for pair in self._by_code.get(each, ()))

    def _moves(self, pairs: Iterable[int]) -> list[int]:
        return [n for pair in pairs for n in (_first(self._sides[pair][0]), pair, len(self._sides[pair][1]))]

    def stands_for(self, character: int) -> list[int]:
        return list(map(ord, self._spellings.characters(chr(character))))

    def surface(self, pair: int) -> list[int]:
        return list(map(ord, self._sides[pair][1]))

    def entry(self, entry: int) -> list[int]:
        """Its lexicon, its class and its flags."""
        index = self._index
        own = self._flags[index.flags[entry]] if entry in index.flags else _NONE
        return [self._lexicons[index.lexicon_of[entry]], self._classes[index.continuations[entry]], own]

    def continuation(self, number: int, derived: int) -> list[int]:
        """Whether the word may end, the letter tree, then the lexicons in ascending order."""
        index, name = self._index, self._classes.keys_in_order[number]
        lexicons = index.lexicons_in(name, bool(derived))
        tree = self._trees[index.tree_lexicons(name)] if lexicons else _NONE
        return [END in index.members[name], tree, *sorted(self._lexicons[each] for each in lexicons)]

    def tree(self, number: int) -> list[int]:
        return list(self._index.entries_of(self._trees.keys_in_order[number]))

    def settings(self, before: int, passed: int) -> list[int]:
        after = flags.after(self.all_settings.keys_in_order[before], self._flags.keys_in_order[passed])
        return [_NONE if after is None else self.all_settings[after]]


def _first(text: str) -> int:
    return ord(text[0]) if text else _NONE


class Accelerator:
    def __init__(
        self, machine: Machine, index: LexiconIndex, symbols: Symbols, spellings: InputSpellings
    ) -> None:
        self._native = native
        self._parts = machine, index, symbols, spellings
        self._normal, self._readings = symbols.normal, spellings.readings
        self._lock = Lock()
        self._facts: Facts | None = None
        self._tables: object = None

    def paths(self, word: str, derived: bool) -> set[Path] | None:
        """None with no extension, and for a word that meets a loop or comes near a limit."""
        if not self._native:
            return None
        found: set[Path] = set()
        with self._lock:
            tables = self._current_tables(self._native)
            for reading in self._readings(self._normal(word)):
                if (more := self._native.paths(tables, reading, derived)) is None:
                    return None
                found = found | more if found else more
        return found

    def surfaces(self, coded: str) -> list[str] | None:
        """None likewise."""
        if not self._native:
            return None
        with self._lock:
            found = self._native.surfaces(self._current_tables(self._native), coded)
        return None if found is None else sorted(set(map(nfc, found)))

    def _current_tables(self, native: ModuleType) -> object:
        if not self._facts or len(self._facts.all_settings) > _MAX_SETTINGS:
            facts = Facts(*self._parts)
            self._tables, self._facts = native.tables(facts, self._parts[1].coded), facts
        return self._tables
