"""Gives each block of entries a label, and each entry an address by which a later request can name it."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Lexicon
from workbench.model.source import Source, TableSource


class LabelledBlock(NamedTuple):
    """One `lexicon` or `extend lexicon` statement. `entries` are the numbers that its rows have in the index.

    The label, such as "Nouns in pets.tlm", stays the same when lines move.
    """

    label: str
    statement: Lexicon
    entries: range

    @property
    def lexicon(self) -> str:
        return self.statement.name.text

    @property
    def source(self) -> Source:
        return self.statement.name.span.source

    @property
    def table(self) -> TableSource | None:
        """The table that the entries come from, if they are not written in the statement."""
        source = self.statement.entries.span.source
        return source if isinstance(source, TableSource) else None


class EntryAddress(NamedTuple):
    """The label of an entry's block, and its row there. They hold while the file has this `fingerprint`."""

    block: str
    row: int
    fingerprint: str


class Blocks:
    """The blocks of a description, in written order."""

    def __init__(self, statements: Sequence[Lexicon]) -> None:
        self._by_label: dict[str, LabelledBlock] = {}
        self._fingerprints = LazyDict(_fingerprint)
        uses: Counter[str] = Counter()
        first_entry = 0
        for statement in statements:
            label = f"{statement.name.text} in {statement.name.span.source.name}"
            uses[label] += 1
            if uses[label] > 1:
                label += f" ({uses[label]})"
            entries = range(first_entry, first_entry + len(statement.entries))
            self._by_label[label] = LabelledBlock(label, statement, entries)
            first_entry = entries.stop

    @property
    def labels(self) -> list[str]:
        return list(self._by_label)

    def labelled(self, label: str) -> LabelledBlock:
        if label not in self._by_label:
            raise WorkbenchError(f"there is no lexicon '{label}'")
        return self._by_label[label]

    def for_new_entries(self, lexicon: str) -> LabelledBlock:
        """The lexicon's last extension if it has one, since the original block may be generated."""
        blocks = [block for block in self._by_label.values() if block.lexicon == lexicon]
        extensions = [block for block in blocks if block.statement.extends and block.table is None]
        if extensions:
            return extensions[-1]
        return blocks[0]

    def fingerprint(self, block: LabelledBlock) -> str:
        """A short text that changes whenever the block's file does."""
        return self._fingerprints[block.source]

    def address_of(self, entry: int) -> EntryAddress:
        block = next(block for block in self._by_label.values() if entry in block.entries)
        return EntryAddress(block.label, entry - block.entries.start, self.fingerprint(block))


def _fingerprint(source: Source) -> str:
    return hashlib.sha256(source.text.encode()).hexdigest()[:16]
