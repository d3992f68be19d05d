"""Makes the diagrams that a user has asked for, with the path of a word lit in them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.model.diagnostics import WorkbenchError
from workbench.model.diagrams import Diagram
from workbench.model.explanations import Attempt, Explanation
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Clause, Rule, Table
from workbench.rules.compiler import RuleSet
from workbench.rules.stages import stage_of_rule
from workbench.rules.symbols import nfc
from workbench.tools.diagrams.class_diagram import class_diagram
from workbench.tools.diagrams.clause_diagram import clause_diagram
from workbench.tools.diagrams.rule_automaton import RuleAutomaton
from workbench.tools.diagrams.rule_diagram import rule_diagram
from workbench.tools.diagrams.tree_diagram import tree_diagram
from workbench.tools.why.explainer import Explainer
from workbench.tools.why.ranking import has_fault


class PictureRequest(NamedTuple):
    """What to draw. With no `rule`, `classes` or `tree`, it is every rule, and the classes if there are any.

    Attributes:
        rule: A rule's name, or its number from 1.
        classes: Whether to draw the continuation classes.
        tree: A word whose parse is to be drawn.
        word: A word whose path is to be lit, or that of its nearest miss.
        lexical: A lexical form whose path is to be lit. With `tree`, it picks the analysis instead.
        subrules: Whether to draw a small automaton for each clause of a rule, in place of the whole one.
    """

    rule: str | None = None
    classes: bool = False
    tree: str | None = None
    word: str | None = None
    lexical: str | None = None
    subrules: bool = False


class Pictures(NamedTuple):
    """`rules` has the diagrams of rules by their numbers, from 0, and `subrules` those of their clauses."""

    rules: dict[int, Diagram]
    classes: Diagram | None
    tree: Diagram | None
    subrules: dict[int, list[Diagram]]


class _Lit(NamedTuple):
    """A word's way through the rules and through the classes."""

    attempt: Attempt | None = None
    path: Path = ()


def pictures(engine: Engine, request: PictureRequest) -> Pictures:
    rules = engine.compiled.rules
    index = engine.compiled.lexicon
    if request.subrules and (request.word or (request.lexical and not request.tree)):
        raise WorkbenchError("a word's path is lit only in a whole automaton; leave out --subrules")
    lit = _lit(engine, request.word, None if request.tree else request.lexical)
    wants_all = request.rule is None and not request.classes and not request.tree

    numbers: Sequence[int] = ()
    if wants_all:
        numbers = range(len(rules.rules))
    elif request.rule is not None:
        numbers = [_rule_number(rules, nfc(request.rule))]
    wants_classes = request.classes or (wants_all and bool(index.blocks) and not request.subrules)
    subrules = {}
    if request.subrules:
        subrules = {number: _clause_pictures(rules.rules[number]) for number in numbers}
        # A table has no clauses, and is its own automaton.
        numbers = [number for number in numbers if _has_table(rules.rules[number])]
    return Pictures(
        rules={number: _rule_picture(engine, number, lit.attempt) for number in numbers},
        classes=class_diagram(index, lit.path) if wants_classes else None,
        tree=_first_tree(engine, request.tree, request.lexical) if request.tree else None,
        subrules=subrules,
    )


def _clause_pictures(rule: Rule) -> list[Diagram]:
    return [clause_diagram(rule.name, part) for part in rule.parts if isinstance(part, Clause)]


def _has_table(rule: Rule) -> bool:
    return any(isinstance(part, Table) for part in rule.parts)


def _rule_picture(engine: Engine, rule: int, attempt: Attempt | None) -> Diagram:
    stage = stage_of_rule(engine.compiled.stages, rule)
    alignment = attempt.alignment_in(stage.number) if attempt else None
    return rule_diagram(RuleAutomaton(stage.rules, rule, alignment))


def _rule_number(rules: RuleSet, name: str) -> int:
    """The rule with just this name, or else with this name in any case, or else with this number."""
    names = [rule.name for rule in rules.rules]
    if name in names:
        return names.index(name)
    for number, other in enumerate(names):
        if other.casefold() == name.casefold():
            return number
    if name.isdecimal() and 0 < int(name) <= len(names):
        return int(name) - 1
    remedy = did_you_mean(name, names) or f"The rules: {', '.join(names)}"
    raise WorkbenchError(f"there is no rule '{name}'. {remedy}")


def _first_tree(engine: Engine, word: str, lexical: str | None) -> Diagram:
    for analysis in engine.recognize(word, derive="fallback" if lexical is None else "always"):
        if lexical is None or analysis.lexical == lexical:
            for parse in analysis.parses():
                return tree_diagram(word, parse)
    if engine.compiled.parser is None:
        raise WorkbenchError("there is no word grammar")
    raise WorkbenchError(f"{word} has no such parse")


def _lit(engine: Engine, word: str | None, lexical: str | None) -> _Lit:
    if word is None and lexical is None:
        return _Lit()
    explanation = Explainer(engine.compiled, engine).anything(word, lexical)
    for attempt in explanation.attempts:
        if attempt.pairs:
            # A path that breaks a class has no arrow to follow.
            return _Lit(attempt, () if has_fault(attempt, "class") else attempt.path)
    raise WorkbenchError(f"{explanation.input} has no path to light: {_first_reason(explanation)}")


def _first_reason(explanation: Explanation) -> str:
    reasons = [fault for attempt in explanation.attempts for fault in attempt.faults]
    reasons += explanation.remarks
    return reasons[0].text if reasons else ""
