"""Eight living grammars give the answers of their own builds, from source and from a built file."""

import os

import pytest
from support.hfst_projects import CONVENTIONS, answers, import_arguments

import workbench


def check_answers(path, folder):
    language = workbench.load(path)
    analyses = answers(folder / "analyses.tsv")
    assert {word: {each.gloss for each in language.recognize(word)} for word in analyses} == analyses
    forms = answers(folder / "forms.tsv")
    assert {gloss: set(language.synthesize(gloss)) for gloss in forms} == forms


@pytest.mark.thorough
@pytest.mark.parametrize("code", CONVENTIONS)
def test_every_word_and_gloss_gets_the_recorded_answers(cli, reference_data, tmp_path, code):
    folder = reference_data / "hfst" / code
    assert cli(*import_arguments(folder, tmp_path / code)).exit_code == 0
    check_answers(tmp_path / code, folder)
    # Guarani takes as long to build as the other five together.
    if code != "grn" or os.environ.get("WORKBENCH_MANY_CASES"):
        assert cli("build", tmp_path / code, "-o", tmp_path / "built.tlx").exit_code == 0
        check_answers(tmp_path / "built.tlx", folder)
