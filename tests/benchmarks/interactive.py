"""Times the browser tool on English, over HTTP, and the language server, through a protocol client."""

import random
import statistics
import sys
import tempfile
import time
from http.client import HTTPConnection
from itertools import islice
from pathlib import Path
from shutil import copytree
from urllib.parse import urlencode, urlsplit

from workbench.dictionary.listing import Lister
from workbench.loading.loader import Loader
from workbench.loading.locations import locate

ROOT = Path(__file__).parent.parent.parent
sys.path.insert(0, str(ROOT / "tests"))

from support.serving import Editor, served  # noqa: E402

NEW_STEMS = ["blorf", "wug", "zib"]


def time_each(label, action, inputs, prepare=None):
    """Time `action` on each input, and print the spread. `prepare` runs before each, and is not timed."""
    times = []
    for each in inputs:
        if prepare:
            prepare(each)
        start = time.perf_counter()
        action(each)
        times.append((time.perf_counter() - start) * 1000)
    times.sort()
    over_100 = [each for each in times if each > 100]
    over_300 = [each for each in times if each > 300]
    print(
        f"{label:<40} n={len(times):<4} median {statistics.median(times):5.0f} ms   "
        f"95% {times[int(len(times) * 0.95)]:5.0f} ms   slowest {times[-1]:5.0f} ms   "
        f"over 100, 300 ms: {len(over_100)}, {len(over_300)}",
        flush=True,
    )


class Browser:
    """Asks the browser tool for pages, over one connection that stays open."""

    def __init__(self, address):
        self._host = urlsplit(address).netloc
        self._connection = HTTPConnection(self._host)

    def get(self, path, expected="", **query):
        """Fetch a page, which must hold the text `expected`."""
        self._connection.request("GET", f"{path}?{urlencode(query)}")
        response = self._connection.getresponse()
        assert response.status == 200
        assert expected in response.read().decode()

    def look_up(self, word):
        self.get("/", word=word)

    def look_up_known_word(self, word="funkier"):
        self.get("/", "1 analysis", word=word)

    def abandon_why(self, word):
        """Ask why on a second connection, and leave before the answer."""
        connection = HTTPConnection(self._host)
        connection.request("GET", f"/?{urlencode({'word': word, 'why': 1})}")
        time.sleep(0.1)
        connection.close()


def keystrokes(words):
    """What the field holds after each letter, as the words are typed."""
    typed = []
    for word in words:
        typed.extend(word[:end] for end in range(1, len(word) + 1))
    return typed


def with_extra_letter(word, chance):
    position = chance.randrange(len(word))
    return word[:position] + "e" + word[position:]


def time_look_ups(browser, words, typed, misspelt):
    def wait_for_why(word):
        browser.get("/", word=word, why=1)

    time_each("First look-up", browser.look_up_known_word, ["funkier"])
    time_each("Dictionary words", browser.look_up, words)
    time_each("Each keystroke of a word", browser.look_up, typed)
    time_each("Words with a letter too many", browser.look_up, misspelt)
    time_each("The same, waiting for the whole why", wait_for_why, misspelt[:10])
    time_each(
        "A look-up that interrupts a why",
        lambda _: browser.look_up_known_word(),
        misspelt[:10],
        prepare=browser.abandon_why,
    )


def time_lexicon_pages(browser, typed):
    time_each("First lexicon page", browser.get, ["/lexicon"])
    time_each("Lexicon, paging", lambda start: browser.get("/lexicon", start=start), range(0, 130_000, 5000))
    time_each("Lexicon, each keystroke of a form", lambda text: browser.get("/lexicon", form=text), typed)
    time_each("Lexicon, of a lemma, with paradigm", lambda text: browser.get("/lexicon", lemma=text), typed)


def time_editing(browser, description):
    def propose_class(stem):
        browser.get("/entry", "Choose</a>", forms=f"{stem} {stem}s")

    def preview(stem):
        entry = {
            "form": stem,
            "gloss": f"N({stem})",
            "class": "N_Root2",
            "block": f"Nouns in {Path(description.name, 'corrections.tlm')}",
            "preview": "save",
        }
        browser.get("/entry", "4 forms gained", **entry)

    def save_and_look_up(word):
        with (description / "rules.tlm").open("a") as file:
            file.write("// saved\n")
        browser.look_up_known_word(word)

    time_each("Proposing a class", propose_class, NEW_STEMS)
    time_each("Previewing a new stem", preview, NEW_STEMS)
    time_each("First look-up after a file is saved", save_and_look_up, ["funkier"] * 3)


def measure_browser_tool(folder):
    chance = random.Random(1)
    lister = Lister(Loader().compiled(locate("english")))
    forms = [form for form, _ in islice(lister.forms(), 0, None, 50)]
    words = chance.sample(forms, 200)
    typed = keystrokes(chance.sample(forms, 25))
    misspelt = [with_extra_letter(word, chance) for word in chance.sample(forms, 100)]
    description = copytree(locate("english"), folder / "english-copy")
    with served(description, folder) as address:
        browser = Browser(address)
        time_look_ups(browser, words, typed, misspelt)
        time_lexicon_pages(browser, typed[:60])
        time_editing(browser, description)


def measure_language_server(language, old, new, *, rounds):
    """Time the diagnostics as a rule is made wrong, put right, and given an unknown name.

    No text comes twice, so none is in the cache. Each is run against the language's specs.
    """
    file = locate(language) / "rules.tlm"
    uri = file.as_uri()
    original = file.read_text("utf-8")
    assert old in original
    edits = [original.replace(old, new, 1), original, original.replace(old, f"{old} Unknown", 1)]
    with Editor(ROOT) as editor:

        def change(text):
            diagnostics = editor.change(uri, f"{text}// {time.time()}\n")
            if text == original:
                assert not diagnostics
            else:
                assert diagnostics

        time_each(f"{language}: opening {file.name}", lambda text: editor.open(uri, text), [original])
        time_each(f"{language}: diagnostics after an edit", change, edits * rounds)


def main():
    with tempfile.TemporaryDirectory() as temporary:
        measure_browser_tool(Path(temporary).resolve())
    measure_language_server("tutorial", "+:e <=> [Sibilant", "+:e <=> [z", rounds=10)
    measure_language_server("english", "+:e <=> ", "+:e <=> z ", rounds=2)


if __name__ == "__main__":
    main()
