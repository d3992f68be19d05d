"""A description, checked and ready to run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from workbench.automata.dfa import Dfa
from workbench.engine.analyses import Analyses
from workbench.engine.input_spellings import InputSpellings, check_spellings, plain_spelling, typed_texts
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.mapping_compiler import Mappings, compile_mappings
from workbench.lexicon.reuse import EarlierIndex
from workbench.lexicon.validation import checked_index
from workbench.lexicon.weights import Lines, Weights, has_weights, written_lines
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report
from workbench.rules.cascade import Cascade, cascade_of
from workbench.rules.compiler import RuleSet
from workbench.rules.machine import Machine
from workbench.rules.pairs import Pairs
from workbench.rules.speller import Speller
from workbench.rules.stages import Stage, compile_stages
from workbench.rules.symbols import Symbols
from workbench.wordgrammar.checks import check_against_lexicon
from workbench.wordgrammar.compiling import compile_grammar
from workbench.wordgrammar.parser import Parser


@dataclass(frozen=True, slots=True)
class Compiled:
    """The three components: `rules`, `lexicon`, and the `parser` of the word grammar if there is one.

    `weights` is None if the description gives none.

    `stages` has all the stages, and `cascade` those that hold in generation, whose rules are `rules`. If
    some stage holds in one direction only, `reading_cascade` has those of recognition: see `for_recognition`.
    Likewise `lexicon` has the entries of generation, and `reading_lexicon` those of recognition if they are
    others. `lexicon.whole` has them all.
    """

    description: Description
    rules: RuleSet
    symbols: Symbols
    lexicon: LexiconIndex
    parser: Parser | None
    analyses: Analyses
    warnings: tuple[Diagnostic, ...]
    mappings: Mappings
    stages: tuple[Stage, ...]
    cascade: Cascade
    reading_cascade: Cascade | None
    weights: Weights | None = None
    reading_lexicon: LexiconIndex | None = None

    @property
    def directions_differ(self) -> bool:
        return self.reading_cascade is not None or self.reading_lexicon is not None

    def for_recognition(self) -> Compiled:
        """The description as recognition sees it. That is this very object unless the directions differ."""
        if not self.directions_differ:
            return self
        cascade = self.reading_cascade or self.cascade
        lexicon = self.reading_lexicon or self.lexicon
        return replace(self.for_generation(), rules=cascade.rules, cascade=cascade, lexicon=lexicon)

    def for_generation(self) -> Compiled:
        """The description as generation sees it, as if it held in both directions."""
        if not self.directions_differ:
            return self
        return replace(self, reading_cascade=None, reading_lexicon=None)

    def with_stage_alone(self, stage: Stage) -> Compiled:
        """The description with no other stage. Its lexicon is of use only if that is the first."""
        if len(self.stages) == 1:
            return self
        symbols = self.symbols if stage.number == 0 else Symbols(stage.rules.pairs)
        cascade = cascade_of([stage], Report())
        return replace(self, rules=stage.rules, symbols=symbols, cascade=cascade, reading_cascade=None)

    def with_rules(self, stage: Stage, rules: RuleSet) -> Compiled:
        """The description as it would be if a stage had other rules over the same pairs."""
        stages = list(self.stages)
        stages[stage.number] = replace(stage, rules=rules)
        cascade, reading_cascade = _cascades(stages, Report())
        return replace(
            self, rules=cascade.rules, stages=tuple(stages), cascade=cascade, reading_cascade=reading_cascade
        )

    def automata(self) -> dict[str, Dfa]:
        """Those of every stage under their fingerprints, for the next compilation to reuse."""
        return {key: automaton for stage in self.stages for key, automaton in stage.rules.built.items()}

    def new_speller(self) -> Speller:
        """A speller of all the rules. Its states are made as it is used, and are freed with it."""
        return Speller(Machine(self.rules.pairs, self.rules.constraints), self.symbols)

    def new_input_spellings(self) -> InputSpellings:
        return InputSpellings(self.description, self.symbols, self.rules.resolved.sets)

    def require_lexicon(self) -> None:
        if self.lexicon.blocks:
            return
        message = "the description has no lexicon"
        remedy = "If this file is part of a description, name its folder. Only generate works on rules alone."
        raise DescriptionError([Diagnostic("no-lexicon", message, self.description.span, remedy)])


def compile_description(
    description: Description,
    report: Report,
    earlier: Mapping[str, Dfa],
    stored_weights: Sequence[Lines] | None = None,
    *,
    earlier_index: EarlierIndex | None = None,
) -> Compiled:
    """`earlier` has the automata of an earlier compilation, of which those that still fit are used again.
    So is as much of the `earlier_index` as still fits.
    `stored_weights` are the tables of a built file, which then stand in for the description's.

    Raises DescriptionError with every mistake found, those that `report` already holds included.
    """
    stages = compile_stages(description, report, earlier)
    cascade, reading_cascade = _cascades(stages, report)
    rules = cascade.rules
    symbols = _symbols(description, cascade, reading_cascade)
    lexicon = checked_index(description, symbols, stages[0].rules.resolved.sets, report, earlier_index)
    check_spellings(description, (reading_cascade or cascade).rules.resolved, symbols, report)
    mappings = compile_mappings(description, lexicon, report)
    grammar = compile_grammar(description, report)
    parser = None
    if grammar is not None:
        parser = Parser(grammar, lexicon)
        check_against_lexicon(parser, report)
    report.raise_errors()
    weights = None
    if stored_weights is not None:
        weights = Weights(lexicon, stored_weights, plain_spelling(description))
    elif has_weights(description, lexicon):
        weights = Weights(lexicon, written_lines(description), plain_spelling(description))
    analyses = Analyses(lexicon, parser, weights, mappings.ud)
    generating_lexicon = lexicon.in_direction("generation")
    reading_lexicon = lexicon.in_direction("recognition")
    if reading_lexicon.absent == generating_lexicon.absent:
        reading_lexicon = generating_lexicon
    return Compiled(
        description,
        rules,
        symbols,
        generating_lexicon,
        parser,
        analyses,
        report.diagnostics,
        mappings,
        stages,
        cascade,
        reading_cascade,
        weights,
        None if reading_lexicon is generating_lexicon else reading_lexicon,
    )


def with_other_rules(old: Compiled, description: Description, earlier: Mapping[str, Dfa]) -> Compiled | None:
    """A description that differs from `old` in rules and pairs alone, compiled without reading the lexicon.

    None if the lexicon would be split into other symbols. Raises DescriptionError if the rules have mistakes.
    """
    report = Report()
    stages = compile_stages(description, report, earlier)
    cascade, reading_cascade = _cascades(stages, report)
    report.raise_errors()
    symbols = _symbols(description, cascade, reading_cascade)
    lexical_symbols = [list(filter(None, each[0].rules.pairs.by_lexical)) for each in (old.stages, stages)]
    if lexical_symbols[0] != lexical_symbols[1] or symbols.decomposed != old.symbols.decomposed:
        return None
    return replace(
        old,
        description=description,
        rules=cascade.rules,
        symbols=symbols,
        stages=stages,
        cascade=cascade,
        reading_cascade=reading_cascade,
    )


def _symbols(description: Description, cascade: Cascade, reading_cascade: Cascade | None) -> Symbols:
    pairs = cascade.rules.pairs
    if reading_cascade is not None:
        # The two directions share one lexicon, and so one way to split it into symbols.
        pairs = Pairs([*pairs.sides.values(), *reading_cascade.rules.pairs.sides.values()])
    return Symbols(pairs, typed_texts(description))


def _cascades(stages: Sequence[Stage], report: Report) -> tuple[Cascade, Cascade | None]:
    """That of generation, and that of recognition if it is another."""
    generating = [stage for stage in stages if stage.holds_in("generation")]
    reading = [stage for stage in stages if stage.holds_in("recognition")]
    if len(generating) == len(reading) == len(stages):
        return cascade_of(stages, report), None
    return cascade_of(generating, report), cascade_of(reading, report)
