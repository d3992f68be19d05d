"""The tools that read a whole dictionary or corpus, on English. Whole process, median of three runs.

python tests/benchmarks/corpus_tools.py
"""

import random
import shutil
import subprocess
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

TOKENS = 1_300_000
TYPES = 60_000
SPECS = Path(__file__).parents[2] / "specs" / "english"


def show(label, *arguments, status=0):
    result = median(run([*WORKBENCH, *arguments]) for _ in range(3))
    assert result.status == status, result
    print(f"{label:<44}{result.seconds:6.1f} s {result.megabytes:6.0f} MB")


def write_text(path, tokens):
    """Zipf-distributed forms of the dictionary, one in twenty misspelt, in sentences."""
    chance = random.Random(1)
    words = chance.sample(sorted({form for form, _ in dictionary("english")[1]}), TYPES)
    words = [word[::-1] if rank % 20 == 19 else word for rank, word in enumerate(words)]
    weights = list(accumulate(1 / rank for rank in range(1, TYPES + 1)))
    with path.open("w", encoding="utf-8") as file:
        for _ in range(tokens // 20):
            file.write(" ".join(chance.choices(words, cum_weights=weights, k=20)).capitalize() + ".\n")


def slowest_why():
    compiled = Loader().compiled(locate("english"))
    explainer, times = Explainer(compiled, Engine(compiled)), []
    for word in ["gooder", "foxs", "spies", "recieve", "stoped", "antidisestablishmentarianisms'", "xqzt"]:
        start = time.perf_counter()
        explainer.word(word)
        times.append(time.perf_counter() - start)
    print(f"{'why, once loaded, the slowest of 7 words':<44}{max(times):6.2f} s")


def watch(folder):
    shutil.copytree(SPECS, folder / "specs")
    for spec in (folder / "specs").iterdir():
        spec.write_text(spec.read_text("utf-8").replace("use english", 'use "../english"'), "utf-8")
    rules = folder / "english" / "rules.tlm"
    original, times = rules.read_text("utf-8"), []
    command = [*WORKBENCH, "test", "--watch"]
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as child:
        for number in range(4):
            start = time.perf_counter()
            next(line for line in child.stderr if line.startswith("Watching"))
            times.append(time.perf_counter() - start)
            edited = original.replace("i:y <=> _ e: +: i", f"i:y <=> _ e: +: [i | q^{number + 2}]")
            assert edited != original
            rules.write_text(f"{edited}// {time.time()}, so that no cache has this text\n", "utf-8")
        child.kill()
    print(f"{'--watch, from a saved rule to the verdict':<44}{sorted(times[1:])[1]:6.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        changed = shutil.copytree(locate("english"), folder / "english")
        watch(folder)
        slowest_why()
        show("check", "check", "english")
        show("test --mutate", "test", SPECS, "--mutate")
        rules = changed / "rules.tlm"
        rules.write_text(rules.read_text("utf-8").replace("c h | s h | S", "S"), "utf-8")
        show("diff of the whole dictionary", "diff", "english", changed, "--fail-on-loss", status=1)
        for times in (1, 10):
            write_text(folder / "text", times * TOKENS)
            show(f"coverage of {times * TOKENS:,} tokens", "coverage", "english", folder / "text")
