"""Whatever is generated is recognized in any encoding, by the engine and by each reader of built files."""

import random
from itertools import permutations
from unicodedata import normalize

import pytest
from support.building import SAMPLE, from_c, without_extension

import workbench
from workbench.engine import accelerator

# Of five combining classes, with two of the class 230; and one of class 0, which never moves.
MARKS = "\u0301\u0300\u0323\u0328\u031b\u0334\u093e"
LETTERS = "aoebk"
SOFT_HYPHEN = "\u00ad"
NON_JOINER = "\u200c"


@pytest.fixture
def glosses(build, lookup, monkeypatch, cli):
    """The glosses of each word, on which the engine with C and without, and all the readers, must agree."""

    def glosses(description, words):
        path = build(description)
        analysers = [workbench.load(description), workbench.load(path), without_extension(path)]
        with monkeypatch.context() as patch:
            patch.setattr(accelerator, "native", None)
            analysers.append(workbench.load(description))
        in_c = from_c(lookup, path, sorted(set(words)))
        found = {}
        for word in words:
            found[word] = [cells[1] for cells in in_c[word]]
            for analyser in analysers:
                assert [analysis.gloss for analysis in analyser.recognize(word)] == found[word], ascii(word)
        typed = "\n".join(words)
        assert cli("recognize", path, stdin=typed).stdout == cli("recognize", description, stdin=typed).stdout
        return found

    return glosses


def random_description(chance):
    """Its entries start and end in marks, and its rules delete letters between marks and insert more."""

    def some(choices, least, most):
        return "".join(chance.choices(choices, k=chance.randint(least, most)))

    def lexicon(name, following, make_form):
        entries = [f'"{make_form()}" {following} "{name}{number}"' for number in range(3)]
        return "\n".join([f"lexicon {name} {{", *entries, "}"])

    def stem():
        return "".join(some(LETTERS, 1, 1) + some(MARKS, 0, 2) for _ in range(chance.randint(1, 2)))

    def ending():
        return some(["", "+", "+k", "+T", "T"], 1, 1) + some(MARKS, 1, 2) + some(["", "", "e", "T"], 1, 1)

    return "\n".join(
        [
            f"alphabet {{ {' '.join(LETTERS + MARKS)} +:0 k:0 }}",
            f'alphabet {{ T:"{some(MARKS, 1, 2)}" T:"o{some(MARKS, 1, 1)}" }}',
            'rule "k goes" { k:0 <=> + _ }',
            "start Stem",
            lexicon("Stem", "First", stem),
            lexicon("First", "Second", ending),
            lexicon("Second", "End", ending),
        ]
    )


def shuffled_equivalent(word, chance):
    characters = list(normalize("NFD", word))
    for _ in range(20):
        place = chance.randrange(len(characters) - 1)
        swapped = [*characters[:place], characters[place + 1], characters[place], *characters[place + 2 :]]
        if normalize("NFC", "".join(swapped)) == normalize("NFC", word):
            characters = swapped
    return "".join(characters)


@pytest.mark.parametrize(
    "seed", [*range(3), *(pytest.param(seed, marks=pytest.mark.thorough) for seed in range(3, 30))]
)
def test_each_generated_form_is_recognized_in_every_encoding(write, glosses, seed):
    chance = random.Random(seed)
    description = write("marks.tlm", random_description(chance))
    analyser = workbench.load(description)
    glosses_of_form = {}
    for number in range(27):
        gloss = f"Stem{number // 9} First{number // 3 % 3} Second{number % 3}"
        forms = analyser.synthesize(gloss)
        assert forms, gloss
        for form in forms:
            glosses_of_form.setdefault(form, set()).add(gloss)

    expected = {}
    for form, its_glosses in glosses_of_form.items():
        for word in (form, normalize("NFC", form), normalize("NFD", form), shuffled_equivalent(form, chance)):
            expected[word] = its_glosses
        # The same marks in the other order are another word, unless they are all of different classes.
        turned = normalize("NFD", form)[:-2] + normalize("NFD", form)[:-3:-1]
        expected[turned] = glosses_of_form.get(normalize("NFC", turned), set())
    found = glosses(description, list(expected))
    assert {word: set(its_glosses) for word, its_glosses in found.items()} == expected


