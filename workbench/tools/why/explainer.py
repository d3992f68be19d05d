"""Explains one word, one lexical form, or the two together."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from itertools import islice

from workbench.engine.alignment import Aligner
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.engine.input_spellings import InputSpellings
from workbench.model.description import Description
from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.specs import Derive
from workbench.model.wording import quoted
from workbench.rules.machine import Machine
from workbench.rules.relaxed import identity_pairs
from workbench.rules.symbols import check_length
from workbench.tools.why.absent_entries import AbsentEntries
from workbench.tools.why.attempts import AttemptMaker
from workbench.tools.why.loose_search import LooseSearch, Tick
from workbench.tools.why.near_misses import NearMisses
from workbench.tools.why.neighbours import neighbours
from workbench.tools.why.path_faults import without_detours
from workbench.tools.why.ranking import MAX_CANDIDATES, cheapest
from workbench.tools.why.stage_remarks import StageRemarks

_MAX_RESULTS = 50


def _never_interrupt() -> None:
    """The tick of a search that may take as long as it needs."""


class Explainer:
    """It keeps what its searches have learnt, so one should serve for all the questions on a description."""

    def __init__(self, compiled: Compiled, engine: Engine, tick: Tick = _never_interrupt) -> None:
        """`tick` is called often during a long search, which it may end by raising an error."""
        # It explains by the stages of recognition. If generation has others, `generating` explains by those.
        self._both_directions = compiled
        if compiled.directions_differ:
            compiled = compiled.for_recognition()
            engine = Engine(compiled)
        self.rule_remarks = StageRemarks(compiled.cascade)
        self.absent_entries = AbsentEntries(compiled)
        self.aligner = Aligner(compiled)
        self._compiled = compiled
        self._engine = engine
        self._tick = tick
        self._index = compiled.lexicon
        self._symbols = compiled.symbols
        self._spellings = compiled.new_input_spellings()
        self._surface_characters = set(compiled.symbols.normal("".join(compiled.rules.pairs.by_surface)))
        self._attempts = AttemptMaker(engine, self.aligner, self.rule_remarks, tick)

    @cached_property
    def generating(self) -> Explainer:
        if not self._both_directions.directions_differ:
            return self
        compiled = self._both_directions.for_generation()
        return Explainer(compiled, Engine(compiled), self._tick)

    def anything(self, word: str | None, lexical: str | None, derive: Derive = "fallback") -> Explanation:
        """Explain whichever are given.

        A word alone is taken for a lexical form if there is no lexicon, or if it can only be one.
        """
        if word is None:
            return self.form(lexical or "")
        word = self._symbols.cleaned(word)
        if lexical is not None:
            return self.pair(word, lexical)
        if not self._index.blocks:
            return self.form(word)
        if self._foreign_character(word) and not self._symbols.first_unknown(word):
            return self.form(word)
        return self.word(word, derive)

    def word(self, word: str, derive: Derive = "fallback") -> Explanation:
        """A word's analyses, or else the nearest attempts at one."""
        word = self._symbols.cleaned(word)
        paths = self._engine.paths(word, derive)
        if paths:
            results = [self._attempts.of_path(path, word) for path in islice(paths, _MAX_RESULTS)]
            return Explanation(word, tuple(dict.fromkeys(results)))
        if absent := self.absent_entries.of_word(word, derive):
            return Explanation(word, remarks=tuple(absent))
        foreign = self._foreign_character(word)
        if foreign:
            return _bad_symbol(word, f"no surface form can have {quoted(foreign)}")
        return self._unknown_word(word, derive)

    def pair(self, word: str, lexical: str, *, with_lexicon: bool = True) -> Explanation:
        """Why `lexical` is, or is not, an analysis of `word`."""
        check_length(word + lexical)
        lexical = self._symbols.cleaned(lexical)
        complaint = self._symbols.complaint(lexical)
        if complaint:
            return _bad_symbol(word, complaint)
        coded = self._symbols.encode(lexical)
        if with_lexicon and self._index.blocks:
            attempts = self._attempts_by_lexicon(word, lexical, coded)
        else:
            attempts = [self._attempts.of_form(coded, word)]
        results = [attempt for attempt in attempts if not attempt.faults]
        if results:
            return Explanation(word, tuple(results))

        attempts = cheapest(attempts)
        best = attempts[0]
        if any(fault.rules for fault in best.faults) and self._attempts.surfaces(coded) == []:
            # No other spelling would do either, so the rules that stop the others have a part in it.
            attempts += [other for other in self._attempts.of_unspellable(coded) if other.pairs != best.pairs]
        return Explanation(word, tuple(attempts))

    def form(self, lexical: str) -> Explanation:
        """What the rules alone make of a lexical form."""
        if self.generating is not self:
            return self.generating.form(lexical)
        lexical = self._symbols.cleaned(lexical)
        complaint = self._symbols.complaint(lexical)
        if complaint:
            return _bad_symbol(lexical, complaint)
        coded = self._symbols.encode(lexical)
        surfaces = self._engine.generate(lexical)
        if not surfaces:
            return Explanation(lexical, tuple(self._attempts.of_unspellable(coded)))
        results = [self._attempts.of_form(coded, surface) for surface in surfaces[:_MAX_RESULTS]]
        return Explanation(lexical, tuple(results))

    def _unknown_word(self, word: str, derive: Derive) -> Explanation:
        remarks = []
        if derive == "never" and self._engine.paths(word, "always"):
            remarks.append(Remark("derive", "it is a derived word, and derivation is turned off"))
        derived = derive != "never" and bool(self._index.classes.derivational)
        attempts = self._near_misses.attempts(word, derived=derived)
        if not attempts:
            remarks.append(self._near_misses.how_far(word, derived=derived))
        # Word formation finds a guess for almost anything, so its guesses do not rule out a slip.
        if all(attempt.derived for attempt in attempts):
            near = neighbours(self._engine, word, self._surface_characters, self._tick)
            if near:
                remarks.append(Remark("stem", f"words one letter away: {', '.join(near)}"))
        return Explanation(word, tuple(attempts), tuple(remarks))

    def _attempts_by_lexicon(self, word: str, lexical: str, coded: str) -> list[Attempt]:
        """An attempt for each path that makes the lexical form, or one that says that none does."""
        search = self._lexical_form_search
        paths = search.paths(lexical, may_break=False) or search.paths(lexical, may_break=True)
        if not paths:
            attempt = self._attempts.of_form(coded, word)
            return [replace(attempt, faults=(*attempt.faults, search.how_far(lexical)))]
        candidates = sorted(without_detours(self._index, paths))[:MAX_CANDIDATES]
        return [self._attempts.of_form(coded, word, path) for path in candidates]

    def _foreign_character(self, word: str) -> str:
        """A character that no surface form has, unless input spellings can take the word without any."""
        foreign = ""
        for variant in self._spellings.readings(word):
            foreign = next(filter(self._is_foreign, variant), "")
            if not foreign:
                break
        return foreign

    def _is_foreign(self, character: str) -> bool:
        return self._surface_characters.isdisjoint(self._spellings.characters(character))

    @cached_property
    def _near_misses(self) -> NearMisses:
        return NearMisses(self._compiled, self._attempts, self._tick)

    @cached_property
    def _lexical_form_search(self) -> LooseSearch:
        """Reads a lexical form as it is written, with no rules and no input spellings."""
        machine = Machine(identity_pairs(self._compiled.rules.pairs), ())
        no_spellings = InputSpellings(Description(()), self._symbols, {})
        return LooseSearch(self._compiled, machine, no_spellings, self._tick, derived=True)


def _bad_symbol(text: str, complaint: str) -> Explanation:
    return Explanation(text, remarks=(Remark("symbol", complaint),))
