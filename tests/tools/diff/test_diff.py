import json
import shutil
import subprocess

import pytest
from support.word_grammar import KINDNESS, changed

from workbench.loading.locations import locate


def change(folder, name, old, new):
    text = (folder / name).read_text("utf-8")
    assert old in text
    (folder / name).write_text(text.replace(old, new, 1), "utf-8")


@pytest.fixture
def copy(write, tmp_path):
    return lambda language: shutil.copytree(locate(language), tmp_path / "new")


def diff(cli, *arguments):
    return json.loads(cli("diff", *arguments, "--format", "json").stdout)


def words(changes):
    return [each["word"] for each in changes]


def causes(record):
    return {(each["kind"], each["name"]): (each["lost"], each["gained"]) for each in record["causes"]}


@pytest.mark.thorough
def test_on_english_a_stem_a_class_and_a_rule_are_each_blamed(cli, copy):
    new = copy("english")
    lines = (new / "stems/nouns.tlm").read_text("utf-8").split("\n")
    [zebra] = [line for line in lines if '"N(zebra)"' in line]
    change(new, "stems/nouns.tlm", zebra, "")
    change(new, "classes.tlm", "class Adv_Root2 = End | Degree", "class Adv_Root2 = End")
    change(new, "rules.tlm", "i:y <=> _ e: +: i", "i:y <=> _ e: +: q")
    found = causes(diff(cli, "english", new))
    assert found.keys() == {("entry", "zebra N(zebra)"), ("class", "Adv_Root2"), ("rule", "I to y")}
    assert found["entry", "zebra N(zebra)"] == (["zebra", "zebra's", "zebras", "zebras'"], [])
    assert "sooner" in found["class", "Adv_Root2"][0]
    lost, gained = found["rule", "I to y"]
    assert "tying" in lost
    assert "tiing" in gained


def test_a_stem_a_class_and_a_rule_are_each_blamed(cli, copy):
    new = copy("tutorial")
    change(new, "stems.tlm", 'dye         N_Root2  "N(dye)"', "")
    change(new, "classes.tlm", "class A_Root2 = End | Degree", "class A_Root2 = End")
    change(new, "rules.tlm", "i:y <=> _ e: +: i", "i:y <=> _ e: +: q")
    assert causes(diff(cli, "tutorial", new)) == {
        ("entry", "dye N(dye)"): (["dye", "dye's", "dyes", "dyes'"], []),
        ("class", "A_Root2"): (["funkier", "funkiest"], []),
        ("rule", "I to y"): (["lying"], ["liing"]),
    }


NESTED = """alphabet { a b c x }
start Stems | Others
class Outer = End | Inner
class Inner = B | C
lexicon Stems { a Outer }
lexicon Others { x End }
lexicon B { b End }
lexicon C { c End }
"""


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Inner = B | C", "Inner = B", {("class", "Inner"): (["ac"], [])}),
        ("End | Inner", "End | B", {("class", "Outer"): (["ac"], [])}),
        ("End | Inner", "Inner", {("class", "Outer"): (["a"], [])}),
        ("Stems | Others", "Stems", {("class", "start"): (["x"], [])}),
        ("lexicon C", "derivational lexicon C", {("class", "C"): (["ac"], [])}),
        ("c x }", "c x x:b }", {("alphabet", "x:b"): ([], ["b"])}),
    ],
)
def test_the_class_or_pair_that_was_edited_is_blamed(cli, write, old, new, expected):
    assert causes(diff(cli, write("old.tlm", NESTED), write("new.tlm", NESTED.replace(old, new)))) == expected


def test_a_description_does_not_differ_from_itself(cli):
    result = cli("diff", "tutorial", "tutorial", "--fail-on-loss")
    assert (result.exit_code, result.stdout) == (0, "No word of the dictionary has changed.\n")


def test_words_are_gained_lost_or_changed(cli, copy):
    new = copy("tutorial")
    change(new, "stems.tlm", 'coolly   Adv   "Adv(coolly)"', 'warmly Adv "Adv(warmly)"')
    change(new, "stems.tlm", 'behind   Adv   "Adv(behind)"', "")
    record = diff(cli, "tutorial", new)
    assert words(record["gained"]) == ["warmly"]
    assert words(record["lost"]) == ["coolly"]
    assert words(record["changed"]) == ["behind"]
    assert record["changed"][0]["lost"] == ["Adv(behind)"]
    assert cli("diff", "tutorial", new, "--fail-on-loss").exit_code == 1


