"""What each operator forbids. A demand's automaton is the complement of the words that break it.

All the operators share one construction. Take the marked words (see `environments`) whose mark stands
where the demand has its say, and replace the mark by the *offence*, which is what must not stand there.

    half   marked positions       offence
    =>     outside the contexts   the centre
    <=     in the contexts        another spelling of the centre's lexical side
    /<=    in the contexts        the centre
"""

from __future__ import annotations

from workbench.automata import dfa, nfa
from workbench.automata.dfa import Dfa
from workbench.rules.demands import Demand
from workbench.rules.environments import ANYWHERE, Environments
from workbench.rules.pair_classes import PairClasses, labels_meeting
from workbench.rules.pairs import Pairs
from workbench.rules.patterns import Pattern, PatternCompiler, Repetition, masks_in


def classes_of(demand: Demand, pairs: Pairs, environments: Environments) -> PairClasses:
    """The classes of pairs that the demand's automaton must tell apart."""
    masks = masks_in(_offence_pattern(demand, pairs))
    if demand.whole and demand.half == "<=":
        # Its other spellings are found by swapping classes that have the same lexical symbol.
        masks.update(pairs.by_lexical.values())
    return environments.classes(demand.environments + demand.unless, masks)


def automaton_of(demand: Demand, classes: PairClasses, pairs: Pairs, environments: Environments) -> Dfa:
    """The words that obey a demand. The result reads pairs only, so its column 0 is `classes[1]`."""
    offence = _offence(demand, classes, pairs)
    positions = _governed_positions(demand, classes, environments)
    return dfa.complement(nfa.substitution(positions, offence))


def _governed_positions(demand: Demand, classes: PairClasses, environments: Environments) -> Dfa:
    """The marked words whose mark stands where the offence is forbidden."""
    in_contexts = environments.positions(demand.environments, classes)
    if demand.half == "=>":
        return dfa.difference(environments.positions([ANYWHERE], classes), in_contexts)
    if demand.unless:
        return dfa.difference(in_contexts, environments.positions(demand.unless, classes))
    return in_contexts


def _offence(demand: Demand, classes: PairClasses, pairs: Pairs) -> Dfa:
    """The stretches of pairs that may not stand at the demand's positions."""
    compiler = PatternCompiler(classes)
    offence = compiler.automaton(_offence_pattern(demand, pairs))
    if not demand.whole:
        return offence
    if demand.half == "<=":
        centre = offence
        same_lexical = [labels_meeting(classes, siblings) for siblings in pairs.by_lexical.values()]
        offence = dfa.difference(nfa.blurring(centre, same_lexical), centre)
    # A whole centre has just one environment, and looks past the same pairs as its contexts do.
    hidden = demand.environments[0].hidden
    if hidden:
        offence = nfa.interleaving(offence, compiler.automaton(hidden))
    return offence


def _offence_pattern(demand: Demand, pairs: Pairs) -> Pattern:
    """The offence as far as a pattern can say it. For a whole centre, `_offence` does the rest."""
    if demand.half != "<=" or demand.whole or not isinstance(demand.centre, int):
        return demand.centre
    rivals = pairs.rivals(demand.centre)
    if demand.centre & pairs.insertions:
        # To insert nothing breaks the rule as much as to insert something else.
        return Repetition(rivals, least=0, most=1)
    return rivals
