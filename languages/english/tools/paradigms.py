"""Lists every form of every English lexeme.

`lemmas` chooses the lexemes, and `nouns`, `verbs` and `degrees` give each its forms.
"""

from __future__ import annotations

import re
from collections import defaultdict

from degrees import degree_cells
from endings import with_s
from evidence import Cell, Evidence
from irregular import IRREGULAR_NOUNS
from lemmas import capitalised_lexemes, listed_lexemes, remaining_lexemes
from nouns import name_cells, noun_cells
from sources import COMMON, KNOWN, RARE, Lexeme, Sources
from verbs import verb_cells

Paradigms = dict[Lexeme, list[Cell]]

# The letters a and i are function words.
_LETTERS = "bcdefghjklmnopqrstuvwxyz"
# The irregular plurals that are singular nouns as well. The lists have many more, such as algae and cocci.
_SINGULAR_TOO = re.compile(
    r"agenda|ariette|candelabra|cineraria|data|dice|d?jinn|ephemera|graffiti|hypochondria|insignia|lei|media"
    r"|opera|people|pleura|pubes|signore|stamina|trivia|yogin"
)


def all_paradigms(sources: Sources, excluded: set[Lexeme], function_words: set[str]) -> Paradigms:
    lexemes = listed_lexemes(sources, function_words) | set(capitalised_lexemes(sources))
    lexemes -= excluded
    lexemes -= _false_nouns(sources, lexemes, function_words)
    lexemes |= {Lexeme(letter, "N") for letter in _LETTERS}

    # The forms of these show which spellings are still to be accounted for.
    known_forms = set(function_words)
    for cells in _inflected(sources, lexemes, function_words).values():
        known_forms.update(cell.form for cell in cells)
    remaining = set(remaining_lexemes(sources, lexemes, known_forms)) - excluded
    lexemes |= remaining - _false_nouns(sources, remaining, function_words)

    paradigms = _inflected(sources, lexemes, function_words)
    for abbreviation in sources.wordnet.with_stops - excluded:
        if abbreviation.pos != "V":
            paradigms[abbreviation] = _abbreviation_cells(abbreviation)
    return paradigms


def _false_nouns(sources: Sources, lexemes: set[Lexeme], function_words: set[str]) -> set[Lexeme]:
    """The lists make a noun of any word that another word has an s more than: him, princes, sideway."""
    inflected: set[str] = set()
    for lexeme, slots in sources.specialist.items():
        inflected.update(form for forms in slots for form in forms if form != lexeme.lemma)
    false = set()
    for noun in lexemes:
        word = noun.lemma
        if noun.pos != "N" or not word.islower() or word in IRREGULAR_NOUNS:
            continue
        if word in function_words:
            has_plural = len(word) > 2 and sources.scowl.size_of(with_s(word)) <= COMMON
            is_borne_out = noun in sources.wordnet.counts or noun in sources.specialist or has_plural
            is_sound = noun in sources.wordnet.lexemes and is_borne_out
        elif sources.is_trusted(noun):
            is_sound = True
        else:
            is_form = word in inflected and not word.endswith(("ing", "er"))
            is_sound = not is_form and not _is_cut_short(sources, word)
        if not is_sound:
            false.add(noun)
    return false


def _is_cut_short(sources: Sources, word: str) -> bool:
    """Whether a word is only what is left of a commoner one without its s: mathematic, butterines."""
    longer = word + "s"
    if word.endswith("s"):
        return sources.scowl.size_of(longer) <= RARE and sources.scowl.size_of(longer + "es") > KNOWN
    is_word = any(sources.is_trusted(Lexeme(longer, pos)) for pos in ("N", "Adv"))
    return is_word and sources.scowl.size_of(longer) < sources.scowl.size_of(word)


def _abbreviation_cells(abbreviation: Lexeme) -> list[Cell]:
    tags = "SG" if abbreviation.pos == "N" else ""
    cells = [Cell(abbreviation.lemma, tags)]
    # An initialism is also written without its stops.
    if abbreviation.lemma.count(".") > 1:
        cells.append(Cell(abbreviation.lemma.replace(".", ""), tags))
    return cells


def _inflected(sources: Sources, lexemes: set[Lexeme], function_words: set[str]) -> Paradigms:
    evidence = Evidence(sources, lexemes)
    paradigms = {lexeme: _cells(evidence, lexeme, function_words) for lexeme in lexemes}
    return _without_inflected_lemmas(sources, paradigms)


def _cells(evidence: Evidence, lexeme: Lexeme, function_words: set[str]) -> list[Cell]:
    lemma = lexeme.lemma
    if lexeme.pos == "V":
        return verb_cells(evidence, lemma)
    if lexeme.pos == "PropN":
        return name_cells(lemma)
    if lexeme.pos != "N":
        return degree_cells(evidence, lexeme)
    cells = noun_cells(evidence, lemma)
    # As is no plural of a, nor was of wa.
    if len(lemma) < 3 and any(cell.form != lemma and cell.form in function_words for cell in cells):
        return [cell for cell in cells if "PL" not in cell.tags]
    return cells


def _without_inflected_lemmas(sources: Sources, paradigms: Paradigms) -> Paradigms:
    """Leave out the lemmas that are only forms of another, as the lists' bigger and days are."""
    owners = defaultdict(set)
    for lexeme, cells in paradigms.items():
        for cell in cells:
            if cell.form != lexeme.lemma:
                owners[Lexeme(cell.form, lexeme.pos)].add(lexeme)
    kept = {}
    for lexeme, cells in paradigms.items():
        if lexeme not in owners or _is_own_word(sources, lexeme, cells, owners[lexeme]):
            kept[lexeme] = cells
    return kept


def _is_own_word(sources: Sources, lexeme: Lexeme, cells: list[Cell], owners: set[Lexeme]) -> bool:
    """Whether a lexeme deserves an entry although its lemma is a form of each of `owners`."""
    is_irregular_plural = lexeme.pos == "N" and not lexeme.lemma.endswith(("s", "'"))
    if is_irregular_plural:
        return bool(_SINGULAR_TOO.fullmatch(lexeme.lemma))
    if any(_without_genitive(cell.form) != lexeme.lemma for cell in cells):
        return True
    if lexeme not in sources.wordnet.lexemes:
        return False
    if lexeme in sources.specialist:
        return True
    # Pants and trivia are words of their own, because pant and trivium are hardly used as nouns.
    return lexeme.pos == "N" and owners.isdisjoint(sources.wordnet.counts)


def _without_genitive(form: str) -> str:
    return form.rstrip("'").removesuffix("'s")
