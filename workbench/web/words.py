"""What the page of a word shows: its results or near misses, and one rule's automaton along it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from time import monotonic
from typing import Any

from markupsafe import Markup

from workbench.model.diagrams import Diagram
from workbench.model.explanations import Attempt
from workbench.model.results import Analysis, Parse
from workbench.present.graphs import to_dot, to_svg
from workbench.rules.compiler import RuleSet
from workbench.tools.diagrams.rule_automaton import RuleAutomaton
from workbench.tools.diagrams.rule_diagram import rule_diagram
from workbench.tools.editing.project import Snapshot
from workbench.web.cancellation import ImpatientExplainer
from workbench.web.query import Query

MAX_TREES = 3
PATIENCE = 0.03
"""Seconds for which an ordinary look-up searches for near misses."""


@dataclass(frozen=True)
class Shown:
    """`verdicts` tell, for each rule, whether it accepts the attempt's pairs."""

    attempt: Attempt
    lemma: str | None
    parses: list[Parse]
    verdicts: list[bool]


@dataclass(frozen=True)
class Step:
    """`node` and `edge` name the parts of the picture to light."""

    text: str
    node: str
    edge: str = ""


def is_patient(query: Query) -> bool:
    """Whether the request asks for a word's near misses however long they take."""
    return bool(query["why"] or query["rule"])


def view(snapshot: Snapshot, query: Query, wanted_elsewhere: Callable[[], bool]) -> dict[str, Any]:
    """The verdict always comes at once. Near misses that are slow to find are left `pending`."""
    word, subject = query["word"], snapshot.subject
    if not word:
        return {"explanation": None, "pending": False}
    compiled = subject.compiled
    rules = compiled.rules
    analyses = subject.engine.recognize(word) if compiled.lexicon.blocks else []
    explainer, deadline = _explainer(snapshot), monotonic() + PATIENCE
    give_up = wanted_elsewhere if is_patient(query) else lambda: monotonic() > deadline
    explanation = explainer.explain(word, bool if analyses else give_up)
    if explanation is None:
        return {"explanation": None, "pending": True}
    attempts = explanation.attempts
    lexical = not compiled.lexicon.blocks or bool(attempts and not any(each.path for each in attempts))
    by_result = {(each.lexical, each.gloss): each for each in analyses}
    shown = [_shown(each, by_result.get((each.lexical, each.gloss)), rules) for each in attempts]
    rule, chosen = query.number("rule"), query.number("attempt") or 0
    stepping = rule is not None and rule < len(rules.rules) and chosen < len(shown) and shown[chosen].verdicts
    return {
        "explanation": explanation,
        "lexical": lexical,
        "shown": shown,
        "analyses": analyses,
        "rules": rules.rules,
        "stepper": _stepper(rules, rule or 0, attempts[chosen]) | {"attempt": chosen} if stepping else None,
        "MAX_TREES": MAX_TREES,
    }


@lru_cache(maxsize=1)
def _explainer(snapshot: Snapshot) -> ImpatientExplainer:
    return ImpatientExplainer(snapshot.subject)


def _shown(attempt: Attempt, analysis: Analysis | None, rules: RuleSet) -> Shown:
    pairs = rules.pairs.numbers(attempt.pairs)
    rejecting = {rule for each in rules.constraints if not each.accepts(pairs) for rule in each.rules}
    return Shown(
        attempt,
        analysis.root if analysis else None,
        list(islice(analysis.parses(), MAX_TREES + 1)) if analysis else [],
        [number not in rejecting for number in range(len(rules.rules))] if pairs else [],
    )


def _stepper(rules: RuleSet, rule: int, attempt: Attempt) -> dict[str, Any]:
    pairs = rules.pairs.numbers(attempt.pairs)
    diagram = rule_diagram(RuleAutomaton(rules, rule, pairs))
    unlit = replace(diagram, nodes=tuple(replace(node, lit=False) for node in diagram.nodes))
    return {
        "rule": rule,
        "diagram": diagram,
        "picture": _picture(to_dot(unlit, captioned=False)),
        "steps": _steps(diagram, [rules.pairs.show(pair) for pair in pairs]),
    }


def _steps(diagram: Diagram, pairs: list[str]) -> list[Step]:
    """The start, and then a step for each pair, as far as the automaton gets."""
    if diagram.nodes[0].kind == "more":
        return [Step("This rule accepts nothing.", "n0")]
    names = [node.label.split("\n")[0] for node in diagram.nodes]
    arrows = {at: arrow for arrow in diagram.arrows for at in arrow.steps}
    stops = {int(at) for note in diagram.notes for at in re.findall(r": rejected at step (\d+), ", note)}
    state = 0
    steps = [Step(f"Starts in state {names[state]}.", "n0")]
    for at, pair in enumerate(pairs, 1):
        if at in stops:
            return [*steps, Step(f"State {names[state]} has no move for {pair}: rejected.", f"n{state}")]
        text, edge = f"Looks past {pair}, and stays in state {names[state]}.", ""
        if arrow := arrows.get(at):
            text = f"Reads {pair}, from state {names[state]} to state {names[arrow.target]}."
            edge, state = f"n{state}_n{arrow.target}", arrow.target
        if at == len(pairs):
            final = diagram.nodes[state].kind == "final"
            text += " It is final: accepted." if final else " It is not final: rejected."
        steps.append(Step(text, f"n{state}", edge))
    return steps


@lru_cache(maxsize=64)
def _picture(dot: str) -> Markup:
    """Each node and edge gets an id from its name in the DOT text, by which the script lights it."""
    named = re.sub(
        r"^\t(n\d+)(?: -> (n\d+))? \[",
        lambda match: f'{match[0]}id="{"_".join(filter(None, match.groups()))}" ',
        dot,
        flags=re.MULTILINE,
    )
    svg = to_svg(named)
    return Markup(re.sub(r"<title>.*?</title>|<!--.*?-->", "", svg[svg.index("<svg") :], flags=re.DOTALL))
