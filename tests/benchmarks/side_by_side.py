"""Runs the benchmarks' tasks with this version and with another, in turns, to find what has become slower.

    python tests/benchmarks/side_by_side.py OTHER_PYTHON [--rounds N] [--only TEXT]

OTHER_PYTHON is the interpreter of an environment that has the other version installed. The tasks on imported
grammars need WORKBENCH_REFERENCE_DATA. Each time is the best of the rounds, for a whole process. The two
versions' outputs are compared too. The exit status is 1 if some task is over a tenth slower.
"""

import argparse
import os
import random
import shutil
import sys
import tempfile
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import NamedTuple

import authoring
import corpus_tools
import french
from measuring import WITHOUT_C, WORKBENCH, run

from workbench.loading.locations import locate

sys.path.append(str(Path(__file__).parent.parent))

from support.dictionaries import dictionary

ALLOWED_RATIO = 1.1
SPECS = Path(__file__).resolve().parents[2] / "specs"

# Each edit is new, so that no cache has seen it.
edit_numbers = count(2)


class Task(NamedTuple):
    """`prepare` runs before each round. With `cold`, each run starts with an empty cache."""

    name: str
    arguments: list
    stdin: str = ""
    without_c: bool = False
    cold: bool = False
    prepare: Callable | None = None


def editing(path, old, new):
    """A function that edits a rule in a file. `new` has {} where a fresh number goes."""
    original = path.read_text("utf-8")
    assert old in original

    def edit():
        path.write_text(original.replace(old, new.format(next(edit_numbers)), 1), "utf-8")

    return edit


def start_up_tasks():
    yield Task("--help", ["--help"])
    yield Task("tutorial: one word", ["recognize", "tutorial", "funkier"])
    yield Task("tutorial: its specs", ["test", SPECS / "tutorial"])
    yield Task("English: one word", ["recognize", "english", "funkier"])
    yield Task("English: one word, empty cache", ["recognize", "english", "funkier"], cold=True)


def authoring_tasks():
    words = authoring.build(Path("large"), 100_000)
    edit = editing(Path("large/grammar/rules.tlm"), "except _ +: [i | ']", "except _ +: [i | ' | q^{}]")
    yield Task("100,000 entries: verdict after an edit", ["test", "large/spec.tlm"], prepare=edit)
    yield Task("100,000 entries: verdict, empty cache", ["test", "large/spec.tlm"], cold=True)
    as_json = ["recognize", "large/grammar", "--format", "json"]
    yield Task("100,000 entries: every stem", as_json, "\n".join(words))


def english_tasks():
    changed = shutil.copytree(locate("english"), "changed-english")
    rules = Path(changed, "rules.tlm")
    rules.write_text(rules.read_text("utf-8").replace("c h | s h | S", "S"), "utf-8")
    shutil.copytree(locate("english"), "copied-english")
    corpus_tools.write_text(Path("text"), corpus_tools.TOKENS)
    _, listed = dictionary("english")
    sample = random.Random(0).sample(listed, 20_000)
    glosses = "\n".join(analysis.gloss for _, analysis in sample)
    lemmas = "\n".join(analysis.lemma for _, analysis in sample[:100])
    lexical_forms = "\n".join(analysis.lexical for _, analysis in sample)
    derived = "\n".join(f"un{surface}ness" for surface, _ in sample[:5000])

    derive = ["recognize", "english", "--derive", "always", "--format", "json"]
    yield Task("English: derived words", derive, derived)
    yield Task("English: derived words, no C", derive, derived, without_c=True)
    yield Task("English: generate", ["generate", "english"], lexical_forms)
    yield Task("English: generate, no C", ["generate", "english"], lexical_forms, without_c=True)
    yield Task("English: synthesize", ["synthesize", "english"], glosses)
    yield Task("English: paradigms", ["paradigm", "english"], lemmas)
    yield Task("English: why", ["why", "copied-english", "stoped"])
    yield Task("English: check", ["check", "copied-english"])
    yield Task("English: test --mutate", ["test", "english-specs", "--mutate"])
    yield Task("English: diff", ["diff", "copied-english", "changed-english"])
    yield Task("English: coverage", ["coverage", "english", "text"])
    yield Task("English: export", ["export", "english", "--to", "att"])
    yield Task("English: report", ["report", "english", "-o", "report"])


def french_tasks():
    chance = random.Random(0)
    _, listed = dictionary("french")
    known = {surface for surface, _ in listed}
    words = chance.sample(sorted(known), 500_000)
    coined = chance.sample(sorted(set(french.coinages(listed, chance)) - known), 10_000)
    as_json = ["recognize", "french", "--format", "json"]
    yield Task("French: dictionary words", as_json, "\n".join(words[:50_000]))
    yield Task("French: dictionary words, no C", as_json, "\n".join(words[:30_000]), without_c=True)
    yield Task("French: derived words", as_json, "\n".join(coined))
    yield Task("French: derived words, no C", as_json, "\n".join(coined[:3000]), without_c=True)
    yield Task("French: build", ["build", "french", "-o", "french.tlx"])

    run([*WORKBENCH, "build", "french", "-o", "french.tlx"])
    built = ["recognize", "french.tlx"]
    yield Task("built file: one word", [*built, "chevaux"])
    yield Task("built file: 500,000 words", built, "\n".join(words))
    yield Task("built file: JSON", [*built, "--format", "json"], "\n".join(words[:50_000]))
    yield Task("built file: no C", built, "\n".join(words[:10_000]), without_c=True)
    yield Task("built file: synthesize", ["synthesize", "french.tlx", "N(cheval) mp"])


