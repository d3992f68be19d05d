"""Spells the regular endings on a lemma. These forms are what the word lists' own are compared with."""

from __future__ import annotations

import re
from typing import NamedTuple

_FINAL_Y = re.compile(r"(?<=[^aeiou])y$")
_DOUBLING_MONOSYLLABLE = re.compile(r"(?:[^aeiou]|qu)*[aeiou][^aeiouswxy]")
_VOWEL_ENDINGS = ("ed", "ing", "er", "est")


class RegularForms(NamedTuple):
    """A lemma with each ending, and no doubling."""

    with_ed: str
    with_ing: str
    with_s: str
    with_er: str
    with_est: str


def regular_forms(lemma: str) -> RegularForms:
    stem = _stem_before_e(lemma)
    return RegularForms(stem + "ed", _with_ing(lemma), with_s(lemma), stem + "er", stem + "est")


def marked_forms(lemma: str) -> set[str]:
    """The forms that need a mark on the stem: with a doubled consonant, -oes, or the stem's spelling kept."""
    doubled = doubled_stem(lemma)
    forms = {doubled + ending for ending in _VOWEL_ENDINGS}
    if lemma.endswith(("s", "z")):
        forms.add(doubled + "es")
    if lemma.endswith("o"):
        forms.add(lemma + "es")
    if lemma.endswith(("o", "y")):
        forms.update(lemma + ending for ending in _VOWEL_ENDINGS)
    if lemma.endswith("e"):
        forms.add(lemma + "ing")
    if lemma.endswith(("y", "ch")):
        forms.add(lemma + "s")
    return forms


def predictable_forms(lemma: str) -> set[str]:
    """The forms that the rules can spell from this lemma, with or without a mark."""
    return {*regular_forms(lemma), *marked_forms(lemma)}


def with_s(lemma: str) -> str:
    if re.search(r"(?:[sxzSXZ]|[cs]h)$", lemma):
        return lemma + "es"
    if lemma.islower():
        return _FINAL_Y.sub("ie", lemma) + "s"
    return lemma + "s"


def doubled_stem(lemma: str) -> str:
    """The stem of stopped, or of panicked."""
    if lemma.endswith("c"):
        return lemma + "k"
    return lemma + lemma[-1]


def without_undoubled(lemma: str, forms: list[str]) -> list[str]:
    """A word of one syllable that doubles always does: taped is attested, but is no form of tap."""
    if _DOUBLING_MONOSYLLABLE.fullmatch(lemma) and not marked_forms(lemma).isdisjoint(forms):
        return [form for form in forms if form not in regular_forms(lemma)]
    return forms


def is_weak(lemma: str, form: str) -> bool:
    """Whether a past or a participle is made with -ed, at the end or on the first part of a compound."""
    if "-" in lemma and "ed-" in form:
        return True
    stems = (_stem_before_e(lemma), lemma, lemma + lemma[-1], lemma + "k", lemma + "'")
    return any(form == stem + "ed" for stem in stems)


def _stem_before_e(lemma: str) -> str:
    return _FINAL_Y.sub("i", lemma).removesuffix("e")


def _with_ing(lemma: str) -> str:
    if lemma.endswith("ie"):
        return lemma.removesuffix("ie") + "ying"
    return re.sub(r"(?<![eoy])e$", "", lemma) + "ing"
