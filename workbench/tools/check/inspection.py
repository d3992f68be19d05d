"""What every check is given: the description, and the work that several checks share."""

from __future__ import annotations

from workbench.engine.compiled import Compiled
from workbench.lexicon.reachability import Reachability
from workbench.tools.check.context_search import ContextSearch
from workbench.tools.check.tried_words import try_words


class Inspection:
    """One run of the checks on one description.

    Attributes:
        words: The dictionary's words, and which of them the rules can spell.
        contexts: Finds alignments in which a context holds.
        reachability: Where each class leads, derivation included.
    """

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self.words = try_words(compiled)
        self.contexts = ContextSearch(compiled.rules.pairs)
        self.reachability = Reachability(compiled.lexicon, derived=True)
