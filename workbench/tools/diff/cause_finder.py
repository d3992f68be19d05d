"""Finds the entry, class, rule or template because of which one version lacks a form of another."""

from __future__ import annotations

from workbench.lexicon.index import Path
from workbench.tools.diff.causes import Cause
from workbench.tools.diff.grammar_causes import GrammarCauses
from workbench.tools.diff.lexicon_causes import LexiconCauses
from workbench.tools.diff.rule_causes import RuleCauses
from workbench.tools.diff.suspects import Suspects
from workbench.tools.diff.version import Version


class CauseFinder:
    """Explains the forms that the version `having` gives and the version `lacking` does not."""

    def __init__(self, having: Version, lacking: Version, suspects: Suspects) -> None:
        self._lexicon_causes = LexiconCauses(having, lacking, suspects.entries)
        self._grammar_causes = GrammarCauses(
            having.compiled, lacking.compiled, self._lexicon_causes.counterpart
        )
        self._rule_causes = RuleCauses(having, lacking, suspects.rules)

    def of(self, surface: str, path: Path) -> Cause:
        """`path` has the form's entries in `having`. The rules are blamed if nothing else stops them."""
        return (
            self._lexicon_causes.of(path)
            or self._grammar_causes.of(path)
            or self._rule_causes.of(surface, path)
        )
