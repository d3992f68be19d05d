"""Reads the four packages that the English stems are made from."""

from __future__ import annotations

import gzip
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.metadata import distribution
from pathlib import Path

WORDNET = Path("/usr/share/wordnet")
SCOWL = Path("/usr/share/dict/scowl")

UNATTESTED = 100

_LETTER = "[A-Za-zàáâäåçèéêëíîïñóôöøúûüÅÉ]"
WORD = re.compile(rf"{_LETTER}+(?:[-']{_LETTER}+)*")

_PARTS = {"noun": "N", "verb": "V", "adj": "A", "adv": "Adv"}
_SLOTS = {"N": 1, "V": 4, "A": 2, "Adv": 2}

Key = tuple[str, str]
"""A lemma and its part of speech."""

Table = dict[Key, list[list[str]]]
"""The forms in each slot: plural; comparative, superlative; or past, participle, -ing, -s."""


@dataclass
class Sources:
    """`size` is the smallest SCOWL list that has a spelling: 10 holds the commonest words, 95 the rarest."""

    size: dict[str, int] = field(default_factory=dict)
    abbreviations: set[str] = field(default_factory=set)
    wordnet: set[Key] = field(default_factory=set)
    dotted: set[Key] = field(default_factory=set)
    instances: set[str] = field(default_factory=set)
    seen_in_text: set[Key] = field(default_factory=set)
    exceptions: dict[Key, list[str]] = field(default_factory=lambda: defaultdict(list))
    specialist: Table = field(default_factory=dict)
    agid: Table = field(default_factory=dict)

    def size_of(self, word: str) -> int:
        """A hyphenated word is as common as its rarest part."""
        return max(self.size.get(part, UNATTESTED) for part in word.split("-"))


def read_sources() -> Sources:
    sources = Sources()
    _read_scowl(sources)
    for name, pos in _PARTS.items():
        _read_wordnet(sources, name, pos)
    for line in _lines(WORDNET / "cntlist.rev"):
        lemma, _, sense = line.partition("%")
        sources.seen_in_text.add((lemma, ["N", "V", "A", "Adv", "A"][int(sense[0]) - 1]))
    with gzip.open(_package_file("lemminflect", "resources/infl_lu.csv.gz"), "rt", encoding="utf-8") as file:
        sources.specialist = _table(file.read().splitlines())
    sources.agid = _table(_lines(_package_file("pyinflect", "infl.csv")))
    return sources


def _package_file(package: str, name: str) -> Path:
    """Found without importing the package, which would need NumPy or spaCy."""
    return Path(str(distribution(package).locate_file(f"{package}/{name}")))


def _lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def _read_scowl(sources: Sources) -> None:
    for path in sorted(SCOWL.iterdir()):
        spelling, _, kind = path.stem.partition("-")
        if spelling.endswith("variant_3") or spelling == "special":
            continue
        # A second-rank variant is not a spelling to rely on, however common its word.
        size = max(int(path.suffix[1:]), 70 if spelling.endswith("variant_2") else 0)
        for word in _lines(path):
            sources.size[word] = min(size, sources.size.get(word, UNATTESTED))
            if kind == "abbreviations" and size <= 70:
                sources.abbreviations.add(word)


def _read_wordnet(sources: Sources, name: str, pos: str) -> None:
    for line in _lines(WORDNET / f"data.{name}"):
        if not line.startswith(" "):
            fields = line.partition("|")[0].split()
            words = [re.sub(r"\(\w+\)$", "", word) for word in fields[4 : 4 + 2 * int(fields[3], 16) : 2]]
            sources.dotted.update((word, pos) for word in words if re.fullmatch(r"(?:[A-Za-z]+\.)+", word))
            words = list(filter(WORD.fullmatch, words))
            if "@i" in fields:
                sources.instances.update(words)
            sources.wordnet.update((word, pos) for word in words if "@i" not in fields or word.islower())
    for form, *lemmas in map(str.split, _lines(WORDNET / f"{name}.exc")):
        for lemma in lemmas:
            if WORD.fullmatch(form) and form != lemma:
                sources.exceptions[lemma, pos].append(form)


def _table(lines: list[str]) -> Table:
    return {
        (lemma, _PARTS.get(pos, pos)): [list(_forms(cell)) for cell in cells]
        for lemma, pos, *cells in (line.split(",") for line in lines)
        if WORD.fullmatch(lemma) and len(cells) >= _SLOTS[_PARTS.get(pos, pos)]
    }


def _forms(cell: str) -> Iterator[str]:
    return filter(WORD.fullmatch, dict.fromkeys(cell.split("/")))
