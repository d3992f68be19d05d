"""The measure of `why` on mistakes that authors make. With -s it prints the figure of each half."""

import pytest
from support.mistakes import MISTAKES, Statement, first_statement, names_the_cause, right_text, wrong_text


def succeeds(analyser, mistake):
    if mistake["how"] == "gloss":
        return bool(analyser.synthesize(mistake["asked"]))
    return bool(analyser.recognize(mistake["asked"]))


@pytest.mark.thorough
def test_each_edit_is_a_mistake(load):
    for mistake in MISTAKES:
        should_succeed = mistake["how"] != "accepted"
        assert succeeds(load(wrong_text(mistake)), mistake) != should_succeed, mistake
        if mistake["edits"]:
            assert succeeds(load(right_text(mistake)), mistake) == should_succeed, mistake


@pytest.mark.parametrize("split", ["development", pytest.param("held-out", marks=pytest.mark.thorough)])
def test_the_cause_is_named_first(cli, write, split):
    mistakes = [mistake for mistake in MISTAKES if mistake["split"] == split]
    missed = []
    for mistake in mistakes:
        statement = first_statement(cli("why", write("g.tlm", wrong_text(mistake)), mistake["asked"]).stdout)
        if not names_the_cause(statement, mistake):
            missed.append(f"{mistake['cause']} It said: {statement.text}")
    print(f"{split}: {len(mistakes) - len(missed)} of {len(mistakes)}")
    assert missed == []


def test_the_measure_wants_both_the_line_and_the_terms():
    [mistake] = [each for each in MISTAKES if each["cause"] == "p is missing from Voiceless."]
    assert names_the_cause(Statement("Voiceless lacks p", 9), mistake)
    assert not names_the_cause(Statement("Voiceless lacks p", 1), mistake)
    assert not names_the_cause(Statement("not allowed after kitap, only in :Voiceless +: _", 9), mistake)
