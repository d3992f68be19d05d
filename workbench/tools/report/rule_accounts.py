"""What a rule does, told part by part with words: the body of its page."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from workbench.automata.bitmasks import bits, union_of
from workbench.dsl.writing.expressions import write_expression
from workbench.dsl.writing.rules import write_context
from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import LimitError
from workbench.model.diagrams import Diagram
from workbench.model.rules import Clause, Context, Example, Operator
from workbench.rules.pair_labels import PairLabeller
from workbench.rules.pairs import FeasiblePair
from workbench.rules.stages import Stage
from workbench.rules.subrules import Subrule
from workbench.rules.violations import ContextMatcher
from workbench.tools.diagrams.clause_diagram import clause_diagram, variable_values
from workbench.tools.report.near_misses import NearMisses
from workbench.tools.report.rule_examples import RuleExamples
from workbench.tools.report.rule_names import RuleNames, SpeltName
from workbench.tools.report.shown_words import ShownWord
from workbench.tools.report.watchers import Watchers, governed_pairs
from workbench.tools.report.word_sources import WordSources
from workbench.tools.report.word_survey import WordCount, WordSurvey
from workbench.tools.specs.cases import Case
from workbench.tools.specs.tested import DescriptionUnderTest

_MAX_TABLE_PAIRS = 12


class ContextAccount(NamedTuple):
    """A context or an exception. For /<=, `ruled_out` is a row of pairs that the context forbids."""

    text: str
    is_exception: bool
    words: list[ShownWord]
    ruled_out: ShownWord | None = None


class ClauseAccount(NamedTuple):
    """`pairs` are those of the `centre` for all values of the `variables`. A stretch has none.

    With `is_shared`, another clause allows one of them too. `looks_past` has the ignored pairs.
    """

    centre: str
    operator: Operator
    pairs: list[FeasiblePair]
    is_shared: bool
    variables: list[str]
    looks_past: list[str]
    contexts: list[ContextAccount]
    near_misses: list[ShownWord]
    diagram: Diagram


class PairAccount(NamedTuple):
    """A change that a state table governs."""

    pair: FeasiblePair
    words: list[ShownWord]
    near_misses: list[ShownWord]


class RuleAccount(NamedTuple):
    """One rule.

    Attributes:
        touched: The dictionary's words in which it applies, or None if there is no lexicon.
        is_whole_dictionary: Whether every word was looked at for examples.
        has_derivation: Whether there are derived words, which are neither counted nor searched.
        table_pairs: The first of the changes that its tables govern, of which there are `table_pair_count`.
        sharing: The other rules whose contexts allow one of its pairs too.
        gives_way: Whether `conflicts <= resolve` lets a narrower subrule win somewhere.
    """

    stage: Stage
    is_one_of_stages: bool
    touched: WordCount | None
    is_whole_dictionary: bool
    has_derivation: bool
    names: list[SpeltName]
    clauses: list[ClauseAccount]
    table_pairs: list[PairAccount]
    table_pair_count: int
    sharing: list[int]
    gives_way: bool


def rule_accounts(subject: DescriptionUnderTest, passing: list[Case]) -> dict[int, RuleAccount]:
    """By the number of the rule. A stage for recognition only is shown with the words recognized."""
    compiled = subject.compiled
    generating = [stage for stage in compiled.stages if stage.holds_in("generation")]
    only_reading = [stage for stage in compiled.stages if not stage.holds_in("generation")]
    familiar = _entries_of_specs(subject, passing)
    accounts = {}
    for view, stages in [(compiled.for_generation(), generating), (compiled.for_recognition(), only_reading)]:
        if not any(stage.rule_numbers for stage in stages):
            continue
        watchers = Watchers(stages)
        survey = WordSurvey(view, watchers, familiar) if view.lexicon.blocks else None
        for stage in stages:
            teller = _StageTeller(view, stage, watchers, survey, passing)
            for number in stage.rule_numbers:
                accounts[number] = teller.account(number)
    return accounts


def _entries_of_specs(subject: DescriptionUnderTest, passing: list[Case]) -> set[int]:
    """The author has chosen these, so they make better examples than the lexicon's shortest."""
    entries: set[int] = set()
    if not subject.compiled.lexicon.blocks:
        return entries
    for case in passing:
        test = case.test
        if isinstance(test, Example):
            surface = test.surface
        elif test.prompt == "recognizer":
            surface = test.input
        else:
            continue
        with suppress(LimitError):
            for path in subject.engine.paths(surface, "never"):
                entries.update(path)
    return entries


