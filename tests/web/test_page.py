"""The pages, in a real browser."""

import shutil
from threading import Thread

import pytest
from support.serving import served
from werkzeug.serving import make_server

import workbench
from workbench.loading.locations import locate
from workbench.tools.editing.project import Project
from workbench.web import word_page
from workbench.web.app import create_app

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
expect.set_options(timeout=15_000)

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
NASTY = "<img src=x onerror=\"document.title='run'\">\\ } // '"


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def description():
    return "pets"


@pytest.fixture
def address(grammar, description):
    """That of a server in this process, which starts much sooner than `workbench serve` does."""
    server = make_server("127.0.0.1", 0, app=None, threaded=True)
    server.app = create_app(Project(locate(description)), server.port)
    thread = Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01})
    thread.start()
    yield f"http://127.0.0.1:{server.port}/"
    server.shutdown()
    thread.join()


@pytest.fixture
def page(browser, address):
    """No test may see a script fail, or the page ask for anything but its own server."""
    trouble = []

    def note_a_blocked_resource(message):
        if "Content Security" in message.text:
            trouble.append(message.text)

    def note_another_server(request):
        if not request.url.startswith(address):
            trouble.append(request.url)

    with browser.new_context(base_url=address) as context:
        page = context.new_page()
        page.on("pageerror", trouble.append)
        page.on("console", note_a_blocked_resource)
        page.on("request", note_another_server)
        page.goto("/")
        yield page
    assert trouble == []


def edit(file, old, new):
    file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")


def press_on(page, target):
    """Reach something with Tab alone, and press Enter."""
    target.wait_for()
    for _ in range(40):
        if target.evaluate("each => each === document.activeElement"):
            page.keyboard.press("Enter")
            return
        page.keyboard.press("Tab")
    raise AssertionError("Tab does not reach it")


def type_in(page, name, text):
    expect(page.locator(f"input[name={name}]").first).to_be_focused()
    page.keyboard.type(text)


def test_looking_up_a_word_shows_its_levels_tree_and_features(page):
    type_in(page, "word", "foxes")
    expect(page.locator("article h3")).to_contain_text("fox+s N(fox) PL")
    expect(page.locator(".levels td")).to_have_text([*"fox+s", *"foxes"])
    expect(page.locator(".tree b")).to_have_text(["fox", "+s"])
    expect(page.locator(".features")).to_contain_text("numberPL")
    press_on(page, page.get_by_role("link", name="Paradigm"))
    expect(page.locator("#paradigm a")).to_have_text(["fox", "foxes"])


def test_reading_a_why_and_stepping_to_the_rejection(page):
    type_in(page, "word", "foxs")
    expect(page.locator("#live h2")).to_contain_text("No analysis. The nearest")
    expect(page.locator(".faults").first).to_contain_text("Epenthesis")
    press_on(page, page.get_by_role("link", name="Epenthesis: rejects").first)
    expect(page.locator("#step")).to_be_focused()
    page.wait_for_load_state()
    for _ in "fox":
        page.keyboard.press("ArrowRight")
    expect(page.locator(".step:visible")).to_have_text("Reads x, from state 1 to state 2.")
    expect(page.locator("#stepper td.now")).to_have_text(["x", "x"])
    expect(page.locator(".node.now")).to_have_text("2")
    expect(page.locator(".edge.now")).to_contain_text("x")
    page.keyboard.press("End")
    expect(page.locator(".step:visible")).to_contain_text("has no move for s: rejected")


def test_adding_a_stem_by_keyboard_changes_one_line(page, grammar):
    before = grammar.read_text("utf-8")
    expect(page.get_by_label("Word")).to_be_focused()
    page.keyboard.press("Escape")
    page.keyboard.press("3")
    type_in(page, "forms", "lux luxes\n")
    press_on(page, page.get_by_role("link", name="Choose").first)
    expect(page.locator("#gained ins")).to_have_text(["lux", "luxes"])
    assert grammar.read_text("utf-8") == before
    press_on(page, page.get_by_role("button", name="Save"))
    expect(page.locator("#entries tbody tr")).to_contain_text(["N(lux)"])
    assert grammar.read_text("utf-8") == before.replace("  mice", '  lux    Number     "N(lux)"\n  mice')


def test_a_change_is_refused_if_the_file_changed_meanwhile(page, grammar):
    page.goto("/lexicon?form=fox")
    page.get_by_role("link", name="Change", exact=True).click()
    page.get_by_label("Class").first.fill("Irregular")
    page.get_by_role("button", name="Preview").click()
    expect(page.locator("#lost del")).to_have_text(["fox", "foxes"])
    edit(grammar, "purrs", "sleeps")
    theirs = grammar.read_bytes()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("has changed since it was read")
    expect(page.get_by_label("Class").first).to_have_value("Irregular")
    assert grammar.read_bytes() == theirs


