"""Explains a word that has no analysis, by weighing its near misses, missing pairs and neighbours."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from workbench.engine.engine import Engine
from workbench.model.explanations import Explanation, Remark
from workbench.model.specs import Derive
from workbench.model.wording import quoted
from workbench.tools.why.attempts import AttemptMaker
from workbench.tools.why.causes import DERIVATION_IS_OFF
from workbench.tools.why.loose_search import Tick, is_small
from workbench.tools.why.missing_pair_search import PairGuess, likeliest_guess
from workbench.tools.why.missing_pairs import shown_pairs
from workbench.tools.why.near_misses import NearMisses
from workbench.tools.why.neighbours import neighbours
from workbench.tools.why.ranking import cost
from workbench.tools.why.rule_wording import any_surface
from workbench.tools.why.typed_words import other_spelling


class UnknownWords:
    """`engine` has the description as recognition sees it."""

    def __init__(
        self, engine: Engine, attempts: AttemptMaker, surface_characters: set[str], tick: Tick
    ) -> None:
        self._engine = engine
        self._compiled = engine.compiled
        self._index = engine.compiled.lexicon
        self._attempts = attempts
        self._surface_characters = surface_characters
        self._tick = tick

    def with_foreign_character(self, word: str, foreign: str) -> Explanation:
        """The character may be a way to type another, or the surface side of a pair that is missing."""
        text = f"no surface form can have {quoted(foreign)}"
        span = None
        spelling = other_spelling(self._engine, word, foreign, self._surface_characters)
        guess = self._pair_guess(word)
        if guess is not None and foreign.isalpha() and (guess.is_likely or not spelling):
            fault = self._attempts.of_path(guess.path, word).faults[-1]
            text += f"; for {self._index.lexical_form(guess.path)}, {fault.text}"
            span = fault.span
        if spelling:
            text += f"; {spelling}"
        return Explanation(word, remarks=(Remark("symbol", text, span),))

    def explanation(self, word: str, derive: Derive) -> Explanation:
        remarks = []
        if derive == "never" and self._engine.paths(word, "always"):
            remarks.append(DERIVATION_IS_OFF)
        derived = derive != "never" and bool(self._index.classes.derivational)
        attempts = self._near_misses.attempts(word, derived=derived)
        if not attempts and not remarks and (other_marks := self._with_other_marks(word, derive)):
            return Explanation(word, remarks=(other_marks,))
        # One pair that is missing is a simpler account than several faults.
        is_far = not attempts or (
            is_small(self._index) and all(len(each.faults) > 1 and cost(each) > 1 for each in attempts)
        )
        guess = self._pair_guess(word) if is_far and not remarks else None
        if guess is not None and attempts and guess.lining.unrelated and not guess.is_foreseen:
            # Such a pair fits by chance too often to be put before a path that needs none.
            guess = None
        if guess is not None and guess.is_likely:
            attempt = self._attempts.of_path(guess.path, word)
            if not attempts:
                how_far = self._near_misses.how_far(word, derived=derived)
                notes = [replace(how_far, text=f"without that pair, {how_far.text}")]
                if not is_small(self._index):
                    notes += self._neighbours(word)
                attempt = replace(attempt, notes=tuple(notes))
            return Explanation(word, (attempt, *attempts))
        if not attempts:
            remark = self._near_misses.how_far(word, derived=derived)
            if guess is not None:
                would = (
                    f"{self._index.lexical_form(guess.path)} would, with the pair {shown_pairs(guess.lining)}"
                )
                remark = replace(remark, text=f"{remark.text}; {would}, which no alphabet or rule declares")
            remarks.append(remark)
        # Word formation finds a guess for almost anything, so its guesses do not rule out a slip.
        if all(attempt.derived for attempt in attempts):
            remarks += self._neighbours(word)
        return Explanation(word, tuple(attempts), tuple(remarks))

    def _with_other_marks(self, word: str, derive: Derive) -> Remark | None:
        """For a word that would be known if its optional marks were left out."""
        spellings = self._compiled.new_input_spellings()
        if not spellings.has_optional:
            return None
        bare = spellings.without_optional(word)
        forms: dict[str, None] = {}
        for analysis in self._engine.recognize(bare, derive=derive):
            for surface in self._engine.generate(analysis.lexical):
                forms[surface] = None
        if not forms:
            return None
        text = f"optional marks must be right where they are written: {bare} is {any_surface(list(forms))}"
        return Remark("stem", text)

    def _neighbours(self, word: str) -> list[Remark]:
        near = neighbours(self._engine, word, self._surface_characters, self._tick)
        return [Remark("stem", f"words one letter away: {', '.join(near)}")] if near else []

    def _pair_guess(self, word: str) -> PairGuess | None:
        return likeliest_guess(self._compiled, self._attempts.missing_pairs, word, self._tick)

    @cached_property
    def _near_misses(self) -> NearMisses:
        return NearMisses(self._compiled, self._attempts, self._tick)
