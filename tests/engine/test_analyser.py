import pytest
from support.compiling import analyser

import workbench
from workbench import Analysis, LimitError

LETTERS = "alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z é ' - +:0 }\nstart Root\n"


def lexicons(**bodies):
    return LETTERS + "".join(f"lexicon {name} {{\n{body}\n}}\n" for name, body in bodies.items())


def glosses(language, word, **options):
    return [analysis.gloss for analysis in language.recognize(word, **options)]


def test_the_public_interface():
    tutorial = workbench.load("tutorial")
    assert tutorial.name == "tutorial"
    assert tutorial.recognize("funkier") == [
        Analysis("funky+er", "A(funky) COMP", "funky", "funky", "A", ("COMP",), False)
    ]
    assert [form.surface for form in tutorial.paradigm("good") if form.analysis.pos == "A"] == [
        "best",
        "better",
        "good",
    ]
    assert all(isinstance(getattr(workbench, name), type) for name in set(workbench.__all__) - {"load"})
    with pytest.raises(ValueError, match="sometimes"):
        tutorial.recognize("a", derive="sometimes")


def test_every_form_of_the_tutorial_is_recognized_and_synthesized():
    tutorial = workbench.load("tutorial")
    forms = [
        form for lemma in ("saw", "lie", "mouse", "good", "tango", "dye") for form in tutorial.paradigm(lemma)
    ]
    assert len(forms) > 40
    for form in forms:
        assert form.analysis in tutorial.recognize(form.surface)
        assert form.surface in tutorial.synthesize(form.analysis.gloss)


def test_results_keep_lexicon_order_and_have_no_duplicates():
    assert glosses(analyser(lexicons(Root='a End "z"\na End "b"\na End "z"')), "a") == ["z", "b"]


def test_an_insertion_between_two_entries_is_found_once():
    language = analyser(lexicons(Root='t Next "A"', Next='k End "B"') + 'rule "" { 0:e <=> t _ k }')
    assert (glosses(language, "tek"), glosses(language, "tk")) == (["A B"], [])


def test_a_surface_digraph_does_not_hide_its_letters():
    language = analyser(lexicons(Root='as+h End "two"\naš End "one"') + "alphabet { š:sh }")
    assert glosses(language, "ash") == ["two", "one"]


def test_composed_and_decomposed_input_are_the_same():
    language = analyser(lexicons(Root='café End "N(café)"'))
    assert glosses(language, "cafe\u0301") == ["N(café)"]
    assert language.generate("cafe\u0301") == language.synthesize("N(cafe\u0301)") == ["café"]


def test_glosses_may_join_with_nothing():
    language = analyser(lexicons(Root='a Next "a<n>"', Next='+b End "<pl>"') + 'join glosses with ""')
    [analysis] = language.recognize("ab")
    assert (analysis.gloss, analysis.lemma, analysis.pos) == ("a<n><pl>", None, None)
    assert language.synthesize("a<n><pl>") == ["ab"]


def test_fields_come_with_the_analysis():
    [analysis] = analyser(lexicons(Root='a Next "N(a)" fr="un a"', Next="b End source=me")).recognize("ab")
    assert analysis.fields == (("fr", "un a"), ("source", "me"))


@pytest.mark.parametrize(
    ("first", "second", "passes"),
    [
        ("@P.F.x@", "@R.F.x@", True),
        ("@P.F.y@", "@R.F.x@", False),
        ("@P.F.y@", "@R.F@", True),
        ("", "@R.F@", False),
        ("@P.F.x@", "@D.F.x@", False),
        ("@P.F.y@", "@D.F.x@", True),
        ("@P.F.y@", "@D.F@", False),
        ("@P.F.x@ @C.F@", "@D.F@", True),
        ("", "@U.F.x@", True),
        ("@U.F.x@", "@U.F.x@", True),
        ("@U.F.y@", "@U.F.x@", False),
        ("@N.F.x@", "@U.F.x@", False),
        ("@N.F.y@", "@U.F.x@ @R.F.x@", True),
        ("@N.F.x@", "@R.F.x@", False),
    ],
)
def test_flags_hold_in_every_direction(first, second, passes):
    language = analyser(lexicons(Root=f'a Next "N(a)" {first}', Next=f'b End "B" {second}'))
    found = language.recognize("ab"), language.synthesize("N(a) B"), language.paradigm("a")
    assert list(map(len, found)) == [passes] * 3


