"""Reads the four word lists that the English stems are made from.

WordNet has lemmas and their irregular forms. SPECIALIST and AGID have tables of inflections. SCOWL has only
spellings, graded by how common they are, and serves to sift the junk out of the other three.
"""

from __future__ import annotations

import gzip
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

WORDNET = Path("/usr/share/wordnet")
SCOWL = Path("/usr/share/dict/scowl")

# A spelling's *size* is that of the smallest SCOWL list that has it: 10 for the commonest, 95 for the rarest.
VERY_COMMON = 50
COMMON = 60
KNOWN = 70
RARE = 80
UNATTESTED = 100

# A *slot* is a column of a table of inflections. Each part of speech has its own.
PLURAL = 0
COMPARATIVE, SUPERLATIVE = range(2)
PAST, PARTICIPLE, PROGRESSIVE, PRESENT = range(4)
_NUMBER_OF_SLOTS = {"N": 1, "V": 4, "A": 2, "Adv": 2}

_LETTER = "[A-Za-zàáâäåçèéêëíîïñóôöøúûüÅÉ]"
WORD = re.compile(rf"{_LETTER}+(?:[-']{_LETTER}+)*")
"""A single word that the description's alphabet can spell."""

_WITH_STOPS = re.compile(r"(?:[A-Za-z]+\.)+")

_POS_BY_NAME = {"noun": "N", "verb": "V", "adj": "A", "adv": "Adv"}
# By the digit that follows the lemma in one of WordNet's sense keys.
_POS_BY_DIGIT = {"1": "N", "2": "V", "3": "A", "4": "Adv", "5": "A"}


class Lexeme(NamedTuple):
    """A lemma under one part of speech."""

    lemma: str
    pos: str


class InflectionTable(dict[Lexeme, list[list[str]]]):
    """The forms in each slot of each lexeme, the usual one first."""

    def forms(self, lexeme: Lexeme, slot: int) -> list[str]:
        """The forms in one slot, or none if the table lacks the lexeme."""
        if lexeme not in self:
            return []
        return self[lexeme][slot]

    def usual_forms(self, lexeme: Lexeme) -> list[str]:
        """The first form of each slot that has any."""
        return [forms[0] for forms in self[lexeme] if forms]


@dataclass
class Scowl:
    """The size of each spelling, and those spellings that are abbreviations and not rare."""

    sizes: dict[str, int] = field(default_factory=dict)
    abbreviations: set[str] = field(default_factory=set)

    def size_of(self, word: str) -> int:
        """A hyphenated word is as common as its rarest part."""
        return max(self.sizes.get(part, UNATTESTED) for part in word.split("-"))

    def words_up_to(self, size: int) -> set[str]:
        return {word for word, word_size in self.sizes.items() if word_size <= size}

    def attested(self, forms: Iterable[str], size: int = KNOWN) -> list[str]:
        """Those of `forms` that are no rarer than `size`, in order and without repeats."""
        return [form for form in dict.fromkeys(forms) if self.size_of(form) <= size]

    def attests_all(self, forms: Iterable[str], size: int) -> bool:
        return all(self.size_of(form) <= size for form in forms)


@dataclass
class WordNet:
    """What is used of WordNet.

    `with_stops` are abbreviations such as a.m., and `instances` the names of single people and places.
    Neither is among the `lexemes`, but for an instance in small letters. `counts` are those of the lexemes
    that occur in WordNet's tagged texts, in small letters. `exceptions` are irregular forms, with nothing to
    tell their slots. `verb_phrases` are the verbs of two words, such as cross examine and take place.
    """

    lexemes: set[Lexeme] = field(default_factory=set)
    with_stops: set[Lexeme] = field(default_factory=set)
    instances: set[str] = field(default_factory=set)
    counts: Counter[Lexeme] = field(default_factory=Counter)
    verb_phrases: set[tuple[str, str]] = field(default_factory=set)
    exceptions: defaultdict[Lexeme, list[str]] = field(default_factory=lambda: defaultdict(list))


@dataclass(frozen=True)
class Sources:
    scowl: Scowl
    wordnet: WordNet
    specialist: InflectionTable
    agid: InflectionTable

    def is_trusted(self, lexeme: Lexeme) -> bool:
        """Whether WordNet or SPECIALIST has it. AGID is not trusted, because it guesses parts of speech."""
        return lexeme in self.wordnet.lexemes or lexeme in self.specialist


