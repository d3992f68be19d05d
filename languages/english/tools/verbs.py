"""Decides the forms of a verb."""

from __future__ import annotations

from endings import doubled_stem, is_weak, predictable_forms, regular_forms, without_undoubled
from evidence import Cell, Evidence
from irregular import IRREGULAR_VERBS, VERB_PREFIX, Compound, as_compound
from sources import COMMON, KNOWN, PARTICIPLE, PAST, PRESENT, PROGRESSIVE, RARE, Lexeme

FormsBySlot = dict[int, list[str]]
"""The forms in each of a verb's four slots, the usual one first."""


def verb_cells(evidence: Evidence, lemma: str) -> list[Cell]:
    forms = _forms_by_slot(evidence, lemma)
    cells = [Cell(lemma, "INF")]
    cells += [Cell(form, "3SG PRES") for form in forms[PRESENT]]
    cells += [Cell(form, "PROG") for form in forms[PROGRESSIVE]]
    for slot, tag in ((PAST, "PAST"), (PARTICIPLE, "PPART")):
        for form in forms[slot]:
            strength = "WK" if is_weak(lemma, form) else "STR"
            cells.append(Cell(form, f"{tag} {strength}"))
    return cells


def _forms_by_slot(evidence: Evidence, lemma: str) -> FormsBySlot:
    if compound := as_compound(evidence.sources, lemma):
        return _inherited_forms(evidence, compound)
    forms = {}
    for slot, guesses in _guessed_forms(evidence, lemma).items():
        candidates = _best_witnessed(evidence, Lexeme(lemma, "V"), slot, guesses)
        own = [form for form in candidates if not _is_of_another_spelling(lemma, form)]
        forms[slot] = without_undoubled(lemma, own)

    if lemma in IRREGULAR_VERBS:
        pasts, participles = IRREGULAR_VERBS[lemma]
    else:
        # The table has every irregular verb, so any other form that the lists give is a mistake.
        weak = [form for form in forms[PAST] + forms[PARTICIPLE] if is_weak(lemma, form)]
        pasts = participles = _usual_first(evidence, lemma, weak) or [regular_forms(lemma).with_ed]
    return {
        PAST: pasts,
        PARTICIPLE: participles,
        PROGRESSIVE: _usual_first(evidence, lemma, _progressives(lemma, forms[PROGRESSIVE], pasts)),
        PRESENT: _usual_first(evidence, lemma, _presents(lemma, forms[PRESENT])),
    }


def _usual_first(evidence: Evidence, lemma: str, spellings: list[str]) -> list[str]:
    """AGID has the usual American spelling first. SCOWL cannot be asked first: singing is not from singe."""
    agid = [form for slot in evidence.sources.agid.get(Lexeme(lemma, "V"), []) for form in slot]

    def rank(form: str) -> tuple[int, int, int]:
        place = agid.index(form) if form in agid else len(agid)
        return place, evidence.scowl.size_of(form), len(form)

    return sorted(dict.fromkeys(spellings), key=rank)


def _inherited_forms(evidence: Evidence, compound: Compound) -> FormsBySlot:
    """A compound has its base's usual forms, and those of the others that are attested for it too.

    It may also have a weak past that its base lacks, as broadcast has.
    """
    scowl = evidence.scowl
    lemma = compound.front + compound.base
    verb = Lexeme(lemma, "V")
    inherited = {}
    for slot, base_forms in _forms_by_slot(evidence, compound.base).items():
        usual, *others = (compound.front + form for form in base_forms)
        inherited[slot] = [usual]
        for form in others:
            # That the lemma itself is attested does not show it to be a past: outfit.
            if form == lemma:
                continue
            is_listed = form in evidence.exceptions(verb) + evidence.specialist_forms(verb, slot)
            size = scowl.size_of(form.replace("-", ""))
            if is_weak(lemma, form):
                is_attested = size <= KNOWN
            else:
                is_attested = is_listed or size <= RARE
            if is_attested:
                inherited[slot].append(form)

    weak = inherited[PROGRESSIVE][0].removesuffix("ing") + "ed"
    if (
        weak in evidence.sources.agid.forms(verb, PAST)
        and is_weak(lemma, weak)
        and scowl.size_of(weak) <= KNOWN
    ):
        for slot in (PAST, PARTICIPLE):
            if weak not in inherited[slot]:
                inherited[slot].append(weak)
    return inherited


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
        can_divide = front.endswith("-") or VERB_PREFIX.fullmatch(front)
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
