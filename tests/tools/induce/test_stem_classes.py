import pytest

from workbench.loading.loader import Loader
from workbench.tools.induce.stem_classes import StemClasses

GRAMMAR = """
alphabet { a b d s u +:0 "^":0 }
start Stems
lexicon Stems {
  ab  Number  "N(ab)"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
"""


@pytest.fixture
def stem_classes(write):
    return lambda more="": StemClasses(Loader().compiled(write("grammar.tlm", GRAMMAR + more)))


def endings_by_name(stem_classes):
    return {stem_class.name: stem_class.endings for stem_class in stem_classes.all}


def test_endings_have_their_tags_and_no_boundary(stem_classes):
    assert endings_by_name(stem_classes()) == {
        "Number": {("", frozenset(["SG"])), ("s", frozenset(["PL"]))},
        "End": {("", frozenset())},
    }


def test_a_mark_is_a_silent_symbol_that_no_ending_has(stem_classes):
    assert stem_classes().marks == ["^"]


@pytest.mark.parametrize(
    ("members", "is_offered"),
    [("End | Number", True), ("End | Stems", False), ("End | Loop", False), ("End | DerivedLoop", True)],
)
def test_a_class_that_leads_to_stems_or_round_a_loop_is_not_offered(stem_classes, members, is_offered):
    found = stem_classes(
        f"class Tried = {members}\n"
        "lexicon Loop {\n a Loop\n b End\n}\n"
        "derivational lexicon DerivedLoop {\n a DerivedLoop\n b End\n}\n"
    )
    assert ("Tried" in endings_by_name(found)) == is_offered


def test_a_class_with_too_many_endings_is_not_offered(stem_classes):
    # Eight endings in each of five slots make 32,768, and in the last four slots 4,096.
    more = "class Five = Slot1\nclass Four = Slot2\nclass Slot6 = End\n"
    for slot in range(1, 6):
        entries = "".join(f' a Slot{slot + 1} "T{slot}{number}"\n' for number in range(8))
        more += f"lexicon Slot{slot} {{\n{entries}}}\n"
    endings = endings_by_name(stem_classes(more))
    assert "Five" not in endings
    assert len(endings["Four"]) == 4096


def test_a_stem_with_two_heads_counts_for_the_first(stem_classes):
    found = stem_classes('lexicon Contractions {\n du End "Prep(de) Det(le)"\n}\n')
    assert found.homes == {"N": "Stems", "Prep": "Contractions"}
