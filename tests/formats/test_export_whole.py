"""An exported transducer loads whole in HFST and foma, or `export` says what will not."""

import random
import shutil
import string
import subprocess
import unicodedata
from typing import NamedTuple

import pytest
from support.dictionaries import dictionary

from workbench.dsl.tokens import quote


class Route(NamedTuple):
    format_name: str
    build: str
    analyse: str
    generate: str


ROUTES = {
    "att in HFST": Route(
        "att",
        "hfst-txt2fst out -o fst && hfst-invert fst -o back",
        "hfst-lookup -q fst",
        "hfst-lookup -q back",
    ),
    "att in foma": Route(
        "att", "foma -e 'read att out' -e 'save stack fst' -s", "flookup -i fst", "flookup fst"
    ),
    "lexc in HFST": Route(
        "lexc",
        "hfst-lexc -q out -o back && hfst-invert back -o fst",
        "hfst-lookup -q fst",
        "hfst-lookup -q back",
    ),
    "lexc in foma": Route(
        "lexc", "foma -e 'read lexc out' -e 'save stack fst' -s", "flookup fst", "flookup -i fst"
    ),
}


@pytest.fixture(params=ROUTES.values(), ids=ROUTES.keys())
def route(request):
    if not shutil.which(request.param.build.split()[0]):
        pytest.skip("needs HFST and foma")
    return request.param


def description(stems, endings=None):
    """Each dictionary has a gloss for each form."""
    lexicons = {"Stems": (stems, "Endings"), "Endings": (endings or {"": ""}, "End")}
    letters = {letter for form in [*stems, *(endings or {})] for letter in unicodedata.normalize("NFC", form)}
    lines = [
        f"alphabet {{ {' '.join(map(quote, sorted(letters)))} }}",
        "start Stems",
        'join glosses with "+"',
    ]
    for name, (entries, continuation) in lexicons.items():
        lines.append(f"lexicon {name} {{")
        lines += [
            f"  {quote(form) if form else 0} {continuation} {quote(gloss)}" for form, gloss in entries.items()
        ]
        lines.append("}")
    return "\n".join(lines)


def looked_up(command, inputs):
    lines = "".join(f"{text}\n" for text in inputs)
    run = subprocess.run(command.split(), input=lines, capture_output=True, encoding="utf-8", check=True)
    rows = [line.split("\t") for line in run.stdout.split("\n") if line]
    return {(text, result) for text, result, *_ in rows if not result.endswith("+?")}


@pytest.fixture
def through(cli, write, route):
    """Exports a description, checks that the tool has all its words both ways, and gives those."""

    def through(text):
        file = write("g.tlm", text)
        result = cli("export", file, "--to", route.format_name, "-o", "out")
        assert result.exit_code == 0, result.stderr
        subprocess.run(route.build, shell=True, check=True, capture_output=True)
        pairs = {(surface, analysis.gloss) for surface, analysis in dictionary(file)[1]}
        read = pairs
        if route is ROUTES["att in foma"]:
            read = {pair for pair in pairs if " " not in "".join(pair)}
            assert ("for foma, use --to lexc" in result.stderr) == (read != pairs)
        assert looked_up(route.analyse, {surface for surface, _ in read}) == read
        generated = looked_up(route.generate, {gloss for _, gloss in read})
        assert generated == {(gloss, surface) for surface, gloss in read}
        return {surface for surface, _ in pairs}

    return through


def test_marks_spaces_and_special_characters(through):
    forms = ["bɔ̃", "bɔ", "lọ̀", "t͡ʃa", "ad hoc", "कि", "בָּ", "0̃", "LEXICON", "Lexicon", "END", "𐌰"]
    forms += [f"a{sign}b" for sign in string.punctuation]
    assert through(description({form: form for form in forms})) == set(forms)


def test_marks_that_are_morphemes(through):
    stems = {"ba": "go", "bɔ": "come", "bá": "see", "하": "do"}
    endings = {"": "", "\u0300": "Past", "\u0323n": "Fut", "\u11ab": "Adn"}
    assert {"bà", "bɔ̀", "bạ́n", "한"} < through(description(stems, endings))


def test_a_gloss_as_long_as_a_definition(through):
    assert through(description({"ab": "ɔ̃x" * 600})) == {"ab"}


@pytest.mark.thorough
def test_random_letters_and_marks_split_across_morphemes(through):
    generator = random.Random(1)

    def morphemes(count, label):
        characters = "aeɔoकבa\u0300\u0301\u0303\u0323\u0328\u093f\u093c\u05b8\u05bc"
        forms = ["".join(generator.choices(characters, k=generator.randint(0, 3))) for _ in range(count)]
        return {form: f"{label}{number}" for number, form in enumerate(forms)}

    stems = {f"b{form}": gloss for form, gloss in morphemes(40, "stem").items()}
    assert len(through(description(stems, morphemes(20, "ending")))) > 400


@pytest.mark.parametrize(
    ("entries", "warning"),
    [
        ('a End "N(a\x7fb)"', "another control character"),
        ('a End "@P.F.x@"', "spells out a flag"),
        ('a End "N:\u0300"', "on a space, a colon or a backslash"),
        ('a End "\u0300"', "The gloss '◌̀' starts with a combining mark"),
        ('a L\n"\u0300" L\n0 End', "The mark '◌̀' can be added without end"),
        ("a L", "has no words"),
    ],
)
@pytest.mark.parametrize("format_name", ["att", "lexc"])
def test_what_may_not_load_is_warned_of(cli, write, entries, warning, format_name):
    file = write("g.tlm", f'alphabet {{ a "\u0300" }}\nstart L\nlexicon L {{\n{entries}\n}}')
    result = cli("export", file, "--to", format_name)
    assert result.exit_code == 0
    assert warning in result.stderr


def test_what_loads_whole_gets_no_warning(cli, write):
    file = write("g.tlm", description({"ad hoc": "A(ad hoc)", "bɔ̃": "N(bɔ̃)"}))
    assert cli("export", file, "--to", "lexc").stderr == ""
