"""The rules of a description with every name looked up: what the compiler starts from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from workbench.automata.bitmasks import bits
from workbench.model.description import LEFT_CONFLICTS, RIGHT_CONFLICTS, Description
from workbench.model.diagnostics import Report
from workbench.model.rules import Alphabet, Rule, Table
from workbench.model.source import Span
from workbench.rules.alphabet import feasible_pairs, place_in_alphabet
from workbench.rules.names import Names
from workbench.rules.pairs import Pairs
from workbench.rules.precomposed import warn_of_precomposed_letters
from workbench.rules.scope import Scope
from workbench.rules.subrules import Subrule, resolve_subrules
from workbench.rules.tables import ResolvedTable, resolve_table


@dataclass(frozen=True, slots=True)
class ResolvedRules:
    """All that the automata depend on. A tool can change a copy, and compile that to see what follows.

    Attributes:
        pairs: The feasible pairs.
        rules: The rules as written. Elsewhere a rule is known by its index here.
        subrules: The clauses of all the rules.
        tables: The state tables of all the rules.
        sets: Each set's symbols, so that pictures and messages can use the author's names.
        merges_restrictions: A pair may stand wherever any one of its => rules allows it.
        resolves_coercions: A <= rule gives way to a rival with narrower contexts.
    """

    pairs: Pairs
    rules: tuple[Rule, ...] = ()
    subrules: tuple[Subrule, ...] = ()
    tables: tuple[ResolvedTable, ...] = ()
    sets: Mapping[str, list[str]] = field(default_factory=dict)
    merges_restrictions: bool = True
    resolves_coercions: bool = False

    def restricted(self) -> int:
        """The pairs that some rule keeps out of some place."""
        restricted = 0
        for subrule in self.subrules:
            if subrule.operator != "<=" and not self._bars_all_spellings(subrule):
                restricted |= subrule.pairs
        for table in self.tables:
            restricted |= table.restricted()
        return restricted

    def _bars_all_spellings(self, subrule: Subrule) -> bool:
        """Whether it bars all the spellings of a symbol that has several, and so favours none of them."""
        if subrule.operator != "/<=":
            return False
        centre = subrule.pairs
        spared = self.pairs.siblings(centre) & ~centre
        return not spared and bool(self.pairs.rivals(centre))


def resolve_rules(description: Description, report: Report) -> ResolvedRules:
    """Look up the names in the rules. Mistakes go to `report`, and the rest is resolved all the same."""
    names = Names(description, report)
    pairs = feasible_pairs(description, names, report)
    if not any(alphabet.pairs for alphabet in description.all(Alphabet)):
        # After another error, the alphabet may only be among what could not be read.
        if not report.has_errors:
            remedy = "Declare the symbols: alphabet { a b c +:0 }. A file of specs starts with: use LANGUAGE"
            report.error("no-alphabet", "the description has no alphabet", description.span, remedy)
        return ResolvedRules(Pairs(()))
    rules = description.all(Rule)
    scope = Scope(description, names, pairs, report)
    resolved = ResolvedRules(
        pairs=pairs,
        rules=tuple(rules),
        subrules=tuple(resolve_subrules(rules, names, scope, report)),
        tables=tuple(_resolve_tables(rules, scope, report)),
        sets={name: [member.text for member in members] for name, members in names.sets.items()},
        merges_restrictions=description.setting(RIGHT_CONFLICTS) != "separate",
        resolves_coercions=description.setting(LEFT_CONFLICTS) == "resolve",
    )
    if not report.has_errors:
        _warn_of_free_insertions(description, resolved, report)
        warn_of_precomposed_letters(description, pairs, resolved.subrules, resolved.tables, report)
    return resolved


def _resolve_tables(rules: list[Rule], scope: Scope, report: Report) -> Iterator[ResolvedTable]:
    for number, rule in enumerate(rules):
        for part in rule.parts:
            if isinstance(part, Table):
                yield resolve_table(number, part, scope, report)


def _warn_of_free_insertions(description: Description, resolved: ResolvedRules, report: Report) -> None:
    for pair in bits(resolved.pairs.insertions & ~resolved.restricted()):
        shown = resolved.pairs.show(pair)
        message = f"no rule says where {shown} may be inserted, so words may have endless surface forms"
        span = place_of_pair(description, resolved, pair)
        report.warning("free-insertion", message, span, f"Add a rule: {shown} => L _ R")


def place_of_pair(description: Description, resolved: ResolvedRules, pair: int) -> Span:
    """Where a pair is declared: in an alphabet, or else as a centre."""
    span = place_in_alphabet(description, resolved.pairs.sides[pair])
    if span is not None:
        return span
    for subrule in resolved.subrules:
        if subrule.pairs >> pair & 1:
            return subrule.clause.span
    return description.span