def test_recording_a_transcript_and_seeing_it_go_red_and_green(page, grammar):
    type_in(page, "word", "cats")
    expect(page.locator("article h3")).to_contain_text("cat+s N(cat) PL")
    press_on(page, page.get_by_role("button", name="Record"))
    expect(page.locator("#status")).to_have_text("Specs: 2 passed")
    recorded = (grammar.parent / "specs/recorded.tlm").read_text()
    assert recorded == 'use ".."\n\nrecognizer>>cats\ncat+s  N(cat) PL\n'
    page.goto("/specs")
    edit(grammar, "x _ s", "[x | t] _ s")
    expect(page.locator("#cases tr:has(.failed)")).to_contain_text(["recognizer>>cats"])
    expect(page.locator("#status.failed")).to_have_text("Specs: 1 failed")
    edit(grammar, "[x | t] _ s", "x _ s")
    expect(page.locator("#cases .badge")).to_have_text(["passed", "passed"])


def test_a_broken_description_shows_its_errors_until_it_is_mended(page, grammar):
    type_in(page, "word", "cat")
    edit(grammar, "start Nouns", "start Nuns")
    expect(page.get_by_role("alert")).to_contain_text("pets.tlm:4:7: error: there is no lexicon or class")
    page.keyboard.type("s")
    edit(grammar, "start Nuns", "start Nouns")
    expect(page.locator("article h3")).to_contain_text("cat+s N(cat) PL")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_text_stays_text(page, grammar):
    edit(grammar, "Epenthesis", "<img src=x>")
    page.goto("/entry")
    page.get_by_label("Form", exact=True).fill("<b>//")
    page.get_by_label("Class").fill("Number")
    page.get_by_label("Gloss").fill(NASTY)
    page.get_by_role("combobox", name="Lexicon").select_option(index=1)
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#entries")).to_contain_text(NASTY)
    for address in ("/?word=<b>//s&rule=0", f"/?word={NASTY}", f"/entry?forms={NASTY}", "/lexicon"):
        page.goto(address)
        assert "<img src=x" in page.content().replace("&lt;", "<")
        expect(page.locator("img")).to_have_count(0)
    page.goto("/?word=<b>//s")
    expect(page.locator(".gloss")).to_have_text(f"{NASTY} PL")
    page.get_by_role("button", name="Record").click()
    expect(page.locator("#status")).to_have_text("Specs: 2 passed")


def test_a_slow_why_follows_the_verdict(page, monkeypatch):
    monkeypatch.setattr(word_page, "QUICK_SEARCH_SECONDS", -1)
    with page.expect_request("**/?word=foxs&why=1"):
        type_in(page, "word", "foxs")
    expect(page.locator("#live .faults").first).to_contain_text("Epenthesis")


@pytest.mark.parametrize("description", ["tutorial"])
def test_a_shipped_language_is_copied_before_it_is_changed(page, tmp_path):
    type_in(page, "word", "teaches")
    expect(page.locator("article h3").first).to_contain_text("V(teach)")
    expect(page.get_by_role("button", name="Record")).to_have_count(0)
    page.goto("/lexicon?lemma=teach&pos=V")
    expect(page.locator("#paradigm")).to_contain_text("taught")
    expect(page.get_by_role("link", name="Change", exact=True)).to_have_count(0)
    page.get_by_role("button", name="Copy it").click()
    expect(page.get_by_role("link", name="Change", exact=True).first).to_be_visible()
    assert (tmp_path / "my-tutorial/rules.tlm").exists()


def test_a_built_file_follows_an_edit_on_disk(browser, grammar, tmp_path):
    with served("pets", tmp_path, "--built", "pets.tlx") as address, browser.new_context() as context:
        page = context.new_page()
        page.goto(address)
        expect(page.locator("#outputs")).to_have_text("pets.tlx: up to date")
        edit(grammar, "start Nouns", "start Nowhere")
        expect(page.locator("#outputs")).to_have_text("pets.tlx: out of date")
        edit(grammar, "start Nowhere", 'start Nouns\nextend lexicon Nouns { owl Number "N(owl)" }')
        expect(page.locator("#outputs")).to_have_text("pets.tlx: up to date")
    assert workbench.load(tmp_path / "pets.tlx").recognize("owls")[0].gloss == "N(owl) PL"


def test_breaking_a_rule_pinning_a_word_and_mending_the_rule(page, grammar):
    page.goto("/changes")
    expect(page.locator("#summary")).to_contain_text("Edit a rule")
    edit(grammar, "<=> x _ s", "<=> t _ s")
    expect(page.locator("#summary")).to_contain_text("2 forms respelt")
    expect(page.locator("#verdict")).to_contain_text("1 failed")
    row = page.locator(".changes tr", has_text="N(cat) PL")
    expect(row.locator("del, ins")).to_have_text(["cats", "cates"])

    row.get_by_role("button", name="Pin old").click()
    expect(page.locator("#verdict")).to_contain_text("2 failed")
    expect(row).to_contain_text("spec fails")

    edit(grammar, "<=> t _ s", "<=> x _ s")
    expect(page.locator("#verdict")).to_have_text("Specs: 2 passed")
    page.get_by_label("the server's start").check()
    expect(page.locator("#summary")).to_contain_text("No word of the dictionary has changed")
