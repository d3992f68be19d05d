"""Reads Dicollecte, the hunspell dictionary of French, in the DELAF's terms, and finds what it has to add.

A line of fr.dic has a lemma, flags of two characters each, and labels such as nom and mas. For each flag,
fr.aff has suffixes, with labels of their own.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from delaf import Cell, Lexeme, Paradigms

FOLDER = Path("/usr/share/hunspell")

_OPEN_CLASSES = {"nom": "N", "adj": "A", "adv": "ADV", "npr": "N", "prn": "N", "patr": "N", "titr": "N"}
# The parts of fixed phrases are X, as in the DELAF.
_CLOSED_CLASSES = {
    "prep": "PREP",
    "interj": "INTJ",
    "cjsub": "CONJS",
    "cjco": "CONJC",
    "proind": "PRO",
    "loc": "X",
}
_POS_BY_LABEL = _OPEN_CLASSES | _CLOSED_CLASSES
_CARDINAL_LABEL = "nb"
_NAME_LABELS = {"npr", "prn", "patr"}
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
_PERSON = re.compile(r"(?P<code>[123][sp])[gl]!?")
_SPELLABLE = re.compile(r"[a-zA-Zàáâãäçèéêëíîïñóôõöùûüÿœæ'ÂÈÉÎŒ-]+")

# The flag of a unit's symbol, and the multiples in everyday use: km, mg, GHz.
_UNIT_FLAG = "U."
_MULTIPLES = "TGMkhdcmn"


class _Suffix(NamedTuple):
    """A lemma that meets the `condition` has a form with `added` in place of `removed` at its end."""

    removed: str
    added: str
    condition: re.Pattern[str]
    labels: list[str]


class _Headword(NamedTuple):
    """A line of fr.dic."""

    lemma: str
    flags: list[str]
    labels: list[str]


class _LabelledForm(NamedTuple):
    form: str
    labels: list[str]


def read_hunspell() -> Paradigms:
    suffixes = _read_suffixes()
    paradigms: Paradigms = defaultdict(set)
    for headword in _read_headwords():
        if _UNIT_FLAG in headword.flags:
            _add_multiples(paradigms, headword)
        if _CARDINAL_LABEL in headword.labels and "-" in headword.lemma:
            _add_cardinal(paradigms, headword.lemma)
        forms = _forms(headword, suffixes)
        for pos in _parts_of_speech(headword.labels):
            for form, labels in forms:
                for code in _codes(pos, labels):
                    paradigms[Lexeme(headword.lemma, pos)].add(Cell(form, code))
    _add_participles(paradigms)
    return dict(paradigms)


def _read_suffixes() -> defaultdict[str, list[_Suffix]]:
    """The suffixes of each flag."""
    suffixes = defaultdict(list)
    for line in (FOLDER / "fr.aff").read_text("utf-8").splitlines():
        words = line.split()
        # A line of four words is the heading of a flag's suffixes.
        if not line.startswith("SFX ") or len(words) <= 4:
            continue
        _, flag, removed, added_with_flags, condition, *fields = words
        added, _, _ = added_with_flags.partition("/")
        # A 0 stands for nothing.
        suffix = _Suffix(
            removed=removed.replace("0", ""),
            added=added.replace("0", ""),
            condition=re.compile(f"{condition}$"),
            labels=_labels(fields),
        )
        suffixes[flag].append(suffix)
    return suffixes


def _read_headwords() -> Iterator[_Headword]:
    """The headwords that the description's alphabet can spell, less those that are listed as errors."""
    _count, *lines = (FOLDER / "fr.dic").read_text("utf-8").splitlines()
    for line in lines:
        lemma_with_flags, *fields = line.replace("’", "'").split()
        lemma, _, flags = lemma_with_flags.partition("/")
        labels = _labels(fields)
        if _SPELLABLE.fullmatch(lemma) and "err" not in labels:
            yield _Headword(lemma, re.findall("..", flags), labels)


def _labels(fields: list[str]) -> list[str]:
    """The values of the fields that give a part of speech or an inflection."""
    labels = []
    for field in fields:
        name, colon, value = field.partition(":")
        if colon and name in ("po", "is"):
            labels.append(value)
    return labels


def _forms(headword: _Headword, suffixes: defaultdict[str, list[_Suffix]]) -> list[_LabelledForm]:
    """A headword that takes any suffix has only the forms that its suffixes give."""
    forms = []
    for flag in headword.flags:
        for suffix in suffixes[flag]:
            if suffix.condition.search(headword.lemma):
                form = headword.lemma.removesuffix(suffix.removed) + suffix.added
                forms.append(_LabelledForm(form, headword.labels + suffix.labels))
    return forms or [_LabelledForm(headword.lemma, headword.labels)]


