import pytest

from workbench.lexicon.gloss import HeadNotation, MarkNotation

HEADS = HeadNotation()
ANGLES = MarkNotation("", "<")
PLUSES = MarkNotation("", "+")


def parts(gloss):
    return gloss.lemma, gloss.pos, gloss.tags


@pytest.mark.parametrize(
    ("notation", "text", "expected"),
    [
        (HEADS, "N(cat) PL", ("cat", "N", ("PL",))),
        (HEADS, "PL  N(mtu)   GEN", ("mtu", "N", ("PL", "GEN"))),
        (HEADS, "N(ice cream)", ("ice cream", "N", ())),
        (HEADS, "Punct(())", ("()", "Punct", ())),
        (HEADS, "V(teach) STR N(er) PL", ("er", "N", ("PL",))),
        (HEADS, "3SG PRES", (None, None, ("3SG", "PRES"))),
        (HEADS, "", (None, None, ())),
        (ANGLES, "cat<n><pl>", ("cat", "n", ("pl",))),
        (ANGLES, "<s3><o1>ahci<v><pret>", ("ahci", "v", ("s3", "o1", "pret"))),
        (ANGLES, "<pl><gen>", (None, None, ("pl", "gen"))),
        (ANGLES, "<nom>+e<cop>", (None, None, ("nom", "cop"))),
        (ANGLES, "cat", ("cat", None, ())),
        (PLUSES, "cat+N+Pl", ("cat", "N", ("Pl",))),
        (PLUSES, "+Pl", (None, None, ("Pl",))),
        (PLUSES, "Neg+", (None, None, ("Neg",))),
    ],
)
def test_a_gloss_is_taken_apart(notation, text, expected):
    gloss = notation.parse(text)
    assert parts(gloss) == expected
    assert notation.has_lemma(text) == (gloss.lemma is not None)
    assert gloss.before_lemma + (gloss.lemma or "") + gloss.after_lemma == notation.normal(text)


@pytest.mark.parametrize(
    ("notation", "text"), [(HEADS, "N(cat) Pl Gen"), (ANGLES, "cat<N><Pl><Gen>"), (PLUSES, "cat+N+Pl+Gen")]
)
def test_a_gloss_is_built_in_each_notation(notation, text):
    assert notation.build("cat", "N", ["Pl", "Gen"]) == text


@pytest.mark.parametrize(
    ("notation", "texts", "expected"),
    [
        (HEADS, ["PL", "N(mtu)", "", "GEN"], ("mtu", "N", ("PL", "GEN"))),
        (HEADS, ["V(teach) STR", "N(er)", "PL"], ("er", "N", ("PL",))),
        (ANGLES, ["cat", "<n>", "<pl>"], ("cat", "n", ("pl",))),
        (ANGLES, ["<s3>", "ahci", "<v>", "<pret>"], ("ahci", "v", ("s3", "pret"))),
        (ANGLES, ["c", "at<n>", "+e<cop>"], ("cat", "n", ("cop",))),
        (ANGLES, ["<sent>"], (None, "sent", ())),
        (PLUSES, ["Neg+", "go", "+V+Past"], ("go", "V", ("Neg", "Past"))),
        (PLUSES, ["+Neg", "go+V", "+Past"], ("go", "V", ("Neg", "Past"))),
    ],
)
def test_a_word_has_the_gloss_of_its_entries(notation, texts, expected):
    gloss = notation.combine([notation.parse(text) for text in texts])
    assert parts(gloss) == expected
    assert gloss.text == notation.joiner.join(text for text in texts if text)


@pytest.mark.parametrize(
    ("notation", "lemma"), [(HEADS, "a) b(c"), (HEADS, ""), (ANGLES, "a<b"), (PLUSES, "C++")]
)
def test_a_lemma_that_would_not_read_back_is_known(notation, lemma):
    assert notation.can_hold("cat")
    assert not notation.can_hold(lemma)


def test_tags_before_the_lemma_reach_analyses_and_paradigms(load):
    language = load(
        """
        alphabet { a m t u w }
        join glosses with ""
        split glosses at "<"
        start Number
        lexicon Number {
          m   Stems  "<sg>"
          wa  Stems  "<pl>"
        }
        lexicon Stems { tu End "mtu<n>" }
        """
    )
    [analysis] = language.recognize("watu")
    assert parts(analysis) == ("mtu", "n", ("pl",))
    assert [form.surface for form in language.paradigm("mtu")] == ["mtu", "watu"]
