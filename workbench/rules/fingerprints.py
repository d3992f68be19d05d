"""The key under which a demand's automaton is kept: a hash of all that the automaton depends on.

Names, comments and places are no part of it, so an edit recompiles only the rules whose meaning changed.

Built files hold automata under these keys. What is hashed is therefore a file format: any change to it,
even a list for a tuple, makes every existing file compile its rules afresh when it is opened. That is why
the records are turned into plain tuples here, field by field.
"""

from __future__ import annotations

import hashlib
import marshal
from typing import TypeAlias

from workbench.rules.demands import Demand
from workbench.rules.environments import ContextPattern, Environment
from workbench.rules.pair_classes import PairClasses
from workbench.rules.pairs import Pairs
from workbench.rules.patterns import Operation, Pattern

_MARSHAL_VERSION = 2
"""This version gives equal values equal bytes. Later ones also record which objects are shared."""

_Plain: TypeAlias = "int | str | tuple[_Plain, ...]"
"""What marshal can write. It refuses a named tuple."""


class Fingerprints:
    """Makes the keys of the demands over one set of feasible pairs."""

    def __init__(self, pairs: Pairs) -> None:
        self._pairs = pairs
        # The halves of a rule share an environment, which can be large once its definitions are spelt out.
        self._plain_environments: dict[Environment, _Plain] = {}

    def of(self, demand: Demand, classes: PairClasses) -> str:
        """The key of the demand's automaton over `classes`."""
        environments = [self._plain_environment(environment) for environment in demand.environments]
        unless = [self._plain_environment(environment) for environment in demand.unless]
        meaning = (
            (demand.half, _plain_pattern(demand.centre), demand.whole),
            [environments, unless],
            classes,
            list(self._pairs.by_lexical.values()),
            self._pairs.insertions,
        )
        return hashlib.sha256(marshal.dumps(meaning, _MARSHAL_VERSION)).hexdigest()

    def _plain_environment(self, environment: Environment) -> _Plain:
        plain = self._plain_environments.get(environment)
        if plain is None:
            contexts = _plain_contexts(environment.contexts)
            exceptions = _plain_contexts(environment.exceptions)
            plain = self._plain_environments[environment] = (contexts, exceptions, environment.hidden)
        return plain


def _plain_contexts(contexts: tuple[ContextPattern, ...]) -> _Plain:
    return tuple((_plain_pattern(context.left), _plain_pattern(context.right)) for context in contexts)


def _plain_pattern(pattern: Pattern) -> _Plain:
    """A set of pairs as itself, and anything else as a tuple of an operator and its operands."""
    if isinstance(pattern, int):
        return pattern
    if isinstance(pattern, Operation):
        return (pattern.operator, *map(_plain_pattern, pattern.operands))
    most = "" if pattern.most is None else pattern.most
    return (f"repeat {pattern.least} {most}", _plain_pattern(pattern.operand))
