"""Warns of a letter such as à that is listed whole, where a rule looks for its accent or its base.

A form is cut into the longest symbols, so the rules then meet that letter and never its parts.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.rules import Rule
from workbench.model.wording import quoted
from workbench.rules.alphabet import place_in_alphabet
from workbench.rules.pairs import Pairs
from workbench.rules.patterns import masks_in
from workbench.rules.subrules import Subrule
from workbench.rules.tables import ResolvedTable


def warn_of_precomposed_letters(
    description: Description,
    pairs: Pairs,
    subrules: Iterable[Subrule],
    tables: Iterable[ResolvedTable],
    report: Report,
) -> None:
    letters = {symbol: parts for symbol in pairs.by_lexical if (parts := _hidden_parts(symbol, pairs))}
    if not letters:
        return
    rules = description.all(Rule)
    terms_by_rule = _terms_by_rule(subrules, tables)
    for letter, parts in letters.items():
        span = place_in_alphabet(description, pairs.sides[pairs.by_lexical[letter].bit_length() - 1])
        for part in parts:
            blind = [
                rules[number]
                for number, terms in terms_by_rule.items()
                if _misses(terms, pairs.by_lexical[part], pairs.by_lexical[letter])
            ]
            if blind:
                names = " and ".join(f'"{rule.name}"' for rule in blind)
                message = f"listing '{letter}' whole switches {names} off for the {quoted(part)} in it"
                remedy = f"Take '{letter}' out of the alphabet, or name it in the rule."
                report.warning("precomposed-letter", message, span or blind[0].span, remedy)
                break


def _hidden_parts(symbol: str, pairs: Pairs) -> list[str]:
    """The marks of a letter that are lexical symbols too, and then what is left of it if that is one."""
    decomposed = unicodedata.normalize("NFD", symbol)
    base, marks = decomposed[:1], decomposed[1:]
    if len(symbol) > 1 and not all(unicodedata.category(mark).startswith("M") for mark in marks):
        # Several letters, as in ch or {à}, are one symbol because the author says so.
        return []
    parts = [mark for mark in marks if mark in pairs.by_lexical]
    if not parts:
        return []
    rest = unicodedata.normalize("NFC", base + "".join(mark for mark in marks if mark not in parts))
    if rest in pairs.by_lexical:
        parts.append(rest)
    return parts


def _terms_by_rule(subrules: Iterable[Subrule], tables: Iterable[ResolvedTable]) -> dict[int, set[int]]:
    """The sets of pairs that each rule names, by the rule's number."""
    terms: dict[int, set[int]] = {}
    for subrule in subrules:
        of_rule = terms.setdefault(subrule.rule, set())
        of_rule |= masks_in(subrule.centre)
        for context in subrule.environment.contexts + subrule.environment.exceptions:
            of_rule |= masks_in(context.left, context.right)
    for table in tables:
        terms.setdefault(table.rule, set()).update(table.columns)
    return terms


def _misses(terms: set[int], part: int, letter: int) -> bool:
    """Whether a rule looks for the part without the letter, and has no term for the letter in its place."""
    looks_for_part = any(term & part and not term & letter for term in terms)
    looks_for_letter = any(term & letter and not term & part for term in terms)
    return looks_for_part and not looks_for_letter
