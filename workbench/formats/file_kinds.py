"""Tells when a file given to an importer is of another kind than its place on the command line says."""

from __future__ import annotations

import re
from typing import NamedTuple

from workbench.formats.translation import import_error
from workbench.model.source import Source, Span

_HFST = "The rules file comes first, and is needed: workbench import hfst RULES.twol LEXICON.lexc… -o FOLDER"
_KIMMO = "The rules file comes first, and is needed: workbench import kimmo RULES LEXICON [GRAMMAR] -o FOLDER"


class FileKind(NamedTuple):
    """`sign` is a pattern that starts some line of such a file, and `usage` the command that takes it."""

    name: str
    sign: str
    usage: str


TWOLC = FileKind("a twolc rules file", r"Alphabet\b", _HFST)
LEXC = FileKind("a lexc file", r"(?:LEXICON|Lexicon|Multichar_Symbols)\s", _HFST)
KIMMO_RULES = FileKind("a PC-KIMMO rules file", r"(?:ALPHABET|SUBSET|BOUNDARY)\b", _KIMMO)
KIMMO_LEXICON = FileKind(
    "a PC-KIMMO lexicon", r"(?:ALTERNATION|FIELDCODE|INCLUDE|LEXICON[ \t]+INITIAL)\b", _KIMMO
)
KIMMO_GRAMMAR = FileKind("a PC-KIMMO word grammar", r"\\?(?i:rule|let|define|parameter)\s", _KIMMO)

# A file with the signs of several kinds is called by the first, so the surer signs come first.
_KINDS = (TWOLC, KIMMO_RULES, KIMMO_LEXICON, LEXC, KIMMO_GRAMMAR)


def require_kind(source: Source, wanted: FileKind) -> None:
    """Refuse a file that looks like another kind.

    A file with no sign of any kind passes, so that its reader can say what is wrong with it.
    """
    kinds = [kind for kind in _KINDS if re.search(rf"(?m)^[ \t]*{kind.sign}", source.text)]
    # The grammar's signs are common words, and the tables' keyword RULE is one of them.
    if KIMMO_GRAMMAR in kinds and (KIMMO_RULES in kinds or wanted in (LEXC, TWOLC)):
        kinds.remove(KIMMO_GRAMMAR)
    if kinds and wanted not in kinds:
        likeliest = kinds[0]
        message = f"this looks like {likeliest.name}, but stands where {wanted.name} belongs"
        raise import_error(message, Span(source), likeliest.usage)
