from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbench.automata import dfa, nfa

WORDS = [word for size in range(7) for word in product(range(2), repeat=size)]


@st.composite
def automata(draw):
    size = draw(st.integers(1, 5))
    rows = draw(st.lists(st.tuples(*[st.integers(0, size - 1)] * 2), min_size=size, max_size=size))
    finals = draw(st.lists(st.booleans(), min_size=size, max_size=size))
    return dfa.Dfa(tuple(rows), tuple(finals))


def minimal(automaton):
    return dfa.explore(0, automaton.rows.__getitem__, automaton.finals.__getitem__)


@given(automata())
def test_minimising_keeps_the_language_and_leaves_no_two_states_alike(automaton):
    small = minimal(automaton)
    assert [small.accepts(word) for word in WORDS] == [automaton.accepts(word) for word in WORDS]
    futures = {
        dfa.explore(s, small.rows.__getitem__, small.finals.__getitem__) for s in range(len(small.rows))
    }
    assert len(futures) == len(small.rows)


@given(automata().map(minimal), automata().map(minimal))
def test_equal_languages_are_equal_automata(a, b):
    assert dfa.union(a, b) == dfa.complement(dfa.intersection(dfa.complement(b), dfa.complement(a)))
    assert nfa.star(nfa.star(a)) == nfa.star(a)


@given(automata().map(minimal), automata().map(minimal))
def test_concatenation(a, b):
    joined = nfa.concatenation(a, b)
    for word in WORDS:
        assert joined.accepts(word) == any(a.accepts(word[:n]) and b.accepts(word[n:]) for n in range(7))


def test_a_construction_without_end_is_stopped():
    with pytest.raises(dfa.TooManyStatesError):
        dfa.explore(0, lambda state: [state + 1], bool)
