"""The pages, in a real browser."""

import shutil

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


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    (folder / "g.tlm").write_text(GRAMMAR)
    (folder / "old.tlm").write_text(GRAMMAR.replace("dog  Number", "dog  End"))
    (folder / "text").write_text(f"cats ant ant bee {NASTY}\nowl owl owl")
    for arguments in (
        ["report", folder / "g.tlm", "-o", folder / "out", "--corpus", folder / "text", "--mutate"],
        [
            "diff",
            folder / "old.tlm",
            folder / "g.tlm",
            "--html",
            folder / "diff",
            "--corpus",
            folder / "text",
        ],
    ):
        assert CliRunner().invoke(workbench, list(map(str, arguments)), catch_exceptions=False).exit_code == 0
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
    page, trouble = context.new_page(), []
    page.on("pageerror", trouble.append)
    page.on("requestfailed", trouble.append)
    page.goto((site / "out/index.html").as_uri())
    yield page
    context.close()
    assert trouble == []


def column(page, number):
    return (
        page.locator(".listing").first.locator(f"tbody tr:visible td:nth-child({number})").all_inner_texts()
    )


def test_from_the_overview_to_a_failure_and_a_rule(page):
    page.get_by_role("link", name="failing").click()
    assert column(page, 1) == ["failed", "passed", "passed"]
    assert "why:" in page.locator(".fault").inner_text()
    page.get_by_role("link", name="Rules").click()
    page.get_by_role("link", name="Epenthesis").click()
    assert page.locator(".picture svg .node").count() > 2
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
        assert (page.locator("script").count(), NASTY in page.locator("body").inner_text()) == (1, True), (
            file.name
        )


def test_a_page_of_the_users_is_not_overwritten(cli, write):
    mine = write("reports/index.html", "mine")
    assert (cli("report", "tutorial").exit_code, mine.read_text()) == (2, "mine")
    mine.unlink()
    assert [cli("report", "tutorial").exit_code for _ in range(2)] == [0, 0]
