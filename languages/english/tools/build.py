"""Makes stems/, weights/lemmas.tlm and weights/forms.tlm from WordNet, SPECIALIST, AGID and SCOWL.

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

from endings import doubled_stem
from paradigms import Paradigms, all_paradigms
from sources import KNOWN, UNATTESTED, Lexeme, Scowl, Sources, read_sources
from weights import UNLISTED_WEIGHT, form_weights, lemma_weights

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
WEIGHTS_HEADER = """\
// Made by tools/build.py, and replaced when it runs: put changes in rough.tlm, where they add to these.
// {origin} See notices/.

"""

_NOTATION = HeadNotation()
# By a word's length, the largest SCOWL size at which it is still a base for derivation.
_LARGEST_SIZE_OF_BASE = {3: 35, 4: 50, 5: 70}
_SHORT_BASES = ("do", "go")
_AUXILIARIES = {Lexeme("be", "V"), Lexeme("do", "V"), Lexeme("have", "V")}
# WordNet counts can and will as ordinary verbs. As modals they have their weights in weights/rough.tlm.
_MODALS = {Lexeme("can", "V"), Lexeme("will", "V")}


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
    written = {stem.lexeme for stem in closed_classes + corrections}
    # The sources' forms of a written lexeme are still near enough to tell its rivals.
    _write(folder / "weights/lemmas.tlm", _lemma_weights_text(sources, paradigms, written))
    for lexeme in written:
        paradigms.pop(lexeme, None)
    _write(folder / "weights/forms.tlm", _form_weights_text(paradigms))

    with tempfile.TemporaryDirectory() as scratch:
        description = Path(scratch, "english")
        _copy_without_stems(folder, description)
        for file in STEM_FILES:
            stems = _induce(description, paradigms, file)
            text = _lexicons_text(file.lexicon, stems, sources, function_words)
            _write(folder / "stems" / file.name, HEADER + text)


def _write(path: Path, text: str) -> None:
    path.write_text(text, "utf-8", newline="\n")


def _lemma_weights_text(sources: Sources, paradigms: Paradigms, written: set[Lexeme]) -> str:
    open_classes = {file.pos for file in STEM_FILES}
    lexemes = {lexeme for lexeme in written | _AUXILIARIES if lexeme.pos in open_classes}
    lines = [f"  * * {UNLISTED_WEIGHT}\n"]
    for lexeme, weight in lemma_weights(sources, paradigms, lexemes):
        if lexeme not in _MODALS:
            lines.append(f"  {lexeme.lemma} {lexeme.pos} {weight}\n")
    origin = "Derived from the counts of WordNet's tagged texts, and from SCOWL's sizes."
    return WEIGHTS_HEADER.format(origin=origin) + f"weights lemma pos {{\n{''.join(lines)}}}\n"


def _form_weights_text(paradigms: Paradigms) -> str:
    lines = []
    for form, lexeme, tags, weight in form_weights(paradigms):
        lines.append(f"  {form} {lexeme.lemma} {lexeme.pos} {tags} {weight}\n")
    origin = "The less usual forms, by SCOWL's sizes, AGID's order and tools/irregular-*.txt."
    return WEIGHTS_HEADER.format(origin=origin) + f"weights form lemma pos tags {{\n{''.join(lines)}}}\n"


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


def _lexicons_text(lexicon: str, stems: list[WrittenStem], sources: Sources, function_words: set[str]) -> str:
    """The entries, each laid out as `induce` wrote it, divided between their own lexicon and Minor."""
    major_lines = []
    minor_lines = []
    words = {stem.lexeme.lemma for stem in stems if not stem.entry.gloss.endswith(" PL")} | function_words
    for stem in stems:
        line = stem.entry.span.line_text
        if labels := _suffix_labels(stem.lexeme, sources.scowl):
            line += f"  [{' '.join(labels)}]"
        if _would_multiply_chains(stem, words):
            line += "  @D.Hyphens.chain@"
        if _is_minor(stem.lexeme, sources):
            minor_lines.append(line)
        else:
            major_lines.append(line)
    lines = [f"lexicon {lexicon} {{", *major_lines, "}", "", "extend lexicon Minor {", *minor_lines, "}"]
    return "".join(f"{line}\n" for line in lines)


def _would_multiply_chains(stem: WrittenStem, words: set[str]) -> bool:
    """Whether an entry would give a second reading to what is inside a chain: see Links in derivation.tlm.

    That is so of a hyphenated stem whose parts are `words`, and of a listed form that is one of them: fish.
    """
    if stem.lexeme.pos not in ("N", "PropN", "A"):
        return False
    if stem.entry.gloss.endswith((" PL", " COMP", " SUPER")) and stem.entry.form in words:
        return True
    parts = stem.lexeme.lemma.split("-")
    return len(parts) > 1 and words.issuperset(parts)


def _suffix_labels(lexeme: Lexeme, scowl: Scowl) -> list[str]:
    """Of two suffixes that sound alike, the less usual, if SCOWL has it on this stem. See grammar.tlm."""
    stems = (lexeme.lemma.removesuffix("e"), doubled_stem(lexeme.lemma))
    labels = []
    with_ent = [stem + suffix for stem in stems for suffix in ("ent", "ence", "ency")]
    if lexeme.pos == "V" and scowl.attested(with_ent):
        labels.append("takesEnt")
    if lexeme.pos in ("N", "V") and scowl.attested(stem + "ible" for stem in stems):
        labels.append("takesIble")
    return labels


def _is_minor(lexeme: Lexeme, sources: Sources) -> bool:
    """Whether nothing is to be derived from this lemma: it is an abbreviation, or too rare for its length."""
    lemma = lexeme.lemma
    scowl = sources.scowl
    if lemma in scowl.abbreviations and not sources.is_trusted(lexeme) and scowl.size_of(f"{lemma}s") > KNOWN:
        return True
    if lemma.isupper() or (len(lemma) < 3 and lemma not in _SHORT_BASES):
        return True
    return scowl.size_of(lemma) > _LARGEST_SIZE_OF_BASE.get(len(lemma), UNATTESTED)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
