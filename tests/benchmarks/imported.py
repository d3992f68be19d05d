"""Imported grammars, beside HFST in the same run. Needs HFST and WORKBENCH_REFERENCE_DATA.

    python tests/benchmarks/imported.py [englex] [faroese] [kazakh] [crh] [sje] [prefixes]

Our figures are medians of three runs, and for a whole process unless they say --watch. HFST runs once.
Linux only.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from diff import watching
from measuring import WORKBENCH, median, run

sys.path.insert(0, str(Path(__file__).parent.parent))

from support.hfst_projects import CONVENTIONS, answers, grammar_files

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


class AfterEdit(NamedTuple):
    """The seconds from a save to the verdict: with `workbench test`, and with `test --watch` running."""

    new_process: float
    watching: float


def edited_rules(original):
    """Each text has an edit in another rule, all over the file. It keeps the meaning, but is compiled."""
    gaps = [rule.end() for rule in re.finditer(r"(?m)^rule .*\n[^/\n]* _", original)]
    for number in range(RUNS):
        gap = gaps[len(gaps) * (2 * number + 1) // (2 * RUNS)]
        yield f"{original[:gap]} []^2 {original[gap:]}"


def our_seconds_after_edit(scratch, folder, words):
    """The time from an edit of a rule to the verdict on a transcript of each word."""
    transcripts = run([*WORKBENCH, "recognize", folder], stdin=words).output
    spec = scratch / "specs" / "words.tlm"
    spec.parent.mkdir()
    spec.write_text(f'use "../{folder.name}"\n{transcripts}', "utf-8")
    rules = folder / "rules.tlm"
    original = rules.read_text("utf-8")

    # The first run only fills the cache.
    run([*WORKBENCH, "test", spec], cache=scratch / "warm")
    runs = []
    for text in edited_rules(original):
        rules.write_text(text, "utf-8")
        runs.append(run([*WORKBENCH, "test", spec], cache=scratch / "warm"))
        assert runs[-1].output.startswith(f"{TRANSCRIPTS} passed"), runs[-1].output

    rules.write_text(original, "utf-8")
    watched = []
    with patch.dict(os.environ, WORKBENCH_CACHE=str(scratch / "watched")), watching(scratch, spec) as watch:
        for text in edited_rules(original):
            start = watch.now()
            rules.write_text(text, "utf-8")
            _, times = watch.until(f"{TRANSCRIPTS} passed", start)
            watched.append(times.clock)
            watch.settle()
    return AfterEdit(median(runs).seconds, statistics.median(watched))


def print_after_edit(name, ours, theirs):
    print(f"{name}, edited rule to {TRANSCRIPTS} verdicts: HFST {theirs:.1f} s")
    for label, seconds in zip(("test", "test --watch"), ours, strict=True):
        print(f"  {label}: {seconds:.2f} s; {theirs / seconds:.0f} times faster (target: 15)")


def hfst_seconds_after_twolc(scratch, lexicon, words, last_step="cat"):
    """The time that HFST needs from compiled rules to answers. An edit of a rule leaves its lexicon valid."""
    subprocess.run(["hfst-lexc", "-q", lexicon, "-o", scratch / "lexc"], check=True, capture_output=True)
    script = (
        f"cd {scratch} && hfst-compose-intersect -q -1 lexc -2 twol | {last_step} | "
        "hfst-invert -o fst && hfst-lookup -q fst"
    )
    lookup = run(["sh", "-c", script], stdin=words)
    assert lookup.status == 0 and "+?" not in lookup.output, lookup.output
    return lookup.seconds


def measure_project(code, scratch):
    """HFST builds the analyser alone. Of GiellaLT's filters it applies only that of the boundary marks."""
    source = DATA / "hfst" / code
    rules, *lexicons = grammar_files(source)
    known = [word for word, glosses in answers(source / "analyses.tsv").items() if glosses]
    words = "\n".join(known[::2][:TRANSCRIPTS])
    folder = imported(scratch / code, "hfst", rules, *lexicons, "--conventions", CONVENTIONS[code])
    ours = our_seconds_after_edit(scratch, folder, words)

    joined = scratch / "joined.lexc"
    joined.write_bytes(b"\n".join(path.read_bytes() for path in lexicons))
    last_step = "cat"
    if CONVENTIONS[code] == "giella":
        marks = "[ %^ | %> | %< | « | » | %# | ∑ ] -> 0"
        subprocess.run(["hfst-regexp2fst", "-o", scratch / "marks"], input=marks.encode(), check=True)
        last_step = "hfst-compose -q -F -2 marks"
    twolc = run(["hfst-twolc", "-q", "-i", rules, "-o", scratch / "twol"]).seconds
    theirs = twolc + hfst_seconds_after_twolc(scratch, joined, words, last_step)
    print_after_edit(code, ours, theirs)


def measure_prefixes(scratch):
    """Eight prefixes of four kinds set flags, and have their tags after the stem."""
    symbols = [f"@U.S{slot}.{kind}@ +S{slot}{kind}" for slot in range(8) for kind in "abcd"]
    lines = ["Multichar_Symbols", *symbols, "LEXICON Root", "Pre0 ;"]
    for slot in range(8):
        flags = {kind: f"@U.S{slot}.{kind}@" for kind in "abcd"}
        lines.append(f"LEXICON Pre{slot}")
        lines += [f"{flag}:{flag}{kind} Pre{slot + 1} ;" for kind, flag in flags.items()]
        lines.append(f"LEXICON Tag{slot}")
        lines += [f"{flag}+S{slot}{kind}:{flag} Tag{slot + 1} ;" for kind, flag in flags.items()]
    lines += ["LEXICON Pre8", "run Tag0 ;", "LEXICON Tag8", "# ;"]
    (scratch / "prefixes.lexc").write_text("\n".join(lines), "utf-8")
    folder = imported(scratch / "prefixes", "hfst", scratch / "prefixes.lexc")
    result = with_empty_cache(scratch, "synthesize", folder, "run+S0a+S1b+S2c+S3d+S4a+S5b+S6c+S7d")
    assert result.output == "abcdabcdrun\n"
    print(f"Eight flagged prefixes, one form with an empty cache: {result.seconds:.2f} s (target: 0.5)")


def measure_kazakh(scratch):
    rules = imported(scratch / "rules", "hfst", KAZAKH_RULES)
    ours = with_empty_cache(scratch, "generate", rules, "а").seconds
    twolc = run(["hfst-twolc", "-q", "-i", KAZAKH_RULES, "-o", scratch / "twol"]).seconds
    print(
        f"Kazakh rules, empty cache: {ours:.2f} s; hfst-twolc {twolc:.1f} s; {twolc / ours:.0f} times faster"
    )

    words = kazakh_words()
    ours = our_seconds_after_edit(
        scratch, imported(scratch / "kaz", "hfst", KAZAKH_RULES, KAZAKH_LEXICON), words
    )
    theirs = twolc + hfst_seconds_after_twolc(scratch, KAZAKH_LEXICON, words)
    print_after_edit("Kazakh", ours, theirs)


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


MEASURES = {
    "englex": measure_englex,
    "faroese": measure_faroese,
    "kazakh": measure_kazakh,
    "crh": partial(measure_project, "crh"),
    "sje": partial(measure_project, "sje"),
    "prefixes": measure_prefixes,
}


def main():
    for name in sys.argv[1:] or MEASURES:
        with tempfile.TemporaryDirectory() as folder:
            MEASURES[name](Path(folder))


if __name__ == "__main__":
    main()
