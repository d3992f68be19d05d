"""Measures English and French on public data, which must be in a folder that you name.

    python tests/benchmarks/accuracy.py FOLDER [english] [french] [--misses N]

docs/accuracy.md says which files the folder needs, where they come from, and what each figure means.
"""

import argparse
import sys
from pathlib import Path

import workbench

sys.path.append(str(Path(__file__).parent.parent))

from support.scoring import MEASURES

CODES = {"english": "en", "french": "fr"}


def report(language, folder, misses_shown):
    analyser = workbench.load(language)
    print(language)
    for measure in MEASURES:
        pattern = measure.pattern.format(code=CODES[language])
        files = sorted(folder.glob(pattern))
        if not files:
            print(f"  no file {pattern}")
            continue
        score = measure.run(analyser, files)
        for name, figure in score.figures.items():
            print(f"  {name:<22}{figure:7.2f}")
        for miss, count in score.misses.most_common(misses_shown):
            print(f"    {count:>5}  {miss}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("languages", nargs="*", metavar="language", help="english or french; both by default")
    parser.add_argument("--misses", type=int, default=0, metavar="N", help="list the N commonest misses")
    arguments = parser.parse_args()
    if not arguments.folder.is_dir():
        parser.error(f"there is no folder {arguments.folder}")
    for language in arguments.languages or CODES:
        if language not in CODES:
            parser.error(f"there is no data for {language}; give english or french")
        report(language, arguments.folder, arguments.misses)


if __name__ == "__main__":
    main()
