"""Makes stems/lexique/weights.tlm from Lexique's counts. It has three parts.

The first gives each common lemma its cost. The second puts the usual form of a cell first, where it has
several. With the rough weights of tags, these rank most words well. The third corrects the others.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from delaf import Cell, Lexeme, Paradigms
from lexique import Count
from stem_files import LEXIQUE, write_file

from workbench.engine.engine import Engine
from workbench.loading.loader import Loader

# The description is for written French, so books count for more than subtitles.
_SHARE_OF_BOOKS = 0.8
# Where a form may be of several lemmas, Lexique's tagger says adjective more often, and verb less often, than
# treebanks do, for which a participle is nearly always a verb. These rough factors make up for that.
_FACTOR_BY_POS = {"V": 1.5, "A": 0.5}
# Frequencies are in a million words. A rarer lemma gets the default, which keeps loading quick.
_LEAST_LISTED = 2.0
# A form is corrected only if Lexique has its commonest reading this often.
_LEAST_CORRECTED = 0.2
_LESSER_VARIANT = 2.0
_MARGIN = 0.1
_ANY_TAGS = "*"

_OPEN_CLASSES = ("N", "A", "V")
# What else Lexique may mean by a part of speech: its adjective tous is the DELAF's determiner.
_MEANT_BY_POS = {
    "A": ("A", "DET"),
    "CONJ": ("CONJC", "CONJS"),
    "DET": ("DET", "PREPDET"),
    "PRO": ("PRO", "PRON", "PREPPRO"),
}
_MUTE_SYLLABLES = re.compile(r"[^aeiouy]e[lt]e(?:s|nt|r\w+)?$")

Frequencies = dict[str, dict[Lexeme, float]]
"""For each form, how often it is of each lexeme."""


class _Line(NamedTuple):
    cells: tuple[str, ...]
    weight: float


def write_weights(description: Path, lexique: list[Count], paradigms: Paradigms) -> None:
    """`description` has its stems. `paradigms` are those whose variants are to be ranked."""
    engine = _engine_with(description, "")
    frequencies = _frequencies(engine, lexique)
    variants = _variant_lines(paradigms, frequencies)
    lemmas = _table("lemma pos", _lemma_lines(frequencies))
    uncorrected = _engine_with(description, lemmas + _tables_by_form(engine, variants))
    corrections = _corrections(uncorrected, frequencies, variants)
    write_file(description, LEXIQUE, "weights.tlm", lemmas + _tables_by_form(engine, variants + corrections))


def _engine_with(description: Path, tables: str) -> Engine:
    write_file(description, LEXIQUE, "weights.tlm", tables)
    return Engine(Loader().compiled(description))


def _table(head: str, lines: list[_Line]) -> str:
    text = "".join(f"  {' '.join(cells)} {round(weight, 1):g}\n" for cells, weight in sorted(lines))
    return f"\nweights {head} {{\n{text}}}\n"


def _tables_by_form(engine: Engine, lines: list[_Line]) -> str:
    """Each line has all four columns. To save room, its lemma is left out where no other could be meant."""
    with_lemma = []
    without_lemma = []
    for line in lines:
        form, _, pos, *tags = line.cells
        lemmas = {each.lemma for each in engine.recognize(form, derive="never") if each.pos == pos}
        if len(lemmas) > 1:
            with_lemma.append(line)
        else:
            without_lemma.append(_Line((form, pos, *tags), line.weight))
    return _table("form pos tags", without_lemma) + _table("form lemma pos tags", with_lemma)


def _frequencies(engine: Engine, lexique: list[Count]) -> Frequencies:
    """Lexique's counts, by the description's own lexemes."""
    frequencies: defaultdict[str, dict[Lexeme, float]] = defaultdict(dict)
    for count in lexique:
        frequency = _SHARE_OF_BOOKS * count.in_books + (1 - _SHARE_OF_BOOKS) * count.in_subtitles
        # Lexique has no ligatures.
        for form in sorted({count.form, count.form.replace("oe", "œ")}):
            for lexeme in _lexemes_meant(engine, form, count):
                if form == count.form or "œ" in lexeme.lemma:
                    frequencies[form][lexeme] = frequencies[form].get(lexeme, 0) + frequency
    for by_lexeme in frequencies.values():
        if len({lexeme.lemma for lexeme in by_lexeme}) > 1:
            for lexeme in by_lexeme:
                by_lexeme[lexeme] *= _FACTOR_BY_POS.get(lexeme.pos, 1)
    return frequencies


def _lexemes_meant(engine: Engine, form: str, count: Count) -> list[Lexeme]:
    """Those with its lemma. Failing that, any of its part of speech: to Lexique, la is its own lemma."""
    parts_of_speech = _MEANT_BY_POS.get(count.pos, (count.pos,))
    lexemes = set()
    for analysis in engine.recognize(form, derive="never"):
        if analysis.pos in parts_of_speech and analysis.lemma and analysis.lemma.islower():
            lexemes.add(Lexeme(analysis.lemma, analysis.pos))
    same = [lexeme for lexeme in lexemes if lexeme.lemma.replace("œ", "oe") == count.lemma]
    if same or (count.pos in _OPEN_CLASSES and len(lexemes) > 1):
        return sorted(same)
    return sorted(lexemes)


def _lemma_lines(frequencies: Frequencies) -> list[_Line]:
    totals: defaultdict[Lexeme, float] = defaultdict(float)
    for by_lexeme in frequencies.values():
        for lexeme, frequency in by_lexeme.items():
            totals[lexeme] += frequency
    lines = []
    for lexeme, total in totals.items():
        if total >= _LEAST_LISTED:
            # Where a word is typed with its ligature, the lemma that has it comes first.
            bonus = _MARGIN if "œ" in lexeme.lemma else 0
            lines.append(_Line(lexeme, -math.log(total / 1e6) - bonus))
    return lines


def _variant_lines(paradigms: Paradigms, frequencies: Frequencies) -> list[_Line]:
    """A cost for each form but the usual one, in the cells that have several."""
    lines = []
    for lexeme, cells in paradigms.items():
        # Paie and paye are both usual. They tie, so that one kind comes first in every cell.
        if not lexeme.lemma.islower() or (lexeme.pos == "V" and lexeme.lemma.endswith("ayer")):
            continue
        forms_by_code = defaultdict(list)
        for form, code in cells:
            forms_by_code[code].append(form)
        for code, forms in forms_by_code.items():
            if code and len(forms) > 1:
                ranked = []
                for form in forms:
                    frequency = frequencies.get(form, {}).get(lexeme, 0)
                    if lexeme.pos == "V":
                        ranked.append((_oddity_of_verb(Cell(form, code), lexeme.lemma, frequency), form))
                    else:
                        ranked.append((_oddity(Cell(form, code), lexeme.lemma, cells, frequency), form))
                _, *lesser = sorted(ranked)
                lines += [_Line((form, *lexeme, code), _LESSER_VARIANT) for _, form in lesser]
    return lines


def _oddity_of_verb(cell: Cell, lemma: str, frequency: float) -> tuple[float, ...]:
    """What tells against a variant, the weightiest first."""
    form, code = cell
    # Eussé is used only before -je.
    is_bound = code.endswith("1s") and form.endswith("é")
    # The DELAF has slips such as rachete.
    lacks_accent = bool(_MUTE_SYLLABLES.search(form))
    # A simple past owes its count to the present that is spelt like it: reluit.
    rarity = 0 if code.startswith("J") else -frequency
    return is_bound, lacks_accent, rarity, -len(commonprefix([form, lemma]))


def _oddity(cell: Cell, lemma: str, paradigm: set[Cell], frequency: float) -> tuple[float, ...]:
    """What tells against a variant of any word but a verb, the weightiest first."""
    form, code = cell
    is_unlike_lemma = form.count("-") != lemma.count("-") or (code == "ms" and form != lemma)
    # Such a form owes its count to its other cells: maître is seldom feminine, and stimulus seldom plural.
    has_other_cells = any(other.form == form and other.code != code for other in paradigm)
    lacks_its_number = form.endswith(("s", "x")) != code.endswith("p")
    return is_unlike_lemma, has_other_cells, -frequency, lacks_its_number


def _corrections(engine: Engine, frequencies: Frequencies, variants: list[_Line]) -> list[_Line]:
    """What puts each form's commonest lexeme first. A lesser variant must stay behind, and gets none."""
    lesser = {line.cells[:3] for line in variants}
    lines = []
    for form, by_lexeme in frequencies.items():
        commonest = max(by_lexeme, key=lambda lexeme: by_lexeme[lexeme])
        costs: dict[Lexeme, float] = {}
        for analysis in engine.recognize(form, derive="never"):
            costs.setdefault(Lexeme(analysis.lemma or "", analysis.pos or ""), analysis.weight or 0)
        first = next(iter(costs))
        is_misplaced = by_lexeme[commonest] > max(_LEAST_CORRECTED, by_lexeme.get(first, 0))
        if is_misplaced and (form, *commonest) not in lesser:
            lines.append(_Line((form, *commonest, _ANY_TAGS), costs[first] - costs[commonest] - _MARGIN))
    return lines
