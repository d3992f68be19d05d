"""Tells whether readers that have no word grammar may trust a description's dictionary words."""

from __future__ import annotations

from workbench.engine.compiled import Compiled
from workbench.lexicon import flags
from workbench.lexicon.classes import START
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

_MAX_ROWS = 200_000
_MAX_LENGTH = 20


def dictionary_is_grammatical(compiled: Compiled) -> bool:
    """Whether every path through the dictionary has a parse. Where that is too much to try, it says no."""
    parser, index = compiled.parser, compiled.lexicon
    if parser is None:
        return True

    def samples(lexicon: str) -> list[int]:
        """One of each sort of entry that the grammar, the classes and the flags can tell apart."""
        entries = index.entries_of(lexicon)
        sorts = {(parser.labels[e], index.continuation(e), index.flags(e)): e for e in entries}
        return list(sorts.values())

    known = LazyDict(samples)
    pending: list[tuple[Path, str, flags.FlagSettings]] = [((), START, flags.UNSET)]
    for _ in range(_MAX_ROWS):
        if not pending:
            return True
        path, continuation, settings = pending.pop()
        if len(path) > _MAX_LENGTH:
            break
        for lexicon in index.classes.members(continuation):
            if lexicon == END:
                try:
                    if not parser.admits_all_like(path):
                        return False
                except LimitError:
                    return False
            elif lexicon not in index.classes.derivational:
                for entry in known[lexicon]:
                    if (after := index.settings_after(settings, entry)) is not None:
                        pending.append(((*path, entry), index.continuation(entry), after))
    return False
