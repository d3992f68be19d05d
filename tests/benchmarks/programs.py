"""What a program gets from a built file, beside simplemma and flookup in the same run. Needs both, and Unix.

    python tests/benchmarks/programs.py [--keep FOLDER] [--cpu] [python] [text] [commands] [making]

It prints each ratio beside its target. The running text is the French treebanks in WORKBENCH_REFERENCE_DATA.
`--keep` reuses the files of an earlier run, and `--cpu` counts CPU time, for a machine that is busy.

Each time is the median of several new processes, taken in turns. From Python only the loop over the words is
timed: each side has first been loaded and has answered one word. Commands are timed as whole processes.
"""

import argparse
import os
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from deployment import full_form_lexc, shell
from measuring import WORKBENCH

DISTINCT_WORDS = 100_000
TOKENS = 100_000
WORDS_FOR_COMMANDS = 500_000
ROUNDS = 5

LOOP = """
import sys, time
{loading}
words = open({words!r}, encoding="utf-8").read().splitlines()
def loop(words):
    for word in words:
        {call}
loop(["chevaux"])
start = time.{clock}()
loop(words)
print(time.{clock}() - start)
"""
SIMPLEMMA = ("import simplemma", "simplemma.lemmatize(word, lang='fr')")


def prepare():
    """Make whatever the working folder lacks."""
    if not Path("french.tlx").exists():
        subprocess.run([*WORKBENCH, "build", "french", "-o", "french.tlx"], check=True)
    if not Path("forms.foma").exists():
        exported = shell(f"{' '.join(WORKBENCH)} export french --to unimorph")
        rows = [line.split("\t") for line in exported.splitlines()]
        forms = sorted({form for _, form, _ in rows})
        words = random.Random(1).sample(forms, min(WORDS_FOR_COMMANDS, len(forms)))
        write_lines("forms.txt", words)
        write_lines("distinct.txt", words[:DISTINCT_WORDS])
        Path("forms.lexc").write_text(full_form_lexc(rows), "utf-8")
        shell("foma -e 'read lexc forms.lexc' -e 'sort out' -e 'save stack forms.foma' -s")


def write_lines(name, lines):
    Path(name).write_text("".join(f"{line}\n" for line in lines), "utf-8")


def medians(tasks):
    """`tasks` has functions that each return a time."""
    times = {label: [] for label in tasks}
    for _ in range(ROUNDS):
        for label, task in tasks.items():
            times[label].append(task())
    return {label: statistics.median(seconds) for label, seconds in times.items()}


def python_loop(loading, call, words, cpu):
    code = LOOP.format(
        loading=loading, call=call, words=words, clock="process_time" if cpu else "perf_counter"
    )
    return lambda: float(subprocess.check_output([sys.executable, "-c", code]))


def children_cpu():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def process(command, cpu, stdin=os.devnull):
    clock = children_cpu if cpu else time.perf_counter

    def task():
        with Path(stdin).open("rb") as words, Path("output").open("wb") as output:
            start = clock()
            subprocess.run(command, stdin=words, stdout=output, check=True)
            return clock() - start

    return task


def report_speed(label, times, peer, target):
    ratio = times[peer] / times[label]
    verdict = (
        "no target" if target is None else f"at least {target}: {'met' if ratio >= target else 'MISSED'}"
    )
    print(
        f"  {label}: {times[label]:.3f} s, {ratio:.2f} times the speed of {peer} "
        f"({times[peer]:.3f} s); {verdict}"
    )


def measure_python(cpu):
    print(f"{DISTINCT_WORDS:,} distinct forms, one call a word, from a built file")
    loading = "import workbench; french = workbench.load('french.tlx')"
    calls = {
        "lemmatize": ("french.lemmatize(word)", 2),
        "recognize, first lemma": ("french.recognize(word)[0].lemma", 0.75),
        "recognize, first feats": ("french.recognize(word)[0].feats", None),
    }
    tasks = {label: python_loop(loading, call, "distinct.txt", cpu) for label, (call, _) in calls.items()}
    times = medians(tasks | {"simplemma": python_loop(*SIMPLEMMA, "distinct.txt", cpu)})
    for label, (_, target) in calls.items():
        report_speed(label, times, "simplemma", target)


def measure_text(data, cpu):
    tokens = []
    for path in sorted(data.glob("gold/fr_*.conllu")):
        rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()]
        tokens += [row[1] for row in rows if row[0].isdigit()]
    if not tokens:
        print("Running text needs WORKBENCH_REFERENCE_DATA.")
        return
    print(f"Running text by the shipped name: {len(tokens):,} tokens, {len(set(tokens)):,} of them distinct")
    write_lines("once.txt", tokens)
    write_lines("repeated.txt", (tokens * (TOKENS // len(tokens) + 1))[:TOKENS])
    ours = ("import workbench; french = workbench.load('french')", "french.lemmatize(word)")
    first_run = python_loop(*ours, "once.txt", cpu)
    print(f"  a first run, which builds the file unless it was kept: {first_run():.1f} s")
    # Repeating a text favours whoever remembers its words, so it is timed both ways.
    for label, words in [
        ("lemmatize, the text once", "once.txt"),
        (f"lemmatize, repeated to {TOKENS:,}", "repeated.txt"),
    ]:
        times = medians(
            {label: python_loop(*ours, words, cpu), "simplemma": python_loop(*SIMPLEMMA, words, cpu)}
        )
        report_speed(label, times, "simplemma", 1)


def measure_commands(cpu):
    print(f"{len(Path('forms.txt').read_bytes().splitlines()):,} distinct forms, from the command line")
    recognize = [*WORKBENCH, "recognize", "french.tlx"]
    commands = {
        "text": recognize,
        "JSON": [*recognize, "--format", "json"],
        "flookup": ["flookup", "forms.foma"],
    }
    times = medians({label: process(command, cpu, "forms.txt") for label, command in commands.items()})
    report_speed("text", times, "flookup", 3)
    report_speed("JSON", times, "flookup", 0.6)


def measure_making(cpu):
    print("One question to a built file, as a whole process")
    questions = {
        "recognize": ["irons"],
        "synthesize": ["V(aller) F1p"],
        "inflect": ["aller", "V", "F1p"],
        "paradigm": ["aller"],
    }
    times = medians(
        {name: process([*WORKBENCH, name, "french.tlx", *words], cpu) for name, words in questions.items()}
    )
    first = times.pop("recognize")
    for name, seconds in times.items():
        verdict = "met" if seconds <= 3 * first else "MISSED"
        print(
            f"  {name}: {seconds:.3f} s, {seconds / first:.2f} times recognize "
            f"({first:.3f} s); at most 3: {verdict}"
        )


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--keep", type=Path)
    parser.add_argument("--cpu", action="store_true")
    parser.add_argument("parts", nargs="*", default=["python", "text", "commands", "making"])
    options = parser.parse_args()
    data = Path(os.environ.get("WORKBENCH_REFERENCE_DATA", "")).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(exist_ok=True)
        os.chdir(folder)
        os.environ["WORKBENCH_CACHE"] = str(folder / "cache")
        del os.environ["WORKBENCH_AUTO_BUILD"]
        prepare()
        print(f"Built French has {Path('french.tlx').stat().st_size:,} bytes; at most 1,600,000")
        if "python" in options.parts:
            measure_python(options.cpu)
        if "text" in options.parts:
            measure_text(data, options.cpu)
        if "commands" in options.parts:
            measure_commands(options.cpu)
        if "making" in options.parts:
            measure_making(options.cpu)


if __name__ == "__main__":
    main()
