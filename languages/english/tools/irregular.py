"""Reads the tables of irregular verbs and nouns, and finds the irregular verb at the end of a longer one.

The word lists are at their worst here: they put forms in the wrong slot, and give most compounds -ed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from sources import KNOWN, Lexeme, Sources

_FOLDER = Path(__file__).parent
VERB_PREFIX = re.compile(
    r"be|co|de|dis|en|for|fore|in|inter|mis|off|on|out|over|pre|re|simul|sub|tele|un|under|up|with"
)


class PrincipalParts(NamedTuple):
    """The pasts and the participles of a verb, the usual one of each first."""

    pasts: list[str]
    participles: list[str]


class Compound(NamedTuple):
    """A verb in two parts, of which the second is an irregular verb: over and run, or joy- and ride."""

    front: str
    base: str


def _rows(name: str) -> Iterator[list[str]]:
    for line in (_FOLDER / name).read_text("utf-8").splitlines():
        before_comment, _, _ = line.partition("#")
        if before_comment.strip():
            yield before_comment.split()


def _read_verbs() -> tuple[dict[str, PrincipalParts], set[str]]:
    verbs = {}
    look_alikes = set()
    for lemma, *slots in _rows("irregular-verbs.txt"):
        if slots:
            verbs[lemma] = PrincipalParts(slots[0].split("/"), slots[-1].split("/"))
        else:
            look_alikes.add(lemma)
    return verbs, look_alikes


def _read_nouns() -> dict[str, list[str]]:
    return {lemma: slots[0].split("/") if slots else [] for lemma, *slots in _rows("irregular-nouns.txt")}


IRREGULAR_VERBS, _LOOK_ALIKES = _read_verbs()
IRREGULAR_NOUNS = _read_nouns()


def as_compound(sources: Sources, lemma: str) -> Compound | None:
    """The parts of a verb that is a prefix or a word and then an irregular verb, the longest that fits."""
    if lemma in IRREGULAR_VERBS or lemma.replace("-", "") in _LOOK_ALIKES:
        return None
    for cut in range(2, len(lemma) - 1):
        front, base = lemma[:cut], lemma[cut:]
        if base in IRREGULAR_VERBS and _can_begin_compound(sources, front):
            return Compound(front, base)
    return None


def _can_begin_compound(sources: Sources, front: str) -> bool:
    if front.endswith("-") or re.fullmatch(f"(?:{VERB_PREFIX.pattern})+", front):
        return True
    front = front.removeprefix("re")
    if len(front) < 3 or sources.scowl.size_of(front) > KNOWN:
        return False
    words = (front, front.removesuffix("s"))
    return any(sources.is_trusted(Lexeme(word, pos)) for word in words for pos in ("N", "A", "Adv"))
