from hypothesis import given, settings
from support import random_descriptions
from support.compiling import compiled
from support.random_cases import random_cases

from workbench.lexicon.classes import START
from workbench.lexicon.endings import Endings
from workbench.lexicon.reachability import Reachability
from workbench.lexicon.walk import Guide, Place, Walk

LOOPING = """
alphabet { a b c d }
start Stems
lexicon Stems {
  a  Next
  b  Next  @P.F.x@
}
class Next = End | Suffixes | Derivation
lexicon Suffixes {
  c  Next
  d  End  @R.F.x@
}
derivational lexicon Derivation { dd Stems }
lexicon Trap { a Trap }
"""


class Forms(Guide):
    """Gives each entry's form, and notes each place at which it is asked about a lexicon."""

    def __init__(self, index):
        super().__init__(index)
        self.asked = []

    def entries(self, lexicon, state):
        self.asked.append(lexicon)
        return super().entries(lexicon, state)

    def through(self, entry, state):
        return [(state, self.index.form(entry))]


class AtMost(Guide):
    """The state is how many more entries may be taken."""

    def through(self, entry, state):
        if state == 0:
            return []
        return [(state - 1, self.index.form(entry))]


@settings(max_examples=random_cases(25, 60))
@given(random_descriptions.descriptions(silent_loops=True))
def test_the_walk_takes_the_paths_that_classes_and_flags_allow_in_written_order(description):
    walk = Walk(AtMost(compiled(description.text).lexicon), derived=True)
    endings = Endings(walk, limit=10_000, follow_loops=True)
    listed = endings.of(walk.start(random_descriptions.MOST_ENTRIES))
    found = [tuple(description.entries[entry] for entry in path) for _, path in listed]
    assert found == list(random_descriptions.paths(description.entries))
    assert found
    assert not endings.bounded


def test_exploring_an_endless_dictionary_visits_each_place_once():
    walk = Walk(Forms(compiled(LOOPING).lexicon))
    explored = {
        (place.continuation, bool(place.settings)): [step.text for step in steps]
        for place, steps in walk.explore([walk.start(None)])
    }
    assert explored == {
        (START, False): ["a", "b"],
        ("Next", False): ["", "c"],
        ("Next", True): ["", "c", "d"],
        ("End", True): [""],
    }


def test_endings_do_not_go_round_a_loop_and_say_so():
    walk = Walk(Forms(compiled(LOOPING).lexicon))
    endings = Endings(walk, limit=100)
    assert [text for text, _ in endings.of(walk.start(None))] == ["a", "ac", "b", "bc", "bd"]
    assert endings.bounded


def test_the_endings_of_a_place_are_worked_out_once_for_all_its_stems():
    text = "alphabet { a b s }\nstart L\nlexicon L {\na N\nb N\nab N\n}\nlexicon N {\n0 End\ns End\n}"
    guide = Forms(compiled(text).lexicon)
    walk = Walk(guide)
    assert len(list(Endings(walk, limit=100).stream(walk.start(None)))) == 6
    assert guide.asked == ["L", "N"]


def test_a_place_keeps_no_more_endings_than_the_limit():
    endings = Endings(Walk(AtMost(compiled(LOOPING).lexicon)), limit=3, follow_loops=True)
    assert [text for text, _ in endings.of(Place("Next", 50))] == ["", "c", "cc"]
    assert endings.bounded


def test_reachability_knows_derivation_and_dead_ends():
    index = compiled(LOOPING).lexicon
    assert Reachability(index).lexicons_after("Next") == {"End", "Suffixes"}
    assert Reachability(index, derived=True).lexicons_after("Next") == {
        "End",
        "Suffixes",
        "Derivation",
        "Stems",
    }
    assert Reachability(index).can_end(START)
    assert not Reachability(index).can_end("Trap")
