"""Tells what kind of file an importer has been given, and names those that stand in the wrong place or that
we do not read."""

from __future__ import annotations

import re
from pathlib import PurePath
from typing import NamedTuple

from workbench.formats.translation import import_error
from workbench.model.source import Source, Span

_HFST = "Any rules file comes first: workbench import hfst [RULES.twol…] LEXICON.lexc… -o FOLDER"
_KIMMO = "The rules file comes first, and is needed: workbench import kimmo RULES LEXICON [GRAMMAR] -o FOLDER"


class FileKind(NamedTuple):
    """`sign` is a pattern that starts some line of such a file, and `usage` says what to do with one.

    `suffixes` are those that no other kind has.
    """

    name: str
    sign: str
    usage: str
    suffixes: tuple[str, ...] = ()

    def has_sign_in(self, source: Source) -> bool:
        return re.search(rf"(?m)^[ \t]*(?:{self.sign})", source.text) is not None

    def has_suffix_of(self, source: Source) -> bool:
        return PurePath(source.path).suffix.lower() in self.suffixes


TWOLC = FileKind("a twolc rules file", r"Alphabet\b", _HFST, (".twol", ".twolc", ".twoc"))
LEXC = FileKind("a lexc file", r"(?:LEXICON|Lexicon|Multichar_Symbols)\s", _HFST, (".lexc",))
LEXD = FileKind("a lexd file", r"PATTERNS[ \t]*(?:#.*)?$", _HFST, (".lexd",))
KIMMO_RULES = FileKind("a PC-KIMMO rules file", r"(?:ALPHABET|SUBSET|BOUNDARY)\b", _KIMMO)
KIMMO_LEXICON = FileKind(
    "a PC-KIMMO lexicon", r"(?:ALTERNATION|FIELDCODE|INCLUDE|LEXICON[ \t]+INITIAL)\b", _KIMMO
)
KIMMO_GRAMMAR = FileKind("a PC-KIMMO word grammar", r"\\?(?i:rule|let|define|parameter)\s", _KIMMO)

# A file with the signs of several kinds is called by the first, so the surer signs come first.
_KINDS = (TWOLC, KIMMO_RULES, KIMMO_LEXICON, LEXD, LEXC, KIMMO_GRAMMAR)

_XFST = FileKind(
    "an xfst or foma script",
    r"(?:read[ \t]+(?:regex|lexc)|regex|save[ \t]+stack)\s|define[ \t]+\S+[^;]*(?:->|\.o\.|\|)",
    "Import the other files without it. Then give each replace rule a stage of its own, in which "
    'a -> b || c _ d is: rule "Name" { a:b <=> c: _ d: }. Spellrelax becomes a spellings block.',
    (".xfst", ".xfscript", ".foma", ".fomascript", ".regex", ".spellrelax"),
)
_DIX = FileKind(
    "an lttoolbox dictionary (.dix)",
    r"<(?:dictionary|pardefs|sdefs)\b",
    "List its forms with lt-expand, and put them in a table of form, lemma and tags. workbench induce makes "
    "entries of that.",
    (".dix", ".metadix"),
)
_KGEN = FileKind(
    "KGEN source",
    r"PAIRS[ \t]",
    "Compile it with KGEN, and import the .rul file with workbench import kimmo. Or write its rules here, "
    'nearly as they are: RULE t:d <=> V _ V is rule "Name" { t:d <=> V _ V }, and PAIRS are the alphabet.',
    (".kgen",),
)
_NLTK_KIMMO = FileKind(
    "a file of NLTK's KIMMO (PyKimmo)",
    r"Begin:[ \t]|ARROWRULE[ \t]|(?:boundary|subsets|defaults):",
    "Its dialect is not PC-KIMMO's. Rule tables in PC-KIMMO's layout can be imported alone, with workbench "
    "import kimmo. Write its lexicon here: Begin: is start, Noun: A B is class Noun = A | B, and an entry "
    "has the same three parts, with its gloss in quotes.",
)
_NOT_READ = (_DIX, _KGEN, _NLTK_KIMMO, _XFST)


def require_kind(source: Source, wanted: FileKind) -> None:
    """Refuse a file that looks like another kind.

    A file with no sign of any kind passes, so that its reader can say what is wrong with it.
    """
    _refuse_if_not_read(source, wanted)
    kinds = [kind for kind in _KINDS if kind.has_sign_in(source)]
    # The grammar's signs are common words, and the tables' keyword RULE is one of them.
    if KIMMO_GRAMMAR in kinds and (KIMMO_RULES in kinds or wanted in (LEXC, TWOLC)):
        kinds.remove(KIMMO_GRAMMAR)
    if kinds and wanted not in kinds:
        likeliest = kinds[0]
        message = f"this looks like {likeliest.name}, but stands where {wanted.name} belongs"
        raise import_error(message, Span(source), likeliest.usage)


def likeliest_kind(source: Source, kinds: list[FileKind]) -> FileKind:
    """The first of `kinds` that the file has the sign of, unless its suffix says otherwise."""
    signed = [kind for kind in kinds if kind.has_sign_in(source)] or kinds
    return next((kind for kind in signed if kind.has_suffix_of(source)), signed[0])


def _refuse_if_not_read(source: Source, wanted: FileKind) -> None:
    # KGEN shares SUBSET with the tables that it makes, and only those have an ALPHABET.
    is_kgen = _KGEN.has_sign_in(source) and not re.search(r"(?m)^[ \t]*ALPHABET\b", source.text)
    is_as_wanted = wanted.has_sign_in(source) and not (is_kgen and wanted == KIMMO_RULES)
    if is_as_wanted:
        return
    if wanted == LEXC and LEXC.has_suffix_of(source):
        # It may go on with the lexicon of the file before, and an entry may begin with any word.
        return
    for kind in _NOT_READ:
        if kind.has_suffix_of(source) or kind.has_sign_in(source):
            raise import_error(f"this is {kind.name}, which is not imported", Span(source), kind.usage)