ARABIC = """
    alphabet { م د \u064e \u0651 +:0 }
    start Stem
    lexicon Stem { م\u064eد\u0651 Ending "V(madd)" }
    lexicon Ending { +\u064e End "3SG" }
"""

HEBREW = """
    alphabet { ד ב י ם \u05bc \u05b4 \u05bb +:0 }
    start Stem
    lexicon Stem { ד\u05bb\u05bcב\u05bc Ending "N(dubb)" }
    lexicon Ending { +\u05b4ים End "PL" }
"""


@pytest.mark.parametrize(("text", "gloss"), [(ARABIC, "V(madd) 3SG"), (HEBREW, "N(dubb) PL")])
def test_a_vowel_that_sorts_before_the_mark_of_its_stem(write, glosses, cli, text, gloss):
    description = write("semitic.tlm", text)
    [word] = workbench.load(description).synthesize(gloss)
    assert glosses(description, [word]) == {word: [gloss]}
    assert cli("why", description, word).exit_code == 0


def test_a_rule_s_example_may_have_its_marks_in_any_order(write, cli):
    rule = 'rule "Boundary" {\n +:0 => _ ?\n accept د\u0651+\u064e د\u064e\u0651\n}'
    assert cli("test", write("arabic.tlm", ARABIC + rule)).exit_code == 0


def test_many_stacks_in_a_word_do_not_multiply(write, glosses):
    description = write(
        "syllables.tlm",
        """
        alphabet { a b \u0301 \u0323 \u0328 }
        start Syllable
        class Next = Syllable | End
        lexicon Syllable { ba\u0301 Dot "B" }
        lexicon Dot { \u0323 Hook }
        lexicon Hook { \u0328 Next }
        """,
    )
    words = [("ba" + "".join(marks)) * 40 for marks in permutations("\u0301\u0323\u0328")]
    assert glosses(description, words) == {word: [" ".join("B" * 40)] for word in words}


@pytest.mark.parametrize(
    "word", ["été", "tiếng", "việt", "ọ\u0300", "한글", "கொ", "ǖ", "\u0958", "Åå", "ᾅ", "a\u0323\u0302\u0301"]
)
def test_letters_that_are_symbols_with_their_marks(write, glosses, word):
    word = normalize("NFC", word)
    description = write("whole.tlm", f'alphabet {{ "{word}" x }}\nstart S\nlexicon S {{ "{word}x" End "W" }}')
    words = [normalize(form, word + "x") for form in ("NFC", "NFD")]
    words.append(shuffled_equivalent(word + "x", random.Random(0)))
    words.append(words[0].replace("Å", "\N{ANGSTROM SIGN}"))
    assert glosses(description, words) == {each: ["W"] for each in words}


def test_hangul_syllables_made_of_two_morphemes(write, glosses):
    description = write(
        "korean.tlm",
        """
        alphabet { \u1100 \u1161 \u11ab +:0 }
        start Stem
        lexicon Stem { 가 Ending "V(go)" }
        lexicon Ending { +\u11ab End "ADN" }
        """,
    )
    words = ["간", "가\u11ab", "\u1100\u1161\u11ab"]
    assert glosses(description, words) == {word: ["V(go) ADN"] for word in words}


