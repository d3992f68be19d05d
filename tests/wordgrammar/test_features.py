from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workbench.wordgrammar.features import EMPTY, ClashError, Default, Node, freeze, nested, thaw, unify

paths = st.lists(st.sampled_from("fg"), min_size=1, max_size=3)


def build(facts):
    """The structure of those facts that fit together. A list is a path that shares the value."""
    features = EMPTY
    for path, value in facts:
        root = thaw(features)
        with suppress(ClashError):
            root.at(path).merge(root.at(value) if isinstance(value, list) else Node(value))
            features = freeze(root)
    return features


def structures(atoms):
    return st.lists(st.tuples(paths, st.sampled_from(atoms) | paths), max_size=4).map(build)


firm, soft = structures(["x", "y"]), structures(["x", "y", Default("x"), Default("y")])


def unified(*parts):
    try:
        return None if None in parts else unify(*parts)
    except ClashError:
        return None


@settings(max_examples=1000)
@given(soft, soft)
def test_unification_is_commutative(a, b):
    assert unified(a, b) == unified(b, a)


@given(soft)
def test_unification_is_idempotent_and_has_a_unit(a):
    assert unify(a, a) == unify(a, EMPTY) == a


@settings(max_examples=500)
@given(firm, firm, firm)
def test_without_defaults_it_is_associative_and_keeps_what_it_was_given(a, b, c):
    assert unified(unified(a, b), c) == unified(a, unified(b, c))
    assert unified(unified(a, b), a) == unified(a, b)


@given(soft, soft)
def test_the_inputs_are_unchanged(a, b):
    before = repr((nested(a), nested(b)))
    unified(a, b)
    assert (repr((nested(a), nested(b))), freeze(thaw(a))) == (before, a)


def test_a_shared_value_is_set_through_either_path():
    assert nested(unify(build([("f", ["g"])]), build([("fg", "x")]))) == {"f": {"g": "x"}, "g": {"g": "x"}}


@pytest.mark.parametrize(
    ("one", "other", "result"),
    [
        (Default("x"), "y", {"f": "y"}),
        (Default("x"), Default("x"), {"f": "x"}),
        (Default("x"), Default("y"), {}),
    ],
)
def test_defaults(one, other, result):
    assert nested(unify(build([("f", one)]), build([("f", other)]))) == result


def test_a_clash_gives_its_path_and_both_values():
    with pytest.raises(ClashError) as caught:
        unify(build([("fg", "x")]), build([("fg", "y")]))
    assert (caught.value.path, caught.value.one, caught.value.other) == (("f", "g"), "x", "y")
