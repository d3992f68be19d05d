"""The names in `workbench.__all__`, used as programs written against the first release use them."""

import dataclasses
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from promises.recordings import RELEASES
from promises.running import PACKAGE, output_of, run_command

import workbench

FIRST = RELEASES[0]
HEADS = FIRST / "descriptions" / "heads"
GRAMMAR = FIRST / "descriptions" / "grammar.tlm"
BUILT = FIRST / "built" / "heads.tlx"

CATS = {
    "lexical": "cat+s",
    "gloss": "N(cat) PL",
    "lemma": "cat",
    "root": "cat",
    "pos": "N",
    "tags": ("PL",),
    "derived": False,
    "fields": (),
}


@pytest.fixture(scope="module", params=[HEADS, BUILT], ids=["source", "built"])
def analyser(request):
    return workbench.load(request.param)


def test_the_public_names():
    results = {"Analysis", "Form", "Parse", "Tree", "Diagnostic"}
    errors = {"WorkbenchError", "DescriptionError", "LimitError"}
    for name in {"load", "Analyser"} | results | errors:
        assert name in workbench.__all__
        assert callable(getattr(workbench, name))
    assert isinstance(workbench.__version__, str)
    assert (PACKAGE / "py.typed").is_file()


def test_load_takes_text_or_a_path():
    assert workbench.load(description=str(HEADS)).name == "heads"
    assert workbench.load(GRAMMAR).name == ""
    assert isinstance(workbench.load(str(BUILT)), workbench.Analyser)


def test_a_path_is_never_a_shipped_language(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(HEADS, "tutorial")
    assert workbench.load(Path("tutorial")).name == "heads"
    assert workbench.load("./tutorial").name == "heads"
    assert workbench.load("tutorial").name != "heads"


def test_the_methods_take_their_arguments_by_name_and_give_lists(analyser):
    cats = workbench.Analysis(**CATS)
    assert analyser.recognize(word="cats", derive="never") == [cats]
    assert analyser.generate(lexical="fox+s") == ["foxes"]
    assert analyser.synthesize(gloss="N(mouse) PL", derive="always") == ["mice"]
    assert analyser.paradigm(lemma="cat")[1:] == [workbench.Form("cats", cats)]
    assert analyser.warnings == ()


@pytest.mark.parametrize("kind", ["source", "built"])
def test_derivation_is_a_fallback_by_default(kind, tmp_path):
    (tmp_path / "words.tlm").write_text(
        "alphabet a b\n"
        "start Words | Prefixes\n"
        'lexicon Words { a End "N(a)"\n b End "N(b)"\n ba End "N(ba)" }\n'
        'derivational lexicon Prefixes { b Words "Pfx(b)" }\n'
    )
    path = tmp_path / "words.tlm"
    if kind == "built":
        path = tmp_path / "words.tlx"
        output_of(run_command(["build", tmp_path / "words.tlm", "-o", path]))
    analyser = workbench.load(path)
    assert [analysis.derived for analysis in analyser.recognize("ba")] == [False]
    assert [analysis.derived for analysis in analyser.recognize("ba", derive="always")] == [False, True]
    assert [analysis.derived for analysis in analyser.recognize("bb")] == [True]
    assert analyser.recognize("bb", derive="never") == []
    assert analyser.synthesize("Pfx(b) N(b)") == ["bb"]
    assert analyser.synthesize("Pfx(b) N(b)", derive="never") == []


def test_an_analysis_is_a_value(analyser):
    [analysis] = analyser.recognize("cats")
    assert {name: getattr(analysis, name) for name in CATS} == CATS
    assert analysis == workbench.Analysis(*CATS.values())
    assert analysis in {workbench.Analysis("cat+s", "N(cat) PL", "cat", "cat", "N", ("PL",), False)}
    assert dataclasses.replace(analysis, lemma="puss").lemma == "puss"
    assert workbench.Analysis.__match_args__[: len(CATS)] == tuple(CATS)
    with pytest.raises(AttributeError):
        analysis.lemma = "puss"


def test_fields_are_pairs_of_strings(analyser):
    assert analyser.recognize("mice")[0].fields == (("note", "Old English mȳs"),)


def test_with_no_word_grammar_there_are_no_parses():
    [analysis] = workbench.load(FIRST / "descriptions" / "angles.tlm").recognize("cat")
    assert list(analysis.parses()) == []
    assert analysis.features is None
    assert analysis.tree is None


def test_a_form_is_a_value(analyser):
    form = analyser.paradigm("cat")[1]
    assert (form.surface, form.analysis.gloss) == ("cats", "N(cat) PL")
    assert form in {workbench.Form(surface="cats", analysis=form.analysis)}


def test_parses_and_trees():
    [analysis] = workbench.load(GRAMMAR).recognize("cats")
    parse = next(analysis.parses())
    assert parse == workbench.Parse(analysis.tree, analysis.features)
    assert parse == workbench.Parse(tree=parse.tree, features={"cat": "Word", "pos": "N", "number": "SG"})

    tree = parse.tree
    assert isinstance(tree, workbench.Tree)
    assert str(tree) == "(Word (Stem (ROOT cat)) (INFL +s))"
    assert (tree.category, tree.form, tree.gloss) == ("Word", None, None)
    _, ending = tree.children
    assert (ending.category, ending.form, ending.gloss, ending.children) == ("INFL", "+s", "PL", ())


def test_an_analyser_can_be_pickled(analyser, tmp_path, monkeypatch):
    pickled = pickle.dumps(analyser)
    monkeypatch.chdir(tmp_path)
    assert pickle.loads(pickled).recognize("cats") == [workbench.Analysis(**CATS)]


def test_results_can_be_pickled_with_their_parses():
    [form, *_] = workbench.load(GRAMMAR).paradigm("sheep")
    copy = pickle.loads(pickle.dumps(form))
    assert copy == form
    assert sorted(parse.features["number"] for parse in copy.analysis.parses()) == ["PL", "SG"]
    assert copy.analysis.tree == form.analysis.tree


def test_threads_may_share_the_analyser_of_a_built_file():
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(workbench.load(BUILT).recognize, ["cats", "foxs"] * 20))
    assert found == [[workbench.Analysis(**CATS)], []] * 20


