"""Every reader of a built file ranks as the engine does, for random weights."""

import itertools
import math
import random
import shutil
import subprocess
from pathlib import Path

import pytest
from support.building import RUNTIME, compile_c, without_extension

import workbench
from workbench.loading.loader import Loader
from workbench.model.weights import COLUMNS
from workbench.runtime import writer
from workbench.runtime.container import Container
from workbench.runtime.layout import Section

STEMS = ["a", "ab", "aba", "abas", "abs", "as", "Ab", "AB", "bé", "Bé", "b'", "ba" * 9, "ba" * 9 + "s"]
SURFACES = [prefix + stem + ending for prefix in ("", "b") for stem in STEMS for ending in ("", "s", "sa")]
WORDS = sorted({*SURFACES, *map(str.upper, SURFACES), *map(str.capitalize, SURFACES), "B’", "a\u00adb"})
TAGS = ["SG", "PL", "GEN", "NEG"]


def random_description(seed, weighted=True):
    """Odd seeds split their glosses at a mark, and every third has a lone accent among its symbols."""
    dice = random.Random(seed)
    has_marks = seed % 2 == 1

    def head(lemma, pos):
        return f"{lemma}<{pos}>" if has_marks else f"{pos}({lemma})"

    def tag(name):
        return f"<{name}>" if has_marks else name

    def entry(form, continuation, gloss):
        weight = dice.choice(["", "", "<1>", "<-0.25>", "<0>"])
        return f'{form} {continuation} "{gloss}" {weight if weighted else ""}'

    stems = []
    for form in STEMS * 2:
        stems.append(entry(form, "Number", head(dice.choice([form, *STEMS[:3]]), dice.choice("NV"))))
    accent = "\u0301" if seed % 3 == 0 else ""
    lines = [
        f"alphabet {{ a b e é s A B ' +:0 {accent} }}",
        "spellings {\ncapitals\n’ = '\n}",
        'join glosses with ""\nsplit glosses at "<"' if has_marks else "",
        "start Stems | Prefixes",
        *("lexicon Stems {", *stems, "}"),
        *("lexicon Number {", entry("0", "Case", tag("SG")), entry("+s", "Case", tag("PL")), "}"),
        *("lexicon Case {", "0 End", entry("+a", "End", tag("GEN")), "}"),
        "derivational lexicon Prefixes {",
        *(entry("b+", "Stems", tag("NEG")), entry("b+", "Stems", head("b", "P")), "}"),
    ]
    if weighted:
        lines += random_tables(dice)
    return "\n".join(lines) + "\n"


def random_tables(dice):
    choices = {"form": SURFACES, "lemma": [*STEMS, "b"], "pos": ["N", "V", "P"]}
    lines = dice.choice([[], ["weights case { other 1 }"]])
    for size in range(1, len(COLUMNS) + 1):
        for columns in itertools.combinations(COLUMNS, size):
            if dice.random() < 0.5:
                continue
            lines.append(f"weights {' '.join(columns)} {{")
            for _ in range(dice.choice([0, 4, 80])):
                cells = [dice.choice(choices[column]) for column in columns if column != "tags"]
                stars = min(dice.choice([0] * 9 + [1, 2, 3]), len(cells))
                cells[:stars] = ["*"] * stars
                if "tags" in columns:
                    cells += dice.sample(TAGS, dice.randrange(3)) or ["*"]
                lines.append(f"{' '.join(cells)} {dice.randrange(-4, 9) / 2}")
            lines.append("}")
    return lines


@pytest.fixture(scope="module")
def descriptions(tmp_path_factory, build):
    """Pairs of a source and its built file. The first has no weights."""
    folder = tmp_path_factory.mktemp("weights")
    pairs = []
    for seed in range(7):
        source = folder / f"{seed}.tlm"
        source.write_text(random_description(seed, weighted=seed > 0), "utf-8")
        pairs.append((source, build(source)))
    return pairs


