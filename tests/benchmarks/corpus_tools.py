"""The tools that read a whole dictionary or corpus, on English. Whole process, median of three runs.

python tests/benchmarks/corpus_tools.py
"""

import random
import sys
import tempfile
import time
from itertools import accumulate
from pathlib import Path

from measuring import WORKBENCH, median, run

sys.path.append(str(Path(__file__).parent.parent))

from support.dictionaries import dictionary

from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.tools.why.explainer import Explainer

RUNS = 3
TOKENS = 1_300_000
TYPES = 60_000
SENTENCE_LENGTH = 20
WHY_WORDS = ["gooder", "foxs", "spies", "recieve", "stoped", "antidisestablishmentarianisms'", "xqzt"]
SPECS = Path(__file__).parents[2] / "specs" / "english"


def time_command(label, *arguments, status=0):
    result = median(run([*WORKBENCH, *arguments]) for _ in range(RUNS))
    assert result.status == status, result
    print(f"{label:<44}{result.seconds:6.1f} s {result.megabytes:6.0f} MB")


def write_text(path, tokens):
    """Write sentences of Zipf-distributed forms of the dictionary, of which one in twenty is misspelt."""
    chance = random.Random(1)
    _, forms = dictionary("english")
    words = chance.sample(sorted({surface for surface, _ in forms}), TYPES)
    for rank in range(19, TYPES, 20):
        words[rank] = words[rank][::-1]
    weights = list(accumulate(1 / rank for rank in range(1, TYPES + 1)))
    with path.open("w", encoding="utf-8") as file:
        for _ in range(tokens // SENTENCE_LENGTH):
            sentence = " ".join(chance.choices(words, cum_weights=weights, k=SENTENCE_LENGTH))
            file.write(f"{sentence.capitalize()}.\n")


def time_why():
    compiled = Loader().compiled(locate("english"))
    explainer = Explainer(compiled, Engine(compiled))
    times = []
    for word in WHY_WORDS:
        start = time.perf_counter()
        explainer.word(word)
        times.append(time.perf_counter() - start)
    label = f"why, once loaded, the slowest of {len(WHY_WORDS)} words"
    print(f"{label:<44}{max(times):6.2f} s")


def time_coverage(text, tokens):
    write_text(text, tokens)
    time_command(f"coverage of {tokens:,} tokens", "coverage", "english", text)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        time_why()
        time_command("check", "check", "english")
        time_command("test --mutate", "test", SPECS, "--mutate")
        time_coverage(folder / "text", TOKENS)
        time_coverage(folder / "text", 10 * TOKENS)


if __name__ == "__main__":
    main()
