"""Past a limit comes a message, well within a cap on time and memory."""

import json
import sys

import pytest
from support import past_limits
from support.processes import run

import workbench
from workbench import LimitError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs limits on time and memory")

CAPS = {"CPU": 20, "AS": 1 << 30}
ALPHABET = "alphabet { a b c }\n"
# The real budget takes some seconds to spend.
SMALL_BUDGET = "from workbench.automata import budget; budget.MAX_STEPS //= 50"


def rule(context):
    return f'{ALPHABET}rule "R" {{\n a:b <=> {context}\n}}\n'


def definitions(count, body):
    return (
        rule(f"D{count} _")
        + "define D0 = a b\n"
        + "".join(f"define D{number + 1} = {body.format(f'D{number}')}\n" for number in range(count))
    )


TOO_MUCH = {
    "brackets are nested more than 20": rule("[" * 5000 + "a" + "]" * 5000 + " _"),
    "operators or features are nested more than 100": rule("~" * 5000 + "a _"),
    "features are nested more than 100": f"{ALPHABET}word W -> L\n <W {'a ' * 5000}> = b",
    "limit of 20,000 characters": ALPHABET + "recognizer>>" + "“" * 50_000,
    "more than 50,000 states": rule("a ?^25 _"),
    "'D15' is too large": definitions(40, "{0} {0}"),
    "'D4' is too large": definitions(40, "[a " * 15 + "{0}" + "]*" * 15),
    "combinations": rule("_\n where " + " ".join(f"V{number} in (a b c)" for number in range(30))),
    "includes go round a loop": 'include "g.tlm"',
    "no file or folder '/dev/zero'": 'include "/dev/zero"',
}


@pytest.mark.parametrize("message", TOO_MUCH)
def test_a_description_past_a_limit(write, message):
    status, _, errors = run("generate", write("g.tlm", TOO_MUCH[message]), "a", limits=CAPS)
    assert (status, message in errors, "g.tlm:" in errors) == (2, True, True), errors[-1000:]


def test_a_rule_with_few_states_but_endless_work(write):
    file = write("g.tlm", rule("[[a^100]^100]^100 _"))
    status, _, errors = run("generate", file, "a", limits=CAPS, first=SMALL_BUDGET)
    assert (status, "steps [limit]" in errors) == (2, True)


def refusal(write, excess, caps):
    status, _, errors = run(excess.command, write("g.tlm", excess.text), excess.word, limits=caps)
    return status, excess.named in errors


@pytest.mark.thorough
@pytest.mark.parametrize(
    "name",
    [
        "both contexts count",
        "many costly clauses",
        "variables times definitions",
        "a definition that doubles, as a centre",
        "templates that double",
        "analyses of a long word",
        "analyses at the end of a word",
        "flags that multiply the search",
        "a chain whose parts all fit together",
    ],
)
def test_a_refusal_comes_in_bounded_memory(write, name):
    assert refusal(write, past_limits.ALL[name], CAPS | {"AS": 500 << 20}) == (2, True)


def test_definitions_nested_too_deeply_in_a_centre(mistakes):
    nested = "".join(f"define D{number} = D{number + 1}\n" for number in range(1100))
    (mistake,) = mistakes(f'{ALPHABET}{nested}define D1100 = a:b\nrule "R" {{ D0 => _ c }}')
    assert "the limit is 50 nested definitions" in mistake.message


def test_the_subrules_of_a_rule_share_one_budget_whatever_is_cached(load, mistakes, monkeypatch):
    def counting(*counts):
        return ALPHABET + 'rule "R" {\n' + "".join(f" a:b <= c ?^{count} a ?^4 _\n" for count in counts) + "}"

    monkeypatch.setattr("workbench.automata.budget.MAX_STEPS", 260_000)
    assert load(counting(3)).generate("c") == ["c"]
    assert load(counting(0, 1, 2)).generate("c") == ["c"]
    assert [mistake.code for mistake in mistakes(counting(0, 1, 2, 3))] == ["limit"]