class _StageTeller:
    def __init__(
        self,
        compiled: Compiled,
        stage: Stage,
        watchers: Watchers,
        survey: WordSurvey | None,
        passing: list[Case],
    ) -> None:
        self._stage = stage
        self._pairs = stage.rules.pairs
        self._is_one_of_stages = len(compiled.stages) > 1
        self._watchers = watchers
        self._survey = survey
        matcher = ContextMatcher(stage.rules)
        sources = WordSources(compiled, stage, survey, passing)
        self._examples = RuleExamples(matcher, sources)
        self._near_misses = NearMisses(stage, matcher, sources)
        self._names = RuleNames(stage)

    def account(self, number: int) -> RuleAccount:
        rules = self._stage.rules
        rule = rules.rules[number]
        clauses = []
        for clause in rule.parts:
            subrules = [subrule for subrule in rules.resolved.subrules if subrule.clause is clause]
            if isinstance(clause, Clause) and subrules:
                clauses.append(self._of_clause(rule.name, clause, subrules))
        governed = 0
        for table in rules.resolved.tables:
            if table.rule == number:
                governed |= governed_pairs(table, self._pairs)
        constraints = [each for each in rules.constraints if number in each.rules]
        sharing = {other for each in constraints for other in each.rules}
        survey = self._survey
        return RuleAccount(
            stage=self._stage,
            is_one_of_stages=self._is_one_of_stages,
            touched=survey.count(number) if survey else None,
            is_whole_dictionary=bool(survey and survey.is_complete)
            and number not in self._watchers.too_large,
            has_derivation=bool(survey and survey.compiled.lexicon.classes.derivational),
            names=self._names.of_rule(rule),
            clauses=clauses,
            table_pairs=[self._of_pair(number, pair) for pair in list(bits(governed))[:_MAX_TABLE_PAIRS]],
            table_pair_count=governed.bit_count(),
            sharing=sorted(sharing - {number}),
            gives_way=any(each.demand and each.demand.unless for each in constraints),
        )

    def _of_clause(self, name: str, clause: Clause, subrules: list[Subrule]) -> ClauseAccount:
        centres = [pair for subrule in subrules if not subrule.whole for pair in bits(subrule.pairs)]
        contexts = [self._of_context(subrules, each, is_exception=False) for each in clause.contexts]
        contexts += [self._of_context(subrules, each, is_exception=True) for each in clause.exceptions]
        return ClauseAccount(
            centre=write_expression(clause.centre),
            operator=clause.operator,
            pairs=[self._pairs.sides[pair] for pair in dict.fromkeys(centres)],
            is_shared=self._is_shared(subrules),
            looks_past=PairLabeller(self._stage.rules.resolved).words(subrules[0].environment.hidden),
            variables=variable_values(clause),
            contexts=contexts,
            near_misses=self._near_misses.of_clause(subrules),
            diagram=clause_diagram(name, clause),
        )

    def _is_shared(self, subrules: list[Subrule]) -> bool:
        resolved = self._stage.rules.resolved
        first = subrules[0]
        centres = union_of(subrule.pairs for subrule in subrules)
        return any(
            other.clause is not first.clause and other.operator in ("=>", "<=>") and other.pairs & centres
            for other in resolved.subrules
            if resolved.merges_restrictions or other.rule == first.rule
        )

    def _of_context(self, subrules: list[Subrule], context: Context, *, is_exception: bool) -> ContextAccount:
        words = self._examples.of_context(subrules, context, self._watchers.of_context(context))
        ruled_out = None
        if subrules[0].operator == "/<=" and not is_exception:
            ruled_out = self._examples.ruled_out(subrules, context)
        return ContextAccount(write_context(context), is_exception, words, ruled_out)

    def _of_pair(self, rule: int, pair: int) -> PairAccount:
        words = self._examples.of_pair(pair, self._watchers.of_pair(rule, pair))
        return PairAccount(self._pairs.sides[pair], words, self._near_misses.of_pair(rule, pair))
