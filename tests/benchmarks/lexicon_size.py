"""Counts a dictionary's stems and forms by part of speech, and times the answer to one word.

python tests/benchmarks/lexicon_size.py DESCRIPTION WORD
"""

import sys
from collections import Counter
from pathlib import Path

from measuring import WORKBENCH, median, run

sys.path.append(str(Path(__file__).parent.parent))

from support.dictionaries import dictionary

if __name__ == "__main__":
    description, word = sys.argv[1:]
    _, listed = dictionary(description)
    stems = Counter(pos for pos, _ in {(analysis.pos, analysis.lemma) for _, analysis in listed})
    forms = Counter(pos for pos, _ in {(analysis.pos, surface) for surface, analysis in listed})
    for pos, count in stems.most_common():
        print(f"{pos:<8}{count:>10,}{forms[pos]:>10,}")
    print(f"{'Total':<8}{stems.total():>10,}{forms.total():>10,}")
    timing = median(run([*WORKBENCH, "recognize", description, word]) for _ in range(5))
    print(f"One word, warm cache, whole process: {timing.seconds:.2f} s, {timing.megabytes:.0f} MB")
