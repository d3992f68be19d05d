from itertools import product

from hypothesis import given, settings
from support import brute_force, random_rules
from support.compiling import analyser, compiled
from support.random_cases import random_cases
from support.random_rules import CENTRES, INSERTION, PAIRS

from workbench.rules.machine import Machine

LEXICAL_FORMS = ["".join(form) for size in range(1, 5) for form in product("abc", repeat=size)]


def surfaces_by_definition(grammar, form):
    alignments = product(*([pair for pair in PAIRS if pair.lexical == symbol] for symbol in form))
    allowed = (word for word in alignments if brute_force.accepts(grammar, PAIRS, word))
    return sorted({"".join(pair.surface for pair in word).replace("0", "") for word in allowed})


def machine_accepts(machine, alignment):
    state = machine.start()
    for pair in alignment:
        steps = dict(machine.steps(state, 1 << pair))
        if pair not in steps:
            return False
        state = steps[pair]
    return state.final


@settings(max_examples=random_cases(30, 120))
@given(random_rules.rules())
def test_generation_follows_the_definition(grammar):
    brute_force.matches.cache_clear()
    generate = analyser(random_rules.as_tlm(grammar)).generate
    for form in LEXICAL_FORMS:
        assert generate(form) == surfaces_by_definition(grammar, form), form


@settings(max_examples=random_cases(30, 120))
@given(random_rules.rules(["0:c", "0:c", "0:c | a:b", *CENTRES]))
def test_alignments_with_insertions_follow_the_definition(grammar):
    brute_force.matches.cache_clear()
    pairs = [*PAIRS, INSERTION]
    rules = compiled(random_rules.as_tlm(grammar, pairs)).rules
    machine = Machine(rules.pairs, rules.constraints)
    numbers = {pair: number for number, pair in enumerate(pairs, 1)}
    for length in range(4):
        for word in product(pairs, repeat=length):
            alignment = [numbers[pair] for pair in word]
            assert machine_accepts(machine, alignment) == brute_force.accepts(grammar, pairs, word), word


@settings(max_examples=random_cases(30, 80))
@given(random_rules.rules())
def test_recognizing_is_the_inverse_of_generating(grammar):
    stems = LEXICAL_FORMS[:12]
    endings = ["0", "a", "bc", "ca"]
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
    words = ["", *LEXICAL_FORMS]
    recognized = {(analysis.lexical, word) for word in words for analysis in language.recognize(word)}
    assert recognized == generated
