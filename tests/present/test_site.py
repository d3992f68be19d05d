"""The pages, in a real browser."""

import re
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from workbench.cli import workbench

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
NASTY = "<script>document.title='run'</script>"

GRAMMAR = f"""
language "{NASTY}"
alphabet {{ a b c d o g s t x e +:0 }}
rule "Epenthesis" {{ +:e <=> x _ s }}
rule "../{NASTY}" {{ t:d <=> # _ # }}
start Stems
lexicon Stems {{
  cat  Number  "N(cat)"
  dog  Number  "N({NASTY})"
  ox   Number  "N(ox) =1+1 \\"\\\\N"
}}
lexicon Number {{
  0   End  "SG"
  +s  End  "PL"
}}
spec "{NASTY}" {{
  recognizer>>cats cat+s N(cat) PL
  generator>>ox+s oxes
  recognizer>>dogs *** NONE ***
}}
"""


def run(*arguments):
    result = CliRunner().invoke(workbench, [str(argument) for argument in arguments], catch_exceptions=False)
    assert result.exit_code == 0


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    (folder / "g.tlm").write_text(GRAMMAR)
    (folder / "old.tlm").write_text(GRAMMAR.replace("dog  Number", "dog  End"))
    (folder / "text").write_text(f"cats ant ant bee {NASTY}\nowl owl owl")
    corpus = ["--corpus", folder / "text"]
    run("report", folder / "g.tlm", "-o", folder / "out", *corpus, "--mutate")
    run("diff", folder / "old.tlm", folder / "g.tlm", "--html", folder / "diff", *corpus)
    return folder


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, site):
    context = browser.new_context(offline=True)
    page = context.new_page()
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("requestfailed", trouble.append)
    page.goto((site / "out/index.html").as_uri())
    yield page
    context.close()
    assert trouble == []


def column(page, number):
    """The texts in the visible rows of the first table. Columns count from 1."""
    table = page.locator(".listing").first
    return table.locator(f"tbody tr:visible td:nth-child({number})").all_inner_texts()


def test_from_the_overview_to_a_failure_and_a_rule(page):
    page.get_by_role("link", name="failing").click()
    assert column(page, 1) == ["failed", "passed", "passed"]
    assert "why:" in page.locator(".fault").inner_text()
    page.get_by_role("link", name="Rules").click()
    page.get_by_role("link", name="Epenthesis").click()
    assert page.locator(".pairs").first.locator(".in-centre").all_inner_texts() == ["+", "e"]
    assert page.locator(".picture:visible").count() == 1
    page.get_by_text("The whole automaton").click()
    assert page.locator("#whole svg .node").count() > 2
    assert "+:e" in page.locator(".states th").all_inner_texts()
    assert [name.split(": ")[-1] for name in column(page, 2)] == ["generator>>ox+s"]


def test_by_keyboard_alone(page):
    with page.expect_navigation():
        page.keyboard.press("6")
    assert column(page, 1)[:2] == ["owl", "ant"]
    page.keyboard.press("/")
    page.keyboard.type("OWL 3")
    assert column(page, 1) == ["owl"]
    assert page.locator("output").first.inner_text().startswith("1 of ")
    page.keyboard.press("Escape")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    assert column(page, 1)[:2] == ["ant", "bee"]


def test_the_whole_automaton_opens_and_zooms_by_keyboard(page, site):
    page.goto((site / "out/rule-01-epenthesis.html").as_uri())
    page.locator("#whole summary").press("Enter")
    picture = page.locator("#whole .picture")

    def width_after(key):
        picture.press(key)
        return picture.locator("svg").bounding_box()["width"]

    fitted = width_after("0")
    assert width_after("+") > fitted
    assert width_after("0") == fitted
    assert width_after("-") < fitted


def test_a_column_of_numbers_sorts_from_the_largest_and_then_back(page, site):
    page.goto((site / "out/coverage.html").as_uri())
    head = page.locator(".listing").first.get_by_role("button", name="Tokens")
    head.click()
    largest_first = [int(text) for text in column(page, 2)]
    assert largest_first[0] == 3
    head.click()
    assert [int(text) for text in column(page, 2)] == largest_first[::-1]


def test_dark_mode_follows_the_system_and_the_switch(page):
    def paper():
        return page.evaluate("getComputedStyle(document.body).backgroundColor")

    light = paper()
    page.emulate_media(color_scheme="dark")
    assert paper() != light
    page.get_by_role("button", name="Light or dark").click()
    assert paper() == light


def test_every_page_fits_a_narrow_screen_and_keeps_text_as_text(page, site):
    page.set_viewport_size({"width": 360, "height": 700})
    files = sorted(site.rglob("*.html"))
    assert [file.parent.name for file in files] == ["diff"] + ["out"] * 8
    for file in files:
        page.goto(file.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, file.name
        assert page.locator("script").count() == 1, file.name
        assert NASTY in page.locator("body").inner_text(), file.name


def test_a_report_replaces_its_own_pages_and_none_of_the_user_s(cli, write):
    description = write("g.tlm", "alphabet { a }")
    mine = write("reports/index.html", "mine")
    assert cli("report", description).exit_code == 2
    assert mine.read_text() == "mine"
    mine.unlink()
    assert cli("report", description).exit_code == 0
    assert cli("report", description).exit_code == 0


def test_parts_of_speech_with_as_many_lemmas_are_in_alphabetical_order(cli, write):
    glosses = ["F(a)", "E(a)", "D(a)", "C(a)", "B(a)", "A(a)", "Z(a)", "Z(b)"]
    entries = "".join(f'a End "{gloss}"\n' for gloss in glosses)
    cli("report", write("g.tlm", f"alphabet {{ a }}\nstart L\nlexicon L {{\n{entries}}}"))
    overview = Path("reports/index.html").read_text("utf-8")
    assert re.findall(r'<td class="data">(\w)</td>', overview) == list("ZABCDEF")