@pytest.mark.parametrize("name", ["surface forms", "morphemes", "a chain of ambiguous parts"])
def test_a_refused_word_gets_the_limit_and_a_remedy(load, name):
    excess = past_limits.WORDS[name]
    with pytest.raises(workbench.LimitError) as caught:
        getattr(load(excess.text), excess.command)(excess.word)
    limit, _, remedy = str(caught.value).partition("; ")
    assert excess.named in limit
    assert remedy


def test_includes_nested_too_deeply(write):
    for number in range(60):
        write(f"{number}.tlm", f'include "{number + 1}.tlm"')
    status, _, errors = run("generate", "0.tlm", "a", limits=CAPS)
    assert (status, "nested more than 50 deep" in errors) == (2, True)


def test_twenty_brackets_work(load):
    assert load(rule("[c | a " * 20 + "a" + "]*" * 20 + " _")).generate("a") == ["b"]


# A row of n a's has more analyses than the nth Fibonacci number.
AMBIGUOUS = ALPHABET + 'start L\nlexicon L {\n a L "1"\n aa L "2"\n b End "N(b)"\n}'
BAD_WORDS = ["a" * 60 + "b", "c" * 100_000]


def test_bad_words_do_not_lose_the_rest_of_a_batch(write):
    words = "\n".join(["b", *BAD_WORDS, "é\udcff", "ab"]).encode(errors="surrogateescape")
    status, output, _ = run(
        "recognize", write("g.tlm", AMBIGUOUS), "--format", "json", stdin=words, limits=CAPS
    )
    found = [(len(each["analyses"]), "error" in each) for each in map(json.loads, output.splitlines())]
    assert (status, found) == (2, [(1, False), (0, True), (0, True), (0, False), (1, False)])


@pytest.mark.parametrize(
    ("command", "shown"),
    [
        (["coverage", "g.tlm"], '"dictionary": 2'),
        (["annotate", "g.tlm"], '"gloss": "1 N(b)"'),
        (["diff", "g.tlm", "g.tlm", "--corpus"], '"dictionary": 2'),
    ],
)
def test_bad_words_do_not_lose_the_rest_of_a_corpus(write, command, shown):
    write("g.tlm", AMBIGUOUS)
    write("text", " ".join(["b", *BAD_WORDS, "é\udcff", "ab"]).encode(errors="surrogateescape"))
    _, output, errors = run(*command, "text", "--format", "json", limits=CAPS)
    assert (shown in output, "the byte 0xFF" in errors) == (True, True)


LOOSE = {
    "insertions": 'rule "I" {\n 0:V <= :V t _ m\n where V in (i u e o)\n}',
    "changes": "alphabet { a:e a:i a:o t:l t:m t:r }",
}


@pytest.mark.thorough
@pytest.mark.parametrize("loose", LOOSE)
def test_the_tools_that_list_the_dictionary_survive_unrestricted_changes(write, loose):
    text = 'alphabet { a e i o u l m r t +:0 }\nstart S\nlexicon S { atatatatatatat+am End "N(x)" }\n'
    strict, file = write("strict.tlm", text), write("g.tlm", text + LOOSE[loose])
    for command in (["check", file], ["diff", strict, file]):
        status, output, errors = run(*command, limits=CAPS)
        assert (status, "endless or very large" in output + errors) == (0, True)
    assert run("report", file, limits=CAPS)[0] == 0
    for target in ("att", "unimorph"):
        status, _, errors = run("export", file, "--to", target, limits=CAPS)
        assert (status, "endless" in errors or "without end" in errors) == (2, True)


def test_the_limit_on_results_is_on_all_the_paths_of_a_gloss(load):
    analyser = load(
        """
        alphabet { a b c d a:d }
        start L
        lexicon L {
          cb  L  "1"
          cc  L  "1"
          aaaaaaaaaaaa  End  "N(b)"
        }
        """
    )
    assert len(analyser.synthesize("1 N(b)")) == 2 * 2**12
    with pytest.raises(LimitError, match="100,000 results"):
        analyser.synthesize("1 1 1 1 1 1 N(b)")
