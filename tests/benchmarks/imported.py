"""Imported grammars, beside HFST in the same run. Needs HFST and WORKBENCH_REFERENCE_DATA.

    python tests/benchmarks/imported.py

Our figures are for a whole process, and are medians of three runs. HFST runs once.
"""

import os
import subprocess
import tempfile
from pathlib import Path

from measuring import WORKBENCH, median, run

DATA = Path(os.environ["WORKBENCH_REFERENCE_DATA"]).resolve()
KAZAKH_RULES = DATA / "hfst/kaz/rules.twol"
KAZAKH_LEXICON = DATA / "hfst/kaz/lexicon.lexc"
RUNS = 3
ENGLEX_RUNS = 5
TRANSCRIPTS = 200


def imported(folder, tool, *files):
    subprocess.run([*WORKBENCH, "import", tool, *files, "-o", folder], check=True, capture_output=True)
    return folder


def with_empty_cache(scratch, *arguments):
    return median(run([*WORKBENCH, *arguments], cache=tempfile.mkdtemp(dir=scratch)) for _ in range(RUNS))


def kazakh_words():
    """Every second word that HFST has an analysis for, as many as there are to be transcripts."""
    known = []
    for line in (DATA / "hfst/kaz/analyses.tsv").read_text("utf-8").splitlines():
        word, *glosses = line.split("\t")
        if glosses:
            known.append(word)
    return "\n".join(known[::2][:TRANSCRIPTS])


def our_seconds_after_edit(scratch, words):
    """The time from an edit of a Kazakh rule to the verdict on a transcript of each word."""
    folder = imported(scratch / "kaz", "hfst", KAZAKH_RULES, KAZAKH_LEXICON)
    transcripts = run([*WORKBENCH, "recognize", folder], stdin=words).output
    spec = scratch / "spec.tlm"
    spec.write_text(f'use "kaz"\n{transcripts}', "utf-8")
    rules = folder / "rules.tlm"
    original = rules.read_text("utf-8")

    def run_after_edit(number):
        rules.write_text(original.replace(" _ ", f" _ []^{number + 2} ", 1), "utf-8")
        result = run([*WORKBENCH, "test", spec], cache=scratch / "warm")
        assert result.output.startswith(f"{TRANSCRIPTS} passed"), result.output
        return result

    # The first run only fills the cache.
    run_after_edit(0)
    return median(run_after_edit(number) for number in range(1, RUNS + 1)).seconds


def hfst_seconds_after_twolc(scratch, words):
    """The time that HFST needs from compiled rules to answers. An edit of a rule leaves its lexicon valid."""
    subprocess.run(
        ["hfst-lexc", "-q", KAZAKH_LEXICON, "-o", scratch / "lexc"], check=True, capture_output=True
    )
    script = (
        f"cd {scratch} && hfst-compose-intersect -q -1 lexc -2 twol | "
        "hfst-invert -o fst && hfst-lookup -q fst"
    )
    return run(["sh", "-c", script], stdin=words).seconds


def measure_kazakh(scratch):
    rules = imported(scratch / "rules", "hfst", KAZAKH_RULES)
    ours = with_empty_cache(scratch, "generate", rules, "а").seconds
    twolc = run(["hfst-twolc", "-q", "-i", KAZAKH_RULES, "-o", scratch / "twol"]).seconds
    print(
        f"Kazakh rules, empty cache: {ours:.2f} s; hfst-twolc {twolc:.1f} s; {twolc / ours:.0f} times faster"
    )

    words = kazakh_words()
    ours = our_seconds_after_edit(scratch, words)
    theirs = twolc + hfst_seconds_after_twolc(scratch, words)
    print(
        f"Kazakh, edited rule to {TRANSCRIPTS} verdicts: {ours:.2f} s; HFST "
        f"{theirs:.1f} s; {theirs / ours:.0f} times faster"
    )


def measure_faroese(scratch):
    folder = imported(scratch / "fao", "hfst", DATA / "hfst/fao/rules.twol", DATA / "hfst/fao/lexicon.lexc")
    first = with_empty_cache(scratch, "recognize", folder, "eingini")
    assert "eingin+Det" in first.output
    print(f"Faroese, first word with an empty cache: {first.seconds:.1f} s, {first.megabytes:.0f} MB")


def measure_englex(scratch):
    """The words are the 2,000 that PC-KIMMO was timed on.

    Start-up is measured apart and left out, as it was there.
    """
    englex = DATA / "kimmo/englex"
    without_grammar = [englex / "english.rul", englex / "english.lex"]
    with_grammar = [*without_grammar, englex / "english.grm"]
    words = (englex / "golden/words.txt").read_text("cp1252")
    count = len(words.split())
    for label, files in (("off", without_grammar), ("on", with_grammar)):
        command = [*WORKBENCH, "recognize", imported(scratch / label, "kimmo", *files)]
        start_up = median(run(command) for _ in range(ENGLEX_RUNS)).seconds
        whole = median(run(command, stdin=words) for _ in range(ENGLEX_RUNS)).seconds
        print(
            f"Englex, grammar {label}: {count / (whole - start_up):,.0f} "
            f"words/s; {count / whole:,.0f} with start-up"
        )


def main():
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        measure_englex(scratch)
        measure_faroese(scratch)
        measure_kazakh(scratch)


if __name__ == "__main__":
    main()
