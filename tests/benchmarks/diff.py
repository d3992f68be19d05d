"""What an edit changed: in `test --watch` and as `workbench diff`, each figure beside its target. Linux only.

    python tests/benchmarks/diff.py [english] [french] [kazakh] [everything]

Kazakh needs WORKBENCH_REFERENCE_DATA. Times are medians of three runs. They are judged by the clock, and the
processor's time is given too, which tells more on a busy machine.
"""

import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from measuring import WORKBENCH, run

from workbench.loading.locations import locate

RUNS = 3
SPECS = Path(__file__).parents[2] / "specs"
KAZAKH_TRANSCRIPTS = 200


class Edit(NamedTuple):
    name: str
    file: str
    old: str
    new: str


class Times(NamedTuple):
    clock: float
    processor: float


EDITS = {
    "english": [
        Edit("a rule", "rules.tlm", "z | c h | s h", "z | s h"),
        Edit("a rule, widely", "rules.tlm", "[c | g] _ +: [a | o]\n", "[c | g | t] _ +: [a | o | i]\n"),
        Edit("a new stem", "stems/nouns.tlm", "\n  zebra ", '\n  zorb N_Root2 "N(zorb)"\n  zebra '),
        Edit(
            "over 4,000 forms",
            "rules.tlm",
            "Consonant+ _ +: [Vowel | y:]",
            "Consonant+ _ +: [[Vowel - i] | y:]",
        ),
    ],
    "french": [
        Edit("a rule", "rules.tlm", "y:i <=> [o | u] _", "y:i <=> u _"),
        Edit("a rule, widely", "rules.tlm", "c:ç <=> _ +: [a: | â | o:", "c:ç <=> _ +: [a: | â"),
        Edit("a new stem", "stems/delaf/verbs.tlm", "\n  chant ", '\n  zorb V_aimer "V(zorber)"\n  chant '),
        Edit("nearly 5,000 forms", "rules.tlm", "g _ [a: | â | o: |", "g _ [â |"),
    ],
    "kazakh": [
        Edit("a rule for suffixes", "rules.tlm", "[:HighSonCns | :Liquid |", "[:HighSonCns |"),
        Edit("a rule for stems", "rules.tlm", "п:б <=> :Vow (:0)", "п:б <=> :LowVow (:0)"),
        Edit("vowel harmony", "rules.tlm", "{A}:е <=> [[:FrontVow | :и]", "{A}:е <=> [:FrontVow"),
    ],
}
FREE_INSERTION = Edit("0:e with no rule", "rules.tlm", "alphabet {", "alphabet { 0:e")


def report(label, figure, unit, target, note=""):
    verdict = "ok" if figure <= target else "MISSED"
    print(f"{label:<52}{figure:7.2f} {unit:<3} target {target:>3} {unit:<3} {verdict:<7}{note}", flush=True)


def report_times(label, runs, target, note=""):
    processor = statistics.median(each.processor for each in runs)
    clock = statistics.median(each.clock for each in runs)
    report(label, clock, "s", target, f"processor {processor:.2f} s  {note}")


def save(folder, edit, original, *, edited):
    """A new comment keeps the text from being found in the cache."""
    assert edit.old in original, edit
    text = original.replace(edit.old, edit.new, 1) if edited else original
    draft = folder / "draft"
    draft.write_text(f"{text}\n// {time.time()}\n", "utf-8")
    draft.replace(folder / "grammar" / edit.file)


