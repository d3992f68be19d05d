"""What every check is given: the description, and the work that several checks share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from workbench.engine.compiled import Compiled
from workbench.lexicon.reachability import Reachability
from workbench.model.diagnostics import Diagnostic
from workbench.rules.compiler import Constraint
from workbench.rules.stages import Stage
from workbench.tools.check.context_search import ContextSearch
from workbench.tools.check.lost_words import Blame, LostWords
from workbench.tools.check.tried_words import try_words


class Inspection:
    """One run of the checks on one description.

    Attributes:
        words: The dictionary's words, and which of them the rules can spell.
        lost_words: Finds the words that particular rules leave with no surface form.
        reachability: Where each class leads, in either direction, derivation included.
    """

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self.words = try_words(compiled)
        self.lost_words = LostWords(compiled, self.words)
        self.reachability = Reachability(compiled.lexicon.whole, derived=True)


class StageInspection:
    """What a check of the rules is given: one stage, as if it were the only one.

    Attributes:
        compiled: The description with that stage alone.
        contexts: Finds alignments in which a context holds.
    """

    def __init__(self, whole: Inspection, stage: Stage) -> None:
        """The stage is one of those by which `whole` spells its words."""
        self.stage = stage
        self.compiled = whole.compiled.with_stage_alone(stage)
        self.contexts = ContextSearch(stage.rules.pairs)
        self._whole = whole

    def weighed(self, finding: Diagnostic, sides: Sequence[Sequence[Constraint]]) -> Diagnostic:
        """A fault of the automata in `sides`, with the words that it loses.

        If it loses none it is only a warning. With no lexicon it stays an error, since any lexical form is
        then a word.
        """
        if not self.compiled.lexicon.blocks:
            return finding
        whole = self._whole.compiled
        lifted = [[whole.cascade.lifted(constraint) for constraint in side] for side in sides]
        loss = self._whole.lost_words.by(Blame(whole, lifted))
        message = f"{finding.message}; {loss.text}"
        return replace(finding, message=message, severity="error" if loss.forms else "warning")
