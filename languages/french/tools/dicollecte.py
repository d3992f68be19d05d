"""Reads the hunspell dictionary of French, and keeps what the DELAF lacks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from delaf import Cell, Dictionary

FOLDER = Path("/usr/share/hunspell")

_OPEN = {"nom": "N", "adj": "A", "adv": "ADV", "npr": "N", "prn": "N", "patr": "N", "titr": "N"}
# Taken only for a form that no other entry has. The parts of fixed phrases are X, as in the DELAF.
_CLOSED = {"prep": "PREP", "interj": "INTJ", "cjsub": "CONJS", "cjco": "CONJC", "proind": "PRO", "loc": "X"}
# The flag of a unit's symbol, and the multiples in everyday use: km, mg, GHz.
_UNIT, _MULTIPLES = "U.", "TGMkhdcmn"
_TENSES = {
    "ipre": "P",
    "iimp": "I",
    "ipsi": "J",
    "ifut": "F",
    "cond": "C",
    "spre": "S",
    "simp": "T",
    "impe": "Y",
}
_PERSON = re.compile(r"([123])([sp])[gl]!?")
_SPELLABLE = re.compile(r"[a-zA-Zàáâãäçèéêëíîïñóôõöùûüÿœæ'ÂÈÉÎŒ-]+")


class _Suffix(NamedTuple):
    strip: str
    add: str
    condition: re.Pattern[str]
    labels: list[str]


def read_hunspell() -> Dictionary:
    suffixes: dict[str, list[_Suffix]] = {}
    for line in (FOLDER / "fr.aff").read_text("utf-8").splitlines():
        if line.startswith("SFX ") and len(words := line.split()) > 4:
            strip, add = (text.replace("0", "") for text in (words[2], words[3].partition("/")[0]))
            suffix = _Suffix(strip, add, re.compile(f"{words[4]}$"), _labels(words[5:]))
            suffixes.setdefault(words[1], []).append(suffix)
    dictionary: Dictionary = {}
    for line in (FOLDER / "fr.dic").read_text("utf-8").splitlines()[1:]:
        head, *fields = line.replace("’", "'").split()
        lemma, _, flags = head.partition("/")
        labels = _labels(fields)
        if not _SPELLABLE.fullmatch(lemma) or "err" in labels:
            continue
        forms = [
            (lemma.removesuffix(suffix.strip) + suffix.add, labels + suffix.labels)
            for flag in re.findall("..", flags)
            for suffix in suffixes.get(flag, ())
            if suffix.condition.search(lemma)
        ] or [(lemma, labels)]
        if _UNIT in re.findall("..", flags):
            for symbol in (multiple + lemma for multiple in _MULTIPLES):
                dictionary.setdefault((symbol, "N"), set()).update(
                    (symbol, code) for code in _codes("N", labels)
                )
        for pos in _parts_of_speech(labels):
            if cells := {(form, code) for form, marks in forms for code in _codes(pos, marks)}:
                dictionary.setdefault((lemma, pos), set()).update(cells)
    for (lemma, pos), cells in dictionary.items():
        # A few verbs in -er are given no participle at all.
        if pos == "V" and lemma.endswith("er") and (lemma, "W") in cells:
            cells.add((lemma[:-2] + "é", "Kms"))
    return dictionary


def _labels(fields: list[str]) -> list[str]:
    return [field[3:] for field in fields if field.startswith(("po:", "is:"))]


def _parts_of_speech(labels: list[str]) -> set[str]:
    if any(re.match(r"v\d", label) for label in labels):
        return {"V"}
    names = {**_OPEN, **_CLOSED}
    return {names[name] for label in labels if (name := label.partition(".")[0]) in names}


def _codes(pos: str, labels: list[str]) -> Iterator[str]:
    genders = "m" if "mas" in labels else "f" if "fem" in labels else "mf"
    numbers = "s" if "sg" in labels else "p" if "pl" in labels else "sp"
    if pos in ("N", "A"):
        # Names are listed as invariable, which says nothing of a plural in use.
        numbers = numbers[0] if {"npr", "prn", "patr"} & set(labels) else numbers
        yield from (gender + number for gender in genders for number in numbers)
    elif pos != "V":
        yield ""
    elif "ppas" in labels:
        yield "K" + genders[0] + numbers[0]
    else:
        yield from (code for label, code in (("infi", "W"), ("ppre", "G")) if label in labels)
        persons = [match[1] + match[2] for label in labels if (match := _PERSON.fullmatch(label))]
        yield from (_TENSES[label] + person for label in labels if label in _TENSES for person in persons)


def lacking(hunspell: Dictionary, known: Dictionary) -> Dictionary:
    """New lemmas whole, and the new forms of known nouns and adjectives.

    Hunspell also has headwords for irregular forms (yeux, vieille): those are left to their own lemma.
    """
    forms = {(form, pos) for (_, pos), cells in known.items() for form, _ in cells}
    spellings = {form for form, _ in forms}
    found: Dictionary = {}
    for (lemma, pos), cells in hunspell.items():
        new: set[Cell] = {cell for cell in cells if (cell[0], pos) not in forms}
        if pos in _CLOSED.values():
            new = set() if lemma in spellings else cells
        elif (lemma, pos) not in known:
            new = cells if new and (pos != "V" or (lemma, "W") in cells) else set()
        elif pos == "V":
            continue
        if new:
            found[lemma, pos] = new
    return found
