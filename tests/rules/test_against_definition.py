from itertools import product

from hypothesis import given, settings
from support import brute_force, random_rules
from support.compiling import analyser, compiled
from support.random_rules import CENTRES, INSERTION, PAIRS

from workbench.rules.machine import Machine

LEXICAL_FORMS = ["".join(form) for size in range(1, 5) for form in product("abc", repeat=size)]


def surfaces_by_definition(grammar, form):
    alignments = product(*([pair for pair in PAIRS if pair[0] == symbol] for symbol in form))
    allowed = (word for word in alignments if brute_force.accepts(grammar, PAIRS, word))
    return sorted({"".join(surface for _, surface in word).replace("0", "") for word in allowed})


@settings(max_examples=120)
@given(random_rules.rules())
def test_generation_follows_the_definition(grammar):
    brute_force.matches.cache_clear()
    generate = analyser(random_rules.as_tlm(grammar)).generate
    for form in LEXICAL_FORMS:
        assert generate(form) == surfaces_by_definition(grammar, form), form


@settings(max_examples=120)
@given(random_rules.rules(["0:c", "0:c", "0:c | a:b", *CENTRES]))
def test_alignments_with_insertions_follow_the_definition(grammar):
    brute_force.matches.cache_clear()
    pairs = [*PAIRS, INSERTION]
    rules = compiled(random_rules.as_tlm(grammar, pairs)).rules
    machine = Machine(rules.pairs, rules.constraints)
    for word in (word for size in range(4) for word in product(range(len(pairs)), repeat=size)):
        state = machine.start()
        for index in word:
            state = state and dict(machine.steps(state, 2 << index)).get(index + 1)
        spelt = tuple(pairs[index] for index in word)
        assert bool(state and state.final) == brute_force.accepts(grammar, pairs, spelt), spelt


@settings(max_examples=80)
@given(random_rules.rules())
def test_recognizing_is_the_inverse_of_generating(grammar):
    stems, endings = LEXICAL_FORMS[:12], ["0", "a", "bc", "ca"]
    language = analyser(
        random_rules.as_tlm(grammar)
        + "start Stems\nlexicon Stems {\n"
        + "".join(f"{stem} Endings\n" for stem in stems)
        + "}\nlexicon Endings {\n"
        + "".join(f"{ending} End\n" for ending in endings)
        + "}\n"
    )
    forms = {stem + ending.strip("0") for stem in stems for ending in endings}
    generated = {(form, surface) for form in forms for surface in language.generate(form)}
    recognized = {(a.lexical, word) for word in ["", *LEXICAL_FORMS] for a in language.recognize(word)}
    assert recognized == generated
