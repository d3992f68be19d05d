"""Right-to-left symbols keep their places, and lone marks get a circle, wherever text is only looked at."""

import json
import shutil

import pytest

from workbench.model.display import displayed
from workbench.present.page_text import with_readable_text

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
GRAVE = "\u0300"
ADDED = set("\u2067\u2069◌")

HEBREW = f"""
alphabet {{ ה ת ס ט ל a {GRAVE} +:0 }}
rule "Demo" {{
  ת:ט <=> ה _ ס
  {GRAVE}:0 <=> _ +
}}
start S
lexicon S {{ התס End "N(הטס)" }}
spec "S" {{
  generator>>התס התס
}}
"""


def bracketed(text):
    return text.replace("\u2067", "‹").replace("\u2069", "›")


@pytest.mark.parametrize(
    "shown",
    [
        "‹ת›:‹ט› <=> ‹ה› _ ‹ס›",
        "[‹א›|‹ב›] (‹ג› ‹ד›) ‹ה›+ _ ‹תנועה› ‹עיצור›",
        "‹מלכ+ימ›  N(‹מלך›) PL",
        '‹+ימ› End "N(‹בית ספר›)" // ‹שתי מילים›',
        'rule "‹שני הקשרים›"',
        "‹שני הקשרים›: ‹א› _",
        "‹كَتَب+{V}ون› ‹١› ‹٢›",
        "‹+◌َا›",
        '‹می\u200cروم› ‹צה"ל›',
        f"◌{GRAVE}:0 <=> _ {{H}}:◌{GRAVE} ɛ{GRAVE}",
        "कि ◌ि",
        "café ❤\ufe0f",
    ],
)
def test_what_is_isolated_and_what_gets_a_circle(shown):
    text = shown.translate(dict.fromkeys(map(ord, "‹›◌")))
    assert bracketed(displayed(text)) == shown
    assert displayed(displayed(text)) == displayed(text)


def test_a_page_gains_markup_only_where_markup_may_stand():
    kept = '<title>א</title><input value="א"><option value="א">א</option><script>"א" < 1</script>'
    assert with_readable_text(f"{kept}<p>&lt;i&gt;א</p>") == f'{kept}<p>&lt;i&gt;<bdi dir="rtl">א</bdi></p>'


@pytest.mark.parametrize("word", ["א", GRAVE])
def test_an_attribute_gains_no_markup_even_after_a_prompt(word):
    page = f'<button title="Adds recognizer>>{word} to specs">Pin old</button>'
    assert with_readable_text(page) == page


def test_carets_stay_under_their_symbol(mistakes):
    [unknown] = mistakes(f'alphabet {{ א {GRAVE} }}\nrule "R" {{ א /<= {GRAVE} _ z }}')
    _, line, carets, _ = str(unknown).split("\n")
    cells = line.translate(dict.fromkeys(map(ord, f"\u2067\u2069{GRAVE}")))
    assert "◌" in cells
    assert cells.index("z") == carets.index("^")


@pytest.mark.parametrize("command", [["why", "g.tlm", "הטס"], ["test", "g.tlm"]])
def test_a_reason_keeps_the_sides_of_its_rule(cli, write, command):
    write("g.tlm", HEBREW)
    assert "requires ‹ת›:‹ט› after ‹ה›, in ‹ה› _ ‹ס›" in bracketed(cli(*command).stdout)


def test_a_diagram_keeps_the_sides_of_its_pairs(cli, write):
    picture = write("g.tlm", HEBREW).with_name("demo.dot")
    cli("draw", "g.tlm", "Demo", "-o", picture)
    dot = bracketed(picture.read_text("utf-8"))
    assert "‹ת›:‹ט›" in dot
    assert f"◌{GRAVE}:0" in dot


def test_results_for_programs_and_for_pasting_gain_nothing(cli, write):
    write("g.tlm", HEBREW)
    assert cli("recognize", "g.tlm", "הטס").stdout == "התס  N(הטס)\n"
    assert "unexpected: הטס\n" in cli("test", "g.tlm").stdout
    for command in (["why", "g.tlm", "הטס"], ["test", "g.tlm"]):
        record = json.dumps(json.loads(cli(*command, "--format", "json").stdout), ensure_ascii=False)
        assert "ת:ט" in record
        assert not ADDED & set(record)


LEFT_EDGES = """(symbols) => {
  const walker = document.createTreeWalker(document.querySelector("pre"), NodeFilter.SHOW_TEXT);
  const edges = [];
  while (walker.nextNode()) {
    for (const [at, character] of [...walker.currentNode.data].entries()) {
      if (!symbols.includes(character)) continue;
      const range = new Range();
      range.setStart(walker.currentNode, at);
      range.setEnd(walker.currentNode, at + 1);
      edges.push(range.getBoundingClientRect().left);
    }
  }
  return edges;
}"""


@pytest.mark.thorough
@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_a_browser_lays_the_rule_out_as_typed_and_copies_it_as_typed(cli, write):
    playwright = pytest.importorskip("playwright.sync_api")
    folder = write("g.tlm", HEBREW).parent / "site"
    cli("report", "g.tlm", "-o", folder)
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM).new_page()
        page.goto(next(folder.glob("rule-*.html")).as_uri())
        edges = page.evaluate(LEFT_EDGES, "תטהס")
        copied = page.evaluate(
            "getSelection().selectAllChildren(document.querySelector('pre')), String(getSelection())"
        )
    assert len(edges) == 4
    assert edges == sorted(edges)
    assert copied.strip() in HEBREW
