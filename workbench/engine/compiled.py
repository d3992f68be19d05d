"""A description, checked and ready to run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from workbench.automata.dfa import Dfa
from workbench.engine.lexicon import LexiconIndex
from workbench.engine.lexicon_checks import check_lexicon
from workbench.engine.spellings import check_spellings
from workbench.engine.symbols import Symbols
from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic, Report
from workbench.rules.compiler import RuleSet, compile_rules
from workbench.rules.resolution import resolve_rules


@dataclass(frozen=True, slots=True)
class Compiled:
    description: Description
    rules: RuleSet
    symbols: Symbols
    lexicon: LexiconIndex
    warnings: tuple[Diagnostic, ...]


def compile_description(description: Description, report: Report, earlier: Mapping[str, Dfa]) -> Compiled:
    """Raises DescriptionError with every mistake found, those that `report` already holds included."""
    rules = compile_rules(resolve_rules(description, report), report, earlier)
    symbols = Symbols(rules.pairs)
    lexicon = LexiconIndex(description, symbols)
    check_lexicon(description, lexicon, symbols, report)
    check_spellings(description, rules.pairs, symbols, report)
    report.raise_errors()
    return Compiled(description, rules, symbols, lexicon, report.diagnostics)
