"""A word grammar in the form in which it is run: feature structures, with no choice left open in any."""

from __future__ import annotations

import re
from dataclasses import dataclass

from workbench.model.grammar import WordRule
from workbench.wordgrammar.features import Features

Alternatives = tuple[Features, ...]
"""Feature structures, any one of which may hold."""


@dataclass(frozen=True, slots=True, eq=False)
class Production:
    """One way to read a word rule, with each optional part and each choice of features settled.

    Attributes:
        rule: What the author wrote.
        children: The symbols of the right side.
        features: The equations as one structure, which has each symbol's features under the symbol.
    """

    rule: WordRule
    children: tuple[str, ...]
    features: Features

    @property
    def head(self) -> str:
        """The symbol of the left side."""
        return self.rule.symbol.text


@dataclass(frozen=True, slots=True)
class WordGrammar:
    """The compiled templates and word rules of a description.

    Attributes:
        templates: What each template says, by its name.
        lexical_rules: What each lexical rule says of its input under `in`, and of its output under `out`.
        productions: Those of all the word rules. A grammar of templates alone has none.
        start: The category of a whole word.
        reads_text: Something mentions the features `lex` or `gloss`, so morphemes must be given them.
    """

    templates: dict[str, Alternatives]
    lexical_rules: dict[str, Alternatives]
    productions: tuple[Production, ...]
    start: str
    reads_text: bool


def category_of(symbol: str) -> str:
    """The category that a symbol of a word rule stands for: Stem_1 and Stem_2 are each a Stem."""
    return re.sub(r"(?<=.)_\d+$", "", symbol)
