from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.random_cases import random_cases

from workbench.wordgrammar.features import (
    EMPTY,
    ClashError,
    Default,
    FeatureNode,
    as_dictionaries,
    freeze,
    thaw,
    unify,
)

paths = st.lists(st.sampled_from("fg"), min_size=1, max_size=3)


def build(facts):
    """The structure of those facts that fit together. A list is a path that shares the value."""
    features = EMPTY
    for path, value in facts:
        root = thaw(features)
        with suppress(ClashError):
            root.at(path).merge(root.at(value) if isinstance(value, list) else FeatureNode(value))
            features = freeze(root)
    return features


def structures(atoms):
    return st.lists(st.tuples(paths, st.sampled_from(atoms) | paths), max_size=4).map(build)


firm = structures(["x", "y"])
soft = structures(["x", "y", Default("x"), Default("y")])


def unified(first, second):
    """Unification with None for a clash, which clashes with anything in its turn."""
    if first is None or second is None:
        return None
    try:
        return unify(first, second)
    except ClashError:
        return None


@settings(max_examples=random_cases(200, 1000))
@given(soft, soft)
def test_unification_is_commutative(a, b):
    assert unified(a, b) == unified(b, a)


@given(soft)
def test_unification_is_idempotent_and_has_a_unit(a):
    assert unify(a, a) == unify(a, EMPTY) == a


@settings(max_examples=random_cases(100, 500))
@given(firm, firm, firm)
def test_without_defaults_it_is_associative_and_keeps_what_it_was_given(a, b, c):
    assert unified(unified(a, b), c) == unified(a, unified(b, c))
    assert unified(unified(a, b), a) == unified(a, b)


@given(soft, soft)
def test_a_thawed_structure_is_a_copy_that_later_unification_does_not_touch(a, b):
    thawed = thaw(a)
    unified(a, b)
    assert freeze(thawed) == freeze(thaw(a)) == a


def test_a_shared_value_is_set_through_either_path():
    assert as_dictionaries(unify(build([("f", ["g"])]), build([("fg", "x")]))) == {
        "f": {"g": "x"},
        "g": {"g": "x"},
    }


@pytest.mark.parametrize(
    ("first", "second", "result"),
    [
        (Default("x"), "y", {"f": "y"}),
        (Default("x"), Default("x"), {"f": "x"}),
        (Default("x"), Default("y"), {}),
    ],
)
def test_defaults(first, second, result):
    assert as_dictionaries(unify(build([("f", first)]), build([("f", second)]))) == result


def test_a_clash_gives_its_path_and_both_values():
    with pytest.raises(ClashError) as caught:
        unify(build([("fg", "x")]), build([("fg", "y")]))
    assert (caught.value.path, caught.value.first, caught.value.second) == (("f", "g"), "x", "y")
