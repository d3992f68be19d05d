"""Makes one set of rules of several stages, so that no search needs to know of stages.

A *column* is one symbol's way through all the stages: what it is in the lexical form, and what each stage has
made of it. A column takes the place of a feasible pair, with its first level for the lexical side and its
last for the surface. Each stage's automata are lifted to read columns: they read their own two levels, and
stay where they are if both are null. The cascade is then an intersection, as one stage is.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from workbench.automata.bitmasks import bits, union_of
from workbench.automata.dfa import Dfa
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.pairs import EDGE, Alignment, Pairs
from workbench.rules.resolution import ResolvedRules
from workbench.rules.stages import Stage

MAX_COLUMNS = 20_000


class Column(NamedTuple):
    """`levels` has a symbol more than there are stages. `pairs` has the number of each stage's own pair, or
    None for a stage that the symbol does not meet, being inserted after it or deleted before it."""

    levels: tuple[str, ...]
    pairs: tuple[int | None, ...]


class StageAlignment(NamedTuple):
    """What one stage sees of a row of columns: its own pairs, and the place of each in that row."""

    stage: Stage
    alignment: Alignment
    places: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Cascade:
    """The stages that hold in one direction, and the `rules` that they make together.

    The pairs of `rules` are numbered as `columns` is. With one stage, `rules` is that stage's own. With more,
    it has automata but no subrules: to say anything about a rule's contexts, ask its stage, through `split`.
    """

    stages: tuple[Stage, ...]
    rules: RuleSet
    columns: dict[int, Column]

    def lifted(self, constraint: Constraint) -> Constraint:
        """The automaton of `rules` that was made from one of a stage's."""
        of_stages = [each for stage in self.stages for each in stage.rules.constraints]
        return self.rules.constraints[of_stages.index(constraint)]

    def split(self, alignment: Alignment) -> list[StageAlignment]:
        parts = []
        for depth, stage in enumerate(self.stages):
            pairs = []
            places = []
            for place, number in enumerate(alignment):
                pair = self.columns[number].pairs[depth]
                if pair is not None:
                    pairs.append(pair)
                    places.append(place)
            parts.append(StageAlignment(stage, tuple(pairs), tuple(places)))
        return parts


def cascade_of(stages: Sequence[Stage], report: Report) -> Cascade:
    """The first of `stages` is the description's first. Too many columns are reported."""
    columns = dict(enumerate(_columns(stages, report), 1))
    if len(stages) == 1:
        return Cascade(tuple(stages), stages[0].rules, columns)
    pairs = Pairs((column.levels[0], column.levels[-1]) for column in columns.values())
    constraints: list[Constraint] = []
    built: dict[str, Dfa] = {}
    for depth, stage in enumerate(stages):
        columns_of_pair: dict[int | None, int] = {}
        for number, column in columns.items():
            pair = column.pairs[depth]
            columns_of_pair[pair] = columns_of_pair.get(pair, 0) | 1 << number
        constraints += [_lifted(constraint, columns_of_pair) for constraint in stage.rules.constraints]
        built.update(stage.rules.built)
    first = stages[0].rules.resolved
    resolved = ResolvedRules(pairs, first.rules, sets=first.sets)
    return Cascade(tuple(stages), RuleSet(resolved, tuple(constraints), built), columns)


def _columns(stages: Sequence[Stage], report: Report) -> list[Column]:
    columns = [Column(tuple(sides), (pair,)) for pair, sides in stages[0].rules.pairs.sides.items()]
    for depth, stage in enumerate(stages[1:], 1):
        pairs = stage.rules.pairs
        longer = []
        for levels, numbers in columns:
            if levels[-1] == NULL:
                longer.append(Column((*levels, NULL), (*numbers, None)))
            elif len(longer) <= MAX_COLUMNS:
                for pair in bits(pairs.by_lexical.get(levels[-1], 0)):
                    longer.append(Column((*levels, pairs.sides[pair].surface), (*numbers, pair)))
        for pair in bits(pairs.insertions):
            longer.append(
                Column((NULL,) * (depth + 1) + (pairs.sides[pair].surface,), (None,) * depth + (pair,))
            )
        if len(longer) > MAX_COLUMNS:
            message = f"the symbols have more than the limit of {MAX_COLUMNS:,} ways through the stages"
            remedy = "Give this stage, or one before it, fewer feasible pairs."
            report.error("limit", message, stage.description.span, remedy)
            return []
        columns = longer
    return columns


def _lifted(constraint: Constraint, columns_of_pair: dict[int | None, int]) -> Constraint:
    """A stage's automaton, made to read columns. The key None has those that the stage does not meet."""
    labels = []
    classes = []
    for label, members in enumerate(constraint.classes):
        columns = union_of(columns_of_pair.get(pair, 0) for pair in bits(members & ~EDGE))
        if columns:
            labels.append(label)
            classes.append(columns)
    rows = [[row[label] for label in labels] for row in constraint.automaton.rows]
    if None in columns_of_pair:
        classes.append(columns_of_pair[None])
        for state, row in enumerate(rows):
            row.append(state)
    automaton = Dfa(tuple(map(tuple, rows)), constraint.automaton.finals)
    return Constraint(None, constraint.rules, tuple(classes), automaton)
