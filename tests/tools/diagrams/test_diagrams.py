import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from support import random_rules
from support.compiling import compiled

from workbench.present import graphs
from workbench.tools.diagrams.class_diagram import class_diagram
from workbench.tools.diagrams.rule_automaton import MAX_DRAWN, RuleAutomaton
from workbench.tools.diagrams.rule_diagram import rule_diagram

VOICING = (
    'alphabet { a e i o u k t }\nset Vowel = a e i o u\nrule "Voicing" '
    "{ t:d <=> Vowel _ Vowel }\nalphabet { d }"
)


def arrows(diagram):
    return {(a.source + 1, a.target + 1): " ".join(a.label) for a in diagram.arrows}


def test_one_arrow_for_each_two_states_in_the_authors_words():
    diagram = rule_diagram(RuleAutomaton(compiled(VOICING + "\nalphabet { b c f g h }").rules, 0))
    assert [node.kind for node in diagram.nodes] == ["final", "final", "final", "state"]
    assert arrows(diagram) == {
        (1, 1): "other but not t:d",
        (1, 2): "Vowel",
        (2, 1): "other",
        (2, 2): "Vowel",
        (2, 3): "t",
        (2, 4): "t:d",
        (3, 1): "any but not Vowel, t:d",
        (4, 2): "Vowel",
    }


@settings(max_examples=100)
@given(random_rules.rules().map(lambda rules: rules[:1]))
def test_the_drawn_automaton_is_the_rule(grammar):
    rules = compiled(random_rules.as_tlm(grammar)).rules
    automaton = RuleAutomaton(rules, 0)
    links = [(arrow.source, arrow.target) for arrow in rule_diagram(automaton).arrows]
    assert len(links) == len(set(links))
    for word in [(), (1, 2), (4, 3), (3, 4, 3), (5, 6, 1), (2, 6, 6, 4)]:
        outcome = RuleAutomaton(rules, 0, word).run.outcome
        assert outcome.endswith("accepted") == all(each.accepts(word) for each in rules.constraints)


def test_a_word_lights_its_path(cli):
    dot = cli("draw", "tutorial", "y to I", "--word", "funkier", "-o", "-", "--format", "dot").stdout
    assert "f u n k y:i +:0 e r: accepted" in dot
    assert re.search(r'label="y:i\\n\(5\)" class=lit', dot)
    assert (
        "rejected at step 7"
        in cli("draw", "tutorial", "2", "--word", "funkyer", "-o", "-", "--format", "dot").stdout
    )


def test_a_large_automaton_is_reduced_and_says_so():
    diagram = rule_diagram(
        RuleAutomaton(compiled('alphabet { a b }\nrule "Far" { a:b <=> a ?^9 _ }').rules, 0)
    )
    assert len(diagram.nodes) <= MAX_DRAWN
    assert "of 1,024 states" in diagram.notes[-1]


def test_a_path_is_lit_through_classes_that_name_one_another():
    text = "alphabet { a }\nstart A\nclass A = B | Stems\nclass B = A\nlexicon Stems { a End }"
    diagram = class_diagram(compiled(text).lexicon, path=(0,))
    assert {node.label: node.lit for node in diagram.nodes} == {
        "start": True,
        "A": True,
        "B": False,
        "Stems\na": True,
    }


def test_all_pictures_go_to_a_folder(cli, write):
    names = [line.replace("\\", "/") for line in cli("draw", "tutorial", "-o", "out").stdout.split()]
    assert (len(names), names[0], names[-1]) == (8, "out/01-epenthesis.svg", "out/classes.svg")
    assert cli("draw", "tutorial", "-o", "one.svg").exit_code == 2
    assert "Did you mean 'Elision'?" in cli("draw", "tutorial", "Elison").stderr


@pytest.mark.parametrize("system_dot", [True, False])
@pytest.mark.parametrize("name", ["<script>", '"', "\\N", "../x", "&amp;", "<b>x</b>", "a\\"])
def test_a_name_stays_text(cli, write, monkeypatch, tmp_path, name, system_dot):
    find = graphs.find_program

    def find_all_but_dot(program, *folders):
        return None if program == "dot" else find(program, *folders)

    if not system_dot:
        monkeypatch.setattr(graphs, "find_program", find_all_but_dot)
    quoted = '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'
    write("g.tlm", f"alphabet {{ a b {quoted} }}\nrule {quoted} {{ a:b <=> {quoted} _ }}")
    cli("draw", "g.tlm", "-o", "out")
    [picture] = tmp_path.rglob("*.svg")
    texts = [element.text for element in ElementTree.parse(picture).iter("{http://www.w3.org/2000/svg}text")]
    assert (picture.parent.name, texts.count(name)) == ("out", 3)