def imported_tasks(data):
    def imported(name, tool, *files):
        run([*WORKBENCH, "import", tool, *files, "-o", name])
        return name

    def clear_target():
        shutil.rmtree("target", ignore_errors=True)

    kazakh_files = [data / "hfst/kaz/rules.twol", data / "hfst/kaz/lexicon.lexc"]
    yield Task("Kazakh: import", ["import", "hfst", *kazakh_files, "-o", "target"], prepare=clear_target)
    rules = imported("kazakh-rules", "hfst", kazakh_files[0])
    yield Task("Kazakh: rules, empty cache", ["generate", rules, "а"], cold=True)
    kazakh = imported("kazakh", "hfst", *kazakh_files)
    rows = (data / "hfst/kaz/analyses.tsv").read_text("utf-8").splitlines()
    words = "\n".join(row.split("\t")[0] for row in rows[:200])
    edit = editing(Path(kazakh, "rules.tlm"), " _ ", " _ []^{} ")
    yield Task("Kazakh: 200 words after an edit", ["recognize", kazakh], words, prepare=edit)
    yield Task("Kazakh: build", ["build", kazakh, "-o", "kazakh.tlx"])

    faroese = imported("faroese", "hfst", data / "hfst/fao/rules.twol", data / "hfst/fao/lexicon.lexc")
    yield Task("Faroese: first word, empty cache", ["recognize", faroese, "eingini"], cold=True)
    englex_files = [data / f"kimmo/englex/english.{suffix}" for suffix in ("rul", "lex", "grm")]
    words = (data / "kimmo/englex/golden/words.txt").read_text("cp1252")
    yield Task("Englex: grammar off", ["recognize", imported("off", "kimmo", *englex_files[:2])], words)
    yield Task("Englex: grammar on", ["recognize", imported("on", "kimmo", *englex_files)], words)


def all_tasks(data):
    # The specs name the shipped language, which each version has in a place of its own.
    shutil.copytree(SPECS / "english", "english-specs")
    for spec in Path("english-specs").iterdir():
        spec.write_text(spec.read_text("utf-8").replace("use english", 'use "../copied-english"'), "utf-8")
    yield from start_up_tasks()
    yield from authoring_tasks()
    yield from english_tasks()
    yield from french_tasks()
    if data is not None:
        yield from imported_tasks(data)


def run_once(task, python, cache):
    if task.prepare is not None:
        task.prepare()
    if task.cold:
        shutil.rmtree(cache, ignore_errors=True)
    _, *launcher = WITHOUT_C if task.without_c else WORKBENCH
    result = run([python, *launcher, *task.arguments], cache=cache, stdin=task.stdin)
    assert result.status in (0, 1), f"{task.name} failed with {python}"
    return result


def compare(task, other_python, rounds):
    """Prints the task's line, and returns the ratio of this version's time to the other's."""
    ours = []
    theirs = []
    # Short tasks are the noisiest, and can afford more rounds. The best round is one with a warm cache.
    while len(ours) < rounds or sum(result.seconds for result in ours) < rounds:
        ours.append(run_once(task, sys.executable, "our-cache"))
        theirs.append(run_once(task, other_python, "their-cache"))
    our_best = min(ours)
    their_best = min(theirs)
    ratio = our_best.seconds / their_best.seconds
    note = "" if our_best.output == their_best.output else "  the outputs differ"
    print(
        f"{task.name:<42}{their_best.seconds:7.2f} s {our_best.seconds:7.2f} s {ratio:6.2f}"
        f"{their_best.megabytes:7.0f} MB {our_best.megabytes:5.0f} MB{note}",
        flush=True,
    )
    return ratio


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("other_python", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument(
        "--only", action="append", metavar="TEXT", help="run the tasks with TEXT in their name"
    )
    arguments = parser.parse_args()
    # Not resolved: an environment's interpreter is a link, and would lose its environment.
    other_python = arguments.other_python.absolute()
    data = None
    if "WORKBENCH_REFERENCE_DATA" in os.environ:
        data = Path(os.environ["WORKBENCH_REFERENCE_DATA"]).resolve()

    print(f"{'':<42}{'other':>9} {'this':>9} {'ratio':>6}{'other':>10} {'this':>8}")
    slower = []
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for task in all_tasks(data):
            if arguments.only and not any(text in task.name for text in arguments.only):
                continue
            if compare(task, other_python, arguments.rounds) > ALLOWED_RATIO:
                slower.append(task.name)
    if slower:
        sys.exit(f"Over a tenth slower: {'; '.join(slower)}")


if __name__ == "__main__":
    main()
