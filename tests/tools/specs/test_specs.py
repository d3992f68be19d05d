"""What transcripts and examples mean, and which description a file is run against."""

import json

import pytest


def test_the_published_transcripts(cli, reference_data):
    result = cli("test", reference_data / "paper" / "english.txt")
    assert (result.exit_code, result.output) == (0, "49 passed (42 recognizer, 7 generator)\n")


@pytest.mark.parametrize(
    ("transcript", "faults"),
    [
        ("recognizer>>dyes\ndye+s   V(dye)  3SG PRES\ndye+s N(dye) PL // either order", []),
        ("recognizer>>dyes dye+s V(dye) 3SG PRES  dye+s N(dye) PL", []),
        ("recognizer>>dyes\ndye+s N(dye) PL\n...", []),
        ("recognizer>>dyes\n...", []),
        ("recognizer>>dyes\nnot dye+s N(dye) SG", []),
        ("synthesizer>>V(teach) PAST STR taught", []),
        ('synthesizer>>"V(teach) PAST STR" taught', []),
        ("synthesizer>>V(teach) PAST STR teached", ["missing: teached", "unexpected: taught"]),
        ("recognizer>>dyes\ndye+s N(dye) PL", ["unexpected: dye+s V(dye) 3SG PRES"]),
        ("recognizer>>mice\nmice N(mouse) SG\n...", ["missing: mice N(mouse) SG"]),
        ("recognizer>>mice *** NONE ***", ["expected: *** NONE ***", "unexpected: mice N(mouse) PL"]),
        ("recognizer>>gooder\n...", ["missing: any result", "now gives: *** NONE ***"]),
        ("recognizer>>mice\nnot mice N(mouse) PL\n...", ["forbidden: mice N(mouse) PL"]),
        ("recognizer>>mice\nnot N(mouse) PL", ["forbidden: mice N(mouse) PL"]),
        ("generator>>spY+s *** NONE ***", ["'Y' is not a lexical symbol of the alphabet"]),
        ("generator>>spy+s spys", ["missing: spys", "unexpected: spies"]),
    ],
)
def test_a_transcript(cli, write, transcript, faults):
    result = cli("test", write("spec.tlm", f"use tutorial\n{transcript}"), "--format", "json")
    record = json.loads(result.stdout)
    differences, _, _ = record["message"].partition("why:")
    assert [" ".join(line.split()) for line in differences.splitlines()] == faults
    assert (record["file"], record["line"]) == ("spec.tlm", 2)
    if faults:
        assert (result.exit_code, record["passed"]) == (1, False)
    else:
        assert (result.exit_code, record["passed"]) == (0, True)


@pytest.mark.parametrize("prompt", ["recognizer>>mice", "recognizer>>gooder", "synthesizer>>N(mouse) PL"])
def test_a_prompt_with_nothing_expected_fails(cli, write, prompt):
    result = cli("test", write("spec.tlm", f"use tutorial\n{prompt}"))
    assert result.exit_code == 1
    assert "nothing is expected" in result.stdout


def test_a_look_alike_letter_is_named(cli, write):
    result = cli("test", write("spec.tlm", "use tutorial\ngenerator>>spy+s spіes"))
    assert "U+0456 CYRILLIC SMALL LETTER BYELORUSSIAN-UKRAINIAN I" in result.stdout


RULES = 'alphabet { a b c +:0 }\nrule "Other" { c:b <=> _ # }\nrule "This" {\n a:b <=> c _\n '


@pytest.mark.parametrize(
    ("example", "fault"),
    [
        ("accept c+aca cacb", ""),
        ("reject ca ca", ""),
        ("reject cac cac", ""),
        ("reject ca cb", "the rules allow ca as cb"),
        ("reject ca cq", "no feasible pairs spell ca as cq"),
        ("reject qa qa", "'q' is not a lexical symbol"),
        ("reject ac ac", 'rejected by "Other", not by this rule'),
        ("accept ac ac", 'rejected by "Other"'),
    ],
)
def test_an_example(cli, write, example, fault):
    result = cli("test", write("rules.tlm", f"{RULES}{example}\n}}"))
    if fault:
        assert result.exit_code == 1
        assert fault in result.stdout
    else:
        assert (result.exit_code, result.stdout) == (0, "1 passed (1 example)\n")


def test_a_spec_may_choose_when_to_derive(cli, write):
    grammar = """
        alphabet { a }
        start L | D
        lexicon L { a End "L" }
        derivational lexicon D { a End "D" }
        recognizer>>a a L
        spec "All" derive always {
          recognizer>>a
          a L
          a D [derived]
        }
        spec "Wrongly marked" { recognizer>>a a L [derived] }
    """
    assert "1 failed, 2 passed" in cli("test", write("g.tlm", grammar)).stdout


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("use tutorial", "no transcripts"),
        ("use tutorail\nrecognizer>>a a", "Did you mean 'tutorial'?"),
        ('use "nowhere"\nrecognizer>>a a', "no file or folder 'nowhere'"),
        ('use "."\nrecognizer>>a a', "spec.tlm:1:5"),
        ("recognizer>>a a", "use LANGUAGE"),
        ("use tutorial\nset V = a\nrecognizer>>a a", "holds only specs"),
    ],
)
def test_a_file_that_cannot_run_is_no_pass(cli, write, text, message):
    result = cli("test", write("spec.tlm", text))
    assert result.exit_code == 2
    assert message in result.stderr


def test_one_broken_file_does_not_stop_the_others(cli, write):
    write("specs/a.tlm", "use tutorial\noops")
    write("specs/b.tlm", "use tutorial\ngenerator>>spy+s spies")
    result = cli("test")
    assert (result.exit_code, result.stdout) == (2, "1 passed (1 generator); some files could not be run\n")


def test_choosing_by_name(cli):
    assert cli("test", "tutorial", "-k", "i to Y").stdout == "3 passed (3 example)\n"
    assert cli("test", "tutorial", "-k", "no such").exit_code == 2


def test_each_file_is_run_against_its_own_description(cli, write):
    write("two/a.tlm", "language a\nalphabet { a:b }\ngenerator>>a b")
    write("two/b.tlm", "language b\nalphabet { a:c }\ngenerator>>a c")
    write("parts/main.tlm", 'language parts\nalphabet { a }\ninclude "more"\ngenerator>>a d')
    write("parts/rules.tlm", 'rule "" { a:d <=> _ }')
    write("parts/more/tests.tlm", "generator>>aa dd")
    write("unnamed/a.tlm", "alphabet { a:e }")
    write("unnamed/b.tlm", "generator>>a e")
    write(".hidden/a.tlm", "oops")
    assert cli("test").stdout == "5 passed (5 generator)\n"
    assert cli("test", "parts/more/tests.tlm", "unnamed/b.tlm").stdout == "2 passed (2 generator)\n"


@pytest.mark.parametrize("name", ["", "language g\n"])
def test_rules_are_a_part_of_their_folder_even_while_its_lexicon_is_broken(cli, write, name):
    write("g/rules.tlm", name + 'alphabet { a }\nrule "R" {\n a:b <=> _\n accept a b\n}')
    write("g/stems.tlm", "start Nowhere")
    result = cli("test", "g/rules.tlm")
    assert result.exit_code == 2
    assert "stems.tlm:1" in result.output
