"""Compiles each stage of a description as a set of rules of its own.

The rules that stand outside every `stage` block are the first stage, and read the lexical form. Each later
one reads what the stage before it has written.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, get_args

from workbench.automata.dfa import Dfa
from workbench.model.description import Description, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL, Name, Pair
from workbench.model.rules import Alphabet, Definition, Rule, SymbolSet
from workbench.model.source import Span
from workbench.model.stages import Direction, StageEnd, StageStart
from workbench.rules.compiler import RuleSet, compile_rules
from workbench.rules.resolution import ResolvedRules, resolve_rules

DIRECTIONS: tuple[Direction, ...] = get_args(Direction)


@dataclass(frozen=True, slots=True)
class Stage:
    """One set of rules, over feasible pairs of its own.

    Attributes:
        number: Its place among all the stages, from 0.
        start: The line that opens it, or None for the first stage.
        description: Its statements, with what it takes over from the stages before written out.
        rules: They are numbered among those of all the stages, and `rules.rules` lists all of those.
        rule_numbers: The numbers of its own rules.
    """

    number: int
    start: StageStart | None
    description: Description
    rules: RuleSet
    rule_numbers: tuple[int, ...]

    @property
    def name(self) -> str:
        return self.start.name if self.start else ""

    def holds_in(self, direction: Direction) -> bool:
        return self.start is None or self.start.direction in (None, direction)


class _WrittenStage(NamedTuple):
    start: StageStart | None
    statements: list[Statement]
    rule_numbers: list[int]


def compile_stages(description: Description, report: Report, earlier: Mapping[str, Dfa]) -> tuple[Stage, ...]:
    """The first stage, and then the others in written order. `earlier` is as for `compile_rules`."""
    first, *later = _written_stages(description)
    if not later:
        rules = compile_rules(resolve_rules(description, report), report, earlier)
        return (Stage(0, None, description, rules, tuple(first.rule_numbers)),)
    _check_names(description, report)

    # Every stage is resolved before any is compiled, so that one run reports the mistakes of all.
    descriptions = [Description(tuple(first.statements), description.span)]
    resolved = [resolve_rules(descriptions[0], report)]
    shared_sets = resolved[0].sets
    written_symbols = dict.fromkeys(DIRECTIONS, _surface_symbols(resolved[0]))
    for stage in later:
        assert stage.start is not None
        directions = [stage.start.direction] if stage.start.direction else DIRECTIONS
        incoming = [symbol for direction in directions for symbol in written_symbols[direction]]
        descriptions.append(_completed(stage.statements, stage.start.span, incoming, shared_sets))
        if incoming:
            resolved.append(resolve_rules(descriptions[-1], report))
        else:
            # Nothing reaches it, as when the first stage has no alphabet, which has been reported.
            resolved.append(ResolvedRules(resolved[-1].pairs))
        for direction in directions:
            written_symbols[direction] = _surface_symbols(resolved[-1])

    all_rules = tuple(description.all(Rule))
    stages: list[Stage] = []
    for stage, its_description, its_rules in zip([first, *later], descriptions, resolved, strict=True):
        rules = compile_rules(_renumbered(its_rules, stage.rule_numbers, all_rules), report, earlier)
        stages.append(Stage(len(stages), stage.start, its_description, rules, tuple(stage.rule_numbers)))
    return tuple(stages)


def stage_of_rule(stages: Iterable[Stage], rule: int) -> Stage:
    return next(stage for stage in stages if rule in stage.rule_numbers)


def _written_stages(description: Description) -> list[_WrittenStage]:
    stages = [_WrittenStage(None, [], [])]
    current = stages[0]
    rule_count = 0
    for statement in description.statements:
        if isinstance(statement, StageStart):
            current = _WrittenStage(statement, [], [])
            stages.append(current)
        elif isinstance(statement, StageEnd):
            current = stages[0]
        else:
            current.statements.append(statement)
            if isinstance(statement, Rule):
                current.rule_numbers.append(rule_count)
                rule_count += 1
    return stages


def _check_names(description: Description, report: Report) -> None:
    first_of_name: dict[str, StageStart] = {}
    for start in description.all(StageStart):
        first = first_of_name.setdefault(start.name, start)
        if first is not start:
            remedy = "Rename one, or put the rules of both into one block."
            report.error(
                "duplicate-name", f'there are two stages "{start.name}"', start.span, remedy, first.span
            )


def _surface_symbols(resolved: ResolvedRules) -> list[str]:
    return [symbol for symbol in resolved.pairs.by_surface if symbol != NULL]


def _completed(
    statements: list[Statement], span: Span, incoming: list[str], shared_sets: Mapping[str, list[str]]
) -> Description:
    """A later stage as a description that stands alone.

    An incoming symbol may stay as it is, unless the stage's alphabet says what becomes of it. The sets of the
    first stage hold here too, less the symbols that do not get this far.
    """
    own = Description(tuple(statements), span)
    listed: set[str] = set()
    symbols = set(incoming)
    for lexical, surface in _alphabet_pairs(own):
        listed.add(lexical)
        symbols.update((lexical, surface))
    unchanged = [Name(symbol, span) for symbol in dict.fromkeys(incoming) if symbol not in listed]
    added: list[Statement] = [Alphabet(tuple(unchanged), span)]

    taken = set(symbols)
    for statement in statements:
        if isinstance(statement, SymbolSet | Definition):
            taken.add(statement.name.text)
    for name, members in shared_sets.items():
        if name not in taken:
            present = tuple(Name(member, span) for member in members if member in symbols or member == NULL)
            added.append(SymbolSet(Name(name, span), present))
    return Description((*statements, *added), span)


def _alphabet_pairs(description: Description) -> Iterator[tuple[str, str]]:
    for alphabet in description.all(Alphabet):
        for item in alphabet.pairs:
            if not isinstance(item, Pair):
                yield item.text, item.text
            elif item.lexical is not None and item.surface is not None:
                yield item.lexical.text, item.surface.text


def _renumbered(resolved: ResolvedRules, numbers: list[int], all_rules: tuple[Rule, ...]) -> ResolvedRules:
    return replace(
        resolved,
        rules=all_rules,
        subrules=tuple(subrule._replace(rule=numbers[subrule.rule]) for subrule in resolved.subrules),
        tables=tuple(table._replace(rule=numbers[table.rule]) for table in resolved.tables),
    )
