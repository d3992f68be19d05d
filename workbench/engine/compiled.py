"""A description, checked and ready to run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from workbench.automata.dfa import Dfa
from workbench.engine.analyses import Glosses
from workbench.engine.input_spellings import check_spellings
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.validation import check_lexicon
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report
from workbench.rules.compiler import RuleSet, compile_rules
from workbench.rules.resolution import resolve_rules
from workbench.rules.symbols import Symbols
from workbench.wordgrammar.compiling import compile_grammar
from workbench.wordgrammar.parser import Parser


@dataclass(frozen=True, slots=True)
class Compiled:
    description: Description
    rules: RuleSet
    symbols: Symbols
    lexicon: LexiconIndex
    warnings: tuple[Diagnostic, ...]
    glosses: Glosses

    @property
    def parser(self) -> Parser | None:
        return self.glosses.parser

    def require_lexicon(self) -> None:
        if not self.lexicon.blocks:
            remedy = (
                "If this file is part of a description, name its folder. Only generate works on rules alone."
            )
            span = self.description.span
            raise DescriptionError([Diagnostic("no-lexicon", "the description has no lexicon", span, remedy)])


def compile_description(description: Description, report: Report, earlier: Mapping[str, Dfa]) -> Compiled:
    """Raises DescriptionError with every mistake found, those that `report` already holds included."""
    rules = compile_rules(resolve_rules(description, report), report, earlier)
    symbols = Symbols(rules.pairs)
    lexicon = LexiconIndex(description, symbols)
    check_lexicon(description, lexicon, symbols, report)
    check_spellings(description, rules.pairs, symbols, report)
    grammar = compile_grammar(description, report)
    glosses = Glosses(lexicon)
    if grammar:
        glosses.parser = Parser(grammar, lexicon, glosses)
        glosses.parser.check(report)
    report.raise_errors()
    return Compiled(description, rules, symbols, lexicon, report.diagnostics, glosses)
