"""Turns the pair tests of a twolc file into `accept` and `reject` lines of its rules.

A pair test says how its two strings are aligned, and that some rule rejects them. An example leaves the
alignment open, and `reject` must stand in a rule that objects. So the compiled rules are asked which does.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from workbench.engine.compiled import Compiled
from workbench.engine.rule_examples import Examples
from workbench.formats.hfst.pair_tests import PairTest
from workbench.model.description import Comment, Description, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL
from workbench.model.rules import Example, Rule
from workbench.rules.stages import Stage


def with_examples(
    file: Description, tests: Sequence[PairTest], stage: Stage, compiled: Compiled, report: Report
) -> Description:
    """The file that has the rules of `stage`, with examples in place of the comments that held the tests."""
    rules = file.all(Rule)
    judge = Examples(stage.rules, compiled.with_stage_alone(stage).symbols)
    examples: dict[int, list[Example]] = {number: [] for number in stage.rule_numbers}
    moved = {comment for test in tests for comment in test.comments}
    for test in tests:
        example = Example(test.accept, "".join(test.lexical), "".join(test.surface))
        objecting = None if test.accept else _objecting_rules(test, stage)
        if test.accept or objecting == []:
            # A rejection that no rule makes fails in HFST too, and is kept as a test that fails.
            above = [rule for rule in rules[1:] if 0 < rule.span.line <= test.span.line]
            homes = list(stage.rule_numbers[len(above) :])
        elif objecting is None:
            homes = []
        else:
            homes = [number for number in objecting if not judge.fault(example, number)]
        if homes:
            examples[homes[0]].append(example)
        else:
            moved.difference_update(test.comments)
            message = (
                "this pair test stays a comment, since no rule rules out its two forms in every alignment"
            )
            report.warning("import", message, test.span, "It may use a pair that is not feasible.")

    numbers = iter(stage.rule_numbers)
    statements: list[Statement] = []
    for statement in file.statements:
        if isinstance(statement, Rule):
            statements.append(replace(statement, examples=tuple(examples[next(numbers)])))
        elif not isinstance(statement, Comment):
            statements.append(statement)
        elif lines := tuple(line for line in statement.lines if line not in moved):
            statements.append(Comment(lines))
    return Description(tuple(statements))


def _objecting_rules(test: PairTest, stage: Stage) -> list[int] | None:
    """The rules that reject a test as it is aligned, or None if it has a pair that is not feasible."""
    number_of: dict[tuple[str, str], int] = {
        sides: number for number, sides in stage.rules.pairs.sides.items()
    }
    pairs = [pair for pair in zip_longest(test.lexical, test.surface, fillvalue=NULL) if pair != (NULL, NULL)]
    if not all(pair in number_of for pair in pairs):
        return None
    alignment = [number_of[pair] for pair in pairs]
    return [rule for each in stage.rules.constraints if not each.accepts(alignment) for rule in each.rules]
