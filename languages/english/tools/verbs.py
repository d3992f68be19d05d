"""Decides the forms of a verb."""

from __future__ import annotations

import re

from endings import doubled_stem, is_weak, predictable_forms, regular_forms, without_undoubled
from evidence import Cell, Evidence
from sources import COMMON, KNOWN, PARTICIPLE, PAST, PRESENT, PROGRESSIVE, Lexeme

_PREFIX = re.compile(r"re|un|de|dis|mis|out|over|under|pre|fore|inter|up|be")

FormsBySlot = dict[int, list[str]]
"""The forms in each of a verb's four slots. With none in PARTICIPLE, the past serves as the participle."""


def verb_cells(evidence: Evidence, lemma: str) -> list[Cell]:
    forms = _forms_by_slot(evidence, lemma)
    weak = [form for form in forms[PAST] + forms[PARTICIPLE] if is_weak(lemma, form)]
    strong_pasts = [form for form in forms[PAST] if form not in weak]
    strong_participles = [form for form in forms[PARTICIPLE] if form not in weak]
    if not strong_participles:
        strong_participles = strong_pasts

    cells = [Cell(lemma, "INF")]
    cells += [Cell(form, "3SG PRES") for form in forms[PRESENT]]
    cells += [Cell(form, "PROG") for form in forms[PROGRESSIVE]]
    for form in weak:
        cells += [Cell(form, "PAST WK"), Cell(form, "PPART WK")]
    cells += [Cell(form, "PAST STR") for form in strong_pasts]
    cells += [Cell(form, "PPART STR") for form in strong_participles]
    return cells


def _forms_by_slot(evidence: Evidence, lemma: str) -> FormsBySlot:
    forms = {}
    for slot, guesses in _guessed_forms(evidence, lemma).items():
        candidates = _best_witnessed(evidence, Lexeme(lemma, "V"), slot, guesses)
        own = [form for form in candidates if not _is_of_another_spelling(lemma, form)]
        forms[slot] = without_undoubled(lemma, own)
    pasts = forms[PAST] or [regular_forms(lemma).with_ed]
    return {
        PAST: pasts,
        PARTICIPLE: forms[PARTICIPLE],
        PROGRESSIVE: _progressives(lemma, forms[PROGRESSIVE], pasts),
        PRESENT: _presents(lemma, forms[PRESENT]),
    }


def _best_witnessed(evidence: Evidence, verb: Lexeme, slot: int, guesses: list[str]) -> list[str]:
    """The forms of one slot: listed ones that SCOWL has, or else guesses that it has, or else any."""
    scowl = evidence.scowl
    predictable = predictable_forms(verb.lemma)
    exceptions = evidence.exceptions(verb)
    specialist = evidence.specialist_forms(verb, slot)
    agid = evidence.agid_forms(verb, slot)
    if agid:
        # A strong form needs a second witness.
        witnessed = {*predictable, *exceptions, *agid}
        specialist = [form for form in specialist if form in witnessed]
    acceptable = set(predictable)
    if slot == PAST or not specialist:
        acceptable.update(exceptions)
    further = [form for form in agid if form in acceptable]

    attested = scowl.attested(specialist) + scowl.attested(further, COMMON if specialist else KNOWN)
    if attested:
        return list(dict.fromkeys(attested))
    if attested_guesses := scowl.attested(guesses):
        return attested_guesses
    # SPECIALIST is apt to add -ing with no change to the stem.
    if unattested := [form for form in specialist if form != verb.lemma + "ing" or form in guesses]:
        return unattested
    # The tables leave the participle out where it is the same as the past.
    if slot == PARTICIPLE and not agid and _has_listed_past(evidence, verb):
        return []
    return guesses


def _has_listed_past(evidence: Evidence, verb: Lexeme) -> bool:
    sources = evidence.sources
    return bool(sources.specialist.forms(verb, PAST) or sources.agid.forms(verb, PAST))


def _is_of_another_spelling(lemma: str, form: str) -> bool:
    """Whether the form has a regular ending on some other stem, as impanelled has for empanel."""
    if form in predictable_forms(lemma) or form == lemma + "s" or "-" in form:
        return False
    return len(form) > len(lemma) and form.endswith(("ed", "es"))


def _progressives(lemma: str, candidates: list[str], pasts: list[str]) -> list[str]:
    if lemma[-1] not in "aeiouy" and predictable_forms(lemma).issuperset(pasts):
        # The past, which is better attested, tells whether the stem doubles.
        return [past.removesuffix("ed") + "ing" for past in pasts]
    forms = [form for form in candidates if "ing" in form]
    return forms or [regular_forms(lemma).with_ing]


def _presents(lemma: str, candidates: list[str]) -> list[str]:
    """The forms in -s. A compound may have its -s on any part."""
    expected = {*predictable_forms(lemma), lemma + "s"}
    forms = [form for form in candidates if form in expected or ("-" in form and "s" in form)]
    return forms or [regular_forms(lemma).with_s]


def _guessed_forms(evidence: Evidence, lemma: str) -> FormsBySlot:
    """What the forms would be without the tables' word: as those of the verb's last part, if it has one."""
    for cut in range(2, len(lemma) - 1):
        front, last_part = lemma[:cut], lemma[cut:]
        can_divide = front.endswith("-") or _PREFIX.fullmatch(front)
        if can_divide and Lexeme(last_part, "V") in evidence.sources.specialist:
            guesses = {}
            for slot, forms in _forms_by_slot(evidence, last_part).items():
                guesses[slot] = [front + form for form in forms]
            return guesses
    return _guessed_simple_forms(evidence, lemma)


def _guessed_simple_forms(evidence: Evidence, lemma: str) -> FormsBySlot:
    """WordNet's exceptions, sorted into slots by their endings, and regular forms in the slots left empty."""
    regular = regular_forms(lemma)
    past = regular.with_ed
    progressive = regular.with_ing
    doubled = doubled_stem(lemma)
    is_doubling_attested = evidence.scowl.attests_all([doubled + "ed", doubled + "ing"], KNOWN)
    if is_doubling_attested and evidence.scowl.size_of(past) > KNOWN:
        past = doubled + "ed"
        progressive = doubled + "ing"

    exceptions = evidence.exceptions(Lexeme(lemma, "V"))
    pasts = [form for form in exceptions if not form.endswith(("ing", "s")) and "'" not in form]
    progressives = [form for form in exceptions if form.endswith("ing")]
    presents = [form for form in exceptions if form.endswith("s")]
    return {
        PAST: pasts or [past],
        PARTICIPLE: [],
        PROGRESSIVE: progressives or [progressive],
        PRESENT: presents or [regular.with_s],
    }