SPELLINGS = "spellings {\n capitals\n ’ = '\n œ = oe\n E = e é\n}\nalphabet { P }\n"


@pytest.mark.parametrize(
    ("word", "lexical"),
    [("Oeuf", "oeuf"), ("ŒUF", "oeuf"), ("œuf", "oeuf"), ("l’", "l'"), ("ETE", "été"), ("PARIS", "Paris")],
)
def test_input_spellings(word, lexical):
    language = analyser(lexicons(Root="oeuf End\nl' End\nété End\nParis End") + SPELLINGS)
    assert [analysis.lexical for analysis in language.recognize(word)] == [lexical]
    assert language.recognize("paris") == language.recognize("ete") == []


def test_capitals_are_not_read_unless_declared():
    assert analyser(lexicons(Root="a End")).recognize("A") == []


DERIVING = (
    lexicons(
        Stems='teach Verb "V(teach)"\ntaught End "V(teach) PAST"\nreteach Verb "V(reteach)"\n'
        'kind Ize "A(kind)"',
        Endings='0 End "INF"\n+ing End "PROG"',
        Number='0 End "SG"\n+s End "PL"',
    )
    + """
    class Root = Stems | Prefixes
    class Verb = Endings | Agent
    derivational lexicon Prefixes {
      re+  Root  "Pfx(re)"
    }
    derivational lexicon Agent {
      +er  Number  "N(+er)"
    }
    derivational lexicon Ize {
      +iz  Verb  "V(+ize)"
    }
    alphabet { +:- }
    rule "Hyphen" { +:- => # r e _ }
    """
)


def test_derivation_is_a_fallback_unless_asked_for():
    language = analyser(DERIVING)
    assert glosses(language, "reteach") == ["V(reteach) INF"]
    assert glosses(language, "reteach", derive="always") == ["V(reteach) INF", "Pfx(re) V(teach) INF"]
    assert glosses(language, "teacher", derive="never") == []
    assert language.synthesize("V(teach) N(+er) PL") == ["teachers"]
    assert language.synthesize("V(teach) N(+er) PL", derive="never") == []


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("teachers", ("teacher", "teach", "N", ("PL",), True)),
        ("retaught", ("reteach", "teach", "V", ("PAST",), True)),
        ("re-taught", ("re-teach", "teach", "V", ("PAST",), True)),
        ("rekindizers", ("rekindizer", "kind", "N", ("PL",), True)),
    ],
)
def test_a_derived_word_has_its_own_lemma_and_a_root(word, parts):
    [analysis] = analyser(DERIVING).recognize(word)
    assert (analysis.lemma, analysis.root, analysis.pos, analysis.tags, analysis.derived) == parts


def test_the_simplest_derivation_comes_first():
    assert [a.lexical for a in analyser(DERIVING).recognize("reteacher")] == ["reteach+er", "re+teach+er"]


def test_a_large_lexicon_shares_its_tree_but_not_its_entries():
    stems = [a + b + c for a in "abcdefghijklm" for b in "abcdefghijklm" for c in "abcdefghijklm"]
    nouns, verbs = ("\n".join(f'{stem} End "{pos}({stem})"' for stem in stems) for pos in "NV")
    language = analyser(lexicons(Root="x Nouns\ny Verbs", Nouns=nouns, Verbs=verbs))
    assert all(
        glosses(language, f"x{s}") + glosses(language, f"y{s}") == [f"N({s})", f"V({s})"] for s in stems
    )


