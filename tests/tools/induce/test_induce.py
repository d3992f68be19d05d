import json

import pytest

VERB = "{0}\t{0}\tV INF\n{1}\t{0}\tV 3SG PRES\n{2}\t{0}\tV PROG\n{3}\t{0}\tV PAST WK\n{3}\t{0}\tV PPART WK\n"


@pytest.fixture
def induce(cli, write):
    def induce(rows, *options, description="tutorial"):
        result = cli("induce", description, write("list", rows), "--format", "json", *options)
        assert result.exit_code == 0, result.stderr
        records = map(json.loads, result.stdout.splitlines())
        return [f"{record['form']} {record['continuation']} {record['gloss']}" for record in records]

    return induce


def test_the_class_that_gives_the_most_and_nothing_wrong(induce):
    rows = VERB.format("hope", "hopes", "hoping", "hoped")
    rows += "sing\tsing\tV INF\nsings\tsing\tV 3SG PRES\nsinging\tsing\tV PROG\nsang\tsing\tV PAST STR\n"
    assert induce(rows) == ["hope V_Root8 V(hope)", "sing V_Root7 V(sing)", "sang V_Root1 V(sing) PAST STR"]


def test_a_mark_is_used_only_where_the_rules_need_it(induce):
    rows = VERB.format("refer", "refers", "referring", "referred") + VERB.format(
        "visit", "visits", "visiting", "visited"
    )
    assert [entry.replace("`", "") for entry in induce(rows)] == [
        "refer V_Root8 V(refer)",
        "visit V_Root8 V(visit)",
    ]
    assert ["`" in entry for entry in induce(rows)] == [True, False]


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
    assert [cli(*command, *more).exit_code for more in ([], [], ["--force"])] == [0, 2, 0]
    assert cli("recognize", "fr", "aimons").stdout == "aim+ons  V(aimer) 1PL\n"
    assert "in the description already" in cli(*command[:3]).stderr


def test_the_commonest_leftovers_point_at_the_missing_class(cli, write):
    rows = (
        "".join(f"{w}man\t{w}man\tN SG\n{w}men\t{w}man\tN PL\n" for w in ("fire", "post", "sea"))
        + "ox\tox\tN SG\noxen\tox\tN PL"
    )
    lines = cli("induce", "tutorial", write("list", rows)).stderr.splitlines()
    assert " ".join(lines[-2].split()) == "3 N PL -man -> -men firemen, postmen, seamen"


def test_a_form_that_cannot_be_written_is_named_and_the_rest_are_kept(cli, write):
    result = cli("induce", "tutorial", write("list", "soon\tsoon\tAdv\ndéjà\tdéjà\tAdv"))
    assert (result.exit_code, "Adv(soon)" in result.stdout) == (2, True)
    assert "list:2: déjà: 'é'" in result.stderr


def test_a_bad_line_is_an_error_at_its_place_and_the_rest_are_kept(cli, write):
    result = cli("induce", "tutorial", write("list", "cat\tcat\tN SG\ncats\tcat\tN PL\ndogs\n"))
    assert (result.exit_code, "N(cat)" in result.stdout) == (2, True)
    assert "list:3:1: error: cannot read this line as tsv" in result.stderr


def test_a_tag_that_the_class_gives_is_not_repeated_in_the_entry(induce, write):
    grammar = write("grammar.tlm", FRENCH + 'lexicon N_sg {\n  0  End "SG"\n}\n')
    assert induce("hugo\tvictor hugo\tN SG", description=grammar) == ["hugo N_sg N(victor hugo)"]
