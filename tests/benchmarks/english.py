"""The speed of English derivation, with the word grammar on. Needs WORKBENCH_REFERENCE_DATA.

    python tests/benchmarks/english.py

The words are the gold list's derivatives. Each figure is the median of three whole processes.
"""

import os
from pathlib import Path

from measuring import WITHOUT_C, WORKBENCH, median, run

RUNS = 3


def gold_words():
    gold = Path(os.environ["WORKBENCH_REFERENCE_DATA"], "gold/en-segments.tsv")
    words = [line.partition("\t")[0] for line in gold.read_text("utf-8").splitlines()]
    return list(dict.fromkeys(words))


def time_derivation(program, words, remark=""):
    command = [*program, "recognize", "english", "--derive", "always", "--format", "json"]
    result = median(run(command, stdin="\n".join(words)) for _ in range(RUNS))
    derived = [line for line in result.output.splitlines() if '"derived": true' in line]
    print(
        f"{len(words):,} words, {len(derived):,} with a derived analysis{remark}: "
        f"{len(words) / result.seconds:,.0f} words/s, {result.megabytes:.0f} MB"
    )


def main():
    words = gold_words()
    time_derivation(WORKBENCH, words)
    time_derivation(WITHOUT_C, words, ", no C extension")


if __name__ == "__main__":
    main()
