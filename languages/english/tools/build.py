"""Makes stems/ from WordNet, SPECIALIST, AGID and SCOWL.

    apt-get install wordnet-base scowl
    pip install --no-deps -r languages/requirements.txt
    python languages/english/tools/build.py [FOLDER]

It lists every form of every lemma, and lets `workbench induce` find the entries that give them.
FOLDER is the description to work on: by default, the one that this script lies in.
"""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from lemmas import capitalised_lemmas, listed_lemmas, remaining_lemmas
from paradigms import Paradigms
from sources import Key, Sources, read_sources

LEXICONS = {
    "N": ("Nouns", "nouns.tlm"),
    "PropN": ("ProperNouns", "proper-nouns.tlm"),
    "V": ("Verbs", "verbs.tlm"),
    "A": ("Adjectives", "adjectives.tlm"),
    "Adv": ("Adverbs", "adverbs.tlm"),
}
HEADER = """\
// Made by tools/build.py, and replaced when it runs: put changes in corrections.tlm.
// Derived from WordNet, the SPECIALIST lexicon, AGID and SCOWL. See notices/.

"""

Lexicon = dict[Key, list[tuple[str, str]]]

# By a word's length, the largest SCOWL size at which it is still a base for derivation.
_LARGEST_SIZE = {3: 35, 4: 50, 5: 70}
_ENTRY = re.compile(r'^ +([^\s/]+) +\S+ +"(\w+)\((\S+)\)', re.MULTILINE)


def main(folder: Path) -> None:
    def entries(name: str) -> list[tuple[str, str, str]]:
        return _ENTRY.findall((folder / name).read_text("utf-8"))

    function_words = entries("closed-classes.tlm")
    taken = {(lemma, pos) for _, pos, lemma in entries("corrections.tlm") + function_words}
    closed = {form for form, _, _ in function_words + entries("auxiliaries.tlm")}
    lines = (
        line.partition("#")[0].split()
        for line in (folder / "tools/excluded.txt").read_text("utf-8").splitlines()
    )
    excluded = {(lemma, words[0]) for words in lines for lemma in words[1:]}
    sources = read_sources()
    lexicon = all_forms(sources, excluded, closed)
    with tempfile.TemporaryDirectory() as scratch:
        bare = Path(scratch, "english")
        shutil.copytree(folder, bare, ignore=shutil.ignore_patterns("tools", "notices"))
        for name, file in LEXICONS.values():
            (bare / "stems" / file).write_text(f"lexicon {name} {{\n}}\n", "utf-8")
        for pos, (name, file) in LEXICONS.items():
            keys = sorted(key for key in lexicon.keys() - taken if key[1] == pos)
            rows = (f"{form}\t{key[0]}\t{pos} {tags}\n" for key in keys for form, tags in lexicon[key])
            wordlist = Path(scratch, f"{pos}.tsv")
            wordlist.write_text("".join(rows), "utf-8")
            command = [
                "-m",
                "workbench",
                "induce",
                str(bare),
                str(wordlist),
                "--from",
                "tsv",
                "--lexicon",
                name,
            ]
            text = subprocess.check_output([sys.executable, *command], encoding="utf-8")
            (folder / "stems" / file).write_text(
                HEADER + _with_minor_apart(text.removeprefix("extend "), sources), "utf-8", newline="\n"
            )


def _with_minor_apart(text: str, sources: Sources) -> str:
    """Move the short, rare words and the initialisms to the lexicon Minor."""
    head, *lines, _ = text.splitlines()
    groups: tuple[list[str], list[str]] = [], []
    for line in lines:
        lemma = _ENTRY.findall(line)[0][2]
        short = len(lemma) < 3 and lemma not in ("do", "go")
        groups[
            short or lemma.isupper() or sources.size_of(lemma) > _LARGEST_SIZE.get(len(lemma), 100)
        ].append(line)
    return "\n".join([head, *groups[0], "}", "", "extend lexicon Minor {", *groups[1], "}", ""])


def all_forms(sources: Sources, excluded: set[Key], closed: set[str]) -> Lexicon:
    lemmas = (listed_lemmas(sources, closed) | set(capitalised_lemmas(sources))) - excluded
    lemmas -= {(word, "N") for word in closed if (word, "N") not in sources.seen_in_text}
    lemmas |= {(letter, "N") for letter in "bcdefghjklmnopqrstuvwxyz"}
    lexicon = _inflected(sources, lemmas, closed)
    forms = {form for cells in lexicon.values() for form, _ in cells} | closed
    lemmas |= set(remaining_lemmas(sources, lemmas, forms)) - excluded
    lexicon = _inflected(sources, lemmas, closed)
    for lemma, pos in sources.dotted - excluded:
        # Initialisms are also written without their stops.
        spellings = [lemma, lemma.replace(".", "")][: 1 + (lemma.count(".") > 1)]
        lexicon[lemma, pos] = [(spelling, "SG" if pos == "N" else "") for spelling in spellings]
    return lexicon


def _inflected(sources: Sources, lemmas: set[Key], closed: set[str]) -> Lexicon:
    """Sources list some inflected forms as lemmas (bigger, days); those are left to their own lemma."""
    paradigms = Paradigms(sources, lemmas)
    lexicon = {}
    for lemma, pos in lemmas:
        forms = list(paradigms.forms(lemma, pos))
        # As is no plural of a, nor was of wa.
        if pos == "N" and len(lemma) < 3 and any(form in closed and form != lemma for form, _ in forms):
            forms = [(form, tags) for form, tags in forms if "PL" not in tags]
        lexicon[lemma, pos] = forms
    inflected: dict[Key, list[Key]] = {}
    for (lemma, pos), forms in lexicon.items():
        for form in {form for form, _ in forms} - {lemma}:
            inflected.setdefault((form, pos), []).append((lemma, pos))

    def is_own_word(lemma: str, pos: str) -> bool:
        inflects = any(form.rstrip("'").removesuffix("'s") != lemma for form, _ in lexicon[lemma, pos])
        # Pants and trivia are words of their own, because pant and trivium are hardly used as nouns.
        stands_out = pos == "N" and not any(key in sources.seen_in_text for key in inflected[lemma, pos])
        return inflects or (
            (lemma, pos) in sources.wordnet and ((lemma, pos) in sources.specialist or stands_out)
        )

    return {key: forms for key, forms in lexicon.items() if key not in inflected or is_own_word(*key)}


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
