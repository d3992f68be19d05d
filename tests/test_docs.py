"""Runs what the manual shows."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import workbench

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def assert_shows(output, shown, command):
    """A line of three stops in what a page shows stands for any lines."""
    if "...\n" not in shown.splitlines(keepends=True):
        assert output == shown, command
        return
    parts = map(re.escape, re.split(r"^\.\.\.\n", shown, flags=re.MULTILINE))
    assert re.fullmatch(r"(?:.*\n)*".join(parts), output), f"{command}\n{output}"


def blocks(page, kind):
    return "\n".join(body for language, body in BLOCK.findall(page.read_text("utf-8")) if language == kind)


def pages_with_commands():
    """The pages of the two large languages make copies of them, which takes long."""
    for page in PAGES:
        if blocks(page, "console"):
            marks = [pytest.mark.thorough] if page.stem in ("english", "french") else []
            yield pytest.param(page, id=page.name, marks=marks)


@pytest.mark.parametrize("page", list(pages_with_commands()))
def test_commands_print_what_the_page_shows(page, cli, write, monkeypatch):
    text = page.read_text("utf-8")
    saves_files = page.name in ("README.md", "tables.md")
    if "$ workbench new" not in text and not saves_files:
        monkeypatch.chdir(ROOT)
    for block in BLOCK.finditer(text):
        language, body = block.groups()
        named = re.search(r"(?:Add to|In) `([^`]+)`[^`]*:\s*\Z", text[: block.start()])
        saved_as = re.search(r"^Save this as `([^`]+)`:\s*\Z", text[: block.start()], re.MULTILINE)
        if saved_as and saves_files:
            write(saved_as[1], body)
        elif named:
            file = Path(named[1])
            before = file.read_text("utf-8")
            old, new = (
                (line[1:] for line in body.splitlines())
                if language == "diff"
                else (before, f"{before}\n{body}")
            )
            file.write_text(before.replace(old, new), "utf-8")
        if language != "console":
            continue
        for step in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
            command, _, shown = step.partition("\n")
            program, *arguments = shlex.split(command)
            if program == "cd":
                monkeypatch.chdir(*arguments)
            else:
                assert_shows(cli(*arguments).output.replace("\\", "/"), shown.replace("\\", "/"), command)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "pycon")], ids=lambda page: page.name
)
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest(blocks(page, "pycon"), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pytest.mark.parametrize(
    "name",
    [
        "docs/rules.md",
        "docs/specs.md",
        "docs/lexicons.md",
        "docs/grammar.md",
        "docs/patterns.md",
    ],
)
def test_the_examples_of_a_reference_page_pass(name, cli, write):
    assert cli("test", write("page.tlm", blocks(ROOT / name, "tlm"))).exit_code == 0


@pytest.mark.parametrize("name", ["docs/scripts.md", "docs/stages.md"])
def test_each_example_of_a_page_passes_alone(name, cli, write):
    for language, body in BLOCK.findall((ROOT / name).read_text("utf-8")):
        if language == "tlm":
            result = cli("test", write("example.tlm", body))
            assert (result.exit_code, result.stderr) == (0, ""), result.output


def test_the_examples_of_the_lexicon_page_make_a_description(write):
    language = workbench.load(write("page.tlm", blocks(ROOT / "docs" / "lexicons.md", "tlm")))
    assert [analysis.lemma for analysis in language.recognize("Supermice")] == ["supermouse"]


def test_every_message_is_in_the_catalogue():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "workbench").rglob("*.py"))
    codes = set(
        re.findall(
            r'(?:report\.(?:error|warning)\(|Diagnostic\(|\.missing\(\s*[\w.]+,)\s*"([a-z-]+)"', source
        )
    )
    catalogue = (ROOT / "docs/messages.md").read_text("utf-8")
    assert len(codes) > 20
    assert [code for code in codes if f"`{code}`" not in catalogue] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
