from workbench.model.expressions import NULL
from workbench.rules.pairs import Pairs


def test_abstract_symbols_are_the_lexical_ones_that_never_stand_for_themselves():
    pairs = Pairs([("a", "a"), ("a", "e"), ("+", NULL), ("A", "a"), ("A", "e"), (NULL, "e"), ("e", "a")])
    assert pairs.abstract_symbols() == ["+", "A", "e"]


def test_a_symbol_of_the_surface_alone_is_not_abstract():
    assert not Pairs([("a", "e")]).is_abstract("e")
