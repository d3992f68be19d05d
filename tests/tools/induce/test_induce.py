import json
from pathlib import Path

import pytest


def weak_verb(lemma, present, progressive, past):
    forms = {"INF": lemma, "3SG PRES": present, "PROG": progressive, "PAST WK": past, "PPART WK": past}
    return "".join(f"{form}\t{lemma}\tV {tags}\n" for tags, form in forms.items())


@pytest.fixture
def induce(cli, write):
    def induce(rows, *options, description="tutorial"):
        result = cli("induce", description, write("list", rows), "--format", "json", *options)
        assert result.exit_code == 0, result.stderr
        records = map(json.loads, result.stdout.splitlines())
        return [f"{record['form']} {record['continuation']} {record['gloss']}" for record in records]

    return induce


def test_the_class_that_gives_the_most_and_nothing_wrong(induce):
    rows = weak_verb("hope", "hopes", "hoping", "hoped")
    rows += "sing\tsing\tV INF\nsings\tsing\tV 3SG PRES\nsinging\tsing\tV PROG\nsang\tsing\tV PAST STR\n"
    assert induce(rows) == ["hope V_Root8 V(hope)", "sing V_Root7 V(sing)", "sang V_Root1 V(sing) PAST STR"]


def test_a_mark_is_used_only_where_the_rules_need_it(induce):
    rows = weak_verb("refer", "refers", "referring", "referred")
    rows += weak_verb("visit", "visits", "visiting", "visited")
    assert induce(rows) == ["ref`er V_Root8 V(refer)", "visit V_Root8 V(visit)"]


def test_a_slot_that_the_list_never_fills_rules_out_no_class(induce):
    rows = "cat\tcat\tN SG\ncats\tcat\tN PL\nox\tox\tN SG\noxen\tox\tN PL\nmusic\tmusic\tN SG"
    assert induce(rows) == [
        "cat N_Root2 N(cat)",
        "music N_Root1 N(music) SG",
        "ox N_Root1 N(ox) SG",
        "oxen N_Root1 N(ox) PL",
    ]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ("cat\tcat\tN\tsg\ncats\tcat\tN\tpl", []),
        ("cat\tcat\tN;SG\ncat\tcats\tN;PL", []),
        ('My words\n\nLemma;Form;POS;Tags\ncat;cat;N;SG\n;;;\n"cat";"cats";N;PL\n', []),
        ("cat,cat,N SG\ncats,cat,N PL", []),
        ("cat,.N+z1:s\ncats,cat.N+z1:p", ["--tag", "s=SG", "--tag", "p=PL"]),
        (";;; header\ncat \t\tcat\tN 3sg\ncats \t\tcat\tN 3pl", ["--tag", "N:3sg=SG", "--tag", "N:3pl=PL"]),
        ("cat\tcat\tNOUN SG\ncats\tcat\tNOUN PL".encode("utf-16"), ["--tag", "NOUN=N"]),
    ],
)
def test_every_format_gives_the_same_entry(induce, rows, options):
    assert induce(rows, *options) == ["cat N_Root2 N(cat)"]


