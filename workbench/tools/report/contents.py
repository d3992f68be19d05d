"""Gathers what a report shows, from the other tools."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from workbench.dictionary.statistics import Statistics, statistics
from workbench.dsl.writer import write
from workbench.formats.corpora import Corpus
from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic
from workbench.model.diagrams import Diagram, StateTable
from workbench.model.grammar import Template, WordRule
from workbench.model.rules import Rule
from workbench.model.specs import Transcript
from workbench.rules.stages import stage_of_rule
from workbench.tools.check.findings import check
from workbench.tools.corpus.coverage import Coverage, measure
from workbench.tools.corpus.tokeniser import Tokeniser
from workbench.tools.diagrams.class_diagram import class_diagram
from workbench.tools.diagrams.rule_automaton import RuleAutomaton
from workbench.tools.diagrams.rule_diagram import rule_diagram
from workbench.tools.diagrams.state_table import state_table
from workbench.tools.diagrams.tree_diagram import tree_diagram
from workbench.tools.report.rule_accounts import RuleAccount, rule_accounts
from workbench.tools.report.rule_losses import is_loss_noticed
from workbench.tools.specs.actual_results import analysis_text, without_derived_mark
from workbench.tools.specs.cases import Case
from workbench.tools.specs.runner import SpecRun
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.trials import Trial, trials
from workbench.tools.specs.usage import Part, usage

_MAX_TREES = 40

# A brace that ends its line but for a comment, and is no part of a longer word.
_END_OF_RULE = re.compile(r'(?<![^\s"])\}\s*(?://.*)?$')


class RuleReport(NamedTuple):
    """One rule. `source` is its text as written, and `cases` are those that use it.

    With `is_loss_noticed`, some case that passes would fail without the rule.
    """

    rule: Rule
    source: str
    diagram: Diagram
    table: StateTable
    cases: list[Case]
    contexts: list[Part]
    account: RuleAccount
    is_loss_noticed: bool


class CorpusReport(NamedTuple):
    """The coverage of the corpus that these files make together."""

    file_names: list[str]
    coverage: Coverage


class ReportContents(NamedTuple):
    """All that a report shows.

    Attributes:
        classes: None if there is no lexicon.
        word_grammar: The text of the word rules and templates. It is empty if there are none.
        trees: The parses of which a passing transcript states the tree or some features.
        trials: None unless mutations were asked for.
    """

    name: str
    run: SpecRun
    rules: list[RuleReport]
    classes: Diagram | None
    word_grammar: str
    trees: list[Diagram]
    statistics: Statistics
    checks: Sequence[Diagnostic]
    usage: list[Part]
    trials: list[Trial] | None
    corpus: CorpusReport | None


def corpus_report(corpus: Corpus, paths: Iterable[str], tokeniser: Tokeniser) -> CorpusReport:
    """`corpus` was read from `paths`. A report may be published, so it omits their folders."""
    return CorpusReport([Path(path).name for path in paths], measure(corpus, tokeniser))


def report_contents(
    subject: DescriptionUnderTest, run: SpecRun, corpus: CorpusReport | None, *, mutate: bool
) -> ReportContents:
    compiled = subject.compiled
    passing = [outcome.case for outcome in run.outcomes if outcome.status == "passed"]
    # These list the dictionary and drop it again, so they come before `usage`, whose large tables stay.
    counts = statistics(compiled)
    checks = check(compiled)
    accounts = rule_accounts(subject, passing)
    parts = usage(subject, [outcome.case for outcome in run.outcomes])
    return ReportContents(
        name=subject.engine.name or subject.root.stem,
        run=run,
        rules=[
            _rule_report(subject, number, accounts[number], parts, passing) for number in sorted(accounts)
        ],
        classes=class_diagram(compiled.lexicon) if compiled.lexicon.blocks else None,
        word_grammar=_word_grammar(compiled.description),
        trees=list(islice(_stated_trees(passing), _MAX_TREES)),
        statistics=counts,
        checks=checks,
        usage=parts,
        trials=list(trials(subject, passing)) if mutate else None,
        corpus=corpus,
    )


def _rule_report(
    subject: DescriptionUnderTest, number: int, account: RuleAccount, parts: list[Part], passing: list[Case]
) -> RuleReport:
    rules = stage_of_rule(subject.compiled.stages, number).rules
    rule = rules.rules[number]
    automaton = RuleAutomaton(rules, number)
    whole, *contexts = [part for part in parts if part.rule == number]
    return RuleReport(
        rule=rule,
        source=_source_of(rule),
        diagram=rule_diagram(automaton),
        table=state_table(automaton),
        cases=whole.cases,
        contexts=contexts,
        account=account,
        is_loss_noticed=is_loss_noticed(subject, number, passing, whole.cases),
    )


def _source_of(rule: Rule) -> str:
    """The rule's lines as its author wrote them, with the comment above."""
    lines = rule.span.source.lines
    first = rule.span.line - 1
    while first > 0 and lines[first - 1].lstrip().startswith("//"):
        first -= 1
    last = rule.span.line - 1
    while last + 1 < len(lines) and not _END_OF_RULE.search(lines[last]):
        last += 1
    return "\n".join(lines[first : last + 1])


def _word_grammar(description: Description) -> str:
    statements = [each for each in description.statements if isinstance(each, WordRule | Template)]
    return write(Description(tuple(statements)))


def _stated_trees(cases: Iterable[Case]) -> Iterator[Diagram]:
    """The first parse of each result under which a transcript states a tree or features."""
    for case in cases:
        transcript = case.test
        if not isinstance(transcript, Transcript) or not transcript.details:
            continue
        stated = {without_derived_mark(transcript.expected[detail.result]) for detail in transcript.details}
        for analysis in case.subject.engine.recognize(transcript.input, derive=case.spec.derive):
            if analysis_text(analysis.lexical, analysis.gloss) in stated:
                yield tree_diagram(transcript.input, next(analysis.parses()))
