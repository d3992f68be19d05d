"""Gathers imported entries, with the comments between them, into lexicon blocks."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from workbench.lexicon.gloss import HeadNotation
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import Entries, Entry, EntryComment, Lexicon
from workbench.model.source import Span

_TAGS = {"<": re.compile(r"<[^<>]+>"), "+": re.compile(r"\+[^+\s]")}


@dataclass
class Block:
    """`comments` has the row before which each comment stands, or after which if it trails."""

    name: str
    entries: list[Entry] = field(default_factory=list)
    comments: list[EntryComment] = field(default_factory=list)

    def note(self, text: str, *, trailing: bool = False) -> None:
        trailing = trailing and bool(self.entries)
        self.comments.append(EntryComment(len(self.entries) - trailing, trailing, text.rstrip()))

    def leave_out(self, entry: Entry, reason: str) -> None:
        """An entry that could never match stays in the file, as a comment."""
        self.note(f" Left out, {reason}: {entry.form or 0}  {entry.continuation}  {entry.gloss}")

    def lexicon(self, declared: set[str]) -> Lexicon:
        """The first block of a name declares it, and later ones extend it."""
        extends = self.name in declared
        declared.add(self.name)
        entries = replace(Entries.of(self.entries), comments=tuple(self.comments))
        return Lexicon(Name(self.name), entries, extends=extends)


def tag_mark(glosses: list[str], place: Span, report: Report) -> str:
    """The character that starts the tags of glosses such as cat<n><pl> or cat+N+Pl, if they have that
    shape. If no lemma can be told, there is a warning at `place`.
    """
    counts = {mark: sum(map(bool, map(shape.search, glosses))) for mark, shape in _TAGS.items()}
    mark = max(counts, key=counts.__getitem__)
    has_prefixes = mark == "+" and 10 * sum(gloss.endswith(mark) for gloss in glosses) > counts[mark]
    if counts[mark] and not has_prefixes:
        return mark
    if not any(map(HeadNotation().has_lemma, glosses)):
        reason = "tags come before stems too" if counts[mark] else "no gloss has a tag such as +N or <n>"
        message = f"{reason}, so analyses get no lemma, and paradigm finds nothing"
        report.warning("import", message, place, 'If a character starts each tag, add: split glosses at "+"')
    return ""
