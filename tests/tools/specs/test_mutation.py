import json
from pathlib import Path

import pytest
from support.dictionaries import large_ones_marked

from workbench.loading.loader import Loader
from workbench.loading.locations import locate, shipped_languages
from workbench.tools.specs.mutation import mutations, trials
from workbench.tools.specs.reasons import reasons
from workbench.tools.specs.runner import run_specs_of
from workbench.tools.specs.usage import usage

SPECS = Path(__file__).parents[3] / "specs"

GRAMMAR = """
alphabet { a b e s x z +:0 }
rule "Epenthesis" {
  +:e <=> x _ s
          z _ s
}
start Stems
lexicon Stems {
  ax   Number "N(ax)"
  baz  Number "N(baz)"
  ab   Odd    "N(ab)"
}
class Odd = End
lexicon Number {
  0   End "SG"
  +s  End "PL"
}
recognizer>>axes ax+s N(ax) PL
"""


def shipped(language):
    subject, run = run_specs_of(locate(language), [str(SPECS / language)], Loader())
    assert {outcome.status for outcome in run.outcomes} <= {"passed", "known"}
    return subject, [outcome.case for outcome in run.outcomes if outcome.status == "passed"]


@pytest.mark.parametrize("language", large_ones_marked(shipped_languages()))
def test_the_shipped_specs_use_every_rule_and_context_and_notice_every_change(language):
    subject, cases = shipped(language)
    assert [p.name for p in usage(subject, cases) if p.kind in ("rule", "context") and not p.cases] == []
    unnoticed = [trial for trial in trials(subject, cases) if trial.result not in ("noticed", "harmless")]
    assert [(trial.mutation.rule, trial.mutation.change) for trial in unnoticed] == []


@pytest.mark.parametrize("language", ["tutorial", "english"])
def test_the_first_explanation_names_the_broken_rule(language):
    subject, cases = shipped(language)
    named = []
    for mutation in mutations(subject.compiled.rules.resolved):
        mutant = mutation.applied(subject)
        for case in (case.against(mutant) for case in cases if case.kind != "example"):
            if (verdict := case.verdict()).faults:
                first = [*reasons(case, verdict), ""][0].split("\n")[0]
                culprit = "no rule restricts" if mutation.change == "drop the rule" else f'"{mutation.rule}"'
                named.append((culprit in first, mutation.rule, mutation.change, case.name, first))
    wrong = [each[1:] for each in named if not each[0]]
    print(f"{len(named) - len(wrong)} of {len(named)} explanations name the cause", *wrong, sep="\n")
    assert len(named) > 50
    assert len(wrong) <= 0.05 * len(named)


def test_coverage_lists_what_no_spec_uses(cli, write):
    records = map(
        json.loads, cli("test", write("g.tlm", GRAMMAR), "--coverage", "--format", "json").stdout.splitlines()
    )
    unused = [(each["part"], each["name"]) for each in records if each.get("cases") == 0]
    assert unused == [("context", "Epenthesis: z _ s"), ("class", "Odd"), ("affix", "Number: 0 SG")]


def test_the_transcripts_that_mutation_offers_close_the_gaps(cli, write):
    result = cli("test", write("g.tlm", GRAMMAR), "--mutate")
    assert result.exit_code == 1
    assert "drop the context z _ s\ngenerator>>baz+s\nbazes\n" in result.stdout
    result = cli(
        "test", write("g.tlm", GRAMMAR + result.stdout[result.stdout.index("// missed") :]), "--mutate"
    )
    assert (result.exit_code, "5 noticed." in result.stdout) == (0, True)


def test_a_change_that_changes_nothing_is_harmless(cli, write):
    rules = 'alphabet { a b }\nrule "R" {\n a:b <=> b _\n b b _\n}\ngenerator>>abaa abba'
    assert (
        '// harmless g.tlm:4: "R": drop the context b b _'
        in cli("test", write("g.tlm", rules), "--mutate").stdout
    )
