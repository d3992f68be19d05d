"""Measures English and French on public data, which must be in a folder that you name.

    pip install simplemma
    python tests/benchmarks/accuracy.py FOLDER [english] [french] [--only MEASURE] [--misses N]

docs/accuracy.md says which files the folder needs, where they come from, and what each figure means.
"""

import argparse
import sys
from functools import partial
from pathlib import Path

import simplemma

import workbench

sys.path.append(str(Path(__file__).parent.parent))

from support.scoring import MEASURES, first_lemma, lemmatiser

CODES = {"english": "en", "french": "fr"}


def report(language, folder, measures, misses_shown):
    analyser = workbench.load(language)
    print(language)
    for measure in measures:
        pattern = measure.pattern.format(code=CODES[language])
        files = sorted(folder.glob(pattern))
        if not files:
            print(f"  no file {pattern}")
            continue
        score = measure.run(analyser, files)
        peer_figures = {}
        if measure.run is first_lemma:
            peer_figures = lemmatiser(partial(simplemma.lemmatize, lang=CODES[language]), files).figures
        for name, figure in score.figures.items():
            line = f"  {name:<22}{figure:7.2f}"
            if name in peer_figures:
                line += f"    simplemma {simplemma.__version__}: {peer_figures[name]:.2f}"
            print(line)
        for miss, count in score.misses.most_common(misses_shown):
            print(f"    {count:>5}  {miss}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("languages", nargs="*", metavar="language", help="english or french; both by default")
    parser.add_argument("--misses", type=int, default=0, metavar="N", help="list the N commonest misses")
    by_name = {measure.run.__name__: measure for measure in MEASURES}
    parser.add_argument("--only", action="append", choices=by_name, help="run this measure; may be repeated")
    arguments = parser.parse_args()
    measures = [by_name[name] for name in arguments.only or by_name]
    if not arguments.folder.is_dir():
        parser.error(f"there is no folder {arguments.folder}")
    for language in arguments.languages or CODES:
        if language not in CODES:
            parser.error(f"there is no data for {language}; give english or french")
        report(language, arguments.folder, measures, arguments.misses)


if __name__ == "__main__":
    main()
