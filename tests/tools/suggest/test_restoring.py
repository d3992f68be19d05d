"""A rule or a context is taken out of a shipped language, and `suggest` makes the specs pass again."""

from pathlib import Path

import pytest
from support import ablation

from workbench.loading.loader import Loader
from workbench.tools.specs.runner import run_specs
from workbench.tools.suggest import adviser, suggester

OTHER_RULES = ["Epenthesis", "S-deletion", "Elision", "Gemination", "Hyphenation"]


def is_restored(removal, folder):
    Path(removal.file).write_text(removal.text, encoding="utf-8")
    paths = [str(folder / "grammar"), str(folder / "specs")]
    [advice] = suggester.suggest_for_paths(paths, Loader(), seconds=600).advice
    suggester.apply(advice.proposals[:1], None)
    run = run_specs(paths, Loader())
    return not run.errors and set(run.statuses) <= {"passed", "known"}


@pytest.mark.parametrize(
    "name", ["Y to i", "I to y", *(pytest.param(name, marks=pytest.mark.thorough) for name in OTHER_RULES)]
)
def test_a_rule_of_the_tutorial(name, tmp_path):
    [rule] = [rule for rule in ablation.rules_of(ablation.copy_of("tutorial", tmp_path)) if rule.name == name]
    assert is_restored(ablation.without_rule(rule), tmp_path)


@pytest.mark.thorough
def test_a_context_of_english(tmp_path, monkeypatch):
    monkeypatch.setattr(adviser, "_SECONDS_FOR_RIVALS", 0)
    [rule] = [
        rule for rule in ablation.rules_of(ablation.copy_of("english", tmp_path)) if rule.name == "Epenthesis"
    ]
    [removal] = [each for each in ablation.without_each_context(rule) if "y:i" in each.what]
    assert is_restored(removal, tmp_path)
