"""A description, checked and ready to run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from workbench.automata.dfa import Dfa
from workbench.engine.analyses import Analyses
from workbench.engine.input_spellings import InputSpellings, check_spellings, plain_spelling, typed_texts
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.mapping_compiler import Mappings, compile_mappings
from workbench.lexicon.validation import checked_index
from workbench.lexicon.weights import Lines, Weights, has_weights, written_lines
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report
from workbench.rules.compiler import RuleSet, compile_rules
from workbench.rules.machine import Machine
from workbench.rules.resolution import resolve_rules
from workbench.rules.speller import Speller
from workbench.rules.symbols import Symbols
from workbench.wordgrammar.checks import check_against_lexicon
from workbench.wordgrammar.compiling import compile_grammar
from workbench.wordgrammar.parser import Parser


@dataclass(frozen=True, slots=True)
class Compiled:
    """The three components: `rules`, `lexicon`, and the `parser` of the word grammar if there is one.

    `weights` is None if the description gives none.
    """

    description: Description
    rules: RuleSet
    symbols: Symbols
    lexicon: LexiconIndex
    parser: Parser | None
    analyses: Analyses
    warnings: tuple[Diagnostic, ...]
    mappings: Mappings
    weights: Weights | None = None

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
) -> Compiled:
    """`earlier` has the automata of an earlier compilation, of which those that still fit are used again.
    `stored_weights` are the tables of a built file, which then stand in for the description's.

    Raises DescriptionError with every mistake found, those that `report` already holds included.
    """
    rules = compile_rules(resolve_rules(description, report), report, earlier)
    symbols = Symbols(rules.pairs, typed_texts(description))
    lexicon = checked_index(description, symbols, report)
    check_spellings(description, rules.resolved, symbols, report)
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
    return Compiled(
        description, rules, symbols, lexicon, parser, analyses, report.diagnostics, mappings, weights
    )
