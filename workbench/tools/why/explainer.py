"""Explains one word, one lexical form, the two together, or one gloss."""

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
from workbench.rules.machine import Machine
from workbench.rules.relaxed import identity_pairs
from workbench.rules.symbols import check_length
from workbench.tools.why.absent_entries import AbsentEntries
from workbench.tools.why.attempts import AttemptMaker
from workbench.tools.why.glosses import Glosses
from workbench.tools.why.loose_search import LooseSearch, Tick
from workbench.tools.why.one_way_stages import stage_passed_by
from workbench.tools.why.path_faults import without_detours
from workbench.tools.why.ranking import MAX_CANDIDATES, cheapest
from workbench.tools.why.stage_remarks import StageRemarks
from workbench.tools.why.typed_words import lack_of_capitals
from workbench.tools.why.unknown_words import UnknownWords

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
        self._unknown_words = UnknownWords(engine, self._attempts, self._surface_characters, tick)

    @cached_property
    def generating(self) -> Explainer:
        if not self._both_directions.directions_differ:
            return self
        compiled = self._both_directions.for_generation()
        return Explainer(compiled, Engine(compiled), self._tick)

    def anything(self, word: str | None, lexical: str | None, derive: Derive = "fallback") -> Explanation:
        """Explain whichever are given.

        A word alone is taken for a lexical form if there is no lexicon, or if it can only be one. It is
        taken for a gloss if it cannot be a word, and looks like one.
        """
        if word is None:
            return self.form(lexical or "")
        word = self._symbols.cleaned(word)
        if lexical is not None:
            return self.pair(word, lexical)
        if not self._index.blocks:
            return self.form(word)
        if self._is_gloss(word, derive):
            return self.gloss(word, derive)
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
        remark = self._stage_passed_by(word) or lack_of_capitals(self._engine, word)
        if remark is not None:
            return Explanation(word, remarks=(remark,))
        foreign = self._foreign_character(word)
        if foreign:
            return self._unknown_words.with_foreign_character(word, foreign)
        return self._unknown_words.explanation(word, derive)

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

        remark = self._stage_passed_by(word, lexical)
        if remark is not None:
            return Explanation(word, remarks=(remark,))
        attempts = cheapest(attempts)
        best = attempts[0]
        if any(fault.rules for fault in best.faults) and self._attempts.surfaces(coded) == []:
            # No other spelling would do either, so the rules that stop the others have a part in it.
            attempts += [other for other in self._attempts.of_unspellable(coded) if other.pairs != best.pairs]
        return Explanation(word, tuple(attempts))

    def spelling(self, word: str, lexical: str) -> Explanation:
        """Why generation does, or does not, spell `lexical` as `word`. Only the rules have a say."""
        explanation = self.generating.pair(word, lexical, with_lexicon=False)
        if explanation.succeeds or not explanation.attempts or self.generating is self:
            return explanation
        if self.aligner.accepted(self._symbols.encode(self._symbols.cleaned(lexical)), word) is None:
            return explanation
        remark = stage_passed_by(self._both_directions, word, "generation")
        return explanation if remark is None else Explanation(word, remarks=(remark,))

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

    def gloss(self, gloss: str, derive: Derive = "fallback") -> Explanation:
        """The forms that a gloss is synthesized as, or else why it has none."""
        if self.generating is not self:
            return self.generating.gloss(gloss, derive)
        return Glosses(self._engine, self._attempts, self.absent_entries, self._tick).explanation(
            gloss, derive
        )

    def _is_gloss(self, text: str, derive: Derive) -> bool:
        if not self._foreign_character(text):
            return False
        if self._engine.gloss_paths(text, derive):
            # An ending may be glossed with its own form, and the lexical form is then what is meant.
            return bool(self._symbols.first_unknown(text)) or not self._lexical_form_search.paths(
                text, may_break=False
            )
        if not self._symbols.first_unknown(text):
            return False
        notation = self._index.notation
        if notation.parse(text).pos is not None:
            return True
        return " " in text and any(map(self._index.entries_with_gloss, text.split()))

    def _stage_passed_by(self, word: str, lexical: str | None = None) -> Remark | None:
        """A word that generation gives may fail because recognition lacks one of its stages."""
        if self.generating is self:
            return None
        generating = self.generating._engine
        is_generated = word in generating.generate(lexical) if lexical else generating.paths(word, "fallback")
        return stage_passed_by(self._both_directions, word, "recognition") if is_generated else None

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
    def _lexical_form_search(self) -> LooseSearch:
        """Reads a lexical form as it is written, with no rules and no input spellings."""
        machine = Machine(identity_pairs(self._compiled.rules.pairs), ())
        no_spellings = InputSpellings(Description(()), self._symbols, {})
        return LooseSearch(self._compiled, machine, no_spellings, self._tick, derived=True)


def _bad_symbol(text: str, complaint: str) -> Explanation:
    return Explanation(text, remarks=(Remark("symbol", complaint),))
