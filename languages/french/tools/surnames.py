"""The DELAF has many a short name only as a form of some bearer's full name: Ford, of Harrison Ford."""

from __future__ import annotations

from delaf import Cell, Lexeme, Paradigms


def is_other_name(form: str, lexeme: Lexeme) -> bool:
    """Whether the lemma is a name of which this form, or stem, is no inflection."""
    if lexeme.pos != "N" or not lexeme.lemma[0].isupper():
        return False
    return " " in lexeme.lemma or form[:2] != lexeme.lemma[:2]


def short_names(delaf: Paradigms, hunspell: Paradigms) -> Paradigms:
    """Each such name as its own lemma, unless a source has it so. A surname is of either gender."""
    names: Paradigms = {}
    for lexeme, cells in delaf.items():
        for form, code in cells:
            own = Lexeme(form, "N")
            if form[0].isupper() and is_other_name(form, lexeme) and own not in delaf and own not in hunspell:
                codes = ("ms", "fs") if lexeme.lemma.endswith(f" {form}") else (code,)
                names.setdefault(own, set()).update(Cell(form, each) for each in codes)
    return names
