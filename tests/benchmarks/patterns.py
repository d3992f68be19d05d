"""Times a rule edit in a grammar whose every stem is reduplicated, and the refusal of patterns too large.

python tests/benchmarks/patterns.py
"""

import itertools
import random
import tempfile
from pathlib import Path

from measuring import WORKBENCH, median, run

RUNS = 5
SIZES = (20_000, 200_000)
CONSONANTS = "bdghklmnprst"
VOWELS = "aeiou"

ALPHABET = f"alphabet {{ {' '.join(CONSONANTS + VOWELS)} y - +:0 }}\nstart Noun\n"
GRAMMAR = """
pattern Noun = Stem ([- "PL"] copy(Stem))? Possessor?
lexicon Possessor {
  +ku   End  "1SG"
  +nya  End  "3SG"
}
rule "Glide" { +:y <=> i _ n y LETTERS }
recognizer>>buku-bukunya
buku-buku+nya  N(buku) PL 3SG
recognizer>>buku-anak *** NONE ***
"""
TOO_LARGE = {
    "two lexicons woven together": "Stem Other copy(Stem) copy(Other)",
    "many affixes between the copies": "Stem Link Link copy(Stem)",
    "a loop between the copies": "Stem Link* Other copy(Stem)",
}


def stems(count):
    syllables = [consonant + vowel for consonant in CONSONANTS for vowel in VOWELS]
    forms = ["".join(three) for three in itertools.product(syllables, repeat=3)]
    return ["buku", "anak", *random.Random(0).sample(forms, count - 2)]


def lexicon(name, forms):
    entries = "".join(f'  {form}  End  "N({form})"\n' for form in forms)
    return f"lexicon {name} {{\n{entries}}}\n"


def time_edits(folder, size):
    """The rules and the stems are in one file, so each edit has all of it read again."""
    file = folder / f"stems{size}.tlm"
    entries = lexicon("Stem", stems(size))
    runs = []
    for edit in range(RUNS + 1):
        file.write_text(ALPHABET + GRAMMAR.replace("LETTERS", "a " * (edit + 1)) + entries, "utf-8")
        runs.append(run([*WORKBENCH, "test", file], cache=folder / "cache"))
        assert runs[-1].status == 0, runs[-1].output
    result = median(runs[1:])
    print(f"{size:>7,} stems, rule edit to verdict: {result.seconds:.2f} s, {result.megabytes:.0f} MB")


def time_refusals(folder):
    forms = stems(SIZES[0])
    entries = lexicon("Stem", forms) + lexicon("Other", forms) + lexicon("Link", forms[:40])
    for title, row in TOO_LARGE.items():
        file = folder / "large.tlm"
        file.write_text(f"{ALPHABET}pattern Noun = {row}\n{entries}", "utf-8")
        result = run([*WORKBENCH, "recognize", file, "buku"], cache=folder / "cache")
        assert result.status == 2, result.output
        print(f"Refused, {title}: {result.seconds:.2f} s, {result.megabytes:.0f} MB")


def main():
    with tempfile.TemporaryDirectory() as name:
        for size in SIZES:
            time_edits(Path(name), size)
        time_refusals(Path(name))


if __name__ == "__main__":
    main()
