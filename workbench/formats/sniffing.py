"""Tells when a file given to an importer is of another kind than its place on the command line says."""

from __future__ import annotations

import re
from typing import Literal

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span

Kind = Literal["twolc", "lexc", "rules", "lexicon", "grammar"]

_HFST = "The rules file comes first, and is needed: workbench import hfst RULES.twol LEXICON.lexc… -o FOLDER"
_KIMMO = "The rules file comes first, and is needed: workbench import kimmo RULES LEXICON [GRAMMAR] -o FOLDER"

# Each kind has its name, what a line of it starts with, and the command that takes it.
_KINDS: dict[Kind, tuple[str, str, str]] = {
    "twolc": ("a twolc rules file", r"Alphabet\b", _HFST),
    "rules": ("a PC-KIMMO rules file", r"(?:ALPHABET|SUBSET|BOUNDARY)\b", _KIMMO),
    "lexicon": ("a PC-KIMMO lexicon", r"(?:ALTERNATION|FIELDCODE|INCLUDE|LEXICON[ \t]+INITIAL)\b", _KIMMO),
    "lexc": ("a lexc file", r"(?:LEXICON|Lexicon|Multichar_Symbols)\s", _HFST),
    "grammar": ("a PC-KIMMO word grammar", r"\\?(?i:rule|let|define|parameter)\s", _KIMMO),
}


def of_kind(source: Source, wanted: Kind) -> Source:
    """A file with no sign of any kind passes, so that its reader can say what is wrong with it."""
    kinds = [kind for kind, (_, sign, _) in _KINDS.items() if re.search(rf"(?m)^[ \t]*{sign}", source.text)]
    # The grammar's signs are common words, and the tables' keyword RULE is one of them.
    if "grammar" in kinds and ("rules" in kinds or wanted in ("lexc", "twolc")):
        kinds.remove("grammar")
    if not kinds or wanted in kinds:
        return source
    name, _, usage = _KINDS[kinds[0]]
    message = f"this looks like {name}, but stands where {_KINDS[wanted][0]} belongs"
    raise DescriptionError([Diagnostic("import", message, Span(source), usage)])
