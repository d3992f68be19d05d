import json
import os
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "workbench"]


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_json_has_a_line_for_each_input(cli):
    result = cli("recognize", "tutorial", "--format", "json", stdin="funkier\n\n  gooder \n")
    analysis = {
        "lexical": "funky+er",
        "gloss": "A(funky) COMP",
        "lemma": "funky",
        "root": "funky",
        "pos": "A",
    }
    assert result.exit_code == 0
    assert records(result) == [
        {"input": "funkier", "analyses": [{**analysis, "tags": ["COMP"], "derived": False}]},
        {"input": "gooder", "analyses": []},
    ]
    assert records(cli("generate", "tutorial", "spy+s", "--format", "json")) == [
        {"input": "spy+s", "surfaces": ["spies"]}
    ]
    [record] = records(cli("paradigm", "tutorial", "funky", "--format", "json"))
    assert [form["surface"] for form in record["forms"]] == ["funky", "funkier", "funkiest"]


def test_one_argument_gets_just_its_results(cli):
    assert cli("synthesize", "tutorial", "V(teach) PAST STR").stdout == "taught\n"
    assert cli("recognize", "tutorial", "lied").stdout.splitlines()[:2] == [
        "lied    N(lied) SG",
        "lie+ed  V(lie) PAST WK",
    ]


def test_the_output_is_a_spec_as_it_stands(cli, write):
    words = ["not", "a b", "...", "}", "a//", '"', "ton"]
    entries = "".join(f'{json.dumps(word)} End "N(x)"\n' for word in words[:-1])
    write("g.tlm", f'alphabet {{ n o t a b " " . "}}" / "\\"" }}\nstart L\nlexicon L {{\n{entries}}}')
    pasted = cli("recognize", "g.tlm", *words).stdout + cli("generate", "g.tlm", *words).stdout
    assert pasted.count("NONE") == 1
    assert cli("test", write("spec.tlm", f'use "g.tlm"\n{pasted}')).stdout.startswith("14 passed")


def test_a_refused_word_does_not_lose_the_rest(cli):
    result = cli("recognize", "tutorial", "a" * 2000, "mice", "--format", "json")
    first, second = records(result)
    assert (result.exit_code, "limit" in first["error"], len(second["analyses"])) == (2, True, 1)


def test_generate_names_a_symbol_that_it_cannot_read(cli):
    result = cli("generate", "tutorial", "façade")
    assert (result.exit_code, result.stdout) == (0, "*** NONE ***\n")
    assert "'ç'" in result.stderr


def test_a_broken_description_exits_2_with_nothing_on_standard_output(cli, write):
    result = cli("recognize", write("g.tlm", "alphabet { a }\noops"), "a")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("g.tlm:2:1: error")


def test_a_pipe_is_answered_line_by_line():
    with subprocess.Popen(
        [*COMMAND, "generate", "tutorial"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as child:
        child.stdin.write(b"spy+s\n")
        child.stdin.flush()
        assert [child.stdout.readline().strip() for _ in range(2)] == [b"generator>>spy+s", b"spies"]


def test_a_closed_pipe_is_silent(write):
    with write("words", "mice\n" * 50_000).open() as words:
        child = subprocess.Popen([*COMMAND, "recognize", "tutorial"], stdin=words, stdout=-1, stderr=-1)
        child.stdout.close()
        assert child.stderr.read() == b""
        child.wait()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a pseudo-terminal and GNU readline")
def test_the_prompt_remembers_earlier_runs(tmp_path):
    pytest.importorskip("readline")

    def converse(keys):
        ours, theirs = os.openpty()
        environment = {**os.environ, "XDG_STATE_HOME": str(tmp_path), "TERM": "dumb"}
        with subprocess.Popen(
            [*COMMAND, "recognize", "tutorial"], stdin=theirs, stdout=theirs, env=environment
        ):
            screen = b""
            for count, key in enumerate([keys, b"\x04"], 1):
                while screen.count(b"recognizer>>") < count:
                    screen += os.read(ours, 1000)
                os.write(ours, key)
        os.close(ours)
        os.close(theirs)
        return screen

    assert b"recognizer>>mice\r\nmice  N(mouse) PL\r\n" in converse(b"mice\n")
    assert b"N(mouse) PL" in converse(b"\x10\n")


@pytest.mark.parametrize(("text", "warned"), [("word;count\nmice;3\n", True), ("mice\t\nsaws\t\n", False)])
def test_a_table_on_standard_input_is_pointed_out(cli, text, warned):
    assert ("looks like a table" in cli("recognize", "tutorial", stdin=text).stderr) == warned
