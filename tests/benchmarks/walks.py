"""Times each of the five recognition walks beside what would take its place if it were removed.

    python tests/benchmarks/walks.py [english] [french]

The words are distinct forms of the dictionary, in random order. Each time is the best of three whole
processes, with a warm cache. It needs a C compiler.
"""

import os
import random
import sys
import tempfile
from pathlib import Path

from measuring import WITHOUT_C, WORKBENCH, run

sys.path.append(str(Path(__file__).parent.parent))

from support.building import compile_c
from support.dictionaries import dictionary

ROUNDS = 3
WORDS = 30_000
LOOKUPS = Path(__file__).with_name("lookups.c").resolve()


def best_seconds(command, stdin=""):
    results = [run(command, stdin=stdin) for _ in range(ROUNDS)]
    assert all(result.status == 0 for result in results), command
    return min(results).seconds


def show_walk(label, command, words):
    """The rate leaves out the time of a process that answers one word."""
    first = best_seconds(command, words[0])
    whole = best_seconds(command, "\n".join(words))
    print(f"  {label:<34}first word {first:5.2f} s, then {len(words) / (whole - first):>9,.0f} words/s")


def library_rate(program, built_file, words):
    rates = []
    for _ in range(ROUNDS):
        _, rate, _ = run([program, built_file], stdin="\n".join(words)).output.split()
        rates.append(float(rate))
    return max(rates)


def measure(language):
    _, listed = dictionary(language)
    words = random.Random(0).sample(sorted({surface for surface, _ in listed}), WORDS)
    _, some_analysis = listed[0]
    built_file = f"{language}.tlx"
    print(language)

    show_walk("engine, Python", [*WITHOUT_C, "recognize", language], words)
    show_walk("engine, C", [*WORKBENCH, "recognize", language], words)

    # Without the engine's own walks, each edit would need a build.
    building = run([*WORKBENCH, "build", language, "-o", built_file])
    print(f"  {'building the file':<34}{building.seconds:16.2f} s")
    show_walk("built file, Python reader", [*WITHOUT_C, "recognize", built_file], words)

    # Without the Python reader, the lexicon would be unpacked for the engine, as it is for synthesis.
    unpacking = best_seconds([*WITHOUT_C, "synthesize", built_file, some_analysis.gloss])
    print(f"  {'unpacking the lexicon from it':<34}{unpacking:16.2f} s")

    for label, program in (
        ("C library, direct first", "./direct"),
        ("C library, lattice alone", "./lattice"),
    ):
        print(f"  {label:<58}{library_rate(program, built_file, words):>9,.0f} words/s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compile_c("direct", "-O2", LOOKUPS)
        compile_c("lattice", "-O2", "-DTLX_DIRECT_WALK=0", LOOKUPS)
        for name in sys.argv[1:] or ["english", "french"]:
            measure(name)
