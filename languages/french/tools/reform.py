"""Works out the spellings of 1990 from the DELAF's."""

from __future__ import annotations

import re
from typing import NamedTuple

from delaf import Cell, Lexeme, Paradigms


class _Change(NamedTuple):
    """A change to the spelling of a whole family of words."""

    pattern: re.Pattern[str]
    replacement: str


def _change(pattern: str, replacement: str) -> _Change:
    return _Change(re.compile(pattern), replacement)


_CHANGES = [
    # È before a syllable with a mute e
    _change(
        r"(?<=év)é(?=nement)|(?<=r)é(?=glement|meri)|(?<=[sp])é(?=cher(?:ie|esse))|(?<=^c)é(?=leri)", "è"
    ),
    _change(r"(?<=[a-z]{3})é(?=(?:g|gr|t)ements?$)|(?<=^aff)é(?=terie)|(?<=^[sv])é(?=ne(?:vé|rie))", "è"),
    _change(r"(?<=^cr)é(?=nel)", "è"),
    # The diaeresis goes on the u that is sounded.
    _change(r"guë", "güe"),
    _change(r"guï", "güi"),
    _change(r"(?<=^ga)geure|(?<=^man)geure|(?<=^ver)geure", "geüre"),
    # One consonant
    _change(r"^(barcar|bouter|cor|fumer|gir|grol|guib|mari)oll(es?)$", r"\1ol\2"),
    _change(r"^(ball|cach|dans|fris|gar|grel|mang|marg)ott(?=[aeéèiâo])", r"\1ot"),
    _change(r"^(joa|quinca|serp|margu)illi(?=ers?$|ères?$)", r"\1ill"),
    _change(r"^(dent|prun)ell(?=i[eè]r)", r"\1el"),
    _change(r"^(lun|nois)ett(?=i[eè]r)", r"\1et"),
    # No hyphen
    _change(r"^(contre|entre)-(?=[bcdfgjlmnpqrtv])", r"\1"),
    _change(r"^(extra|infra|intra|ultra)-(?=[bcdfgjlmnpqrtv])", r"\1"),
    _change(r"^(porte)-(?=monnaie|clé|plume|mine|faix|voix|crayon)", r"\1"),
    _change(
        r"^(week|base|basket|volley|cow|fair|hot|pique|tic|ping|plate|croque|mille|tire)-(?=end|ball|boy|"
        r"play|dog|niqu|tac|pong|forme|monsieur|patte|feuille|bouchon)",
        r"\1",
    ),
    # Single words
    _change(r"^oignon", "ognon"),
    _change(r"^nénuphar", "nénufar"),
    _change(r"^eczéma", "exéma"),
    _change(r"^chariot(?=s?$)", "charriot"),
    _change(r"^imbécillité", "imbécilité"),
    _change(r"^bonhomie", "bonhommie"),
    _change(r"^combati(?=f|v)", "combatti"),
    _change(r"^(bours|pers)(ou|i)fl", r"\1\2ffl"),
    _change(r"^douceâtre", "douçâtre"),
    _change(r"^(r?as|sur)seoir", r"\1soir"),
]

_WITHOUT_CIRCUMFLEX = str.maketrans("îû", "iu")
# The endings of the simple past and the imperfect subjunctive keep their circumflex.
_PAST_CODES = ("J1p", "J2p", "T3s")
_PAST_ENDING = re.compile(r"[îû]n?(?:mes|tes|t)$")
# Without its circumflex, each of these would be another word.
_HOMOGRAPHS = re.compile(r"dû|mûr|sûr|jeûnes?|cr[oû]î?(?:s|t|mes|tes|rent|ss\w+)?")

_DOUBLED_BEFORE_MUTE_E = re.compile(r"e(l|t)\1(?=e(?:s|nt|r[aeio]\w*)?$)")
_ACUTE_IN_FUTURE = re.compile(
    r"é(?=(?:[bcdfghjklmnprstvy]+|[gq]u)er(?:a|as|ai|ais|ait|aient|i?ons|i?ez|ont)$)"
)
# A compound that ends so takes no -s: its plural is the same or irregular, or its last part is no noun.
_ENDINGS_WITHOUT_S = ("s", "x", "z", "al", "au", "eu", "er", "ir", "tout")


