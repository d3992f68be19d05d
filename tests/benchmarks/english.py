"""The speed of English derivation, with the word grammar on. Needs WORKBENCH_REFERENCE_DATA.

    python tests/benchmarks/english.py

The words are the gold list's derivatives. Each figure is the median of three whole processes.
"""

import os
from pathlib import Path

from measuring import WITHOUT_C, WORKBENCH, median, run

if __name__ == "__main__":
    gold = Path(os.environ["WORKBENCH_REFERENCE_DATA"], "gold/en-segments.tsv")
    words = list(dict.fromkeys(line.split("\t")[0] for line in gold.read_text("utf-8").splitlines()))
    for label, program in (("", WORKBENCH), (", no C extension", WITHOUT_C)):
        command = [*program, "recognize", "english", "--derive", "always", "--format", "json"]
        result = median(run(command, stdin="\n".join(words)) for _ in range(3))
        derived = sum('"derived": true' in line for line in result.output.splitlines())
        print(
            f"{len(words):,} words, {derived:,} with a derived analysis{label}: "
            f"{len(words) / result.seconds:,.0f} words/s, {result.megabytes:.0f} MB"
        )
