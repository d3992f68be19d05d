from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.automata import dfa, nfa

WIDTH = 2
WORDS = [word for length in range(7) for word in product(range(WIDTH), repeat=length)]


@st.composite
def raw_automata(draw):
    """Automata that may have states that are alike, or that cannot be reached."""
    size = draw(st.integers(1, 5))
    states = st.integers(0, size - 1)
    rows = draw(st.lists(st.tuples(states, states), min_size=size, max_size=size))
    finals = draw(st.lists(st.booleans(), min_size=size, max_size=size))
    return dfa.Dfa(tuple(rows), tuple(finals))


def minimal(automaton, start=0):
    return dfa.explore(start, lambda state: automaton.rows[state], lambda state: automaton.finals[state])


automata = raw_automata().map(minimal)


def cuts(word):
    return [(word[:at], word[at:]) for at in range(len(word) + 1)]


@given(raw_automata())
def test_minimising_keeps_the_language_and_leaves_no_two_states_alike(automaton):
    small = minimal(automaton)
    assert [small.accepts(word) for word in WORDS] == [automaton.accepts(word) for word in WORDS]
    languages = {minimal(small, start=state) for state in range(len(small.rows))}
    assert len(languages) == len(small.rows)


@given(automata, automata)
def test_equal_languages_are_equal_automata(left, right):
    neither = dfa.intersection(dfa.complement(right), dfa.complement(left))
    assert dfa.union(left, right) == dfa.complement(neither)
    assert nfa.star(nfa.star(left)) == nfa.star(left)


@given(automata, automata)
def test_concatenation(left, right):
    joined = nfa.concatenation(left, right)
    for word in WORDS:
        expected = any(left.accepts(front) and right.accepts(back) for front, back in cuts(word))
        assert joined.accepts(word) == expected


def test_a_construction_without_end_is_stopped():
    with pytest.raises(dfa.TooManyStatesError):
        dfa.explore(0, lambda state: [state + 1], bool)
