"""The sentences of a rule's page: what a clause means, and how many words the rule touches."""

from __future__ import annotations

import re

from workbench.model.display import pieces
from workbench.model.expressions import NULL
from workbench.model.wording import counted
from workbench.rules.pairs import FeasiblePair, show_symbol
from workbench.tools.report.rule_accounts import ClauseAccount, RuleAccount
from workbench.tools.report.shown_words import StageWord
from workbench.tools.report.word_survey import WordCount

_MAX_CHANGES_LISTED = 4

# A backquote may be a symbol too, so one opens a term only after a space, and closes it only before a break.
_QUOTED_TERM = re.compile(r"(?<!\S)`([^`\s][^`]*)`(?=[\s,;.:)]|$)")

_VERBS = {"<=>": "is", "<=": "is", "=>": "may be", "/<=": "is never"}


def meaning(clause: ClauseAccount) -> str:
    changes = _changes(clause, _VERBS[clause.operator])
    count = sum(not context.is_exception for context in clause.contexts)
    where = "in this context" if count == 1 else "in these contexts"
    elsewhere = "unless another subrule allows it" if clause.is_shared else ""
    if clause.operator in ("<=>", "=>"):
        return f"{changes} {where}, and nowhere else {elsewhere}".rstrip()
    if clause.operator == "<=":
        return f"{changes} {where}, and perhaps elsewhere"
    return f"{changes} {where}"


def context_numbers(clause: ClauseAccount) -> dict[str, int]:
    """The number of each context by its text, if there are several."""
    texts = [context.text for context in clause.contexts if not context.is_exception]
    if len(texts) == 1:
        return {}
    return {text: number for number, text in enumerate(texts, 1)}


def table_meaning(pair: FeasiblePair) -> str:
    return f"{_change(pair, 'is')} only where the table allows it"


def pair_text(pair: FeasiblePair) -> str:
    return f"{show_symbol(pair.lexical)}:{show_symbol(pair.surface)}"


def _changes(clause: ClauseAccount, verb: str) -> str:
    pairs = clause.pairs
    if not pairs:
        return f"This stretch {verb} written so"
    if len(pairs) == 1:
        return _change(pairs[0], verb)
    lexical = {pair.lexical for pair in pairs}
    surfaces = {pair.surface for pair in pairs}
    if len(lexical) == 1:
        choices = " ".join(show_symbol(pair.surface) for pair in pairs)
        if NULL in lexical:
            return f"One of {choices} {verb} inserted"
        return f"{show_symbol(pairs[0].lexical)} {verb} written as one of {choices}"
    if surfaces == {NULL}:
        return f"Each of {' '.join(show_symbol(pair.lexical) for pair in pairs)} {verb} dropped"
    if len(pairs) <= _MAX_CHANGES_LISTED:
        return ", ".join(_change(pair, verb) for pair in pairs)
    first = ", ".join(_change(pair, verb) for pair in pairs[:2])
    return f"{first}, and likewise for {len(pairs) - 2} more pairs,"


def _change(pair: FeasiblePair, verb: str) -> str:
    lexical, surface = show_symbol(pair.lexical), show_symbol(pair.surface)
    if pair.lexical == NULL:
        return f"{surface} {verb} inserted"
    if pair.surface == NULL:
        return f"{lexical} {verb} dropped"
    if pair.lexical == pair.surface:
        return f"{lexical} {verb} kept"
    return f"{lexical} {verb} written {surface}"


def note_pieces(note: str) -> list[str]:
    """Plain text and quoted notation in turns, starting with plain text."""
    return _QUOTED_TERM.split(note)


def touched(account: RuleAccount) -> str:
    count = account.touched
    if not account.clauses and not account.table_pairs:
        return "It governs no one change, so no words are counted for it."
    if count is None:
        return "The description has no lexicon, so there are no words to count."
    if count.kind == "endless":
        return "It touches endlessly many words of the dictionary."
    derived = " Derived words are not counted." if account.has_derivation else ""
    if count.kind == "exact":
        words = counted(count.number, "word") if count.number else "no word"
        return f"It touches {words} of the dictionary.{derived}"
    if not count.number:
        return f"It touches no word in the part of the dictionary that was searched.{derived}"
    return f"It touches at least {counted(count.number, 'word')} of the dictionary.{derived}"


def short_count(count: WordCount | None) -> str:
    """For a column of a table."""
    if count is None:
        return ""
    if count.kind == "endless":
        return "endless"
    return f"{count.number:,}" if count.kind == "exact" else f"{count.number:,} or more"


def has_right_to_left_word(account: RuleAccount) -> bool:
    example = first_example(account)
    return example is not None and any(piece.is_right_to_left for piece in pieces(example.surface))


def first_example(account: RuleAccount) -> StageWord | None:
    """The first real word in which the rule applies."""
    shown = [word for change in account.table_pairs for word in change.words]
    for clause in account.clauses:
        shown += [word for context in clause.contexts if not context.is_exception for word in context.words]
    return next((each.word for each in shown if each.word.origin != "made up"), None)
