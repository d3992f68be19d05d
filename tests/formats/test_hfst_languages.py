"""Six living grammars give the answers of their own builds, from source and from a built file."""

import pytest
from support.hfst_projects import CONVENTIONS, answers, import_arguments

import workbench


@pytest.mark.thorough
@pytest.mark.parametrize("code", CONVENTIONS)
def test_every_word_and_gloss_gets_the_recorded_answers(cli, reference_data, tmp_path, code):
    folder = reference_data / "hfst" / code
    assert cli(*import_arguments(folder, tmp_path / code)).exit_code == 0
    assert cli("build", tmp_path / code, "-o", tmp_path / "built.tlx").exit_code == 0
    analyses = answers(folder / "analyses.tsv")
    forms = answers(folder / "forms.tsv")
    for path in (tmp_path / code, tmp_path / "built.tlx"):
        language = workbench.load(path)
        assert {word: {each.gloss for each in language.recognize(word)} for word in analyses} == analyses
        assert {gloss: set(language.synthesize(gloss)) for gloss in forms} == forms
