"""The spellings of 1990, worked out from the DELAF's."""

from __future__ import annotations

import re

from delaf import Cell, Dictionary

# Changes to whole families of words, as a pattern and what replaces it.
_FAMILIES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        # È before a syllable with a mute e
        (r"(?<=év)é(?=nement)|(?<=r)é(?=glement|meri)|(?<=[sp])é(?=cher(?:ie|esse))|(?<=^c)é(?=leri)", "è"),
        (r"(?<=[a-z]{3})é(?=(?:g|gr|t)ements?$)|(?<=^aff)é(?=terie)|(?<=^[sv])é(?=ne(?:vé|rie))", "è"),
        (r"(?<=^cr)é(?=nel)", "è"),
        # The diaeresis goes on the u that is sounded.
        (r"guë", "güe"),
        (r"guï", "güi"),
        (r"(?<=^ga)geure|(?<=^man)geure|(?<=^ver)geure", "geüre"),
        # One consonant
        (r"^(barcar|bouter|cor|fumer|gir|grol|guib|mari)oll(es?)$", r"\1ol\2"),
        (r"^(ball|cach|dans|fris|gar|grel|mang|marg)ott(?=[aeéèiâo])", r"\1ot"),
        (r"^(joa|quinca|serp|margu)illi(?=ers?$|ères?$)", r"\1ill"),
        (r"^(dent|prun)ell(?=i[eè]r)", r"\1el"),
        (r"^(lun|nois)ett(?=i[eè]r)", r"\1et"),
        # No hyphen
        (r"^(contre|entre)-(?=[bcdfgjlmnpqrtv])", r"\1"),
        (r"^(extra|infra|intra|ultra)-(?=[bcdfgjlmnpqrtv])", r"\1"),
        (r"^(porte)-(?=monnaie|clé|plume|mine|faix|voix|crayon)", r"\1"),
        (r"^(week|base|basket|volley|cow|fair|hot|pique|tic|ping|plate|croque|mille|tire)-(?=end|ball|boy|"
         r"play|dog|niqu|tac|pong|forme|monsieur|patte|feuille|bouchon)", r"\1"),
        # Single words
        (r"^oignon", "ognon"),
        (r"^nénuphar", "nénufar"),
        (r"^eczéma", "exéma"),
        (r"^chariot(?=s?$)", "charriot"),
        (r"^imbécillité", "imbécilité"),
        (r"^bonhomie", "bonhommie"),
        (r"^combati(?=f|v)", "combatti"),
        (r"^(bours|pers)(ou|i)fl", r"\1\2ffl"),
        (r"^douceâtre", "douçâtre"),
        (r"^(r?as|sur)seoir", r"\1soir"),
    ]
]  # fmt: skip
_PLAIN = str.maketrans("îû", "iu")
_PAST_ENDING = re.compile(r"[îû]n?(?:mes|tes|t)$")
# Without its circumflex, each of these would be another word.
_HOMOGRAPHS = re.compile(r"dû|mûr|sûr|jeûnes?|cr[oû]î?(?:s|t|mes|tes|rent|ss\w+)?")
_DOUBLED = re.compile(r"e(l|t)\1(?=e(?:s|nt|r[aeio]\w*)?$)")
_FUTURE = re.compile(r"é(?=(?:[bcdfghjklmnprstvy]+|[gq]u)er(?:a|as|ai|ais|ait|aient|i?ons|i?ez|ont)$)")


def reformed(delaf: Dictionary) -> Dictionary:
    """The forms that the reform changes, in their new spelling.

    A word that changes throughout is its own lemma (couter); otherwise the lemma stays (connait, connaître).
    """
    verbs = {form for (_, pos), cells in delaf.items() if pos == "V" for form, code in cells if code == "P3s"}
    leading = verbs | {lemma for lemma, pos in delaf if pos == "PREP"}
    found: Dictionary = {}
    for (lemma, pos), cells in delaf.items():
        if pos not in ("N", "A", "V", "ADV") or not lemma.islower():
            continue
        families = [family for family in _FAMILIES if any(family[0].search(form) for form in _probes(lemma))]
        new: set[Cell] = set()
        for form, code in cells:
            spelt = _respelt(form, code, lemma, pos)
            for pattern, replacement in families:
                spelt = pattern.sub(replacement, spelt)
            new.add((spelt, code))
        cited = _respelt(lemma, "", lemma, pos)
        for pattern, replacement in families:
            cited = pattern.sub(replacement, cited)
        key = (lemma if new & cells else cited), pos
        if pos == "N" and key[0] == lemma and lemma.count("-") == 1 and lemma.partition("-")[0] in leading:
            new |= _regular_plural(lemma, cells)
        if new := new - cells - delaf.get(key, set()):
            found.setdefault(key, set()).update(new)
    return found


def _probes(lemma: str) -> tuple[str, str]:
    """The lemma, and the feminine that aigu would have."""
    return lemma, lemma + "ë"


def _respelt(form: str, code: str, lemma: str, pos: str) -> str:
    if pos == "V" and lemma.endswith("er"):
        if code[:1] in ("F", "C"):
            form = _FUTURE.sub("è", form)
        if lemma.endswith(("eler", "eter")) and not lemma.endswith(("appeler", "jeter")):
            form = _DOUBLED.sub(r"è\1", form)
    if ("î" not in form and "û" not in form) or _HOMOGRAPHS.fullmatch(form):
        return form
    ending = _PAST_ENDING.search(form) if code in ("J1p", "J2p", "T3s") else None
    cut = ending.start() if ending else len(form)
    return form[:cut].translate(_PLAIN) + form[cut:]


def _regular_plural(lemma: str, cells: set[Cell]) -> set[Cell]:
    """A verb or a preposition with a noun takes -s: des perce-neiges, des après-midis."""
    if lemma.endswith(("s", "x", "z", "al", "au", "eu", "er", "ir", "tout")):
        return set()
    return {(lemma + "s", code) for form, code in cells if form == lemma and code in ("mp", "fp")}
