"""What is wrong with the rules as a whole: clashes, parts that never apply, and pairs left free."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice

from workbench.automata import dfa
from workbench.automata.bitmasks import bits
from workbench.automata.dfa import Dfa
from workbench.engine.compiled import Compiled
from workbench.engine.generator import Generator
from workbench.model.diagnostics import Diagnostic, LimitError
from workbench.model.expressions import NULL
from workbench.model.lazy import LazyDict
from workbench.model.rules import Context
from workbench.rules.compiler import Constraint
from workbench.rules.demands import Demand
from workbench.rules.environments import ANYWHERE, Environment, Environments
from workbench.rules.machine import Machine
from workbench.rules.pair_classes import PairAutomaton, PairClasses, partition, refined
from workbench.rules.pairs import EDGE, Alignment
from workbench.rules.resolution import place_of_pair
from workbench.rules.speller import Speller
from workbench.rules.subrules import Subrule
from workbench.rules.witnesses import GaveUpError, marked_words, overlap, representatives

_WITNESSES = 25
_WORDS_SHOWN = 5


class RuleChecks:
    """`lost` are coded forms of the lexicon that have no surface form."""

    def __init__(self, compiled: Compiled, lost: list[str]) -> None:
        self._compiled = compiled
        self._lost = lost
        self._resolved = compiled.rules.resolved
        self._pairs = compiled.rules.pairs
        self._constraints = compiled.rules.constraints
        self._environments = Environments(self._pairs.anything)
        self._places = LazyDict(self._positions)
        self._all = self._generator(self._constraints)

    def diagnostics(self) -> Iterator[Diagnostic]:
        endless = list(self._one_sided_insertions())
        yield from endless
        yield from self._conflicts()
        yield from (each for each in self._idle_contexts() if not endless)
        yield from self._free_pairs()

    def _conflicts(self) -> Iterator[Diagnostic]:
        """A clash counts only if its example has no surface form, and would have one without the two
        rules.
        """
        told = set()
        for forcing in (c for c in self._constraints if c.half == "<="):
            for other in self._constraints:
                key = frozenset((forcing.rules, other.rules))
                if key in told:
                    continue
                rest = [c for c in self._constraints if c not in (forcing, other)]
                example = next(
                    (each for each in self._clashes(forcing, other, rest) if self._is_lost(each, rest)), None
                )
                if example is not None:
                    told.add(key)
                    yield self._conflict(forcing, other, example, rest)

    def _clashes(self, forcing: Constraint, other: Constraint, rest: list[Constraint]) -> Iterator[str]:
        """Lexical forms in which `forcing` requires a pair just where `other` bans it."""
        mine, theirs = forcing.demand, other.demand
        if not (mine and theirs and isinstance(mine.centre, int) and isinstance(theirs.centre, int)):
            return
        contested = mine.centre & (
            self._pairs.rivals(theirs.centre) if theirs.half == "<=" else theirs.centre
        )
        if not contested or (mine.environments == theirs.environments and theirs.half == "=>"):
            return
        own = self._places[mine], self._places[theirs]
        if not overlap(*own):
            return
        classes = partition(self._pairs.anything, (mask for _, masks in own for mask in masks))
        forced, banned = (refined(*each, classes) for each in own)
        with suppress(GaveUpError):
            words = self._words(rest, dfa.intersection(forced, banned), classes, contested)
            yield from map(self._coded, islice(words, _WITNESSES))

    def _positions(self, demand: Demand) -> PairAutomaton:
        """Where a demand has its say: in its contexts, or for => outside them."""
        classes = self._environments.classes([*demand.environments, *demand.unless])
        inside, excepted, anywhere = (
            self._environments.positions(group, classes)
            for group in (demand.environments, demand.unless, [ANYWHERE])
        )
        places = dfa.difference(inside, excepted)
        return PairAutomaton(dfa.difference(anywhere, places) if demand.half == "=>" else places, classes)

    def _conflict(
        self, one: Constraint, other: Constraint, example: str, rest: list[Constraint]
    ) -> Diagnostic:
        first, second = (self._resolved.rules[each.rules[0]] for each in (one, other))
        decode, without = self._compiled.symbols.decode, self._generator(rest)
        words = [decode(coded) for coded in self._lost if _has_form(without, coded)]
        who = f'"{first.name}" clashes with ' + ("itself" if first is second else f'"{second.name}"')
        more = f" and {len(words) - _WORDS_SHOWN:,} more" * (len(words) > _WORDS_SHOWN)
        affected = f"; in the lexicon it loses {', '.join(words[:_WORDS_SHOWN])}{more}" * bool(words)
        remedy = "Add an except to the wider rule, or state: conflicts <= resolve"
        if first is second and any(
            part.clause.where for part in self._resolved.subrules if part.rule == one.rules[0]
        ):
            remedy = "If the variables' values go together, end the where line with matched."
        message = f"{who}, so {decode(example)} has no surface form{affected}"
        return Diagnostic(
            "conflict", message, first.span, remedy, "error", None if first is second else second.span
        )

    def _one_sided_insertions(self) -> Iterator[Diagnostic]:
        for part in self._resolved.subrules:
            if part.operator in ("<=", "<=>") and not part.whole and part.pairs & self._pairs.insertions:
                own = [c for c in self._constraints if c.half == "<=" and c.rules == (part.rule,)]
                for context, environment in _contexts(part):
                    if self._can_hold(environment, [], part.pairs) and not self._can_hold(
                        environment, own, part.pairs
                    ):
                        pair = self._pairs.show(next(bits(part.pairs & self._pairs.insertions)))
                        message = (
                            f"the gap beside the new {pair} matches this context "
                            "again, so no word can satisfy it"
                        )
                        remedy = f"Give the context both sides: write \\{pair} on the one that is empty."
                        yield Diagnostic("one-sided-insertion", message, context.span, remedy)

    def _idle_contexts(self) -> Iterator[Diagnostic]:
        """With variables, a context is idle only if it is so for all their values."""
        can_apply: dict[int, dict[int, tuple[Context, bool]]] = {}
        for part in self._resolved.subrules:
            others = [c for c in self._constraints if part.rule not in c.rules]
            centre = self._pairs.siblings(part.pairs) | (EDGE if part.pairs & self._pairs.insertions else 0)
            known = can_apply.setdefault(part.rule, {})
            for context, environment in _contexts(part):
                if not known.get(id(context), (context, False))[1]:
                    known[id(context)] = context, part.whole or self._can_hold(environment, others, centre)
        for number, contexts in can_apply.items():
            rule = self._resolved.rules[number]
            remedy = (
                "Look for a pair that another rule forbids there, an edge "
                "inside the word, or too wide an except."
            )
            if not any(applies for _, applies in contexts.values()):
                yield Diagnostic(
                    "idle-rule", f'no context of "{rule.name}" can ever hold', rule.span, remedy, "warning"
                )
                continue
            for context in (context for context, applies in contexts.values() if not applies):
                yield Diagnostic(
                    "idle-context", "this context can never hold", context.span, remedy, "warning"
                )

    def _free_pairs(self) -> Iterator[Diagnostic]:
        restricted = self._resolved.restricted()
        for symbol, mask in self._pairs.by_lexical.items():
            free = sorted(bits(mask & ~restricted), key=self._pairs.oddness)
            if symbol == NULL or len(free) < 2:
                continue
            forcing = [
                c.demand for c in self._constraints if c.demand and c.half == "<=" and not c.demand.whole
            ]
            places = [
                each
                for d in forcing
                if isinstance(d.centre, int) and d.centre & mask
                for each in d.environments
            ]
            classes = self._environments.classes(places)
            elsewhere = dfa.difference(
                *(self._environments.positions(each, classes) for each in ([ANYWHERE], places))
            )
            for pair in free[1:] if not elsewhere.is_empty else ():
                shown, usual = self._pairs.show(pair), self._pairs.show(free[0])
                message = (
                    f"no rule restricts {shown}, so it competes with {usual} wherever nothing is required"
                )
                remedy = f"Add a rule {shown} => L _ R, or take the pair out of the alphabet."
                span = place_of_pair(self._compiled.description, self._resolved, pair)
                yield Diagnostic("unrestricted-pair", message, span, remedy, "warning")

    def _can_hold(self, environment: Environment, constraints: list[Constraint], centre: int) -> bool:
        classes = self._environments.classes([environment])
        places = self._environments.positions([environment], classes)
        try:
            return next(self._words(constraints, places, classes, centre), None) is not None
        except GaveUpError:
            return True

    def _words(
        self, constraints: list[Constraint], places: Dfa, classes: PairClasses, centre: int
    ) -> Iterator[Alignment]:
        """Few rules bear on any one question, so a rule joins the search only when it refuses a word found.

        The searches stay small, where the product of all the rules would use up its budget.
        """
        heeded: list[Constraint] = []
        given: set[Alignment] = set()
        while not places.is_empty:
            masks = (*classes, *(mask for each in heeded for mask in each.classes))
            steps = representatives(self._pairs, partition(self._pairs.anything, masks))
            for word in marked_words(Machine(self._pairs, heeded), steps, places, classes, centre):
                if refusing := next((each for each in constraints if not each.accepts(word)), None):
                    heeded.append(refusing)
                    break
                if word not in given:
                    given.add(word)
                    yield word
            else:
                return

    def _is_lost(self, coded: str, rest: list[Constraint]) -> bool:
        return not _has_form(self._all, coded) and _has_form(self._generator(rest), coded)

    def _coded(self, word: Alignment) -> str:
        return "".join(self._compiled.symbols.encode(self._pairs.sides[pair][0]) for pair in word)

    def _generator(self, constraints: Iterable[Constraint]) -> Callable[[str], list[str]]:
        return Generator(Speller(Machine(self._pairs, constraints), self._compiled.symbols)).surfaces


def _contexts(part: Subrule) -> Iterator[tuple[Context, Environment]]:
    for context, sides in zip(part.clause.contexts, part.environment.contexts, strict=True):
        yield context, part.environment._replace(contexts=(sides,))


def _has_form(generate: Callable[[str], list[str]], coded: str) -> bool:
    try:
        return bool(generate(coded))
    except LimitError:
        return True