def test_mistakes_are_listed_with_their_places():
    with pytest.raises(workbench.DescriptionError) as caught:
        workbench.load(FIRST / "inputs" / "mistakes.tlm")
    assert isinstance(caught.value, workbench.WorkbenchError)
    first = caught.value.diagnostics[0]
    assert isinstance(first, workbench.Diagnostic)
    assert (first.code, first.severity, first.span.line, first.span.column) == (
        "unknown-name",
        "error",
        2,
        26,
    )
    assert first.span.source.path.endswith("mistakes.tlm")
    assert "Vowel" in first.message
    assert isinstance(first.remedy, str)
    assert first.message in str(caught.value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_warnings_are_diagnostics_that_a_program_can_also_make():
    warning = workbench.load(FIRST / "inputs" / "doubtful.tlm").warnings[0]
    assert (warning.code, warning.severity, warning.span.line) == ("unset-flag", "warning", 4)
    assert warning == workbench.Diagnostic(
        "unset-flag", warning.message, warning.span, warning.remedy, "warning"
    )
    error = workbench.Diagnostic(code="own", message="Mine.", span=warning.span)
    assert error.severity == "error"
    assert workbench.DescriptionError([error]).diagnostics == (error,)


def test_a_missing_or_damaged_file_is_a_workbench_error(tmp_path):
    (tmp_path / "cut.tlx").write_bytes(BUILT.read_bytes()[:99])
    for name in ("missing.tlm", "cut.tlx"):
        with pytest.raises(workbench.WorkbenchError):
            workbench.load(tmp_path / name)


def test_endless_results_are_a_limit_error():
    with pytest.raises(workbench.LimitError) as caught:
        workbench.load(FIRST / "inputs" / "endless.tlm").generate("a")
    assert isinstance(caught.value, workbench.WorkbenchError)


def test_an_input_may_be_as_long_as_the_stated_limit(analyser):
    assert analyser.generate("a" * 1000) == ["a" * 1000]


def test_an_unknown_way_to_derive_is_a_value_error(analyser):
    with pytest.raises(ValueError, match="sometimes"):
        analyser.recognize("cats", derive="sometimes")
