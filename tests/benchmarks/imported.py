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


def imported(folder, tool, *files):
    subprocess.run([*WORKBENCH, "import", tool, *files, "-o", folder], check=True, capture_output=True)
    return folder


def kazakh(scratch):
    twol, lexc = DATA / "hfst/kaz/rules.twol", DATA / "hfst/kaz/lexicon.lexc"
    rules = imported(scratch / "rules", "hfst", twol)
    ours = median(
        run([*WORKBENCH, "generate", rules, "а"], cache=scratch / f"cold{n}") for n in range(3)
    ).seconds
    twolc = run(["hfst-twolc", "-q", "-i", twol, "-o", scratch / "twol"]).seconds
    print(
        f"Kazakh rules, empty cache: {ours:.2f} s; hfst-twolc {twolc:.1f} s; {twolc / ours:.0f} times faster"
    )

    folder = imported(scratch / "kaz", "hfst", twol, lexc)
    rows = [line.split("\t") for line in (DATA / "hfst/kaz/analyses.tsv").read_text("utf-8").splitlines()]
    words = "\n".join([word for word, *glosses in rows if glosses][::2][:200])
    (scratch / "spec.tlm").write_text(
        'use "kaz"\n' + run([*WORKBENCH, "recognize", folder], stdin=words).output, "utf-8"
    )
    original = (folder / "rules.tlm").read_text("utf-8")

    def after_edit(number):
        (folder / "rules.tlm").write_text(original.replace(" _ ", f" _ []^{number + 2} ", 1), "utf-8")
        result = run([*WORKBENCH, "test", scratch / "spec.tlm"], cache=scratch / "warm")
        assert result.output.startswith("200 passed"), result.output
        return result

    ours = median(list(map(after_edit, range(4)))[1:]).seconds
    subprocess.run(["hfst-lexc", "-q", lexc, "-o", scratch / "lexc"], check=True, capture_output=True)
    rest = (
        f"cd {scratch} && hfst-compose-intersect -q -1 lexc -2 twol | "
        "hfst-invert -o fst && hfst-lookup -q fst"
    )
    theirs = twolc + run(["sh", "-c", rest], stdin=words).seconds
    print(
        f"Kazakh, edited rule to 200 verdicts: {ours:.2f} s; HFST "
        f"{theirs:.1f} s; {theirs / ours:.0f} times faster"
    )


def faroese(scratch):
    folder = imported(scratch / "fao", "hfst", DATA / "hfst/fao/rules.twol", DATA / "hfst/fao/lexicon.lexc")
    first = median(
        run([*WORKBENCH, "recognize", folder, "eingini"], cache=scratch / f"fao{n}") for n in range(3)
    )
    assert "eingin+Det" in first.output
    print(f"Faroese, first word with an empty cache: {first.seconds:.1f} s, {first.megabytes:.0f} MB")


def englex(scratch):
    """The words are the 2,000 that PC-KIMMO was timed on.

    Start-up is measured apart and left out, as it was there.
    """
    files = [DATA / f"kimmo/englex/english.{suffix}" for suffix in ("rul", "lex", "grm")]
    words = (DATA / "kimmo/englex/golden/words.txt").read_text("cp1252")
    for label, count in (("off", 2), ("on", 3)):
        command = [*WORKBENCH, "recognize", imported(scratch / label, "kimmo", *files[:count])]
        idle, busy = (median(run(command, stdin=text) for _ in range(5)).seconds for text in ("", words))
        count = len(words.split())
        print(
            f"Englex, grammar {label}: {count / (busy - idle):,.0f} "
            f"words/s; {count / busy:,.0f} with start-up"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        for benchmark in (englex, faroese, kazakh):
            benchmark(Path(name))
