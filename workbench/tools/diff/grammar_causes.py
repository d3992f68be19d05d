"""Finds the template or word rule because of which another version's word grammar refuses a word."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model.description import Description
from workbench.model.diagnostics import LimitError, Report
from workbench.model.lazy import LazyDict
from workbench.tools.diff.causes import Cause
from workbench.tools.diff.grammar_parts import GrammarPart, grammar_parts, place_of
from workbench.wordgrammar.compiling import compile_grammar
from workbench.wordgrammar.parser import Parser
from workbench.wordgrammar.shared_parses import SharedParses


class GrammarCauses:
    """Undoes the changes to the word grammar of `lacking`, until it parses a word of the version `having`."""

    def __init__(self, having: Compiled, lacking: Compiled, counterpart: Callable[[int], int]) -> None:
        """`counterpart` gives the entry of `lacking` that is the same as one of `having`."""
        self._having = having
        self._lacking = lacking
        self._counterparts = LazyDict(counterpart)
        self._having_parts = grammar_parts(having.description)
        self._lacking_parts = grammar_parts(lacking.description)
        self._changed = [
            part
            for part in self._lacking_parts | self._having_parts
            if self._lacking_parts.get(part) != self._having_parts.get(part)
        ]
        self._parsers = LazyDict(self._parser_after_undoing)
        self._causes: dict[tuple[SharedParses | None, SharedParses], Cause | None] = {}

    def of(self, path: Path) -> Cause | None:
        """The cause for a path whose entries both versions have, or None if the word grammar is not it."""
        parser = self._lacking.parser
        if parser is None or not self._changed:
            return None
        lacking_path = tuple([self._counterparts[entry] for entry in path])
        # Words that neither grammar can tell apart have one cause.
        having_parses = None
        try:
            if parser.admitted([lacking_path]):
                return None
            if self._having.parser is not None and self._having.parser.admitted([path]):
                having_parses = self._having.parser.shared_parses(path)
        except LimitError:
            return None
        key = (having_parses, parser.shared_parses(lacking_path))
        if key not in self._causes:
            self._causes[key] = self._changed_part(lacking_path)
        return self._causes[key]

    def _changed_part(self, lacking_path: Path) -> Cause | None:
        for part, undone in self._trials():
            if _admits(self._parsers[undone], lacking_path):
                statements = self._having_parts.get(part) or self._lacking_parts[part]
                return Cause(part.kind, part.name, place_of(statements[0]))
        return None

    def _trials(self) -> Iterator[tuple[GrammarPart, frozenset[GrammarPart]]]:
        """A part to blame, and the parts to undo: first each alone, and then more and more from the last."""
        for part in self._changed:
            yield part, frozenset([part])
        undone: frozenset[GrammarPart] = frozenset()
        for part in reversed(self._changed):
            undone |= {part}
            yield part, undone

    def _parser_after_undoing(self, undone: frozenset[GrammarPart]) -> Parser | None:
        """The parser of `lacking`, with these parts as `having` has them. None if no grammar is left."""
        parts = dict(self._lacking_parts)
        for part in self._changed:
            if part in undone:
                parts[part] = self._having_parts.get(part, [])
        statements = tuple(chain.from_iterable(parts.values()))
        # A mixture of two versions may have mistakes, which are not the user's.
        grammar = compile_grammar(Description(statements), Report())
        if grammar is None:
            return None
        return Parser(grammar, self._lacking.lexicon)


def _admits(parser: Parser | None, path: Path) -> bool:
    if parser is None:
        return True
    try:
        return bool(parser.admitted([path]))
    except LimitError:
        return False