def test_a_loop_that_reads_nothing_is_named():
    language = analyser(lexicons(Root='+ Root "X"\na End'))
    with pytest.raises(LimitError, match=r"endless.*Root -> Root.*test.tlm:4:1"):
        language.recognize("a")
    assert language.recognize("b") == []


def test_loops_that_change_nothing_or_that_a_flag_stops_are_harmless():
    assert glosses(analyser(lexicons(Root='0 Root @U.F.x@\na End "A"')), "a") == ["A"]
    assert glosses(analyser(lexicons(Root='0 Root "X" @D.F@ @P.F.x@\na End "A"')), "a") == ["X A", "A"]


def test_endless_synthesis_and_paradigms_are_refused():
    language = analyser(lexicons(Root='a Loop "N(a)"', Loop="b Loop\n0 End"))
    assert glosses(language, "abbb") == ["N(a)"]
    with pytest.raises(LimitError, match="Loop -> Loop"):
        language.synthesize("N(a)")
    with pytest.raises(LimitError, match="Loop -> Loop"):
        language.paradigm("a")


def test_unbounded_insertion_is_named_but_recognition_still_works():
    language = analyser(lexicons(Root='ab End "X"') + 'rule "" { 0:e => :a | :e _ }')
    with pytest.raises(LimitError, match="0:e can be inserted again and again"):
        language.generate("ab")
    assert (language.generate("b"), glosses(language, "aeeeb")) == (["b"], ["X"])


def test_too_many_results_are_refused_rather_than_cut():
    language = analyser("alphabet { a a:b }")
    assert len(language.generate("a" * 12)) == 4096
    with pytest.raises(LimitError, match="100,000 results"):
        language.generate("a" * 40)


def test_much_ambiguity_that_leads_nowhere_ends():
    language = analyser(lexicons(Root='a Root "X"\na Root "Y"\naa Root\nb End'))
    assert language.recognize("a" * 900) == []


def test_many_alignments_of_one_entry_end():
    language = analyser("alphabet { a a:0 0:a }\nstart L\nlexicon L { " + "a" * 40 + ' End "X" }')
    assert glosses(language, "a" * 40) == ["X"]


def test_long_words_work_up_to_the_limit():
    language = analyser(lexicons(Root="a Root\nb End"))
    word = "a" * 999 + "b"
    assert [analysis.lexical for analysis in language.recognize(word)] == language.generate(word) == [word]
    with pytest.raises(LimitError, match="1,000"):
        language.recognize("a" + word)


def test_recognizing_needs_a_lexicon():
    with pytest.raises(workbench.DescriptionError, match="no lexicon"):
        analyser("alphabet { a }").recognize("a")


@pytest.mark.parametrize("flag", ["@R.NUM.Pl@", "@R.Num.PL@", "@D.Nmu@"])
def test_a_flag_that_nothing_sets_is_warned_of(flag):
    [warning] = analyser(lexicons(Root="a Next @P.Num.Pl@", Next=f"b End {flag}\nc End @R.Num@")).warnings
    assert (warning.code, warning.span.column, warning.remedy[:17]) == ("unset-flag", 7, "Did you mean 'Num")


def test_a_capital_with_its_own_spelling_has_no_other():
    turkish = analyser(
        lexicons(Root="is End\nıs End") + "alphabet { ı }\nspellings {\n capitals\n I = ı\n - = 0\n}"
    )
    assert [[a.lexical for a in turkish.recognize(word)] for word in ("Is", "İS", "i-s")] == [
        ["ıs"],
        ["is"],
        ["is"],
    ]


def test_a_spelling_that_leads_nowhere_is_warned_of():
    assert [warning.code for warning in analyser("alphabet { a }\nspellings { b = a, a }").warnings] == [
        "unknown-spelling"
    ]
