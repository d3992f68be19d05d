"""Finds the two-level rule or feasible pair because of which another version does not spell a form so."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from workbench.engine.alignment import Aligner
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model.lazy import LazyDict
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.rules.alphabet import place_in_alphabet
from workbench.tools.diff.causes import Cause
from workbench.tools.diff.rule_filter import RuleFilter, rules_with_centre
from workbench.tools.diff.version import Version


class _RuleSurroundings(NamedTuple):
    """All that bears on spelling, besides the rules themselves."""

    declarations: list[Alphabet | SymbolSet | Definition | Ignore]
    merges_restrictions: bool
    resolves_coercions: bool


class RuleCauses:
    """Puts the pairs of a form of the version `having` to the rules of the version `lacking`."""

    def __init__(self, having: Version, lacking: Version, differences: RuleFilter) -> None:
        self._having = having.compiled
        self._lacking = lacking.compiled
        self._differences = differences
        self._pair_causes = LazyDict(self._missing_pair)

    def of(self, surface: str, path: Path) -> Cause:
        if self._only_change is not None:
            return self._only_change
        coded = self._having.lexicon.coded_lexical_form(path)
        alignment = self._aligner.accepted(coded, surface) or ()
        # The two versions number their pairs differently.
        renumbered = []
        for number in alignment:
            if number not in self._differences.matches:
                return self._pair_causes[number]
            renumbered.append(self._differences.matches[number])
        return self._refusal(renumbered)

    @cached_property
    def _aligner(self) -> Aligner:
        return Aligner(self._having)

    def _missing_pair(self, number: int) -> Cause:
        """A pair that only `having` allows is put down to a rule that has it as its centre, if one does."""
        rules = rules_with_centre(self._having, number)
        edited = [rule for rule in rules if rule.name in self._changed_rules]
        if edited:
            return _rule_as_cause(edited[0])
        # With stages, the pair is a row of pairs, of which the other version may have some.
        cascade = self._having.cascade
        known = {stage.name: stage.rules.pairs.sides.values() for stage in self._lacking.cascade.stages}
        for stage, own in zip(cascade.stages, cascade.columns[number].pairs, strict=True):
            if own is None or stage.rules.pairs.sides[own] in known.get(stage.name, ()):
                continue
            span = place_in_alphabet(stage.description, stage.rules.pairs.sides[own])
            if span is not None and not rules:
                return Cause("alphabet", stage.rules.pairs.show(own), span)
        if rules:
            return _rule_as_cause(rules[0])
        return self._alphabet_as_cause(self._having.rules.pairs.show(number))

    def _refusal(self, alignment: Sequence[int]) -> Cause:
        """If no rule of `lacking` refuses the pairs, it must divide the form into other symbols."""
        rule_set = self._lacking.rules
        rules = []
        for constraint in self._differences.stricter:
            if not constraint.accepts(alignment):
                rules += [rule_set.rules[number] for number in constraint.rules]
        if not rules:
            return self._alphabet_as_cause("symbols")
        return self._likeliest(rules)

    def _likeliest(self, rules: list[Rule]) -> Cause:
        """The first of the rules that was edited. If none was, a set or definition has changed under them."""
        for rule in rules:
            if rule.name in self._changed_rules:
                return _rule_as_cause(rule)
        return _rule_as_cause(rules[0])

    def _alphabet_as_cause(self, name: str) -> Cause:
        description = self._having.description
        alphabets = description.all(Alphabet)
        return Cause("alphabet", name, alphabets[0].span if alphabets else description.span)

    @cached_property
    def _changed_rules(self) -> dict[str, Rule]:
        """By name, the rules that differ. One that was edited is given as `lacking` has it."""
        having = self._having.rules.rules
        lacking = self._lacking.rules.rules
        return _unmatched_rules(having, lacking) | _unmatched_rules(lacking, having)

    @cached_property
    def _only_change(self) -> Cause | None:
        """If only one rule can be to blame, there is no need to ask form by form."""
        stricter = {number for constraint in self._differences.stricter for number in constraint.rules}
        keeps_pairs = len(self._differences.matches) == len(self._having.rules.pairs.sides)
        same_symbols = (
            self._having.rules.pairs.by_lexical.keys() == self._lacking.rules.pairs.by_lexical.keys()
        )
        if len(stricter) == 1 and keeps_pairs and same_symbols:
            return _rule_as_cause(self._lacking.rules.rules[stricter.pop()])
        if len(self._having.stages) > 1 or len(self._lacking.stages) > 1:
            return None
        if len(self._changed_rules) != 1 or _surroundings(self._having) != _surroundings(self._lacking):
            return None
        [rule] = self._changed_rules.values()
        return _rule_as_cause(rule)


def _rule_as_cause(rule: Rule) -> Cause:
    return Cause("rule", rule.name, rule.span)


def _unmatched_rules(rules: Sequence[Rule], others: Sequence[Rule]) -> dict[str, Rule]:
    """A rule that has only been renamed, or given other examples, still has its match."""
    other_parts = [other.parts for other in others]
    return {rule.name: rule for rule in rules if rule.parts not in other_parts}


def _surroundings(compiled: Compiled) -> _RuleSurroundings:
    declarations = [
        statement
        for statement in compiled.description.statements
        if isinstance(statement, Alphabet | SymbolSet | Definition | Ignore)
    ]
    resolved = compiled.rules.resolved
    return _RuleSurroundings(declarations, resolved.merges_restrictions, resolved.resolves_coercions)
