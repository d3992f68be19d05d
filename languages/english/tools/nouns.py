"""Decides the plurals and genitives of a noun or a name."""

from __future__ import annotations

import re

from endings import marked_forms, with_s
from evidence import Cell, Evidence
from irregular import IRREGULAR_NOUNS
from sources import COMMON, KNOWN, PLURAL, RARE, VERY_COMMON, Lexeme

_SINGULAR_ENDING = re.compile(r"(?:[^s]|ss|us|is|as|os|ics|ys|tes)$")
_UNCHANGING_PEOPLE = re.compile(r"[A-Z][a-z]+ese|Swiss")
# The last part of a word, where that part decides the plural.
_LAST_PART = re.compile(r"(?:wo)?man$|child$|foot$|tooth$|mouse$|louse$|goose$|(?<=-)\w+$|sis$")
# Mass nouns, and phrases such as mother-in-law, which take no ending at their end.
_SELDOM_PLURAL = re.compile(r"ics$|itis$|ness$|-(?:in|of|at|to|on|de)-")
# A phrase whose first word takes the plural: mother-in-law, looker-on.
_HEAD_FIRST = re.compile(r"([a-z]{3,})(-(?:in|of|at)-.+|(?<=er)-(?:by|in|off|on|out|up))")
# Last parts whose irregular plural every compound shares, and the words that only seem to end in one.
_IRREGULAR_HEAD = re.compile(
    r"(..+?)((?:wo)?man|child|foot|tooth|mouse|louse|goose|person|deer|sheep|fish|knife|wife|wolf|loaf|shelf)"
)
_LOOK_ALIKE = re.compile(
    r"(?:hu|sha|talis|ca[iy]|otto|ger|dol|li|le|da|des|het|ata?|brah|drago|hanu|pull|ro|dober)man$"
    r"|(?:colts|cocks|foal|goose|hot)foot$|^[bj]a?louse$|[mw][aou][ny]goose$|balladeer|killdeer|puddingwife"
)
# Singulars that the lists give as their own plurals because they are participles or adjectives.
_NEVER_UNCHANGED = re.compile(r"(?:ing|less)$")


def name_cells(lemma: str) -> list[Cell]:
    return _singular_cells(lemma)


def noun_cells(evidence: Evidence, lemma: str) -> list[Cell]:
    plurals = _plurals(evidence, lemma)
    if not plurals and _looks_plural(lemma) and lemma not in IRREGULAR_NOUNS:
        return _plural_cells(lemma)
    cells = _singular_cells(lemma)
    for plural in plurals:
        cells += _plural_cells(plural)
    return cells


def _singular_cells(lemma: str) -> list[Cell]:
    cells = [Cell(lemma, "SG"), Cell(f"{lemma}'s", "SG GEN")]
    if lemma[0].isupper() and lemma.endswith("s"):
        cells.append(Cell(f"{lemma}'", "SG GEN"))
    return cells


def _plural_cells(plural: str) -> list[Cell]:
    genitive = f"{plural}'" if plural.endswith("s") else f"{plural}'s"
    return [Cell(plural, "PL"), Cell(genitive, "PL GEN")]


def _looks_plural(lemma: str) -> bool:
    return lemma.islower() and len(lemma) > 3 and not _SINGULAR_ENDING.search(lemma)


def _is_rare(evidence: Evidence, lemma: str) -> bool:
    """Whether SCOWL could well lack a true form of this lemma. It has no words with hyphens."""
    return "-" in lemma or evidence.scowl.size_of(lemma) > COMMON


def _plurals(evidence: Evidence, lemma: str) -> list[str]:
    """The usual one comes first."""
    if lemma in IRREGULAR_NOUNS:
        return IRREGULAR_NOUNS[lemma]
    plurals = [
        form for form in _listed_plurals(evidence, lemma) if not _is_another_word(evidence, lemma, form)
    ]
    plurals = _usual_first(evidence, lemma, plurals)
    if inherited := _inherited_plurals(evidence, lemma):
        # A regular plural stays if it is attested: flatfoots beside flatfeet.
        plurals = inherited + evidence.scowl.attested(form for form in plurals if form == with_s(lemma))
    elif lemma.endswith("sis") and lemma.islower() and len(lemma) > 6:
        # Hypothesises is attested, but as a verb.
        plurals = [lemma.removesuffix("is") + "es"]
    return list(dict.fromkeys(plurals))


def _usual_first(evidence: Evidence, lemma: str, plurals: list[str]) -> list[str]:
    """The commoner in SCOWL leads, and then the earlier in AGID. A plural that is the singular comes last."""
    agid = evidence.sources.agid.forms(Lexeme(lemma, "N"), PLURAL)

    def rank(form: str) -> tuple[bool, int, int]:
        place = agid.index(form) if form in agid else len(agid)
        return form == lemma, evidence.scowl.size_of(form), place

    return sorted(plurals, key=rank)


