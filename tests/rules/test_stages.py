"""Stages: each set of rules reads what the one before has written."""

import json
import random
import shutil
import subprocess
from itertools import product

import pytest
from support.building import without_extension

import workbench
from workbench.engine import accelerator

CASCADE = """
    alphabet { a e i l m n o p r s t z ">" N:n N:m }
    set Labial = p m
    rule "Nasal place" {
      N:m <=> _ ">" Labial
      accept iN>p im>p
    }

    stage "Spelling" {
      alphabet { ">":0 }
      rule "No double m" {
        m:0 <=> _ ">": [Labial - p]
        accept m>m m
        reject m>m mm
      }
    }

    stage Lax for recognition {
      rule "z for s" { s:z => e _ o }
    }

    start Prefix
    lexicon Prefix { iN> Root "NEG" }
    lexicon Root {
      preso  End  "A(preso)"
      moral  End  "A(moral)"
    }
"""


@pytest.fixture
def cascade(write):
    return write("cascade.tlm", CASCADE)


def test_both_directions_from_the_source_and_from_a_built_file(cascade, cli):
    cli("build", cascade, "-o", "cascade.tlx")
    for analyser in (
        workbench.load(cascade),
        workbench.load("cascade.tlx"),
        without_extension("cascade.tlx"),
    ):
        assert analyser.generate("iN>moral") == ["imoral"]
        assert analyser.synthesize("NEG A(preso)") == ["impreso"]
        known = [
            word
            for word in ("imoral", "immoral", "im>moral", "imprezo", "inpreso")
            if analyser.recognize(word)
        ]
        assert known == ["imoral", "imprezo"]


def test_a_stage_for_generation_only(load):
    analyser = load(CASCADE + 'stage "Loud" for generation {\n alphabet { o:O }\n}')
    assert analyser.synthesize("NEG A(preso)") == ["impresO"]
    assert [len(analyser.recognize(word)) for word in ("impreso", "impresO")] == [1, 0]


def test_examples_are_about_their_own_stage(cascade, cli, write):
    assert cli("test", cascade).exit_code == 0
    result = cli("test", write("wrong.tlm", CASCADE.replace("accept m>m m", "accept m>p p")))
    assert result.exit_code == 1
    assert 'rejected by "No double m"' in result.stdout


def test_why_shows_each_level_and_names_the_stage(cascade, cli):
    shown = cli("why", cascade, "immoral").stdout
    assert "before Spelling  i m > m o r a l" in shown
    assert 'in the stage "Spelling", "No double m" (<=) requires m:0' in shown
    [attempt] = json.loads(cli("why", cascade, "imprezo", "--format", "json").stdout)["attempts"]
    assert ["".join(level["symbols"]) for level in attempt["levels"]] == ["im>preso", "impreso"]
    assert "z" not in cli("why", cascade, "--generate", "iN>preso").stdout


def test_each_rule_is_drawn_over_its_own_pairs(cascade, cli, tmp_path):
    cli("draw", cascade, "No double m", "--word", "imoral", "-o", "rule.dot")
    assert "m:0" in (tmp_path / "rule.dot").read_text("utf-8")
    assert cli("report", cascade, "-o", "site").exit_code == 0


def test_mutations_reach_every_stage(write, cli):
    specs = "recognizer>>imoral\niN>moral NEG A(moral)\n"
    wider = CASCADE.replace("preso  End", "spreso End")
    shown = cli("test", write("mutated.tlm", wider + specs), "--mutate").stdout
    assert '"No double m": weaken <=> to <=\ngenerator>>' in shown
    assert '"z for s": drop the rule\nrecognizer>>inzpre' in shown


def test_check_judges_each_stage_by_its_own_pairs(cascade, cli, write):
    assert cli("check", cascade).stdout == "No mistakes found.\n"
    clash = 'stage Clash {\n rule "Raise" { o:i <=> _ r }\n rule "Lower" { o:a <=> m _ }\n}'
    result = cli("check", write("clash.tlm", CASCADE + clash))
    assert result.exit_code == 1
    assert '"Raise" clashes with "Lower"' in result.stdout
    assert "iN>moral" in result.stdout
    harmless = cli("check", write("harmless.tlm", CASCADE + clash.replace("_ r", "_ t")))
    assert (harmless.exit_code, "clashes" in harmless.stdout) == (0, True)


def test_each_stage_has_its_own_policy_for_conflicts(load):
    rules = 'rule "1" { a:b => c _ }\nrule "2" { a:b => _ c }\n'
    assert load(f"alphabet {{ a b c }}\nconflicts => separate\nstage S {{\n{rules}}}").generate("ca") == [
        "ca",
        "cb",
    ]
    analyser = load(f"alphabet {{ a b c }}\nconflicts => merge\nstage S {{\nconflicts => separate\n{rules}}}")
    assert analyser.generate("ca") == ["ca"]


