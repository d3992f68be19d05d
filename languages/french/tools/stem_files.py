"""Writes the files under stems/, one for each lexicon. Each origin has a folder, as their licences differ."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from delaf import Lexeme

from workbench.lexicon.gloss import HeadNotation
from workbench.lexicon.index import LexiconIndex

NOTATION = HeadNotation()


class Stem(NamedTuple):
    """An entry, with the parts of its gloss apart."""

    form: str
    continuation: str
    lexeme: Lexeme
    tags: tuple[str, ...]
    flags: tuple[str, ...] = ()
    weight: int = 0

    @property
    def gloss(self) -> str:
        return NOTATION.build(self.lexeme.lemma, self.lexeme.pos, self.tags)


class Origin(NamedTuple):
    """Where some stems come from: their `folder` under stems/, and the `notice` that opens each file."""

    folder: str
    notice: str


_MADE = "// Made by tools/build_french.py, and replaced when it runs: put changes in additions.tlm.\n"
_LGPLLR = "// It is under the LGPLLR. The licence and the dated notice of changes are in notices/.\n"
_MPL = "// It is under the Mozilla Public License 2.0, which is in notices/.\n"
_CC_BY_SA = "// It is under the licence CC BY-SA 4.0. See notices/.\n"

DELAF = Origin("delaf", "// This is the LADL's DELAF, turned into stems and classes.\n" + _LGPLLR)
REFORM = Origin(
    "reform", "// This is derived from the LADL's DELAF, respelt by the rules of 1990.\n" + _LGPLLR
)
SURNAMES = Origin(
    "surnames", "// This is derived from the LADL's DELAF: short names, made their own lemmas.\n" + _LGPLLR
)
HUNSPELL = Origin(
    "hunspell",
    "// This is derived from the Dicollecte dictionary of French, by Olivier R. and others.\n" + _MPL,
)
LEXIQUE = Origin(
    "lexique",
    "// This is derived from Lexique 3.83, by Boris New, Christophe Pallier and others.\n" + _CC_BY_SA,
)

MEMBER_CLASS = "ChainLink"
"""The continuation of a form that is listed as a member of hyphen chains, and of nothing else."""

_FILE_BY_LEXICON = {
    "FunctionWords": "function-words.tlm",
    "Verbs": "verbs.tlm",
    "Nouns": "nouns.tlm",
    "Adjectives": "adjectives.tlm",
    "Adverbs": "adverbs.tlm",
    "Short": "short.tlm",
    "Names": "names.tlm",
    "LearnedPrefixes": "prefixes.tlm",
    "ListedMembers": "members.tlm",
}
_LEXICON_BY_POS = {"V": "Verbs", "N": "Nouns", "A": "Adjectives", "ADV": "Adverbs"}
# The description's own prefixes.tlm has these, with their spellings and limits.
_WRITTEN_PREFIXES = {"anti", "co", "ex", "re", "ré"}

_MAX_FORM_WIDTH = 22
_CLASS_WIDTH = 12


def stem_of(index: LexiconIndex, entry: int) -> Stem:
    """An entry that was written from a Stem, as that was before it got flags or a weight."""
    lexeme = Lexeme(index.lemma(entry), index.part_of_speech(entry))
    return Stem(index.form(entry), index.continuation(entry), lexeme, index.gloss(entry).tags)


def write_file(description: Path, origin: Origin, name: str, body: str) -> None:
    path = description / "stems" / origin.folder / name
    path.write_text(f"{_MADE}{origin.notice}\n{body}", "utf-8", newline="\n")


def write_empty_lexicons(description: Path) -> None:
    """Give a description that has no stems/ one that declares every lexicon and has no entries."""
    for origin in (DELAF, REFORM, SURNAMES, HUNSPELL, LEXIQUE):
        folder = description / "stems" / origin.folder
        folder.mkdir(parents=True)
        for lexicon, name in _FILE_BY_LEXICON.items():
            (folder / name).write_text(f"{_head(origin, lexicon)} {{\n}}\n", "utf-8")


def write_stems(description: Path, origin: Origin, stems: list[Stem]) -> None:
    """Replace the files of one origin."""
    folder = description / "stems" / origin.folder
    folder.mkdir(parents=True, exist_ok=True)
    for name in _FILE_BY_LEXICON.values():
        (folder / name).unlink(missing_ok=True)
    for lexicon, members in _by_lexicon(stems).items():
        body = f"{_head(origin, lexicon)} {{\n{_entry_lines(members)}}}\n"
        write_file(description, origin, _FILE_BY_LEXICON[lexicon], body)


def _by_lexicon(stems: list[Stem]) -> dict[str, list[Stem]]:
    members = defaultdict(list)
    for stem in stems:
        if stem.continuation == MEMBER_CLASS:
            members["ListedMembers"].append(stem)
            continue
        if stem.lexeme.pos != "PFX":
            members[_lexicon_for(stem.lexeme)].append(stem)
            continue
        # A prefix is a word of the dictionary, and also makes new words. Its flags are for those.
        members["FunctionWords"].append(stem._replace(flags=()))
        if stem.lexeme.lemma not in _WRITTEN_PREFIXES:
            members["LearnedPrefixes"].append(stem._replace(form=f"{stem.form}=", continuation="NominalBase"))
    return members


def _lexicon_for(lexeme: Lexeme) -> str:
    if lexeme.pos in ("N", "A"):
        if not lexeme.lemma.islower():
            return "Names"
        if len(lexeme.lemma) < 3:
            return "Short"
    return _LEXICON_BY_POS.get(lexeme.pos, "FunctionWords")


def _head(origin: Origin, lexicon: str) -> str:
    """The DELAF's files declare the lexicons of words, and the others add to them."""
    if origin != DELAF or lexicon == "ListedMembers":
        return f"extend lexicon {lexicon}"
    if lexicon == "LearnedPrefixes":
        return f"derivational lexicon {lexicon}"
    return f"lexicon {lexicon}"


def _entry_lines(stems: list[Stem]) -> str:
    form_width = min(_MAX_FORM_WIDTH, max(len(stem.form) for stem in stems))
    lines = []
    for stem in stems:
        form = stem.form or "0"
        line = f'  {form:<{form_width}}  {stem.continuation:<{_CLASS_WIDTH}}  "{stem.gloss}"'
        if stem.weight:
            line += f"  <{stem.weight}>"
        if stem.flags:
            line += "  " + " ".join(stem.flags)
        lines.append(line + "\n")
    return "".join(lines)
