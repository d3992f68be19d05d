"""Works out the weights of lemmas and of rival forms.

A weight is -ln of a probability. A lemma's comes from its count in WordNet's tagged texts, plus a fraction
of a count by its size in SCOWL, which is all that tells the uncounted apart.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from evidence import Cell
from paradigms import Paradigms
from sources import COMMON, Lexeme, Sources

# About as many words as the tagged texts have, with their function words.
_WORDS_IN_TEXTS = 500_000
# By the largest SCOWL size that gets it. A rarer word gets _LEAST_COUNT.
_COUNT_BY_SIZE = {20: 1.0, 35: 0.5, 50: 0.2, COMMON: 0.1}
_LEAST_COUNT = 0.01
# A lexeme with no rival is listed only from this count on, for the sake of the words derived from it.
_COUNT_OF_COMMON_ROOT = 10
# The texts tag every name as one of these three. Few of their counts are their own.
_STAND_FOR_NAMES = (Lexeme("person", "N"), Lexeme("group", "N"), Lexeme("location", "N"))
_SHARE_NOT_NAMES = 0.02
# What each place down the list of a slot's forms costs: brethren is a twelfth as likely as brothers.
_COST_OF_PLACE = 2.5


class LemmaWeight(NamedTuple):
    lexeme: Lexeme
    weight: float


class FormWeight(NamedTuple):
    form: str
    lexeme: Lexeme
    tags: str
    weight: float


def weight_of(count: float) -> float:
    return round(math.log(_WORDS_IN_TEXTS / count), 1)


UNLISTED_WEIGHT = weight_of(_LEAST_COUNT)


def lemma_weights(sources: Sources, paradigms: Paradigms, written: set[Lexeme]) -> Iterator[LemmaWeight]:
    """`written` are the lexemes whose entries are not made from `paradigms`.

    Only those are listed whose weights rank something, since each line costs time to load.
    """
    lexemes = paradigms.keys() | written
    readings = _readings_by_form(paradigms)
    counts = _counts(sources, lexemes, readings)
    rivals = _rivals(readings)
    for lexeme in sorted(lexemes):
        if lexeme.pos == "PropN" and not counts[lexeme]:
            continue
        if lexeme in written or counts[lexeme] >= _COUNT_OF_COMMON_ROOT:
            is_needed = True
        elif counts[lexeme]:
            is_needed = bool(rivals[lexeme])
        else:
            # The sizes are of spellings, so they cannot choose between the uses of one lemma.
            is_needed = any(rival.lemma.lower() != lexeme.lemma.lower() for rival in rivals[lexeme])
        weight = weight_of(counts[lexeme] + _count_by_size(sources, lexeme, readings))
        if is_needed and weight != UNLISTED_WEIGHT:
            yield LemmaWeight(lexeme, weight)


class _Reading(NamedTuple):
    lexeme: Lexeme
    tags: str


_Readings = dict[str, list[_Reading]]


def _readings_by_form(paradigms: Paradigms) -> _Readings:
    readings = defaultdict(list)
    for lexeme, cells in paradigms.items():
        for cell in cells:
            readings[cell.form].append(_Reading(lexeme, cell.tags))
    return dict(readings)


def _rivals(readings: _Readings) -> defaultdict[Lexeme, set[Lexeme]]:
    """The others that share a form with each lexeme. Capitals are set aside: a word may be typed with one."""
    by_form: defaultdict[str, set[Lexeme]] = defaultdict(set)
    for form, its_readings in readings.items():
        by_form[form.lower()].update(reading.lexeme for reading in its_readings)
    rivals = defaultdict(set)
    for lexemes in by_form.values():
        for lexeme in lexemes:
            rivals[lexeme].update(lexemes - {lexeme})
    return rivals


def _as_other_forms(lexeme: Lexeme, readings: _Readings) -> list[_Reading]:
    """The readings of a lemma as an inflected form of another."""
    return [reading for reading in readings.get(lexeme.lemma, []) if reading.lexeme.lemma != lexeme.lemma]


def _counts(sources: Sources, lexemes: set[Lexeme], readings: _Readings) -> Counter[Lexeme]:
    counts: Counter[Lexeme] = Counter()
    for lexeme in lexemes:
        count = _count_in_texts(sources, lexeme, lexemes)
        compared = [
            reading.lexeme
            for reading in _as_other_forms(lexeme, readings)
            if reading.tags in ("COMP", "SUPER")
        ]
        if compared and lexeme.pos in ("A", "Adv"):
            # WordNet counts best and higher as lemmas. Here they are forms of good and high.
            counts[min(compared, key=lambda base: (base.pos != lexeme.pos, base))] += count
        else:
            counts[lexeme] += count
    return counts


def _count_in_texts(sources: Sources, lexeme: Lexeme, lexemes: set[Lexeme]) -> int:
    """The counts are in small letters, and have names among the nouns. The common noun has first claim."""
    counted = Lexeme(lexeme.lemma.lower(), "N" if lexeme.pos == "PropN" else lexeme.pos)
    if counted != lexeme and counted in lexemes:
        return 0
    count = sources.wordnet.counts[counted]
    if counted in _STAND_FOR_NAMES:
        return round(count * _SHARE_NOT_NAMES)
    return count


def _count_by_size(sources: Sources, lexeme: Lexeme, readings: _Readings) -> float:
    # A lemma that is also a form of another has its size from that one: abating, glasses.
    if _as_other_forms(lexeme, readings):
        return _LEAST_COUNT
    size = sources.scowl.size_of(lexeme.lemma)
    return next((count for largest, count in _COUNT_BY_SIZE.items() if size <= largest), _LEAST_COUNT)


def form_weights(paradigms: Paradigms) -> Iterator[FormWeight]:
    """A cost for each form that is not the usual one of its slot. A paradigm has the usual one first."""
    for lexeme in sorted(paradigms):
        for tags, forms in _forms_by_slot(paradigms[lexeme]).items():
            for place, form in enumerate(forms[1:], 1):
                yield FormWeight(form, lexeme, tags, place * _COST_OF_PLACE)


def _forms_by_slot(cells: list[Cell]) -> dict[str, list[str]]:
    """Weak and strong forms are rivals for one slot. Genitives are left out: James' is as good as James's."""
    slots = defaultdict(list)
    for cell in cells:
        tags = cell.tags.removesuffix(" WK").removesuffix(" STR")
        if tags and tags != "SG GEN":
            slots[tags].append(cell.form)
    return slots