def test_an_insertion_that_is_deleted_again_is_not_endless(load):
    analyser = load('alphabet { a 0:x }\nstage S {\n alphabet { x:0 }\n}\nstart W\nlexicon W { aa End "A" }')
    assert analyser.generate("aa") == ["aa"]
    assert len(analyser.recognize("aa")) == 1


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ('stage "S" {\nrule "r" { a:b => _ a }', 2, "never closed"),
        ('stage "S" {\nstage "T" {\n}', 2, "never closed"),
        ('stage "S" {\nlexicon L { a End }', 3, "'lexicon' cannot stand in the stage"),
        ('stage "S" for analysis {\n}', 2, "cannot read the head"),
        ('stage "S" {\n}\nstage "S" {\n}', 4, "two stages"),
        ("stage {\n", 2, "a name and {"),
        ("}", 2, "no statement starts with '}'"),
        (
            'stage "S" {\nalphabet { a:0 }\n}\nstage "T" {\nrule "r" { b:c => _ a }\n}',
            6,
            "'a' is not a symbol",
        ),
    ],
)
def test_mistakes(mistakes, text, line, message):
    errors = [each for each in mistakes("alphabet { a b c }\n" + text) if each.severity == "error"]
    assert (errors[0].span.line, message in errors[0].message) == (line, True), errors[0]


# Random cascades, against HFST

LETTERS = "abc"
FORMS = ["".join(form) for size in range(1, 4) for form in product(LETTERS, repeat=size)]


def random_stage(chance):
    """The pairs and rules of a stage with a change, a deletion and an insertion, for both tools."""
    changed, deleted = chance.sample(LETTERS, 2)
    change = f"{changed}:{chance.choice(LETTERS.replace(changed, ''))}"
    deletion = f"{deleted}:0"
    insertion = f"0:{chance.choice(LETTERS)}"
    lexical_terms = ["a", "b", "c", "a:", "b:", "c:"]

    def side():
        return chance.choice([*lexical_terms, ":a", ":b", ":0", "", "", "#"])

    rules = [
        f"{change} {chance.choice(['<=>', '=>'])} {side()} _ {side()}",
        f"{deletion} {chance.choice(['<=>', '=>'])} {side()} _ {side()}",
        # Each side takes a lexical symbol, since HFST also inserts outside the word's edges.
        f"{insertion} {chance.choice(['<=>', '=>'])} " + " _ ".join(chance.choices(lexical_terms, k=2)),
    ]
    return f"a b c {change} {deletion} {insertion}", rules


def as_tlm(stages):
    lines = []
    for number, (pairs, rules) in enumerate(stages):
        body = [f"alphabet {{ {pairs} }}", *(f'rule "{rule}" {{ {rule} }}' for rule in rules)]
        lines += [f"stage S{number} {{", *body, "}"] if number else body
    # Each form is two entries, so that stages work across the joins too.
    lines += ["start First", "lexicon First {", *(f"{letter} Rest" for letter in LETTERS), "}"]
    lines += ["lexicon Rest {", "0 End", *(f"{form} End" for form in FORMS if len(form) < 3), "}"]
    return "\n".join(lines)


def by_hfst(stages, folder):
    def run(*command, stdin=b""):
        return subprocess.run(command, input=stdin, capture_output=True, check=True, timeout=60).stdout

    composed = run("hfst-strings2fst", "-j", stdin="\n".join(FORMS).encode())
    for pairs, rules in stages:
        twolc = f"Alphabet {pairs} ;\nRules\n"
        twolc += "".join(f'"r{number}" {rule.replace("#", ".#.")} ;\n' for number, rule in enumerate(rules))
        run("hfst-twolc", "-q", "-o", folder / "rules.hfst", stdin=twolc.encode())
        composed = run("hfst-compose-intersect", "-2", folder / "rules.hfst", stdin=composed)
    lines = run("hfst-fst2strings", stdin=composed).decode().split()
    # A line is lexical:surface, or one form alone if the two are the same.
    return {(line.split(":")[0], line.split(":")[-1]) for line in lines}


@pytest.mark.skipif(not shutil.which("hfst-twolc"), reason="needs hfst-twolc")
@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(seed, marks=pytest.mark.thorough) for seed in range(6, 60))]
)
def test_random_cascades_agree_with_hfst(write, cli, tmp_path, monkeypatch, seed):
    chance = random.Random(seed)
    stages = [random_stage(chance) for _ in range(2 + seed % 2)]
    expected = by_hfst(stages, tmp_path)
    assert any(lexical != surface for lexical, surface in expected)
    words = {"", *FORMS, *(surface for _, surface in expected)}

    source = write("cascade.tlm", as_tlm(stages))
    assert cli("build", source, "-o", "cascade.tlx").exit_code == 0
    analysers = [workbench.load(source), workbench.load("cascade.tlx"), without_extension("cascade.tlx")]
    monkeypatch.setattr(accelerator, "native", None)
    analysers.append(workbench.load(source))
    for analyser in analysers:
        assert {(form, surface) for form in FORMS for surface in analyser.generate(form)} == expected
        assert {
            (analysis.lexical, word) for word in words for analysis in analyser.recognize(word)
        } == expected
