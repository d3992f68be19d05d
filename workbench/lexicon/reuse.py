"""Decides what of an index, which was checked and had no error, still holds after an edit.

Statements are compared by identity. A file that has not changed gives the very same ones, and only those are
sure to have the same places too.
"""

from __future__ import annotations

from typing import NamedTuple

from workbench.lexicon.index import LexiconIndex
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Description
from workbench.model.lexicon import ContinuationClass, Lexicon, Start, Tags
from workbench.model.patterns import Pattern
from workbench.model.tag_uses import TagUses
from workbench.rules.symbols import Symbols


class EarlierIndex(NamedTuple):
    """The whole index of an earlier version of a description, and the symbols in which it is coded."""

    lexicon: LexiconIndex
    symbols: Symbols

    def fits(self, description: Description, symbols: Symbols) -> bool:
        """Whether the index of `description` would be the same. Patterns depend on the sets of the rules."""
        before = self.lexicon.written.description
        return (
            not description.all(Pattern)
            and _index_statements(before) == _index_statements(description)
            and _notation(before) == _notation(description)
            and symbols.coding == self.symbols.coding
        )

    def blocks_with_declared_tags(self, description: Description) -> set[int]:
        """The identities of the blocks that are known to have only tags that `description` declares."""
        before = self.lexicon.description
        if (
            before is not self.lexicon.written.description
            or before.all(Tags) != description.all(Tags)
            or before.all(TagUses) != description.all(TagUses)
            or _notation(before) != _notation(description)
        ):
            return set()
        return set(map(id, self.lexicon.blocks))


def _index_statements(description: Description) -> list[int]:
    kinds = (Lexicon, ContinuationClass, Start, Pattern, TagUses)
    return [id(statement) for statement in description.statements if isinstance(statement, kinds)]


def _notation(description: Description) -> tuple[str, str]:
    return description.setting(GLOSS_JOIN, " "), description.setting(TAG_MARK)
