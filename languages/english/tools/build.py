"""Makes stems/ from WordNet, SPECIALIST, AGID and SCOWL.

    apt-get install wordnet-base scowl
    pip install --no-deps -r languages/requirements.txt
    python languages/english/tools/build.py [FOLDER]

It lists every form of every lemma, and lets `workbench induce` find the entries that give them.
FOLDER is the description to work on: by default, the one that this script lies in.
"""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from paradigms import Paradigms, all_paradigms
from sources import UNATTESTED, Lexeme, Scowl, read_sources

from workbench.dsl.reader import parse
from workbench.lexicon.gloss import HeadNotation
from workbench.model.diagnostics import DescriptionError
from workbench.model.lexicon import Entry, Lexicon
from workbench.model.source import Source


class StemFile(NamedTuple):
    """A file of stems/, with the part of speech that it holds and the lexicon that it declares."""

    name: str
    pos: str
    lexicon: str


STEM_FILES = (
    StemFile("nouns.tlm", "N", "Nouns"),
    StemFile("proper-nouns.tlm", "PropN", "ProperNouns"),
    StemFile("verbs.tlm", "V", "Verbs"),
    StemFile("adjectives.tlm", "A", "Adjectives"),
    StemFile("adverbs.tlm", "Adv", "Adverbs"),
)
HEADER = """\
// Made by tools/build.py, and replaced when it runs: put changes in corrections.tlm.
// Derived from WordNet, the SPECIALIST lexicon, AGID and SCOWL. See notices/.

"""

_NOTATION = HeadNotation()
# By a word's length, the largest SCOWL size at which it is still a base for derivation.
_LARGEST_SIZE_OF_BASE = {3: 35, 4: 50, 5: 70}
_SHORT_BASES = ("do", "go")


class WrittenStem(NamedTuple):
    """An entry whose gloss has a lemma."""

    entry: Entry
    lexeme: Lexeme


def main(folder: Path) -> None:
    closed_classes = _stems_in_file(folder / "closed-classes.tlm")
    auxiliaries = _stems_in_file(folder / "auxiliaries.tlm")
    corrections = _stems_in_file(folder / "corrections.tlm")
    function_words = {stem.entry.form for stem in closed_classes + auxiliaries}

    sources = read_sources()
    paradigms = all_paradigms(sources, _read_excluded(folder / "tools/excluded.txt"), function_words)
    for stem in closed_classes + corrections:
        paradigms.pop(stem.lexeme, None)

    with tempfile.TemporaryDirectory() as scratch:
        description = Path(scratch, "english")
        _copy_without_stems(folder, description)
        for file in STEM_FILES:
            stems = _induce(description, paradigms, file)
            text = HEADER + _lexicons_text(file.lexicon, stems, sources.scowl)
            (folder / "stems" / file.name).write_text(text, "utf-8", newline="\n")


def _stems_in_file(path: Path) -> list[WrittenStem]:
    return list(_stems_in(Source(str(path), path.read_text("utf-8"))))


def _stems_in(source: Source) -> Iterator[WrittenStem]:
    parsed = parse(source)
    if parsed.diagnostics:
        raise DescriptionError(parsed.diagnostics)
    for lexicon in parsed.description.all(Lexicon):
        for entry in lexicon.entries:
            gloss = _NOTATION.parse(entry.gloss)
            if gloss.lemma is not None and gloss.pos is not None:
                yield WrittenStem(entry, Lexeme(gloss.lemma, gloss.pos))


def _read_excluded(path: Path) -> set[Lexeme]:
    excluded: set[Lexeme] = set()
    for line in path.read_text("utf-8").splitlines():
        before_comment, _, _ = line.partition("#")
        if before_comment.strip():
            pos, *lemmas = before_comment.split()
            excluded.update(Lexeme(lemma, pos) for lemma in lemmas)
    return excluded


def _copy_without_stems(folder: Path, target: Path) -> None:
    """Copy the description with its lexicons of stems empty, so that `induce` finds every word missing."""
    shutil.copytree(folder, target, ignore=shutil.ignore_patterns("tools", "notices"))
    for file in STEM_FILES:
        (target / "stems" / file.name).write_text(f"lexicon {file.lexicon} {{\n}}\n", "utf-8")


def _induce(description: Path, paradigms: Paradigms, file: StemFile) -> list[WrittenStem]:
    """The entries that give the paradigms of this file's part of speech."""
    rows = []
    for lexeme in sorted(lexeme for lexeme in paradigms if lexeme.pos == file.pos):
        for cell in paradigms[lexeme]:
            rows.append(f"{cell.form}\t{lexeme.lemma}\t{lexeme.pos} {cell.tags}\n")
    word_list = description.with_name(f"{file.pos}.tsv")
    word_list.write_text("".join(rows), "utf-8")
    arguments = ["induce", str(description), str(word_list), "--from=tsv", f"--lexicon={file.lexicon}"]
    text = subprocess.check_output([sys.executable, "-m", "workbench", *arguments], encoding="utf-8")
    return list(_stems_in(Source(file.name, text)))


def _lexicons_text(lexicon: str, stems: list[WrittenStem], scowl: Scowl) -> str:
    """The entries, each laid out as `induce` wrote it, divided between their own lexicon and Minor."""
    major_lines = []
    minor_lines = []
    for stem in stems:
        line = stem.entry.span.line_text
        if _is_minor(stem.lexeme.lemma, scowl):
            minor_lines.append(line)
        else:
            major_lines.append(line)
    lines = [f"lexicon {lexicon} {{", *major_lines, "}", "", "extend lexicon Minor {", *minor_lines, "}"]
    return "".join(f"{line}\n" for line in lines)


def _is_minor(lemma: str, scowl: Scowl) -> bool:
    """Whether nothing is to be derived from this lemma: it is an initialism, or too rare for its length."""
    if lemma.isupper() or (len(lemma) < 3 and lemma not in _SHORT_BASES):
        return True
    return scowl.size_of(lemma) > _LARGEST_SIZE_OF_BASE.get(len(lemma), UNATTESTED)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
