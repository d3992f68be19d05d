"""--coverage and --mutate, and the reasons that a broken rule gives."""

import json
from pathlib import Path

import pytest
from support.dictionaries import large_ones_marked

from workbench.loading.loader import Loader
from workbench.loading.locations import locate, shipped_languages
from workbench.model.rules import Clause
from workbench.tools.specs.mutations import mutations
from workbench.tools.specs.reasons import reasons
from workbench.tools.specs.runner import run_specs_of
from workbench.tools.specs.trials import trials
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
    """A shipped language, and those of its cases that pass."""
    subject, run = run_specs_of(locate(language), [str(SPECS / language)], Loader())
    assert {outcome.status for outcome in run.outcomes} <= {"passed", "known"}
    return subject, [outcome.case for outcome in run.outcomes if outcome.status == "passed"]


@pytest.mark.parametrize("language", large_ones_marked(shipped_languages()))
def test_the_shipped_specs_use_every_rule_and_context_and_notice_every_change(language):
    subject, cases = shipped(language)
    unused = [part for part in usage(subject, cases) if not part.cases]
    assert [part.name for part in unused if part.kind in ("rule", "context")] == []
    unnoticed = [trial for trial in trials(subject, cases) if trial.result not in ("noticed", "harmless")]
    assert [(trial.mutation.rule, trial.mutation.change) for trial in unnoticed] == []


def only_forbids(rule):
    return {part.operator for part in rule.parts if isinstance(part, Clause)} == {"/<="}


@pytest.mark.parametrize("language", large_ones_marked(["tutorial", "english"]))
def test_the_first_explanation_names_the_broken_rule(language):
    subject, cases = shipped(language)
    transcripts = [case for case in cases if case.kind != "example"]
    failures = 0
    wrong = []
    prohibitions = {rule.name for rule in subject.compiled.rules.rules if only_forbids(rule)}
    for mutation in mutations(subject):
        # Once a prohibition is gone, the description has nothing left that an explanation could name.
        if mutation.rule in prohibitions and not mutation.change.startswith("drop the exception"):
            continue
        mutant = mutation.applied(subject)
        culprit = "no rule restricts" if mutation.change == "drop the rule" else f'"{mutation.rule}"'
        for transcript in transcripts:
            case = transcript.against(mutant)
            verdict = case.verdict()
            if not verdict.faults:
                continue
            failures += 1
            first_line, _, _ = "\n".join(reasons(case, verdict)).partition("\n")
            if culprit not in first_line:
                wrong.append(f"{mutation.rule}: {mutation.change}: {case.name}: {first_line}")
    print(f"{failures - len(wrong)} of {failures} explanations name the cause", *wrong, sep="\n")
    assert failures > 50
    assert len(wrong) <= 0.05 * failures


def test_coverage_lists_what_no_spec_uses(cli, write):
    result = cli("test", write("g.tlm", GRAMMAR), "--coverage", "--format", "json")
    records = [json.loads(line) for line in result.stdout.splitlines()]
    unused = [(record["part"], record["name"]) for record in records if record.get("cases") == 0]
    assert unused == [("context", "Epenthesis: z _ s"), ("class", "Odd"), ("affix", "Number: 0 SG")]


def test_the_transcripts_that_mutation_offers_close_the_gaps(cli, write):
    result = cli("test", write("g.tlm", GRAMMAR), "--mutate")
    assert result.exit_code == 1
    assert "drop the context z _ s\ngenerator>>baz+s\nbazes\n" in result.stdout

    offered = result.stdout[result.stdout.index("// missed") :]
    result = cli("test", write("g.tlm", GRAMMAR + offered), "--mutate")
    assert result.exit_code == 0
    assert "5 noticed." in result.stdout


def test_a_change_that_changes_nothing_is_harmless(cli, write):
    rules = 'alphabet { a b }\nrule "R" {\n a:b <=> b _\n b b _\n}\ngenerator>>abaa abba'
    result = cli("test", write("g.tlm", rules), "--mutate")
    assert '// harmless g.tlm:4: "R": drop the context b b _' in result.stdout
