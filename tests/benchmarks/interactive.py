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


def show(label, action, inputs, prepare=str):
    times = []
    for each in inputs:
        prepare(each)
        start = time.perf_counter()
        action(each)
        times.append((time.perf_counter() - start) * 1000)
    times.sort()
    print(
        f"{label:<40} n={len(times):<4} median {statistics.median(times):5.0f} ms   "
        f"95% {times[int(len(times) * 0.95)]:5.0f} ms   slowest {times[-1]:5.0f} ms   "
        f"over 100, 300 ms: {sum(each > 100 for each in times)}, {sum(each > 300 for each in times)}",
        flush=True,
    )


def browser(folder):
    chance = random.Random(1)
    forms = [form for form, _ in islice(Lister(Loader().compiled(locate("english"))).forms(), 0, None, 50)]
    words = chance.sample(forms, 200)
    typed = [word[:end] for word in chance.sample(forms, 25) for end in range(1, len(word) + 1)]
    slips = [
        word[: (at := chance.randrange(len(word)))] + "e" + word[at:] for word in chance.sample(forms, 100)
    ]
    with served(copytree(locate("english"), folder / "english-copy"), folder) as address:
        connection = HTTPConnection(urlsplit(address).netloc)

        def get(path, expected="", **query):
            connection.request("GET", f"{path}?{urlencode(query)}")
            response = connection.getresponse()
            assert response.status == 200 and expected in response.read().decode()

        show("First look-up", lambda word: get("/", "1 analysis", word=word), ["funkier"])
        show("Dictionary words", lambda word: get("/", word=word), words)
        show("Each keystroke of a word", lambda word: get("/", word=word), typed)
        show("Words with a letter too many", lambda word: get("/", word=word), slips)
        show("The same, waiting for the whole why", lambda word: get("/", word=word, why=1), slips[:10])

        def ask_why(word):
            other = HTTPConnection(urlsplit(address).netloc)
            other.request("GET", f"/?{urlencode({'word': word, 'why': 1})}")
            time.sleep(0.1)
            other.close()

        show(
            "A look-up that interrupts a why",
            lambda _: get("/", "1 analysis", word="funkier"),
            slips[:10],
            ask_why,
        )
        show("First lexicon page", get, ["/lexicon"])
        show("Lexicon, paging", lambda start: get("/lexicon", start=start), range(0, 130_000, 5000))
        show("Lexicon, each keystroke of a form", lambda text: get("/lexicon", form=text), typed[:60])
        show("Lexicon, of a lemma, with paradigm", lambda text: get("/lexicon", lemma=text), typed[:60])
        show(
            "Proposing a class",
            lambda s: get("/entry", "Choose</a>", forms=f"{s} {s}s"),
            ["blorf", "wug", "zib"],
        )
        entry = {
            "class": "N_Root2",
            "block": f"Nouns in {Path('english-copy/corrections.tlm')}",
            "preview": "save",
        }
        show(
            "Previewing a new stem",
            lambda stem: get("/entry", "4 forms gained", form=stem, gloss=f"N({stem})", **entry),
            ["blorf", "wug", "zib"],
        )

        def save_and_look_up(word):
            with (folder / "english-copy/rules.tlm").open("a") as file:
                file.write("// saved\n")
            get("/", "1 analysis", word=word)

        show("First look-up after a file is saved", save_and_look_up, ["funkier"] * 3)


def editor(language, name, old, new):
    """No text comes twice, so none is in the cache. Each is run against the language's specs."""
    file = locate(language) / name
    uri, text = file.as_uri(), file.read_text("utf-8")
    assert old in text
    with Editor(ROOT) as client:
        show(f"{language}: opening {name}", lambda each: client.open(uri, each), [text])
        edits = [text.replace(old, new, 1), text, text.replace(old, f"{old} Unknown", 1)]

        def change(each):
            assert bool(client.change(uri, f"{each}// {time.time()}\n")) == (each != text)

        show(f"{language}: diagnostics after an edit", change, edits * (10 if language == "tutorial" else 2))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        browser(Path(temporary).resolve())
    editor("tutorial", "rules.tlm", "+:e <=> [Sibilant", "+:e <=> [z")
    editor("english", "rules.tlm", "+:e <=> ", "+:e <=> z ")
