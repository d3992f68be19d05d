"""Counts a dictionary's stems and forms by part of speech, and times the answer to one word.

python tests/benchmarks/lexicon_size.py DESCRIPTION WORD
"""

import sys
from collections import Counter
from pathlib import Path

from measuring import WORKBENCH, median, run

sys.path.append(str(Path(__file__).parent.parent))

from support.dictionaries import dictionary

RUNS = 5


def print_counts(description):
    _, listed = dictionary(description)
    stems = {(analysis.pos, analysis.lemma) for _, analysis in listed}
    forms = {(analysis.pos, surface) for surface, analysis in listed}
    stem_counts = Counter(pos for pos, _ in stems)
    form_counts = Counter(pos for pos, _ in forms)
    for pos, count in stem_counts.most_common():
        print(f"{pos:<8}{count:>10,}{form_counts[pos]:>10,}")
    print(f"{'Total':<8}{len(stems):>10,}{len(forms):>10,}")


def time_one_word(description, word):
    result = median(run([*WORKBENCH, "recognize", description, word]) for _ in range(RUNS))
    print(f"One word, warm cache, whole process: {result.seconds:.2f} s, {result.megabytes:.0f} MB")


def main():
    description, word = sys.argv[1:]
    print_counts(description)
    time_one_word(description, word)


if __name__ == "__main__":
    main()
