"""Lemmatises words in several processes, which all map the same file.

python workers.py english.tlx mice taught funkier
"""

from __future__ import annotations

import sys
from functools import partial
from multiprocessing import get_context

import workbench


def lemmas(analyser: workbench.Analyser, word: str) -> list[str]:
    return sorted({analysis.lemma or word for analysis in analyser.recognize(word)})


if __name__ == "__main__":
    path, *words = sys.argv[1:]
    with get_context("spawn").Pool(2) as pool:
        for word, found in zip(words, pool.map(partial(lemmas, workbench.load(path)), words), strict=True):
            print(word, *found)
