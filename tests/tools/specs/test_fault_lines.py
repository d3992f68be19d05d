"""A failure names two characters only where the eye may take one for the other."""

import pytest

from workbench.tools.specs.fault_lines import look_alikes


@pytest.mark.parametrize(
    ("expected", "found", "is_named"),
    [
        ("almában", "almaban", False),
        ("kefében", "kefóben", False),
        ("ёлка", "елка", False),
        ("kefé", "kef", False),
        ("kaş", "kaș", True),
        ("tól", "tõl", True),
        ("kat", "k\N{CYRILLIC SMALL LETTER A}t", True),
        ("ka'a", "ka\N{MODIFIER LETTER APOSTROPHE}a", True),
        ("kat", "ka\N{ZERO WIDTH JOINER}t", True),
    ],
)
def test_only_characters_that_look_alike_are_named(expected, found, is_named):
    assert bool(list(look_alikes([expected], [found]))) == is_named
