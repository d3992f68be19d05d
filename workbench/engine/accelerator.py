"""Runs recognition and generation in C, where the extension was compiled.

`Recognizer` and `Generator` define the results. The extension gives up on an input that meets a loop or comes
near a limit, and is not asked about one with a stack of marks. They then answer in its place.
"""

from __future__ import annotations

from collections.abc import Iterable
from threading import Lock
from types import ModuleType

from workbench.engine.input_spellings import InputSpellings
from workbench.lexicon import flags
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.lexicon import Flag
from workbench.model.numbering import Numbering
from workbench.model.stacked_marks import has_stack
from workbench.rules.speller import CodedPair, Speller
from workbench.rules.symbols import nfc

native: ModuleType | None
try:
    from workbench.engine import _search as native
except ImportError:
    native = None

# These numbers are those of the extension's `common.h` and `machine.c`.
_NONE = -1
_DEAD = 0
_OPEN = 1
_FINAL = 2

_MAX_SETTINGS = 1 << 16


class Facts:
    """The description as lists of numbers. C asks each question once, when a word first raises it.

    It calls these methods by name. A character or a code is its code point, and a null one is _NONE.
    """

    def __init__(self, speller: Speller, index: LexiconIndex, spellings: InputSpellings) -> None:
        self._machine = speller.machine
        self._pairs = dict(speller.pairs)
        self._index = index
        self._spellings = spellings
        self._by_initial: dict[int, list[int]] = {}
        self._by_code: dict[int, list[int]] = {}
        for pair, (code, surface) in speller.pairs.items():
            self._by_code.setdefault(_first_code_point(code), []).append(pair)
            self._by_initial.setdefault(_first_code_point(surface), []).append(pair)
        # A pair that is written without an optional mark is, to C, a further pair that is only ever read.
        self._full_pairs: dict[int, int] = {}
        for pair, (code, surface) in speller.pairs.items():
            for shortened in spellings.written_as[surface][1:]:
                number = len(self._pairs) + 1
                self._pairs[number] = CodedPair(code, shortened)
                self._full_pairs[number] = pair
                self._by_initial.setdefault(_first_code_point(shortened), []).append(number)
        # C starts every word in class 0, with settings 0.
        self._classes = Numbering(START)
        self.all_settings = Numbering(flags.UNSET)
        self._lexicons = Numbering[str]()
        self._trees = Numbering[frozenset[str]]()
        self._flags = Numbering[tuple[Flag, ...]]()

    def starts(self) -> list[int]:
        return self._machine.starts

    def verdicts(self) -> list[int]:
        """For each state of each rule, whether it is _DEAD, _OPEN or _FINAL."""
        verdicts = [_FINAL if final else _OPEN for final in self._machine.finals]
        for state in self._machine.dead:
            verdicts[state] = _DEAD
        return verdicts

    def column(self, pair: int) -> list[int]:
        return self._machine.column(self._full_pairs.get(pair, pair))

    def readers(self, character: int) -> list[int]:
        """The deletions, and the pairs that can read a character. See `_moves` for the layout."""
        initials = [_NONE]
        if character != _NONE:
            initials += self.stands_for(character)
        return self._moves(pair for initial in initials for pair in self._by_initial.get(initial, ()))

    def writers(self, code: int) -> list[int]:
        """The insertions, and the pairs that have a lexical symbol. See `_moves` for the layout."""
        pairs = list(self._by_code.get(_NONE, ()))
        if code != _NONE:
            pairs += self._by_code.get(code, ())
        return self._moves(pairs)

    def stands_for(self, character: int) -> list[int]:
        return [ord(meant) for meant in self._spellings.characters(chr(character))]

    def surface(self, pair: int) -> list[int]:
        return [ord(character) for character in self._pairs[pair].surface]

    def entry(self, entry: int) -> list[int]:
        """Its lexicon, its class and its flags."""
        index = self._index
        entry_flags = index.flags(entry)
        return [
            self._lexicons[index.lexicon_of(entry)],
            self._classes[index.continuation(entry)],
            self._flags[entry_flags] if entry_flags else _NONE,
        ]

    def continuation(self, number: int, derived: int) -> list[int]:
        """Whether the word may end, the letter tree, then the lexicons in ascending order."""
        index = self._index
        name = self._classes.in_order[number]
        lexicons = index.classes.lexicons_in(name, derived=bool(derived))
        tree = self._trees[index.letter_trees.lexicons_in_tree(name)] if lexicons else _NONE
        numbers = sorted(self._lexicons[lexicon] for lexicon in lexicons)
        return [int(index.classes.ends_word(name)), tree, *numbers]

    def tree(self, number: int) -> list[int]:
        """The entries of a letter tree."""
        entries: list[int] = []
        for lexicon in self._trees.in_order[number]:
            entries += self._index.entries_of(lexicon)
        return entries

    def settings(self, before: int, passed: int) -> list[int]:
        """The flags' settings after some flags have been passed, or _NONE if they bar the way."""
        after = flags.after(self.all_settings.in_order[before], self._flags.in_order[passed])
        if after is None:
            return [_NONE]
        return [self.all_settings[after]]

    def _moves(self, pairs: Iterable[int]) -> list[int]:
        """Three numbers for each pair: its lexical symbol, itself, and the length of its surface side."""
        numbers = []
        for pair in pairs:
            code, surface = self._pairs[pair]
            numbers += [_first_code_point(code), pair, len(surface)]
        return numbers


def _first_code_point(text: str) -> int:
    return ord(text[0]) if text else _NONE


class Accelerator:
    """Each method returns None where there is no extension, or where the extension gives up."""

    def __init__(self, speller: Speller, index: LexiconIndex, spellings: InputSpellings) -> None:
        self._native = native
        self._speller = speller
        self._index = index
        self._spellings = spellings
        # The tables grow as words are looked up, and call back into Python, where another thread may run.
        self._lock = Lock()
        self._facts: Facts | None = None
        self._tables: object = None

    def paths(self, word: str, derived: bool) -> set[Path] | None:
        if self._native is None:
            return None
        paths: set[Path] = set()
        with self._lock:
            tables = self._current_tables(self._native)
            for reading in self._spellings.readings(word):
                if self._speller.symbols.decomposed and has_stack(reading):
                    return None
                paths_of_reading = self._native.paths(tables, reading, derived)
                if paths_of_reading is None:
                    return None
                paths |= paths_of_reading
        return paths

    def surfaces(self, coded: str) -> list[str] | None:
        if self._native is None:
            return None
        with self._lock:
            spellings = self._native.surfaces(self._current_tables(self._native), coded)
        if spellings is None:
            return None
        return sorted({nfc(spelling) for spelling in spellings})

    def _current_tables(self, extension: ModuleType) -> object:
        """Flags can have more settings than memory holds, so the tables are begun again if they have many."""
        if self._facts is None or len(self._facts.all_settings) > _MAX_SETTINGS:
            facts = Facts(self._speller, self._index, self._spellings)
            self._tables = extension.tables(facts, self._index.letter_trees.letters)
            self._facts = facts
        return self._tables