FRENCH = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 }
start Stems
lexicon Stems {
}
lexicon V_er {
  +er   End "INF"
  +ons  End "1PL"
}
lexicon N_al {
  al   End "SG"
  aux  End "PL"
}
"""


def test_a_stem_may_be_shorter_than_its_lemma_and_keep_its_gender(induce, write):
    rows = "aimer\taimer\tV INF\naimons\taimer\tV 1PL\ncheval\tcheval\tN M SG\nchevaux\tcheval\tN M PL"
    assert induce(rows, description=write("fr.tlm", FRENCH)) == ["aim V_er V(aimer)", "chev N_al N(cheval) M"]


def test_the_output_joins_the_description_and_is_not_overwritten_unasked(cli, write):
    write("fr/main.tlm", FRENCH)
    command = "induce", "fr", write("list", "aimer\taimer\tV INF\naimons\taimer\tV 1PL"), "-o", "fr/verbs.tlm"
    assert cli(*command).exit_code == 0
    assert "exists already" in cli(*command).stderr
    assert cli(*command, "--force").exit_code == 0
    assert cli("recognize", "fr", "aimons").stdout == "aim+ons  V(aimer) 1PL\n"
    assert "in the description already" in cli(*command[:3]).stderr


def test_the_commonest_leftovers_point_at_the_missing_class(cli, write):
    rows = "ox\tox\tN SG\noxen\tox\tN PL\n"
    for start in ("fire", "post", "sea"):
        rows += f"{start}man\t{start}man\tN SG\n{start}men\t{start}man\tN PL\n"
    lines = cli("induce", "tutorial", write("list", rows)).stderr.splitlines()
    assert " ".join(lines[-2].split()) == "3 N PL -man -> -men firemen, postmen, seamen"


def test_a_form_that_cannot_be_written_is_named_and_the_rest_are_kept(cli, write):
    result = cli("induce", "tutorial", write("list", "soon\tsoon\tAdv\ndéjà\tdéjà\tAdv"))
    assert result.exit_code == 2
    assert "Adv(soon)" in result.stdout
    assert "list:2: déjà: 'é'" in result.stderr


def test_a_bad_line_is_an_error_at_its_place_and_the_rest_are_kept(cli, write):
    result = cli("induce", "tutorial", write("list", "cat\tcat\tN SG\ncats\tcat\tN PL\ndogs\n"))
    assert result.exit_code == 2
    assert "N(cat)" in result.stdout
    assert "list:3:1: error: cannot read this line as tsv" in result.stderr


def test_a_tag_that_the_class_gives_is_not_repeated_in_the_entry(induce, write):
    grammar = write("grammar.tlm", FRENCH + 'lexicon N_sg {\n  0  End "SG"\n}\n')
    assert induce("hugo\tvictor hugo\tN SG", description=grammar) == ["hugo N_sg N(victor hugo)"]


def with_tag_marks(mark, dog, singular, plural):
    return f"""
        alphabet {{ a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 }}
        join glosses with ""
        split glosses at "{mark}"
        start Others | Nouns
        lexicon Others {{
        }}
        lexicon Nouns {{
          dog  Number  "{dog}"
        }}
        lexicon Number {{
          0   End  "{singular}"
          +s  End  "{plural}"
        }}
    """


@pytest.mark.parametrize(
    ("grammar", "cats", "mice"),
    [
        (with_tag_marks("<", "dog<n>", "<sg>", "<pl>"), "cat<n><pl>", "mouse<n><pl>"),
        (with_tag_marks("+", "dog+N", "+Sg", "+Pl"), "cat+N+Pl", "mouse+N+Pl"),
    ],
    ids=["brackets", "plus"],
)
def test_glosses_are_written_in_the_notation_of_the_description(cli, write, grammar, cats, mice):
    write("nouns/main.tlm", grammar)
    rows = write("list", "cat\tcat\tN SG\ncats\tcat\tN PL\nmouse\tmouse\tN SG\nmice\tmouse\tN PL")
    assert cli("induce", "nouns", rows, "-o", "nouns/new.tlm").exit_code == 0
    assert Path("nouns/new.tlm").read_text("utf-8").startswith("extend lexicon Nouns")
    assert cli("recognize", "nouns", "cats").stdout == f"cat+s  {cats}\n"
    assert cli("recognize", "nouns", "mice").stdout == f"mice  {mice}\n"
    assert "3 more are in the description already" in cli("induce", "nouns", rows).stderr


def test_a_lemma_with_the_tag_mark_in_it_is_refused(cli, write):
    grammar = write("grammar.tlm", with_tag_marks("+", "dog+N", "+Sg", "+Pl"))
    result = cli("induce", grammar, write("list", "cat\tcat\tN SG\ncpp\tc++\tN SG"))
    assert result.exit_code == 2
    assert "cat+N" in result.stdout
    assert "cpp" not in result.stdout
    assert "list:2: cpp: glosses are split at '+', so none can have the N 'c++'" in result.stderr
