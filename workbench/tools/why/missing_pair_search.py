"""Finds the paths that a word would have if one or two more pairs were feasible."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model.expressions import NULL
from workbench.rules.relaxed import with_new_pairs
from workbench.tools.why.loose_search import LooseSearch, Tick, is_small
from workbench.tools.why.missing_pairs import MAX_LACKING, LackingPair, Lining, MissingPairs
from workbench.tools.why.path_faults import path_faults
from workbench.tools.why.ranking import MAX_CANDIDATES

# A new pair for every few letters would make any word of any other.
_LETTERS_FOR_A_PAIR = 3
_MAX_WORD_LENGTH = 60
# How far from a join a change is still likely. The more stems there are, the more of them fit by chance.
_REACH_IN_SMALL_LEXICON = 2
_REACH_IN_LARGE_LEXICON = 1


class PairGuess(NamedTuple):
    path: Path
    lining: Lining
    is_likely: bool
    is_foreseen: bool


def likeliest_guess(compiled: Compiled, missing: MissingPairs, word: str, tick: Tick) -> PairGuess | None:
    """In a large lexicon, where nearly any word is a letter away from another, only a guess at a join
    counts, and it is likely only if it varies a letter.
    """
    index = compiled.lexicon
    if len(word) > _MAX_WORD_LENGTH:
        return None
    spellings = compiled.new_input_spellings()
    characters = sorted(set("".join(spellings.readings(word))))
    most = min(MAX_LACKING if is_small(index) else 1, (len(word) + 1) // _LETTERS_FOR_A_PAIR)
    reach = _REACH_IN_SMALL_LEXICON if is_small(index) else _REACH_IN_LARGE_LEXICON
    for count in range(1, most + 1):
        machine = with_new_pairs(compiled.rules.pairs, characters, count, other_changes=is_small(index))
        paths = LooseSearch(compiled, machine, spellings, tick, derived=False).paths(word, may_break=False)
        allowed = [path for path in sorted(paths) if not path_faults(index, path)]
        guesses = []
        for path in sorted(allowed, key=len)[: 2 * MAX_CANDIDATES]:
            tick()
            coded = index.coded_lexical_form(path)
            lining = missing.lining(coded, word)
            if lining is None or not lining.lacking or _adds_an_affix(lining, coded):
                continue
            is_likely = all(missing.is_likely(lacking, path, reach) for lacking in lining.lacking)
            is_foreseen = all(map(missing.is_foreseen, lining.lacking))
            if not is_small(index):
                if is_likely:
                    is_beyond_chance = all(map(missing.varies_a_letter, lining.lacking))
                    guesses.append(PairGuess(path, lining, is_beyond_chance, is_foreseen=False))
            elif is_likely or is_foreseen or count == 1:
                guesses.append(PairGuess(path, lining, is_likely or is_foreseen, is_foreseen))
        if guesses:
            return min(guesses, key=_rank)
    return None


def _rank(guess: PairGuess) -> tuple[bool, bool, bool, int, int]:
    """A letter that is changed is likelier than one that is added."""
    lining = guess.lining
    adds_a_letter = any(map(_adds_a_letter, lining.lacking))
    return not guess.is_likely, not guess.is_foreseen, adds_a_letter, lining.unrelated, lining.changes


def _adds_a_letter(lacking: LackingPair) -> bool:
    lexical, surface = lacking.sides
    return len(surface) > (1 if any(map(str.isalpha, lexical)) else 0)


def _adds_an_affix(lining: Lining, coded: str) -> bool:
    """A letter more at either end of a word is better put down to an entry that is missing."""
    return any(lacking.sides.lexical == NULL and lacking.at in (0, len(coded)) for lacking in lining.lacking)