def _inherited_plurals(evidence: Evidence, lemma: str) -> list[str]:
    """The plurals that a compound has from an irregular last part, or a phrase from its first word."""
    if phrase := _HEAD_FIRST.fullmatch(lemma):
        head, rest = phrase.groups()
        if Lexeme(head, "N") in evidence.lexemes and not head.endswith("s"):
            return [plural + rest for plural in _plurals(evidence, head)[:1]]
    compound = _IRREGULAR_HEAD.fullmatch(lemma)
    if compound is None:
        return []
    front, head = compound.groups()
    is_word = front.endswith("-") or evidence.scowl.size_of(front) <= KNOWN
    if not is_word or not lemma.islower() or _LOOK_ALIKE.search(lemma):
        return []
    plurals = [front + plural for plural in _plurals(evidence, head)]
    if head == "person":
        # Chairpersons, but salespeople.
        return sorted(plurals, key=lambda form: (evidence.scowl.size_of(form), form.endswith("people")))
    return plurals if head == "fish" else plurals[:1]


def _is_another_word(evidence: Evidence, lemma: str, form: str) -> bool:
    """Whether a supposed plural is a commoner word that happens to end in s: bus, alas, sideways."""
    scowl = evidence.scowl
    if form != lemma + "s" or scowl.size_of(form) >= scowl.size_of(lemma):
        return False
    return scowl.size_of(form + "es") <= KNOWN or Lexeme(form, "Adv") in evidence.sources.wordnet.lexemes


def _listed_plurals(evidence: Evidence, lemma: str) -> list[str]:
    noun = Lexeme(lemma, "N")
    specialist = evidence.specialist_forms(noun, PLURAL)
    agid = evidence.agid_forms(noun, PLURAL)
    exceptions = evidence.own_forms(noun, evidence.exceptions(noun))
    regular = with_s(lemma)
    is_short = len(lemma) < 3 and not lemma.isupper()
    if is_short and not exceptions and evidence.scowl.size_of(regular) > VERY_COMMON:
        return []
    if _UNCHANGING_PEOPLE.fullmatch(lemma):
        return [lemma]

    plurals = _trusted_plurals(evidence, lemma, specialist, exceptions)
    plurals += _further_plurals(evidence, lemma, agid, has_plural=bool(plurals))
    is_unchanged = agid[:1] == [lemma] and (lemma in specialist or not specialist)
    if is_unchanged and not _NEVER_UNCHANGED.search(lemma):
        plurals.append(lemma)
    if not plurals and not _looks_plural(lemma):
        plurals = _default_plurals(evidence, lemma, is_listed=regular in specialist)
    return list(dict.fromkeys(plurals))


def _trusted_plurals(
    evidence: Evidence, lemma: str, specialist: list[str], exceptions: list[str]
) -> list[str]:
    """The plurals of SPECIALIST and WordNet that SCOWL has, or failing that their irregular ones."""
    listed = [form for form in specialist + exceptions if form != lemma]
    if attested := evidence.scowl.attested(listed):
        return attested
    irregular = [form for form in listed if form not in (with_s(lemma), lemma + "s")]
    if _is_rare(evidence, lemma):
        return irregular
    return [form for form in irregular if form in exceptions]


def _further_plurals(evidence: Evidence, lemma: str, agid: list[str], *, has_plural: bool) -> list[str]:
    """The plurals to take from AGID. A noun that `has_plural` already takes only common, predictable ones."""
    regular = with_s(lemma)
    forms = [form for form in agid if form != lemma]
    if not has_plural:
        size = RARE if _is_rare(evidence, lemma) else KNOWN
        return evidence.scowl.attested(forms, size)
    forms = [form for form in forms if form in marked_forms(lemma)]
    # If the word is a verb too, its -s form is no sign of a regular plural: mouses.
    if regular in agid and Lexeme(lemma, "V") not in evidence.lexemes:
        forms.append(regular)
    return evidence.scowl.attested(forms, COMMON)


def _default_plurals(evidence: Evidence, lemma: str, *, is_listed: bool) -> list[str]:
    """The plural of a noun for which no list has a sound one. `is_listed` if SPECIALIST has the regular one.

    A common noun with no attested plural has none. For a rare one, SCOWL's silence says nothing.
    """
    guesses = _guessed_plurals(evidence, lemma)
    if not lemma.islower() or _SELDOM_PLURAL.search(lemma):
        if "-" in lemma:
            return []
        return evidence.scowl.attested(guesses)
    if _is_rare(evidence, lemma):
        return guesses
    return evidence.scowl.attested(guesses, RARE if is_listed else KNOWN)


def _guessed_plurals(evidence: Evidence, lemma: str) -> list[str]:
    """At most one plural. A compound has that of its last part, which may have none."""
    last_part = _LAST_PART.search(lemma)
    if last_part and last_part[0] == "sis":
        return [lemma.removesuffix("is") + "es"]
    if last_part and last_part.start() > 0:
        front = lemma[: last_part.start()]
        return [front + plural for plural in _plurals(evidence, last_part[0])[:1]]
    return [with_s(lemma)]
