"""Breaks the rules one small change at a time, to find the changes that no spec would notice."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from workbench.dictionary import sampling
from workbench.dsl.writing.rules import write_context
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError, Report
from workbench.model.rules import Clause, Operator
from workbench.model.source import Span
from workbench.model.specs import Transcript
from workbench.rules.compiler import compile_rules
from workbench.rules.machine import Machine
from workbench.rules.pair_classes import partition
from workbench.rules.resolution import ResolvedRules
from workbench.rules.subrules import Subrule
from workbench.rules.witnesses import GaveUpError, differences, representatives
from workbench.tools.specs.cases import Case
from workbench.tools.specs.tested import DescriptionUnderTest

_WITNESSES = 200


@dataclass(frozen=True, slots=True)
class Mutation:
    """The rules with one change. The feasible pairs stay as they were."""

    rule: str
    change: str
    span: Span
    resolved: ResolvedRules

    def applied(self, subject: DescriptionUnderTest) -> DescriptionUnderTest:
        rules = compile_rules(self.resolved, Report(), subject.compiled.rules.built)
        return DescriptionUnderTest(subject.root, replace(subject.compiled, rules=rules))


@dataclass(frozen=True, slots=True)
class Trial:
    """`noticed` by a `case`; `missed`, with a `transcript` that would notice it; `harmless`, since it changes
    no form; or `undecided`, since the search for a changed form ran out.
    """

    mutation: Mutation
    result: Literal["noticed", "missed", "harmless", "undecided"]
    case: Case | None = None
    transcript: Transcript | None = None


def mutations(resolved: ResolvedRules) -> Iterator[Mutation]:
    for number, rule in enumerate(resolved.rules):
        subrules = tuple(part for part in resolved.subrules if part.rule != number)
        tables = tuple(table for table in resolved.tables if table.rule != number)
        yield Mutation(
            rule.name, "drop the rule", rule.span, replace(resolved, subrules=subrules, tables=tables)
        )
        for clause in (part for part in rule.parts if isinstance(part, Clause)):
            halves: tuple[Operator, ...] = ("=>", "<=") if clause.operator == "<=>" else ()
            for half in halves:
                changed = _changed(resolved, clause, replace(clause, operator=half), ())
                yield Mutation(rule.name, f"weaken <=> to {half}", clause.span, changed)
            for at, context in enumerate((*clause.contexts, *clause.exceptions)):
                what = "context" if at < len(clause.contexts) else "exception"
                if what == "exception" or len(clause.contexts) > 1 or len(rule.parts) > 1:
                    changed = _changed(resolved, clause, clause, (at,))
                    yield Mutation(
                        rule.name, f"drop the {what} {write_context(context)}", context.span, changed
                    )


def _changed(resolved: ResolvedRules, old: Clause, new: Clause, dropped: tuple[int, ...]) -> ResolvedRules:
    """`dropped` counts through the contexts and on through the exceptions."""

    def change(part: Subrule) -> Subrule:
        first = len(old.contexts)
        contexts = [at for at in range(first) if at not in dropped]
        exceptions = [at for at in range(len(old.exceptions)) if first + at not in dropped]
        environment = part.environment._replace(
            contexts=tuple(part.environment.contexts[at] for at in contexts),
            exceptions=tuple(part.environment.exceptions[at] for at in exceptions),
        )
        clause = replace(
            new,
            contexts=tuple(old.contexts[at] for at in contexts),
            exceptions=tuple(old.exceptions[at] for at in exceptions),
        )
        return part._replace(operator=new.operator, environment=environment, clause=clause)

    return replace(resolved, subrules=tuple(change(p) if p.clause is old else p for p in resolved.subrules))


def trials(subject: DescriptionUnderTest, cases: Iterable[Case]) -> Iterator[Trial]:
    """`cases` must pass as things stand."""
    # Examples come last: they are the slowest, and a transcript is the better witness.
    ordered = sorted(cases, key=lambda case: case.kind == "example")

    @cache
    def dictionary() -> set[tuple[str, Path]]:
        return set(sampling.dictionary(subject.compiled)[0])

    for mutation in mutations(subject.compiled.rules.resolved):
        mutant = mutation.applied(subject)
        if witness := next((case for case in ordered if case.against(mutant).verdict().faults), None):
            yield Trial(mutation, "noticed", witness)
            continue
        try:
            transcript = _telling(subject, mutant, _made_up_forms(subject, mutant))
        except GaveUpError:
            transcript = _telling(subject, mutant, _real_forms(subject, mutant, dictionary()))
            yield Trial(mutation, "missed" if transcript else "undecided", transcript=transcript)
            continue
        if transcript:
            transcript = _telling(subject, mutant, _real_forms(subject, mutant, dictionary())) or transcript
        yield Trial(mutation, "missed" if transcript else "harmless", transcript=transcript)


def _made_up_forms(subject: DescriptionUnderTest, mutant: DescriptionUnderTest) -> Iterator[str]:
    pairs = subject.compiled.rules.pairs
    both = subject.compiled.rules.constraints, mutant.compiled.rules.constraints
    steps = representatives(
        pairs, partition(pairs.anything, (m for each in both for c in each for m in c.classes))
    )
    for count, word in enumerate(differences(Machine(pairs, both[0]), Machine(pairs, both[1]), steps)):
        if count == _WITNESSES:
            raise GaveUpError
        yield "".join(pairs.sides[pair][0] for pair in word)


def _real_forms(
    subject: DescriptionUnderTest, mutant: DescriptionUnderTest, dictionary: set[tuple[str, Path]]
) -> list[str]:
    """The lexical forms of the dictionary that the mutant spells differently: words of middling length
    first.
    """
    changed = dictionary.symmetric_difference(sampling.dictionary(mutant.compiled)[0])
    forms = {"".join(subject.compiled.lexicon.form(entry) for entry in path) for _, path in changed}
    return sorted(forms, key=lambda form: (not form.islower(), abs(len(form) - 7), form))[:_WITNESSES]


def _telling(
    subject: DescriptionUnderTest, mutant: DescriptionUnderTest, forms: Iterable[str]
) -> Transcript | None:
    """A transcript of what the rules do now with the first form that the mutant treats otherwise."""
    for form in filter(None, forms):
        with suppress(LimitError):
            surfaces = subject.engine.generate(form)
            transcript = Transcript("generator", form, tuple(surfaces), none=not surfaces)
            with suppress(LimitError):
                if mutant.engine.generate(form) == surfaces:
                    continue
            return transcript
    return None