def project(scratch, language):
    """A folder with the language in grammar/, and its specs in specs/."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    if language == "kazakh":
        data = Path(os.environ["WORKBENCH_REFERENCE_DATA"]).resolve() / "hfst" / "kaz"
        files = [data / "rules.twol", data / "lexicon.lexc"]
        command = [*WORKBENCH, "import", "hfst", *files, "-o", folder / "grammar"]
        subprocess.run(command, check=True, capture_output=True)
        rows = [line.split("\t") for line in (data / "analyses.tsv").read_text("utf-8").splitlines()]
        words = [word for word, *glosses in rows if glosses][::2][:KAZAKH_TRANSCRIPTS]
        transcripts = run([*WORKBENCH, "recognize", folder / "grammar"], stdin="\n".join(words)).output
        (folder / "specs").mkdir()
        (folder / "specs" / "words.tlm").write_text(f'use "../grammar"\n{transcripts}', "utf-8")
        return folder
    shutil.copytree(locate(language), folder / "grammar")
    for spec in shutil.copytree(SPECS / language, folder / "specs").glob("*.tlm"):
        spec.write_text(spec.read_text("utf-8").replace(f"use {language}", 'use "../grammar"'), "utf-8")
    return folder


class Watch:
    def __init__(self, process):
        self.process = process

    def now(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        user, system = map(int, fields[11:13])
        return Times(time.perf_counter(), (user + system) / os.sysconf("SC_CLK_TCK"))

    def until(self, beginning, start):
        """The next line that begins so, and the times since `start`."""
        for line in self.process.stdout:
            if line.startswith(beginning):
                now = self.now()
                return line.strip(), Times(now.clock - start.clock, now.processor - start.processor)
            assert not line.startswith("Watching"), f"no line began with {beginning!r}"
        raise RuntimeError("workbench test --watch has ended")

    def settle(self):
        self.until("Watching", self.now())
        time.sleep(0.5)


@contextmanager
def watching(folder, *paths):
    command = [*WORKBENCH, "test", "--watch", *paths]
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        try:
            watch = Watch(process)
            watch.settle()
            yield watch
        finally:
            process.kill()


def time_saves(folder, language, target):
    """The changes are printed in one piece, so their first line marks the end of the work."""
    with watching(folder) as watch:
        for edit in EDITS[language]:
            original = (folder / "grammar" / edit.file).read_text("utf-8")
            runs = []
            for _ in range(RUNS):
                start = watch.now()
                save(folder, edit, original, edited=True)
                summary, times = watch.until("This save", start)
                assert "No word" not in summary, edit
                runs.append(times)
                watch.settle()
                save(folder, edit, original, edited=False)
                watch.settle()
            report_times(f"{language}, watch: {edit.name}", runs, target, summary.partition(": ")[2])


def whole_process(*arguments):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = run([*WORKBENCH, *arguments])
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    assert result.status == 0, result
    processor = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Times(result.seconds, processor), result.megabytes


def time_command(folder, language):
    """The two commands run in turns. The first round only fills the cache."""
    for edit in EDITS[language]:
        original = (folder / "grammar" / edit.file).read_text("utf-8")
        save(folder, edit, original, edited=True)
        ratios = []
        peaks = []
        for _ in range(1 + RUNS):
            word, _ = whole_process("recognize", language, "table")
            diff, megabytes = whole_process("diff", language, folder / "grammar")
            ratios.append(Times(diff.clock / word.clock, diff.processor / word.processor))
            peaks.append(megabytes)
        save(folder, edit, original, edited=False)
        clock, processor = map(statistics.median, zip(*ratios[1:], strict=True))
        note = f"processor {processor:.2f} x  last run {diff.clock:.2f} s to {word.clock:.2f} s"
        report(f"{language}, diff to recognize: {edit.name}", clock, "x", 4, note)
        report(f"{language}, diff, memory: {edit.name}", max(peaks[1:]), "MB", 300)


def time_wide_edit(folder, language):
    """One run. The warning comes after the verdict of the specs, most of which now fail."""
    original = (folder / "grammar" / FREE_INSERTION.file).read_text("utf-8")
    with watching(folder) as watch:
        start = watch.now()
        save(folder, FREE_INSERTION, original, edited=True)
        _, warned = watch.until("warning: this edit", start)
        summary, done = watch.until("This save", start)
    note = f"warned after {warned.clock:.2f} s (processor {warned.processor:.2f} s)"
    note += f"  {summary.partition(': ')[2]}"
    report_times(f"{language}, watch: {FREE_INSERTION.name}", [done], 15, note)
    times, megabytes = whole_process("diff", language, folder / "grammar")
    report_times(f"{language}, diff: {FREE_INSERTION.name}", [times], 15, f"{megabytes:.0f} MB")


def main():
    chosen = sys.argv[1:] or ["english", "french", "kazakh", "everything"]
    with tempfile.TemporaryDirectory() as scratch:
        for language in ("english", "french"):
            if language in chosen:
                folder = project(scratch, language)
                time_saves(folder, language, 1)
                time_command(folder, language)
            if "everything" in chosen:
                time_wide_edit(project(scratch, language), language)
        if "kazakh" in chosen:
            time_saves(project(scratch, "kazakh"), "kazakh", 2)


if __name__ == "__main__":
    main()
