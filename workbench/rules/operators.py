"""What each operator forbids. A demand's automaton is the complement of the words that break it."""

from __future__ import annotations

from workbench.automata import dfa, nfa
from workbench.automata.dfa import Dfa
from workbench.rules.demands import Demand
from workbench.rules.environments import ANYWHERE, Environments
from workbench.rules.pair_classes import PairClasses
from workbench.rules.pairs import Pairs
from workbench.rules.patterns import Builder, Pattern, masks_in


def classes_of(demand: Demand, pairs: Pairs, environments: Environments) -> PairClasses:
    masks = list(masks_in(_offence(demand, pairs)))
    if demand.whole and demand.half == "<=":
        masks += pairs.by_lexical.values()
    return environments.classes(demand.environments + demand.unless, masks)


def automaton_of(demand: Demand, classes: PairClasses, pairs: Pairs, environments: Environments) -> Dfa:
    """The result reads pairs only: its column 0 is `classes[1]`."""
    builder = Builder(classes)
    offence = builder.automaton(_offence(demand, pairs))
    if demand.whole:
        if demand.half == "<=":
            respelt = nfa.blurring(offence, map(builder.labels, pairs.by_lexical.values()))
            offence = dfa.difference(respelt, offence)
        if hidden := demand.environments[0].hidden:
            offence = nfa.interleaving(offence, builder.automaton(hidden))
    places = environments.positions(demand.environments, classes)
    if demand.half == "=>":
        places = dfa.difference(environments.positions([ANYWHERE], classes), places)
    elif demand.unless:
        places = dfa.difference(places, environments.positions(demand.unless, classes))
    return dfa.complement(nfa.substitution(places, offence))


def _offence(demand: Demand, pairs: Pairs) -> Pattern:
    """What may not stand at the demand's positions.

    For <= that is any other realisation of the centre's lexical symbols; and, where the centre is an
    insertion, nothing at all.
    """
    if demand.half != "<=" or demand.whole or not isinstance(demand.centre, int):
        return demand.centre
    rivals = pairs.rivals(demand.centre)
    return ("repeat 0 1", rivals) if demand.centre & pairs.insertions else rivals
