"""What every check is given: the description, and the work that several checks share."""

from __future__ import annotations

from dataclasses import replace

from workbench.engine.compiled import Compiled
from workbench.lexicon.reachability import Reachability
from workbench.model.diagnostics import Diagnostic
from workbench.tools.check.context_search import ContextSearch
from workbench.tools.check.lost_words import Blame, LostWords
from workbench.tools.check.tried_words import try_words


class Inspection:
    """One run of the checks on one description.

    Attributes:
        words: The dictionary's words, and which of them the rules can spell.
        lost_words: Finds the words that particular rules leave with no surface form.
        contexts: Finds alignments in which a context holds.
        reachability: Where each class leads, derivation included.
    """

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self.words = try_words(compiled)
        self.lost_words = LostWords(compiled, self.words)
        self.contexts = ContextSearch(compiled.rules.pairs)
        self.reachability = Reachability(compiled.lexicon, derived=True)

    def weighed(self, finding: Diagnostic, blame: Blame) -> Diagnostic:
        """A fault of the rules, with the words that it loses. If it loses none it is only a warning.

        With no lexicon it stays an error, since any lexical form is then a word.
        """
        if not self.compiled.lexicon.blocks:
            return finding
        loss = self.lost_words.by(blame)
        message = f"{finding.message}; {loss.text}"
        return replace(finding, message=message, severity="error" if loss.forms else "warning")