def test_several_rules_and_a_set_changed_at_once(cli, copy):
    new = copy("tutorial")
    change(new, "rules.tlm", "z | c h | s h", "z | s h")
    change(new, "rules.tlm", "s:0 <=> +: s +: ' _", "s:0 <=> q _")
    change(new, "rules.tlm", "h j k l m", "h j l m")
    found = causes(diff(cli, "tutorial", new))
    assert found["rule", "Epenthesis"] == (["teaches"], ["teachs"])
    assert found["rule", "Y to i"] == (["funkier", "funkiest"], ["funkyer", "funkyest"])
    assert "saws'" in found["rule", "S-deletion"][0]


def test_a_part_of_a_description_is_no_all_clear(cli):
    rules = locate("tutorial") / "rules.tlm"
    assert "name its folder" in cli("diff", rules, rules).stderr


def test_an_endless_change_has_its_shortest_words_listed_and_says_so(cli, write):
    loop = "alphabet { a b c }\nstart A\nlexicon A {\n a A\n b End\n%s\n}"
    old, new = write("old.tlm", loop % ""), write("new.tlm", loop % "c End")
    record = diff(cli, old, new)
    assert (record["bounded"], record["complete"]) == (True, True)
    assert sorted(words(record["gained"]), key=len)[:3] == ["c", "ac", "aac"]
    assert record["totals"] == {
        "lost": {"count": 0, "precision": "exact"},
        "gained": {"count": None, "precision": "endless"},
    }
    result = cli("diff", old, new, "--fail-on-loss")
    assert (result.exit_code, result.stdout.splitlines()[0]) == (0, "Endlessly many forms gained.")


def test_the_change_in_a_corpus_is_ordered_by_frequency(cli, copy, write):
    new = copy("tutorial")
    change(new, "stems.tlm", 'coolly   Adv   "Adv(coolly)"', 'warmly Adv "Adv(warmly)"')
    corpus = diff(cli, "tutorial", new, "--corpus", write("text", "coolly, warmly and warmly mice"))["corpus"]
    assert [(each["word"], each["new"]) for each in corpus["words"]] == [
        ("warmly", "dictionary"),
        ("coolly", "unknown"),
    ]
    assert [corpus[side]["tokens"]["percent_known"] for side in ("old", "new")] == [40.0, 60.0]


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
def test_a_git_revision_is_read_and_the_work_tree_left_alone(cli, copy):
    new = copy("tutorial")
    for arguments in (
        ["init"],
        ["add", "new"],
        ["-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "-m", "t"],
    ):
        subprocess.run(["git", *arguments], check=True, capture_output=True)
    change(new, "stems.tlm", 'coolly   Adv   "Adv(coolly)"', "")
    [cause] = diff(cli, "new@HEAD", "new")["causes"]
    assert (cause["lost"], cause["file"]) == (["coolly"], "new/stems.tlm@HEAD")
    assert "coolly" not in (new / "stems.tlm").read_text("utf-8")
    assert "no Git revision 'nope'" in cli("diff", "new@nope", "new").stderr
    assert cli("diff", "new@--help", "new").exit_code == 2
    assert cli("diff", "gone@HEAD", "new").exit_code == 2


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([("<takes> = A", "<takes> = N")], {("template", "onA"): (["kindness"], ["foxness", "miceness"])}),
        ([("<takes> = A", "<takes> = V"), ("!SG", "!ONE")], {("template", "onA"): (["kindness"], [])}),
        ([("<head pos> = A", "<head pos> = V")], {("template", "A"): (["kindness"], [])}),
        (
            [("  <Word_2 pos> = <SUFFIX takes>\n", "")],
            {("word rule", "Word_1 -> Word_2 SUFFIX"): ([], ["foxness", "miceness"])},
        ),
        (
            [("Word_2 SUFFIX", "SUFFIX Word_2")],
            {("word rule", "Word_1 -> Word_2 SUFFIX"): (["kindness"], [])},
        ),
        ([("[onA]", "[onN]")], {("entry", "+ness N(+ness)"): (["kindness"], ["foxness", "miceness"])}),
        (
            [("<takes> = A", "<takes> = V"), ("start", 'rule "X" { x:k <=> _ # }\nstart')],
            {("template", "onA"): (["kindness"], []), ("rule", "X"): (["fox"], ["fok"])},
        ),
    ],
)
def test_a_change_in_the_word_grammar_is_blamed_on_it(cli, write, edits, expected):
    assert causes(diff(cli, write("old.tlm", KINDNESS), write("new.tlm", changed(*edits)))) == expected


def test_a_new_word_grammar_is_blamed_for_what_it_drops(cli, write):
    bare = KINDNESS.partition("word Word")[0].replace("[onA]", "")
    rule = "word Word -> ROOT\n"
    [cause] = diff(cli, write("old.tlm", bare), write("new.tlm", bare + rule))["causes"]
    assert (cause["name"], cause["line"], len(cause["lost"])) == ("Word -> ROOT", 10, 3)