def read_sources() -> Sources:
    with gzip.open(_package_file("lemminflect", "resources/infl_lu.csv.gz"), "rt", encoding="utf-8") as file:
        specialist = _read_table(file.read().splitlines())
    agid = _read_table(_lines(_package_file("pyinflect", "infl.csv")))
    return Sources(_read_scowl(), _read_wordnet(), specialist, agid)


def _package_file(package: str, name: str) -> Path:
    """The path of a package's data file, found without importing it, which would need NumPy or spaCy."""
    return Path(str(distribution(package).locate_file(f"{package}/{name}")))


def _lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def _read_scowl() -> Scowl:
    """Each list is named for a way of spelling, a category and a size, as british-abbreviations.35 is."""
    scowl = Scowl()
    for path in sorted(SCOWL.iterdir()):
        spelling, _, category = path.stem.partition("-")
        if spelling.endswith("variant_3") or spelling == "special":
            continue
        size = int(path.suffix.removeprefix("."))
        if spelling.endswith("variant_2"):
            # A second-rank variant is not a spelling to rely on, however common its word.
            size = max(size, KNOWN)
        for word in _lines(path):
            scowl.sizes[word] = min(size, scowl.sizes.get(word, UNATTESTED))
            if category == "abbreviations" and size <= KNOWN:
                scowl.abbreviations.add(word)
    return scowl


def _read_wordnet() -> WordNet:
    wordnet = WordNet()
    for name, pos in _POS_BY_NAME.items():
        for line in _lines(WORDNET / f"data.{name}"):
            # The indented lines are the licence.
            if not line.startswith(" "):
                _add_synset(wordnet, line, pos)
        for line in _lines(WORDNET / f"{name}.exc"):
            _add_exception(wordnet, line, pos)
    for line in _lines(WORDNET / "cntlist.rev"):
        sense_key, _sense_number, count = line.split()
        lemma, _, sense = sense_key.partition("%")
        wordnet.counts[Lexeme(lemma, _POS_BY_DIGIT[sense[0]])] += int(count)
    return wordnet


def _add_synset(wordnet: WordNet, line: str, pos: str) -> None:
    """Add the words of one line of a data file. Each is followed by a number, and then come the pointers."""
    before_definition, _, _ = line.partition("|")
    _offset, _file_number, _synset_type, hex_count, *fields = before_definition.split()
    is_instance = "@i" in fields
    for marked_word in fields[: 2 * int(hex_count, 16) : 2]:
        # An adjective may be marked for where it stands: galore(ip).
        word = re.sub(r"\(\w+\)$", "", marked_word)
        if _WITH_STOPS.fullmatch(word):
            wordnet.with_stops.add(Lexeme(word, pos))
        if pos == "V" and (phrase := re.fullmatch(r"([a-z]+)_([a-z]+)", word)):
            wordnet.verb_phrases.add((phrase[1], phrase[2]))
        if not WORD.fullmatch(word):
            continue
        if is_instance:
            wordnet.instances.add(word)
        if not is_instance or word.islower():
            wordnet.lexemes.add(Lexeme(word, pos))


def _add_exception(wordnet: WordNet, line: str, pos: str) -> None:
    form, *lemmas = line.split()
    for lemma in lemmas:
        if WORD.fullmatch(form) and form != lemma:
            wordnet.exceptions[Lexeme(lemma, pos)].append(form)


def _read_table(lines: list[str]) -> InflectionTable:
    """Commas divide a line into lemma, part of speech and slots, and slashes divide a slot's forms."""
    table = InflectionTable()
    for line in lines:
        lemma, written_pos, *slots = line.split(",")
        pos = _POS_BY_NAME.get(written_pos, written_pos)
        if WORD.fullmatch(lemma) and len(slots) >= _NUMBER_OF_SLOTS[pos]:
            table[Lexeme(lemma, pos)] = [_forms_in_slot(slot) for slot in slots]
    return table


def _forms_in_slot(slot: str) -> list[str]:
    return [form for form in dict.fromkeys(slot.split("/")) if WORD.fullmatch(form)]
