"""Edits that rest on a learnt context: a new context, an exception, a new clause or a new rule."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from workbench.automata.bitmasks import bits, mask_of, union_of
from workbench.model.expressions import NULL, Expression, Name
from workbench.model.rules import Clause, Operator
from workbench.rules.pairs import FeasiblePair
from workbench.tools.suggest import families
from workbench.tools.suggest.assessment import Resolved
from workbench.tools.suggest.contexts import ContextLearner, Cover, Place, Setting
from workbench.tools.suggest.drafts import Draft, Slot
from workbench.tools.suggest.families import Family
from workbench.tools.suggest.letters import is_glide, is_mark, looks_like_vowel
from workbench.tools.suggest.problems import NO_PAIR, RowIndex, Spot, Standing
from workbench.tools.suggest.rewording import names_in
from workbench.tools.suggest.vocabulary import Term, lexical_side

_NEW_CONTEXT = 1.8
_NEW_EXCEPTION = 2.0
_NEW_CLAUSE = 2.6
_NEW_RULE = 3.0
# It leaves a word no spelling at all, which is seldom meant unless the rule's own examples ask for it.
_NEW_PROHIBITION = 4.0
_FURTHER_PAIR = 0.5
_COMPLETED_PATTERN = -0.3
_LEFT_OUT = 1.3
_LEFT_OUT_OF_COPIES = 2.5
_VARIABLE = 0.3
# A context that costs less than this is good enough not to look for one that names what is ignored.
_PLAIN_ENOUGH = 3.5
_NEAR = 3
_MAX_FAMILY_TRIALS = 8


class _Task(NamedTuple):
    needed: list[Place]
    wrong: list[Place]
    welcome: list[Place]


class ContextEditor:
    """Proposes edits to one standing. `home` is the rule that should take a new clause, if one should."""

    def __init__(
        self,
        index: RowIndex,
        terms: list[Term],
        standing: Standing,
        home: int | None,
        check_time: Callable[[], None],
    ) -> None:
        self._index = index
        self._assessor = index.assessor
        self._pairs = index.assessor.pairs
        self._tape = index.tape
        self._terms = terms
        self._standing = standing
        self._draft = standing.draft
        self._home = home
        self._check_time = check_time
        self._clauses = self._assessor.clauses(self._draft)
        resolver = self._assessor.resolver(self._draft)
        resolver.scope.take_hidden()
        self._ignored = resolver.scope.take_hidden()
        taken = {name.rstrip("12") for name in (*resolver.names.declared, *self._pairs.symbols)}
        self._variable = next(name for size in count(1) if (name := "X" * size) not in taken)
        self._differences = [
            each for row in index.rows_of(standing.intruders) for each in index.from_nearest_wanted(row)
        ]
        self._covers: dict[tuple[Family, Spot, Operator, int], list[Cover]] = {}

    def requiring(self, pair: int, seed: Spot) -> Iterator[Draft]:
        """Edits that make a pair stand at the seed, which may have it already or have something else."""
        operator: Operator = "=>" if seed.pair == pair and seed in self._index.free_choices else "<=>"
        sides = self._pairs.sides[pair]
        alone = Family((sides,))
        for slot, resolved in self._clauses.items():
            if resolved.pairs >> pair & 1 and resolved.clause.operator in (operator, "=>", "<="):
                hidden = resolved.subrules[0].environment.hidden
                for cover in self._learnt(alone, seed, operator, hidden):
                    if not cover.exceptions:
                        yield self._with_contexts(slot, resolved.clause, cover)
        for family in (alone, *self._families(sides, seed, operator)):
            relatives = self._relatives(family)
            covers = self._covers_of(family, seed, operator)
            if relatives:
                covers = covers + self._covers_of(
                    family._replace(pairs=family.pairs + relatives), seed, operator
                )
            for cover in dict.fromkeys(covers):
                if not family.copied or self._has_variable(cover):
                    yield from self._with_relatives(family, relatives, operator, cover)

    def excepting(
        self, slot: Slot, resolved: Resolved, needed: list[Spot], wrong: list[Spot]
    ) -> Iterator[Draft]:
        clause = resolved.clause
        task = _Task(self._index.places(needed), self._index.places(wrong), [])
        setting = self._setting(resolved.pairs, resolved.subrules[0].environment.hidden)
        # The rule's own context has the boundary, if one is needed.
        setting = setting._replace(wants_anchor=False, is_vowel=setting.is_vowel and not setting.wants_anchor)
        for cover in self._solved(task, setting, with_exceptions=False):
            changed = replace(clause, exceptions=(*clause.exceptions, *cover.contexts))
            step = f'add an exception to "{self._assessor.rule_name(self._draft, slot.rule)}"'
            yield self._draft.with_clause(slot, changed, step, _NEW_EXCEPTION + cover.cost)

    def forbidding(self, seed: Spot) -> Iterator[Draft]:
        """Edits that bar the seed's pair, in a word for which no other spelling is wanted."""
        sides = self._pairs.sides[seed.pair]
        centre: Expression = families.centre_of(Family((sides,)), {}, {}, self._variable).expression
        mask = 1 << seed.pair
        if is_mark(sides.lexical) and not self._index.from_nearest_wanted(seed.row):
            centre, mask = lexical_side(sides.lexical), self._pairs.siblings(mask)
        sites = self._tape.sites_of[mask]
        wrong = self._index.places(self._index.spots(sites & self._standing.wanted))
        task = _Task([self._index.place(seed)], wrong, self._index.places(self._lone_suspects(mask)))
        for cover in self._solved(task, self._setting(mask, self._hidden(mask)), with_exceptions=False):
            for slot, resolved in self._clauses.items():
                if resolved.clause.operator == "/<=" and resolved.pairs >> seed.pair & 1:
                    yield self._with_contexts(slot, resolved.clause, cover)
            cost = cover.cost + (_NEW_PROHIBITION if self._home is None else _FURTHER_PAIR)
            name = f"Where {sides.lexical or sides.surface} may not stand"
            yield self._with_clause(Clause(centre, "/<=", cover.contexts), 0, name, cost)

    # Which pairs go together

    def _families(self, pair: FeasiblePair, seed: Spot, operator: Operator) -> Iterator[Family]:
        spots = [
            *self._index.spots(self._standing.open.unlicensed),
            *(theirs for _, theirs in self._differences),
        ]
        spots = [spot for spot in spots if spot.pair != NO_PAIR]
        sides = self._pairs.sides
        copiers = [sides[spot.pair] for spot in spots if self._is_near(spot, sides[spot.pair].surface)]
        copiers = [each for each in dict.fromkeys(copiers) if each.lexical == pair.lexical != each.surface]
        if pair in copiers and len(copiers) > 1 and not looks_like_vowel(pair.lexical):
            yield Family(tuple(copiers), "surface")
        doubles = [sides[spot.pair] for spot in spots if self._is_near(spot, sides[spot.pair].lexical)]
        doubles = [
            each for each in dict.fromkeys(doubles) if each.surface == NULL and not is_mark(each.lexical)
        ]
        if pair in doubles and len(doubles) > 1:
            yield Family(tuple(doubles), "lexical")

        family = Family((pair,))
        alike = [
            other
            for other in dict.fromkeys(sides[spot.pair] for spot in spots)
            if families.are_alike(pair, other)
        ]
        for other in alike[:_MAX_FAMILY_TRIALS]:
            if any(other.lexical == member.lexical for member in family.pairs):
                continue
            larger = Family((*family.pairs, other))
            before, after = self._covers_of(family, seed, operator), self._covers_of(larger, seed, operator)
            if before and after and after[0].cost < before[0].cost + _NEW_CONTEXT - _FURTHER_PAIR:
                family = larger
        if len(family.pairs) > 1:
            yield family

    def _is_near(self, spot: Spot, symbol: str) -> bool:
        place = self._index.place(spot)
        return self._identity(symbol) & mask_of(place.left[-_NEAR:] + place.right[:_NEAR]) != 0

    def _identity(self, symbol: str) -> int:
        number = self._assessor.numbers.get(FeasiblePair(symbol, symbol))
        return 0 if number is None else 1 << number

    def _relatives(self, family: Family) -> tuple[FeasiblePair, ...]:
        own_sets = self._assessor.stage.rules.resolved.sets
        found = families.relatives(family, own_sets, self._assessor.new_sets, self._pairs.symbols)
        return tuple(pair for pair in found if pair in self._assessor.numbers)

    def _with_relatives(
        self, family: Family, relatives: tuple[FeasiblePair, ...], operator: Operator, cover: Cover
    ) -> Iterator[Draft]:
        """The rule for the pairs that were seen, and for those relatives too that no example speaks against.

        Each relative that must be left out is a sign that the context has missed the true condition.
        """
        narrow = self._with_rule(family, operator, cover)
        fitting = []
        for relative in relatives:
            draft = self._with_rule(family._replace(pairs=(relative,)), operator, cover)
            if not Standing(self._index, draft, self._standing.given_up).breaks_a_word_of(self._standing):
                fitting.append(relative)
        doubt = (_LEFT_OUT_OF_COPIES if family.copied else _LEFT_OUT) * min(2, len(relatives) - len(fitting))
        yield narrow.with_step("", doubt)
        if fitting:
            wide = self._with_rule(family._replace(pairs=(*family.pairs, *fitting)), operator, cover)
            yield replace(wide, cost=narrow.cost + doubt + _COMPLETED_PATTERN)

    def _has_variable(self, cover: Cover) -> bool:
        return all(self._variable in names_in(context.left, context.right) for context in cover.contexts)

    # Learning

    def _covers_of(self, family: Family, seed: Spot, operator: Operator) -> list[Cover]:
        hidden = self._hidden(self._mask(family))
        covers = self._learnt(family, seed, operator, hidden)
        if self._tape.sites_of[hidden] and not (covers and covers[0].cost < _PLAIN_ENOUGH):
            covers = sorted(covers + self._learnt(family, seed, operator, 0), key=lambda cover: cover.cost)
        return covers

    def _learnt(self, family: Family, seed: Spot, operator: Operator, hidden: int) -> list[Cover]:
        key = family, seed, operator, hidden
        if key not in self._covers:
            setting = self._setting(self._mask(family), hidden)
            if family.copied:
                variable = Term(Name(self._variable), 0, _VARIABLE, "variable")
                setting = setting._replace(terms=[variable, *setting.terms])
            self._covers[key] = self._solved(
                self._task(family, seed, operator), setting, with_exceptions=True
            )
        return self._covers[key]

    def _solved(self, task: _Task, setting: Setting, *, with_exceptions: bool) -> list[Cover]:
        learner = ContextLearner(
            self._pairs, setting, self._check_time, needed=task.needed, wrong=task.wrong, welcome=task.welcome
        )
        return learner.covers(with_exceptions=with_exceptions)

    def _task(self, family: Family, seed: Spot, operator: Operator) -> _Task:
        index, tape, standing = self._index, self._tape, self._standing
        mask = self._mask(family)

        def place(spot: Spot, pair: int) -> Place:
            copies = self._identity(family.copy_of(self._pairs.sides[pair])) if family.copied else 0
            return index.place(spot, copies)

        # Once a pair has a =>, it needs a context wherever it stands.
        restricted = union_of(
            each.pairs for each in self._clauses.values() if each.clause.operator.endswith("=>")
        )
        unlicensed = (
            tape.sites_of[mask] & standing.open.unlicensed
            | tape.sites_of[mask & ~restricted] & standing.wanted
        )
        spots = [
            spot for spot in index.spots(unlicensed) if (spot in index.free_choices) == (operator == "=>")
        ]
        needed = [place(spot, spot.pair) for spot in spots]
        # In a wrong spelling the neighbours may be wrong too, and a context that holds even there is safer.
        welcome = []
        for ours, theirs in self._differences:
            if mask >> theirs.pair & 1:
                needed.append(place(theirs, theirs.pair))
                welcome.append(place(ours, theirs.pair))
        rivals = self._pairs.siblings(mask) & ~mask
        welcome += [place(spot, next(bits(mask))) for spot in self._lone_suspects(rivals)]
        needed.insert(0, place(seed, self._assessor.numbers[self._member_at(family, seed)]))

        wrong = []
        for spot in self._counterexamples(mask, operator, is_copied=bool(family.copied)):
            if not family.copied:
                wrong.append(index.place(spot))
                continue
            lexical = self._pairs.sides[spot.pair].lexical if spot.pair != NO_PAIR else NULL
            members = mask & self._pairs.by_lexical[lexical] & ~(1 << spot.pair)
            in_row = mask_of(self._assessor.alignments[spot.row])
            for member in bits(members):
                found = place(spot, member)
                wrong.append(found._replace(copies=found.copies & in_row))
        return _Task(needed, wrong, welcome)

    def _member_at(self, family: Family, seed: Spot) -> FeasiblePair:
        """The pair that the seed has, or should have."""
        pairs = [seed.pair, *(theirs.pair for ours, theirs in self._differences if ours == seed)]
        sides = [self._pairs.sides.get(pair) for pair in pairs]
        return next((each for each in sides if each is not None and each in family.pairs), family.pairs[0])

    def _counterexamples(self, mask: int, operator: Operator, *, is_copied: bool) -> list[Spot]:
        """Where the pairs could stand and must not."""
        index, tape, standing = self._index, self._tape, self._standing
        others = self._pairs.siblings(mask) if is_copied else self._pairs.siblings(mask) & ~mask
        spots = index.spots(tape.sites_of[others] & standing.wanted)
        if mask & self._pairs.insertions:
            spots += index.gaps(tape.inner_gaps & standing.wanted)
        if operator == "=>":
            spots = [spot for spot in spots if not mask_of(index.free_choices.get(spot, ())) & mask]
        for spot in index.spots(tape.sites_of[mask] & standing.faults.unlicensed & ~self._assessor.wanted):
            is_only_fault = standing.faults.all & tape.extent(spot.row) == index.site(spot)
            is_also_right = any(ours != spot for ours, _ in index.from_nearest_wanted(spot.row))
            if is_only_fault and not is_also_right:
                spots.append(spot)
        return spots + self._lone_suspects(mask)

    def _lone_suspects(self, mask: int) -> list[Spot]:
        """In each accepted wrong word whose right spelling is not given, its only spot with these pairs."""
        found = []
        for row in self._index.rows_of(self._standing.intruders):
            spots = self._index.spots(self._tape.sites_of[mask] & self._tape.extent(row))
            if len(spots) == 1 and not self._index.from_nearest_wanted(row):
                found += spots
        return found

    def _mask(self, family: Family) -> int:
        return mask_of(self._assessor.numbers[pair] for pair in family.pairs)

    def _hidden(self, centre: int) -> int:
        return self._ignored & ~self._pairs.siblings(centre)

    def _setting(self, centre: int, hidden: int) -> Setting:
        lexical, surface = self._pairs.sides[next(bits(centre))]
        terms = [term for term in self._terms if not term.names & hidden]
        wants_anchor = not self._pairs.is_abstract(lexical) and not is_mark(lexical) and not lexical.isupper()
        # Between y and an ordinary vowel, the change is most likely that of a glide.
        is_vowel = looks_like_vowel(surface) and lexical != NULL and not is_mark(lexical)
        is_vowel = is_vowel and not (wants_anchor and (is_glide(lexical) or is_glide(surface)))
        return Setting(terms, hidden, wants_anchor, is_vowel)

    # Where the result goes

    def _with_contexts(self, slot: Slot, clause: Clause, cover: Cover) -> Draft:
        changed = replace(clause, contexts=(*clause.contexts, *cover.contexts))
        step = f'add a context to "{self._assessor.rule_name(self._draft, slot.rule)}"'
        return self._draft.with_clause(slot, changed, step, _NEW_CONTEXT + cover.cost)

    def _with_rule(self, family: Family, operator: Operator, cover: Cover) -> Draft:
        own_sets = self._assessor.stage.rules.resolved.sets
        centre = families.centre_of(family, own_sets, self._assessor.new_sets, self._variable)
        clause = Clause(centre.expression, operator, cover.contexts, cover.exceptions, centre.where)
        cost = cover.cost + _FURTHER_PAIR * (len(family.pairs) - 1)
        return self._with_clause(clause, self._mask(family), families.name_of(family), cost)

    def _with_clause(self, clause: Clause, centre: int, name: str, cost: float) -> Draft:
        """The clause goes into the rule that is about its pairs, if one is, and else into a new one."""
        draft = self._draft
        rules = [slot.rule for slot, resolved in self._clauses.items() if resolved.pairs & centre]
        if self._home is not None:
            rules.insert(0, self._home)
        symbol = self._pairs.sides[next(bits(centre))].lexical if centre else NULL
        if not rules and self._pairs.is_abstract(symbol) and not is_mark(symbol):
            # The spellings of an archiphoneme belong together.
            name = f"Spelling of {symbol}"
            rules = [slot.rule for slot, resolved in self._clauses.items() if symbol in resolved.symbols]
        if rules:
            rule = rules[0]
            parts = len(self._assessor.rules[rule].parts) if rule not in draft.rule_names else 0
            slot = Slot(rule, max([parts, *(slot.part + 1 for slot in self._clauses if slot.rule == rule)]))
            step = (
                "" if rule in draft.rule_names else f'add a line to "{self._assessor.rule_name(draft, rule)}"'
            )
            return draft.with_clause(slot, clause, step, _NEW_CLAUSE + cost)
        taken = {rule.name for rule in self._assessor.stage.rules.rules} | set(draft.rule_names.values())
        name = next(
            each for each in (name, *(f"{name} {n}" for n in range(2, len(taken) + 3))) if each not in taken
        )
        rule = len(self._assessor.rules) + len(draft.rule_names)
        draft = replace(draft, rule_names={**draft.rule_names, rule: name})
        return draft.with_clause(Slot(rule, 0), clause, f'add the rule "{name}"', _NEW_RULE + cost)
