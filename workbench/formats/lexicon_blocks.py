"""Gathers imported entries, with the comments between them, into lexicon statements."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from workbench.dsl.writing.lexicon import entry_cells
from workbench.model.expressions import Name
from workbench.model.lexicon import Entries, Entry, EntryComment, Lexicon


class CommentLine(NamedTuple):
    """A comment among the entries of a foreign lexicon. A `trailing` one follows something on its line."""

    text: str
    trailing: bool = False


@dataclass
class LexiconBlock:
    """The entries that one file gives to one lexicon."""

    name: str
    entries: list[Entry] = field(default_factory=list)
    comments: list[EntryComment] = field(default_factory=list)
    # The row above which an entry was last left out. What trailed that one must not go to the one before.
    _left_out_before: int | None = None

    def add_comment(self, text: str, *, trailing: bool = False) -> None:
        """Put a comment above the next entry or, if it is `trailing`, on the line of the last one."""
        if trailing and self.entries and self._left_out_before != len(self.entries):
            comment = EntryComment(len(self.entries) - 1, trailing=True, text=text.rstrip())
        else:
            comment = EntryComment(len(self.entries), trailing=False, text=text.rstrip())
        self.comments.append(comment)

    def leave_out(self, entry: Entry, reason: str) -> None:
        """Keep an entry that could never match in the file, as a comment."""
        self.add_comment(f" Left out, since {reason}: {'  '.join(entry_cells(entry))}")
        self._left_out_before = len(self.entries)

    def statement(self, *, extends: bool) -> Lexicon:
        """The first block of a name declares the lexicon, and each later one `extends` it."""
        entries = replace(Entries.of(self.entries), comments=tuple(self.comments))
        return Lexicon(Name(self.name), entries, extends=extends)
