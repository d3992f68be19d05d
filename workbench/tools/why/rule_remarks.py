"""Puts into words what the rules make of one row of pairs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import zip_longest

from workbench.automata.bitmasks import bits
from workbench.dsl.writing.rules import write_context
from workbench.engine.compiled import Compiled
from workbench.model.explanations import Remark, RemarkKind
from workbench.model.expressions import NULL
from workbench.model.rules import Context
from workbench.rules.pairs import Alignment, show_symbol
from workbench.rules.patterns import EMPTY_STRING
from workbench.rules.subrules import Subrule
from workbench.rules.violations import ContextMatch, ContextMatcher, Violation


class RuleRemarks:
    def __init__(self, compiled: Compiled) -> None:
        self.matcher = ContextMatcher(compiled.rules)
        self._symbols = compiled.symbols
        self._resolved = compiled.rules.resolved
        self._pairs = compiled.rules.pairs
        self._restricted = self._resolved.restricted()

    def faults(self, word: Alignment, surfaces: list[str] | None) -> list[Remark]:
        """`surfaces` are the forms that the rules do give, if that is worth saying."""
        objections = self.matcher.violations(word)
        faults = list(dict.fromkeys(self._fault(objection, word) for objection in objections))
        if faults and surfaces:
            last = faults[-1]
            ending = (
                ", giving "
                if len(faults) == 1 and objections[0].constraint.half == "<="
                else "; the rules give "
            )
            faults[-1] = Remark(
                last.kind, last.text + ending + " or ".join(surfaces[:4]), last.span, last.at, last.rules
            )
        return faults

    def infeasible(self, coded: str, surface: str, surfaces: list[str]) -> Remark:
        """For two forms that no row of feasible pairs can join."""
        lexical = [self._symbols.decode(code) for code in coded]
        needed = [
            pair
            for tag, i, j, k, end in SequenceMatcher(
                None, lexical, list(surface), autojunk=False
            ).get_opcodes()
            if tag != "equal"
            for pair in zip_longest(lexical[i:j], surface[k:end], fillvalue=NULL)
            if pair not in self._pairs.sides.values()
        ]
        lacking = " ".join(":".join(map(show_symbol, pair)) for pair in dict.fromkeys(needed))
        text = f"no feasible pairs spell it as {surface}"
        text += f": that would take {lacking}, which no alphabet or rule declares" * (0 < len(needed) < 3)
        return Remark("pair", text + (f"; the rules give {' or '.join(surfaces[:4])}" if surfaces else ""))

    def notes(self, word: Alignment) -> list[Remark]:
        """What allowed each change, and each change that was allowed but not made.

        The most telling come first.
        """
        matches = list(self.matcher.matches(word))
        ranked = [note for at in range(len(word)) for note in self._notes_at(at, word, matches)]
        return list(dict.fromkeys(remark for _, remark in sorted(ranked, key=lambda note: note[0])))

    def near_misses(self, word: Alignment) -> list[Remark]:
        """The obligatory changes that were not made because a context only just fails to match, the
        nearest first.
        """
        found = []
        for part in self._resolved.subrules:
            for at, before, after in self.matcher.places(part, word) if not part.whole else ():
                if (
                    at == len(word)
                    or part.pairs >> word[at] & 1
                    or (at and (part.pairs & self._pairs.insertions) >> word[at - 1] & 1)
                    or self.matcher.holds(part.environment, before, after)
                ):
                    continue
                missed = (
                    f"{self._named([part.rule])} does not give {self._centre(part, word[at])} "
                    f"{self._where(word, at)}"
                )
                names = (self._resolved.rules[part.rule].name,)
                if but := self._but_for([part], before, after):
                    found.append(
                        (-len(word) - 2, Remark("blocked", missed + but, part.clause.span, at, names))
                    )
                elif halves := self._half_matches(part, before, after):
                    found.append(
                        (-halves[0], Remark("choice", f"{missed}: {halves[1]}", part.clause.span, at, names))
                    )
        return list(
            dict.fromkeys(
                remark for _, remark in sorted(found, key=lambda miss: (miss[0], -(miss[1].at or 0)))
            )
        )

    def _fault(self, objection: Violation, word: Alignment) -> Remark:
        constraint, at, gap = objection
        rules, where = constraint.rules, self._where(word, at)
        names = tuple(self._resolved.rules[number].name for number in rules)
        span = self._resolved.rules[rules[0]].span
        demand = constraint.demand
        if demand is None or demand.whole or not isinstance(demand.centre, int):
            what = f"{self._pairs.show(word[at])} {where}" if at < len(word) else "the end of the word"
            return Remark(
                "rule", f"{self._named(rules)} ({constraint.half}) stops at {what}", span, at, names
            )
        if demand.half == "=>":
            parts = [p for p in self._resolved.subrules if p.rule in rules and p.pairs >> word[at] & 1]
            text = f"{self._named(rules)} (=>) does not allow {self._pairs.show(word[at])} {where}"
            excepted = [m for m in self.matcher.matches(word, parts) if m.at == at and m.excepted]
            if excepted:
                exception = excepted[0].context
                text += f": the exception {write_context(exception)} holds"
                return Remark("rule", text, exception.span, at, names)
            but = self._but_for(parts, word[:at], word[at + 1 :])
            contexts = [
                context for part in parts if part.operator != "<=" for context in part.clause.contexts
            ]
            near = but or any(self._half_matches(part, word[:at], word[at + 1 :]) for part in parts)
            text += but or f", only in {_contexts(contexts)}"
            return Remark(
                "rule" if near else "stray", text, contexts[0].span if contexts else span, at, names
            )
        own = (p for p in self._resolved.subrules if p.rule in rules and p.environment in demand.environments)
        match = next((m for m in self.matcher.matches(word, own) if m.at == at and not m.excepted), None)
        span, context = (match.context.span, f", in {write_context(match.context)}") if match else (span, "")
        if demand.half == "/<=":
            text = f"(/<=) forbids {self._pairs.show(word[at])} {where}"
        else:
            wanted = demand.centre & (self._pairs.insertions if gap else self._pairs.siblings(1 << word[at]))
            text = f"(<=) requires {self._shown(wanted)} {where}"
            if gap and any(wanted >> pair & 1 for pair in word[max(0, at - 1) : at + 1]):
                text += f" once more; write \\{self._shown(wanted)} on the context's empty side"
        return Remark("rule", f"{self._named(rules)} {text}{context}", span, at, names)

    def _notes_at(
        self, at: int, word: Alignment, matches: list[ContextMatch]
    ) -> Iterator[tuple[int, Remark]]:
        pair = word[at]
        shown, where = self._pairs.show(pair), self._where(word, at)
        rivals = self._pairs.rivals(1 << pair)
        free = (rivals | 1 << pair) & ~self._restricted
        here = [match for match in matches if match.at == at and match.subrule.operator != "/<="]
        licences = [match for match in here if match.subrule.pairs >> pair & 1 and not match.excepted]
        if free.bit_count() > 1 and free >> pair & 1 and not licences:
            loose = free & ~self._usual(free)
            owners = [part.rule for part in self._resolved.subrules if part.pairs & loose]
            text = f"no rule restricts {self._shown(loose & 1 << pair or loose)}"
            text += f" ({self._named(owners)} has no => half for it)" if owners else ""
            text += f", so it may stand {where}" if loose >> pair & 1 else f", and none requires it {where}"
            yield 0 if loose >> pair & 1 else 1, Remark("pair", text, None, at, self._names(owners))
        for match in here:
            part, context = match.subrule, write_context(match.context)
            if match in licences:
                verb = "allows" if part.operator == "=>" else "requires"
                rank, text = 3, f"{verb} {shown} {where}, in {context}"
            elif match.excepted and not part.pairs >> pair & 1:
                rank, text = (
                    4,
                    f"does not give {self._centre(part, pair)} {where}: the exception {context} holds",
                )
            elif part.operator == "=>" and part.pairs & rivals:
                rank, text = 2, f"allows {self._centre(part, pair)} {where}, but does not require it (=>)"
            else:
                continue
            kind: RemarkKind = "licence" if match in licences else "choice"
            yield (
                rank,
                Remark(
                    kind,
                    f"{self._named([part.rule])} {text}",
                    match.context.span,
                    at,
                    self._names([part.rule]),
                ),
            )
        if not licences and not self._usual(rivals | 1 << pair) >> pair & 1:
            for number, table, columns, _ in self._resolved.tables:
                if any(taken >> pair & 1 and not taken & rivals for taken in columns):
                    text = f"{self._named([number])} (table) allows {shown} {where}"
                    yield 3, Remark("licence", text, table.span, at, self._names([number]))

    def unrestricted(self) -> Remark | None:
        """The changes that may stand anywhere, which is what makes results too many to list."""
        loose = 0
        for siblings in self._pairs.by_lexical.values():
            if (free := siblings & ~self._restricted).bit_count() > 1:
                loose |= free & ~self._usual(free)
        return Remark("pair", f"no rule restricts {self._shown(loose)}") if loose else None

    def _usual(self, mask: int) -> int:
        return 1 << min(bits(mask), key=self._pairs.oddness)

    def _but_for(self, parts: list[Subrule], before: Iterable[int], after: Iterable[int]) -> str:
        """The deleted or inserted pair, if there is one, that alone keeps a context from matching."""
        before, after = tuple(before), tuple(after)
        for pair in dict.fromkeys(before + after):
            if NULL in self._pairs.sides[pair]:
                for part in parts:
                    blind = part.environment._replace(hidden=part.environment.hidden | 1 << pair)
                    if self.matcher.holds(blind, before, after):
                        return f": its context would match but for {self._pairs.show(pair)}"
        return ""

    def _half_matches(self, part: Subrule, before: Alignment, after: Alignment) -> tuple[int, str] | None:
        """The context of which one side matches the most pairs: their number, and a sentence."""
        found = []
        for context, sides in zip(part.clause.contexts, part.environment.contexts, strict=True):
            left, right = self.matcher.sides(sides, part.environment.hidden, before, after)
            if left != right and sides[right] != EMPTY_STRING:
                length = self.matcher.match_length(
                    sides[right], part.environment.hidden, before if left else after, left=left
                )
                found.append(
                    (
                        length,
                        f"only the {'left' if left else 'right'} side of {write_context(context)} matches",
                    )
                )
        return max(found, key=lambda each: each[0], default=None)

    def _centre(self, part: Subrule, pair: int) -> str:
        return self._shown(part.pairs & self._pairs.siblings(1 << pair) or part.pairs)

    def _where(self, word: Alignment, at: int) -> str:
        before = "".join(self._pairs.sides[pair][0] for pair in word[:at])
        return f"after {before}" if before else "at the start"

    def _shown(self, mask: int) -> str:
        return " or ".join(map(self._pairs.show, bits(mask)))

    def _names(self, numbers: Iterable[int]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._resolved.rules[number].name for number in numbers))

    def _named(self, numbers: Iterable[int]) -> str:
        return " and ".join(f'"{name}"' for name in self._names(numbers))


def _contexts(contexts: list[Context]) -> str:
    written = list(dict.fromkeys(map(write_context, contexts)))
    return written[0] if len(written) == 1 else f"its {len(written)} contexts"
