"""The grammars of the cookbook pass their own specs, as `workbench new` hands them out."""

from pathlib import Path

import pytest

from workbench.tools.starter.projects import recipe_names

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("recipe", recipe_names())
def test_a_project_from_a_recipe_passes_its_specs_and_the_checks(recipe, cli, tmp_path):
    folder = tmp_path / "mine"
    assert cli("new", folder, "--from", recipe).exit_code == 0
    text = (folder / "grammar.tlm").read_text("utf-8")
    assert "\nlanguage mine\n" in text
    assert "model-written teaching example" in text
    tested = cli("test", folder)
    assert tested.exit_code == 0, tested.output
    assert cli("check", folder).output == "No mistakes found.\n"


def test_the_page_lists_every_recipe_and_quotes_a_line_that_it_has():
    rows = [line for line in (ROOT / "docs/cookbook.md").read_text("utf-8").splitlines() if "| [`" in line]
    quoted = {row.split("`")[1]: row.split("`")[-2] for row in rows}
    assert sorted(quoted) == recipe_names()
    for recipe, line in quoted.items():
        assert line in (ROOT / f"workbench/tools/starter/cookbook/{recipe}.tlm").read_text("utf-8")


def test_an_unknown_recipe_is_refused_with_those_that_there_are(cli, tmp_path):
    result = cli("new", tmp_path / "mine", "--from", "klingon")
    assert result.exit_code == 2
    assert "tagalog" in result.output
    assert not (tmp_path / "mine").exists()