def reformed(delaf: Paradigms) -> Paradigms:
    """The forms that the reform changes, in their new spelling.

    A word that changes throughout is its own lemma (couter); otherwise the lemma stays (connait, connaître).
    """
    first_parts = _verbs_and_prepositions(delaf)
    new_paradigms: Paradigms = {}
    for lexeme, old_cells in delaf.items():
        if lexeme.pos not in ("N", "A", "V", "ADV") or not lexeme.lemma.islower():
            continue
        changes = _changes_to(lexeme.lemma)
        cells = {Cell(_respelt(cell, lexeme, changes), cell.code) for cell in old_cells}
        new_lexeme = lexeme
        if cells.isdisjoint(old_cells):
            new_lexeme = Lexeme(_respelt(Cell(lexeme.lemma, ""), lexeme, changes), lexeme.pos)
        if new_lexeme == lexeme and _takes_regular_plural(lexeme, first_parts):
            cells |= _regular_plurals(lexeme.lemma, old_cells)
        cells -= old_cells
        cells -= delaf.get(new_lexeme, set())
        if cells:
            new_paradigms.setdefault(new_lexeme, set()).update(cells)
    return new_paradigms


def _changes_to(lemma: str) -> list[_Change]:
    # Of a word such as aigu, only the feminine shows the pattern.
    feminine = lemma + "ë"
    return [change for change in _CHANGES if change.pattern.search(lemma) or change.pattern.search(feminine)]


def _respelt(cell: Cell, lexeme: Lexeme, changes: list[_Change]) -> str:
    form = cell.form
    if lexeme.pos == "V" and lexeme.lemma.endswith("er"):
        form = _with_grave_accent(form, cell.code, lexeme.lemma)
    form = _without_circumflex(form, cell.code)
    for change in changes:
        form = change.pattern.sub(change.replacement, form)
    return form


def _with_grave_accent(form: str, code: str, infinitive: str) -> str:
    """A form of a verb in -er, with è before a mute e: cèdera for cédera, and ruissèle for ruisselle."""
    if code.startswith(("F", "C")):
        form = _ACUTE_IN_FUTURE.sub("è", form)
    if infinitive.endswith(("eler", "eter")) and not infinitive.endswith(("appeler", "jeter")):
        form = _DOUBLED_BEFORE_MUTE_E.sub(r"è\1", form)
    return form


def _without_circumflex(form: str, code: str) -> str:
    if ("î" not in form and "û" not in form) or _HOMOGRAPHS.fullmatch(form):
        return form
    if code in _PAST_CODES and (ending := _PAST_ENDING.search(form)):
        return form[: ending.start()].translate(_WITHOUT_CIRCUMFLEX) + ending[0]
    return form.translate(_WITHOUT_CIRCUMFLEX)


def _verbs_and_prepositions(delaf: Paradigms) -> set[str]:
    """The prepositions, and the verbs in the form with which they begin a compound."""
    words: set[str] = set()
    for lexeme, cells in delaf.items():
        if lexeme.pos == "PREP":
            words.add(lexeme.lemma)
        elif lexeme.pos == "V":
            words.update(cell.form for cell in cells if cell.code == "P3s")
    return words


def _takes_regular_plural(lexeme: Lexeme, first_parts: set[str]) -> bool:
    """A verb or a preposition with a noun takes -s: des perce-neiges, des après-midis."""
    parts = lexeme.lemma.split("-")
    if lexeme.pos != "N" or len(parts) != 2:
        return False
    return parts[0] in first_parts and not lexeme.lemma.endswith(_ENDINGS_WITHOUT_S)


def _regular_plurals(lemma: str, cells: set[Cell]) -> set[Cell]:
    """A plural in -s for each plural that is the same as the lemma."""
    return {Cell(lemma + "s", code) for code in ("mp", "fp") if Cell(lemma, code) in cells}
