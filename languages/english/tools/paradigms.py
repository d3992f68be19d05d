"""Decides the inflected forms of each lemma. The lists of forms have junk in them, which SCOWL sifts out."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from lemmas import COMMON, KNOWN, RARE
from sources import Key, Sources

Forms = Iterator[tuple[str, str]]
"""Each form with its tags."""

_NOT_PLURAL = re.compile(r"(?:[^s]|ss|us|is|as|os|ics|ys|tes)$")


class Paradigms:
    def __init__(self, sources: Sources, lemmas: set[Key]) -> None:
        self._sources = sources
        self._lemmas = lemmas
        self._words = {word for word, _ in lemmas}

    def forms(self, lemma: str, pos: str) -> Forms:
        if pos == "V":
            return self._verb(lemma)
        return self._noun(lemma, pos) if pos in ("N", "PropN") else self._comparable(lemma, pos)

    def _attested(self, forms: Iterable[str], size: int = KNOWN) -> list[str]:
        return [form for form in dict.fromkeys(forms) if self._sources.size_of(form) <= size]

    def _slots(self, key: Key, count: int) -> list[tuple[list[str], list[str]]]:
        """For each slot, the forms of SPECIALIST and those of AGID."""
        tables = (table.get(key, [[]] * count) for table in (self._sources.specialist, self._sources.agid))
        return list(zip(*tables, strict=False))[:count]

    def _own(self, forms: list[str], lemma: str, pos: str) -> list[str]:
        """The lists pool spelling variants and guess, and so give aid the plural aides, and belief believes.

        An odd form that is some other word, or regular for one, needs WordNet's word for it.
        """
        sure = *self._sources.exceptions.get((lemma, pos), []), *_regular(lemma), *_marked(lemma)

        def is_anothers(form: str) -> bool:
            stem = re.sub(r"(?:e?s|ed|ing|er|est)$", "", form)
            owners = [o for o in (stem, stem + "e", stem[:-1] + "y") if o in self._words and o != lemma]
            is_noun = (
                pos == "N" and form != lemma and (form, "N") in self._lemmas and not form.endswith("men")
            )
            return is_noun or any(form in _regular(owner) for owner in owners)

        alike = (form for form in forms if form.count("-") == lemma.count("-") and "'" not in form)
        return [form for form in alike if form in sure or not is_anothers(form)]

    def _noun(self, lemma: str, pos: str) -> Forms:
        plurals = self._plurals(lemma) if pos == "N" else []
        if pos == "PropN" or plurals or not self._is_plural(lemma):
            yield from ((lemma, "SG"), (f"{lemma}'s", "SG GEN"))
            if lemma[0].isupper() and lemma.endswith("s"):
                yield f"{lemma}'", "SG GEN"
        else:
            plurals = [lemma]
        for plural in plurals:
            yield from ((plural, "PL"), (plural + ("'" if plural.endswith("s") else "'s"), "PL GEN"))

    def _is_plural(self, lemma: str) -> bool:
        return lemma.islower() and len(lemma) > 3 and not _NOT_PLURAL.search(lemma)

    def _plurals(self, lemma: str) -> list[str]:
        [slot] = self._slots((lemma, "N"), 1)
        listed = self._sources.exceptions.get((lemma, "N"), [])
        specialist, agid, exceptions = (self._own(forms, lemma, "N") for forms in (*slot, listed))
        regular = with_s(lemma)
        if len(lemma) < 3 and not (lemma.isupper() or exceptions or self._attested([regular], 50)):
            return []
        if re.fullmatch(r"[A-Z][a-z]+ese|Swiss", lemma):
            return [lemma]
        trusted = [form for form in specialist + exceptions if form != lemma]
        odd = [form for form in trusted if form not in (regular, lemma + "s")]
        found = self._attested(trusted) or [f for f in odd if f in exceptions or self._is_rare(lemma)]
        extra = [form for form in agid if form != lemma and (form in _marked(lemma) or not found)]
        # If the word is a verb too, its -s form is no sign of a regular plural: mouses.
        if regular in agid and not (found and (lemma, "V") in self._lemmas):
            extra.append(regular)
        found += self._attested(extra, COMMON if found else RARE if self._is_rare(lemma) else KNOWN)
        unchanged = [lemma] if agid[:1] == [lemma] and (lemma in specialist or not specialist) else []
        if not found and not unchanged and not self._is_plural(lemma):
            found = self._default_plurals(lemma, listed=regular in specialist)
        return list(dict.fromkeys(found + unchanged))

    def _is_rare(self, lemma: str) -> bool:
        return "-" in lemma or self._sources.size_of(lemma) > COMMON

    def _default_plurals(self, lemma: str, *, listed: bool) -> list[str]:
        """A common noun with no attested plural has none. For a rare one, SCOWL's silence says nothing."""
        head = re.search(r"(?:wo)?man$|child$|foot$|tooth$|mouse$|louse$|goose$|(?<=-)\w+$|sis$", lemma)
        plurals = [with_s(lemma)]
        if head and head[0] == "sis":
            plurals = [lemma[:-2] + "es"]
        elif head and head.start():
            plurals = [lemma[: head.start()] + plural for plural in self._plurals(head[0])[:1]]
        if not lemma.islower() or re.search(r"ics$|itis$|ness$|-(?:in|of|at|to|on|de)-", lemma):
            return self._attested(plurals) if "-" not in lemma else []
        return plurals if self._is_rare(lemma) else self._attested(plurals, RARE if listed else KNOWN)

    def _verb(self, lemma: str) -> Forms:
        past, participle, ing, present = self._verb_slots(lemma)
        weak = [form for form in past + participle if _is_weak(lemma, form)]
        strong_past, strong = ([form for form in forms if form not in weak] for forms in (past, participle))
        yield lemma, "INF"
        yield from ((form, "3SG PRES") for form in present)
        yield from ((form, "PROG") for form in ing)
        yield from ((form, f"{tense} WK") for form in weak for tense in ("PAST", "PPART"))
        yield from ((form, "PAST STR") for form in strong_past)
        yield from ((form, "PPART STR") for form in strong or strong_past)

    def _verb_slots(self, lemma: str) -> list[list[str]]:
        slots = self._slots((lemma, "V"), 4)
        exceptions = self._sources.exceptions.get((lemma, "V"), [])
        plain = *_regular(lemma), *_marked(lemma)
        chosen: list[list[str]] = []
        for slot, guess in zip(slots, self._unlisted_verb(lemma), strict=True):
            specialist, agid = (self._own(forms, lemma, "V") for forms in slot)
            # A strong form needs a second witness.
            specialist = [f for f in specialist if f in (*plain, *exceptions, *agid) or not agid]
            extra = [f for f in agid if f in plain or (f in exceptions and not (specialist and chosen))]
            found = self._attested(specialist) + self._attested(extra, COMMON if specialist else KNOWN)
            found = (
                list(dict.fromkeys(found))
                or self._attested(guess)
                or [f for f in specialist if f != lemma + "ing" or f in guess]
            )
            found = found or ([] if len(chosen) == 1 and any(slots[0]) and not agid else guess)
            # Impanelled is no form of empanel.
            found = [
                f
                for f in found
                if f in plain
                or "-" in f
                or len(f) <= len(lemma)
                or not f.endswith(("ed", "es"))
                or f == lemma + "s"
            ]
            chosen.append(_doubled_only(lemma, found))
        past, ing, present, *_ = _regular(lemma)
        chosen[0] = chosen[0] or [past]
        chosen[2] = [form for form in chosen[2] if "ing" in form] or [ing]
        if lemma[-1] not in "aeiouy" and all(form in plain for form in chosen[0]):
            # The past, which is better attested, tells whether the stem doubles.
            chosen[2] = [form.removesuffix("ed") + "ing" for form in chosen[0]]
        chosen[3] = [f for f in chosen[3] if f in (*plain, lemma + "s") or ("-" in f and "s" in f)] or [
            present
        ]
        return chosen

    def _unlisted_verb(self, lemma: str) -> list[list[str]]:
        """WordNet's exceptions give the stem's doubling; failing that, it inflects as its last part does."""
        exceptions = self._sources.exceptions.get((lemma, "V"), [])
        cuts = [
            at for at in range(2, len(lemma) - 1) if lemma[at - 1] == "-" or _PREFIX.fullmatch(lemma[:at])
        ]
        for at in cuts:
            if (lemma[at:], "V") in self._sources.specialist:
                return [[lemma[:at] + form for form in slot] for slot in self._verb_slots(lemma[at:])]
        past, ing, *_ = _regular(lemma)
        doubled = _marked(lemma)[:2]
        if self._attested(doubled) == doubled and not self._attested([past]):
            past, ing = doubled
        ings = [form for form in exceptions if form.endswith("ing")]
        presents = [form for form in exceptions if form.endswith("s")]
        pasts = [form for form in exceptions if form not in ings + presents and "'" not in form]
        return [pasts or [past], [], ings or [ing], presents or [with_s(lemma)]]

    def _comparable(self, lemma: str, pos: str) -> Forms:
        yield lemma, ""
        exceptions = self._sources.exceptions.get((lemma, pos), [])
        # Only short adjectives, and those in -y, compare freely. For the rest, SPECIALIST must agree.
        free = pos == "A" and re.fullmatch(r"[^aeiou]*[aeiou]+[^aeiou]*e?|.*y", lemma)
        degrees = []
        for (specialist, agid), superlative in zip(self._slots((lemma, pos), 2), (False, True), strict=True):
            listed = [form for form in exceptions if form.endswith("st") == superlative]
            forms = self._own(specialist + listed + (agid if free else []), lemma, pos)
            rare = specialist if lemma.endswith("y") else []
            degrees.append(_doubled_only(lemma, self._attested(forms) or rare))
        # An -er form alone may be an agent noun, and an -est form alone an old verb.
        if all(degrees):
            yield from ((form, "COMP") for form in degrees[0])
            yield from ((form, "SUPER") for form in degrees[1])


