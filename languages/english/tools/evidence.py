"""What the word lists say of a lexeme's forms, less the forms that belong to some other word."""

from __future__ import annotations

import re
from typing import NamedTuple

from endings import predictable_forms, regular_forms
from sources import Lexeme, Sources


class Cell(NamedTuple):
    """One form of a paradigm, and its tags."""

    form: str
    tags: str


class Evidence:
    """`lexemes` are all that the language has, since any of them may be the true owner of a form."""

    def __init__(self, sources: Sources, lexemes: set[Lexeme]) -> None:
        self.sources = sources
        self.scowl = sources.scowl
        self.lexemes = lexemes
        self._lemmas = {lexeme.lemma for lexeme in lexemes}

    def exceptions(self, lexeme: Lexeme) -> list[str]:
        """All the irregular forms that WordNet gives."""
        return self.sources.wordnet.exceptions.get(lexeme, [])

    def specialist_forms(self, lexeme: Lexeme, slot: int) -> list[str]:
        return self.own_forms(lexeme, self.sources.specialist.forms(lexeme, slot))

    def agid_forms(self, lexeme: Lexeme, slot: int) -> list[str]:
        return self.own_forms(lexeme, self.sources.agid.forms(lexeme, slot))

    def own_forms(self, lexeme: Lexeme, forms: list[str]) -> list[str]:
        """Those of `forms` that can be the lexeme's own.

        The lists pool spelling variants and guess, and so give aid the plural aides, and belief believes.
        An odd form that is some other word, or regular for one, needs WordNet's word for it.
        """
        own = []
        for form in forms:
            if "'" in form or form.count("-") != lexeme.lemma.count("-"):
                continue
            is_sure = form in self.exceptions(lexeme) or form in predictable_forms(lexeme.lemma)
            if is_sure or not self._belongs_to_another(lexeme, form):
                own.append(form)
        return own

    def _belongs_to_another(self, lexeme: Lexeme, form: str) -> bool:
        is_another_noun = form != lexeme.lemma and Lexeme(form, "N") in self.lexemes
        if lexeme.pos == "N" and is_another_noun and not form.endswith("men"):
            return True
        stem = re.sub(r"(?:e?s|ed|ing|er|est)$", "", form)
        for owner in (stem, stem + "e", stem[:-1] + "y"):
            if owner != lexeme.lemma and owner in self._lemmas and form in regular_forms(owner):
                return True
        return False
