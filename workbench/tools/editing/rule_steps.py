"""Follows a row of pairs through the diagram of one rule, a pair at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.engine.compiled import Compiled
from workbench.model.diagrams import Diagram
from workbench.model.explanations import Attempt
from workbench.rules.stages import stage_of_rule
from workbench.tools.diagrams.rule_automaton import RuleAutomaton
from workbench.tools.diagrams.rule_diagram import rule_diagram


@dataclass(frozen=True)
class RuleStep:
    """What a rule does with one pair. `source` and `target` are nodes of the rule's diagram.

    The rule stays where it is when it ignores the pair, and when it rejects it.
    """

    pair: str
    action: Literal["reads", "ignores", "rejects"]
    source: int
    target: int


@dataclass(frozen=True)
class RuleSteps:
    """The steps go as far as the rule gets. There are none if the rule `accepts_nothing`."""

    diagram: Diagram
    steps: list[RuleStep]
    accepts_nothing: bool = False


def rule_steps(compiled: Compiled, rule: int, attempt: Attempt) -> RuleSteps:
    """`rule` is a rule's number. It takes no steps if its stage has no part in the attempt."""
    stage = stage_of_rule(compiled.stages, rule)
    rules = stage.rules
    alignment = attempt.alignment_in(stage.number) or ()
    automaton = RuleAutomaton(rules, rule, alignment)
    diagram = rule_diagram(automaton)
    if not automaton.state_numbers:
        return RuleSteps(diagram, [], accepts_nothing=True)
    assert automaton.run is not None

    target_at = {}
    for arrow in diagram.arrows:
        for position in arrow.steps:
            target_at[position] = arrow.target

    steps = []
    node = 0
    for position, pair in enumerate(map(rules.pairs.show, alignment), 1):
        if position == automaton.run.rejected_at:
            steps.append(RuleStep(pair, "rejects", node, node))
            break
        if position in target_at:
            steps.append(RuleStep(pair, "reads", node, target_at[position]))
            node = target_at[position]
        else:
            steps.append(RuleStep(pair, "ignores", node, node))
    return RuleSteps(diagram, steps)