_PREFIX = re.compile(r"re|un|de|dis|mis|out|over|under|pre|fore|inter|up|be")


def with_s(lemma: str) -> str:
    if re.search(r"(?:[sxzSXZ]|[cs]h)$", lemma):
        return lemma + "es"
    return re.sub(r"(?<=[^aeiou])y$", "ie", lemma) + "s" if lemma.islower() else lemma + "s"


def _regular(lemma: str) -> list[str]:
    """The forms in -ed, -ing, -s, -er and -est, with no doubling."""
    ing = lemma[:-2] + "y" if lemma.endswith("ie") else re.sub(r"(?<![eoy])e$", "", lemma)
    stem = _before_e(lemma)
    return [stem + "ed", ing + "ing", with_s(lemma), stem + "er", stem + "est"]


def _marked(lemma: str) -> list[str]:
    """The forms with a doubled consonant, with -oes, or with the stem's spelling kept."""
    stems = [lemma + ("k" if lemma.endswith("c") else lemma[-1]), *[lemma] * lemma.endswith(("o", "y"))]
    forms = [stem + ending for stem in stems for ending in ("ed", "ing", "er", "est")]
    forms += [lemma + "ing"] * lemma.endswith("e") + [lemma + "s"] * lemma.endswith(("y", "ch"))
    return forms + [lemma + "es"] * lemma.endswith("o") + [stems[0] + "es"] * lemma.endswith(("s", "z"))


def _doubled_only(lemma: str, forms: list[str]) -> list[str]:
    """A word of one syllable that doubles always does: taped is attested, but is no form of tap."""
    if re.fullmatch(r"(?:[^aeiou]|qu)*[aeiou][^aeiouswxy]", lemma) and set(forms) & set(_marked(lemma)):
        return [form for form in forms if form not in _regular(lemma)]
    return forms


def _before_e(lemma: str) -> str:
    return re.sub(r"(?<=[^aeiou])y$", "i", lemma).removesuffix("e")


def _is_weak(lemma: str, form: str) -> bool:
    stems = _before_e(lemma), lemma, lemma + lemma[-1], lemma + "k", lemma + "'"
    return any(form == stem + "ed" for stem in stems) or ("-" in lemma and "ed-" in form)