def test_optional_marks(write, glosses, cli):
    description = write(
        "roots.tlm",
        """
        alphabet { k t b a u i é +:0 0:i }
        set Vowel = a u i
        spellings {
          optional Vowel \u0301
        }
        rule "Epenthesis" { 0:i <=> b + _ t }
        start Verbs
        lexicon Verbs {
          katab  Person  "V(ktb) ACT"
          kutib  Person  "V(ktb) PASS"
          bék    End     "N(bék)"
        }
        lexicon Person {
          +a   End  "3"
          +tu  End  "1"
        }
        """,
    )
    expected = {
        "ktb": ["V(ktb) ACT 3", "V(ktb) PASS 3"],
        "kutb": ["V(ktb) PASS 3"],
        "kataba": ["V(ktb) ACT 3"],
        "katbt": ["V(ktb) ACT 1"],
        "katbit": ["V(ktb) ACT 1"],
        "bek": ["N(bék)"],
        "bék": ["N(bék)"],
        "kitb": [],
        "kt": [],
        "bk": [],
    }
    assert glosses(description, list(expected)) == expected
    assert workbench.load(description).synthesize("V(ktb) ACT 1") == ["katabitu"]
    assert cli("why", description, "katbt").exit_code == 0


def test_optional_marks_in_a_stack(write, glosses):
    description = write("arabic.tlm", ARABIC + "spellings { optional \u064e \u0651 }")
    words = ["مد", "مد\u0651", "مد\u064e", "مد\u064e\u0651", "م\u064eد\u0651\u064e"]
    assert glosses(description, words) == {word: ["V(madd) 3SG"] for word in words}


def test_a_zero_before_the_equals_sign_stays_the_digit_and_is_warned_of(load):
    text = 'alphabet {{ k t b a }}\nspellings {{ {} = a }}\nstart S\nlexicon S {{ katab End "V(ktb)" }}'
    analyser = load(text.format("0"))
    assert [len(analyser.recognize(word)) for word in ("ktb", "k0t0b")] == [0, 1]
    [warning] = analyser.warnings
    assert "optional a" in str(warning)
    assert load(text.format('"0"')).warnings == ()


def test_an_optional_mark_that_no_symbol_has_is_warned_of(load):
    [warning] = load("alphabet { a b }\nspellings { optional Vowels }").warnings
    assert warning.code == "unknown-spelling"


def test_the_word_optional_can_still_be_respelt(load):
    analyser = load('alphabet { a }\nspellings { optional = a }\nstart S\nlexicon S { a End "A" }')
    assert len(analyser.recognize("optional")) == 1


@pytest.mark.parametrize("invisible", [SOFT_HYPHEN, "\u200b", NON_JOINER, "\u200f", "\u2060", "\ufe0f"])
def test_invisible_characters_are_passed_over(glosses, invisible):
    words = [f"fox{invisible}es", f"foxes{invisible}", f"cafe{invisible}\u0301s"]
    assert list(glosses(SAMPLE, words).values()) == [["N(fox) PL"], ["N(fox) PL"], ["N(café) PL"]]


@pytest.mark.parametrize(
    "description", [SAMPLE, SAMPLE.with_name("version-1.tlx")], ids=["source", "version 1"]
)
def test_every_command_passes_over_a_soft_hyphen(cli, description):
    for command, typed, answer in [
        ("recognize", "fox-es", "N(fox) PL"),
        ("generate", "f-ox+s", "foxes"),
        ("synthesize", "N(f-ox) PL", "foxes"),
        ("paradigm", "f-ox", "foxes"),
        ("why", "fox-es", "N(fox) PL"),
    ]:
        typed = typed.replace("-", SOFT_HYPHEN)
        assert answer in cli(command, description, typed).stdout, command
    assert "N(fox) PL" in cli("recognize", description, stdin=f"saw\nfox{SOFT_HYPHEN}es\n").stdout
    [analysis] = workbench.load(description).recognize(f"re{SOFT_HYPHEN}baker")
    assert analysis.lemma == "rebaker"


def test_an_invisible_character_of_the_alphabet_counts(write, glosses):
    description = write(
        "persian.tlm",
        f"""
        alphabet {{ m i r "{NON_JOINER}" }}
        start S
        lexicon S {{
          "mi{NON_JOINER}r"  End  "APART"
          mir  End  "JOINED"
        }}
        """,
    )
    expected = {f"mi{NON_JOINER}r": ["APART"], "mir": ["JOINED"], f"mi{SOFT_HYPHEN}r": ["JOINED"]}
    assert glosses(description, list(expected)) == expected