def answers(analyser, derive):
    return {word: [(a.gloss, a.weight) for a in analyser.recognize(word, derive=derive)] for word in WORDS}


def test_python_readers_and_the_batch_path(descriptions, cli):
    for source, built in descriptions[1:]:
        engine = workbench.load(source)
        expected = answers(engine, "always")
        assert len({weight for found in expected.values() for _, weight in found}) > 5
        assert answers(workbench.load(built), "always") == expected
        assert answers(without_extension(built), "always") == expected
        words = "\n".join(WORDS)
        assert cli("recognize", built, stdin=words).stdout == cli("recognize", source, stdin=words).stdout


def test_the_c_library(descriptions, c_program):
    program = c_program("-O1", Path(__file__).with_name("weights.c"))
    engines = [workbench.load(source) for source, _ in descriptions]
    expected = []
    for word, (number, engine), derive in itertools.product(
        WORDS, enumerate(engines), ["fallback", "always"]
    ):
        for analysis in engine.recognize(word, derive=derive):
            weight = math.nan if analysis.weight is None else analysis.weight
            expected.append(f"{number} {word}: {analysis.gloss} {weight:.3f}")
    command = [program, *(built for _, built in descriptions)]
    done = subprocess.run(command, input="\n".join(WORDS), capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.splitlines() == expected


def test_building_a_built_file_again_keeps_its_weights(descriptions):
    for _, built in descriptions[1:4]:
        assert writer.build(Loader().compiled(built)) == built.read_bytes()


def test_weights_stay_out_of_the_graph(write):
    def nodes(weights):
        stems = [
            f'{stem} End "N({stem})" {weight}' for stem, weight in zip(["aa", "ba"], weights, strict=True)
        ]
        source = write("nouns.tlm", "alphabet { a b }\nstart N\nlexicon N {\n" + "\n".join(stems) + "\n}")
        return bytes(Container(writer.build(Loader().compiled(source)), source).section(Section.NODES))

    assert nodes(["<1>", "<2>"]) == nodes(["", ""])


@pytest.mark.thorough
def test_lisp(descriptions, tmp_path):
    library = shutil.which("sbcl") and compile_c(tmp_path / "libtlx.so", "-shared", "-fPIC")
    if not library:
        pytest.skip("needs sbcl and cc")
    script = tmp_path / "weights.lisp"
    script.write_text(f"""
        (load "{RUNTIME / "lisp/tlx.lisp"}")
        (tlx:load-library "{library}")
        (tlx:with-analyser (analyser (second sb-ext:*posix-argv*))
          (dolist (each (tlx:lookup analyser "abas"))
            (format t "~a ~,3f~%" (tlx:analysis-gloss each) (tlx:analysis-weight each))))
    """)
    for source, built in descriptions[:3]:
        done = subprocess.run(["sbcl", "--script", script, built], capture_output=True, text=True, check=True)
        expected = []
        for analysis in workbench.load(source).recognize("abas"):
            expected.append(
                f"{analysis.gloss} {'NIL' if analysis.weight is None else f'{analysis.weight:.3f}'}"
            )
        assert done.stdout.splitlines() == expected


@pytest.mark.thorough
def test_damaged_weights_under_the_sanitizers(descriptions, c_program):
    sanitizers = "-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"
    try:
        fuzz = c_program(*sanitizers, Path(__file__).with_name("fuzz.c"))
    except subprocess.CalledProcessError:
        pytest.skip("needs a C compiler with the address and undefined-behaviour sanitizers")
    for _, built in descriptions[1:]:
        done = subprocess.run(
            [fuzz, built, "1", "1000"], input="\n".join(WORDS[::7]).encode(), capture_output=True
        )
        assert (done.returncode, done.stderr.decode()) == (0, "")
        _, analyses = map(int, done.stdout.split())
        assert analyses > 1000