def _add_multiples(paradigms: Paradigms, unit: _Headword) -> None:
    for multiple in _MULTIPLES:
        symbol = multiple + unit.lemma
        paradigms[Lexeme(symbol, "N")].update(Cell(symbol, code) for code in _codes("N", unit.labels))


def _add_cardinal(paradigms: Paradigms, number: str) -> None:
    """It is a determiner, as in the DELAF, which has the simple ones. Only a last un shows the gender."""
    if number.endswith("-un"):
        paradigms[Lexeme(number, "DET")].update([Cell(number, "mp"), Cell(number + "e", "fp")])
    elif not number.endswith("-une"):
        paradigms[Lexeme(number, "DET")].update([Cell(number, "mp"), Cell(number, "fp")])


def _add_participles(paradigms: Paradigms) -> None:
    """A few verbs in -er are given no participle at all."""
    for lexeme, cells in paradigms.items():
        if lexeme.pos == "V" and lexeme.lemma.endswith("er") and _has_infinitive(lexeme, cells):
            cells.add(Cell(lexeme.lemma.removesuffix("er") + "é", "Kms"))


def _has_infinitive(verb: Lexeme, cells: set[Cell]) -> bool:
    return Cell(verb.lemma, "W") in cells


def _parts_of_speech(labels: list[str]) -> set[str]:
    if any(re.match(r"v\d", label) for label in labels):
        return {"V"}
    parts_of_speech = set()
    for label in labels:
        # A label may be narrowed after a stop, as loc.adv is.
        name, _, _ = label.partition(".")
        if name in _POS_BY_LABEL:
            parts_of_speech.add(_POS_BY_LABEL[name])
    return parts_of_speech


def _codes(pos: str, labels: list[str]) -> list[str]:
    """The DELAF's codes for a form that has these labels."""
    if pos in ("N", "A"):
        return _nominal_codes(labels)
    if pos == "V":
        return _verbal_codes(labels)
    return [""]


def _nominal_codes(labels: list[str]) -> list[str]:
    numbers = _numbers(labels)
    if not _NAME_LABELS.isdisjoint(labels):
        # Names are listed as invariable, which says nothing of a plural in use.
        numbers = numbers[:1]
    codes = []
    for gender in _genders(labels):
        codes += [gender + number for number in numbers]
    return codes


def _verbal_codes(labels: list[str]) -> list[str]:
    if "ppas" in labels:
        # A participle that does not inflect counts as masculine and singular.
        return ["K" + _genders(labels)[0] + _numbers(labels)[0]]
    codes = []
    if "infi" in labels:
        codes.append("W")
    if "ppre" in labels:
        codes.append("G")
    tenses = [_TENSES[label] for label in labels if label in _TENSES]
    for label in labels:
        if person := _PERSON.fullmatch(label):
            codes += [tense + person["code"] for tense in tenses]
    return codes


def _genders(labels: list[str]) -> list[str]:
    if "mas" in labels:
        return ["m"]
    if "fem" in labels:
        return ["f"]
    return ["m", "f"]


def _numbers(labels: list[str]) -> list[str]:
    if "sg" in labels:
        return ["s"]
    if "pl" in labels:
        return ["p"]
    return ["s", "p"]


def additions_to(known: Paradigms, hunspell: Paradigms) -> Paradigms:
    """What `hunspell` has and `known` lacks: new lemmas whole, and new forms of any but a verb.

    Hunspell also has headwords for irregular forms (yeux, vieille): those are left to their own lemma.
    """
    forms_by_pos: defaultdict[str, set[str]] = defaultdict(set)
    for lexeme, cells in known.items():
        forms_by_pos[lexeme.pos].update(cell.form for cell in cells)

    additions: Paradigms = {}
    for lexeme, cells in hunspell.items():
        if lexeme.pos in _CLOSED_CLASSES.values():
            # A function word is taken only if no entry of any part of speech has that form.
            if not any(lexeme.lemma in forms for forms in forms_by_pos.values()):
                additions[lexeme] = cells
            continue
        new_cells = {cell for cell in cells if cell.form not in forms_by_pos[lexeme.pos]}
        if not new_cells:
            continue
        if lexeme in known:
            if lexeme.pos != "V":
                additions[lexeme] = new_cells
        elif lexeme.pos != "V" or _has_infinitive(lexeme, cells):
            additions[lexeme] = cells
    return additions
