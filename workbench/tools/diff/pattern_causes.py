"""Finds the written line because of which two versions lower their patterns to different entries."""

from __future__ import annotations

from functools import cached_property

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import ContinuationClass
from workbench.model.patterns import Pattern, written_name
from workbench.model.source import Span
from workbench.tools.diff.causes import Cause


class PatternCauses:
    """Speaks of the entries of `having`. Where neither version has patterns, it finds nothing."""

    def __init__(self, having: LexiconIndex, lacking: LexiconIndex) -> None:
        self._having = having
        self._lacking = lacking
        self._has_patterns = having.written is not having or lacking.written is not lacking
        self._changed_lines = LazyDict(self._find_changed_lines)

    def of(self, path: Path, missing: list[int]) -> Cause | None:
        """The line of a `missing` entry, if that has changed. Otherwise an affix that is joined to the
        path's stem, or else a pattern.
        """
        if not self._has_patterns:
            return None
        for entry in missing:
            changed_lines = self._changed_lines[written_name(self._having.lexicon_of(entry))]
            if cause := changed_lines.get(self._having.span_of(entry)):
                return cause
        lexicons = set(map(self._having.lexicon_of, path))
        for span, cause in self._changed_joined_entries.items():
            if not lexicons.isdisjoint(self._having.losses.joined_into[span]):
                return cause
        return self.changed_statement or next(iter(self._all_changed_lines.values()), None)

    @cached_property
    def changed_statement(self) -> Cause | None:
        """The first pattern, or else class, that the other version lacks or has otherwise."""
        ours = self._having.written.description
        theirs = self._lacking.written.description
        for one, other in ((ours, theirs), (theirs, ours)):
            statements: list[Pattern | ContinuationClass] = [*one.all(Pattern), *one.all(ContinuationClass)]
            others = {*other.all(Pattern), *other.all(ContinuationClass)}
            for statement in statements:
                if statement not in others:
                    return Cause("class", statement.name.text, statement.name.span)
        return None

    @cached_property
    def _all_changed_lines(self) -> dict[Span, Cause]:
        lexicons = self._having.written.classes.lexicon_names
        return {span: cause for lexicon in lexicons for span, cause in self._changed_lines[lexicon].items()}

    @cached_property
    def _changed_joined_entries(self) -> dict[Span, Cause]:
        joined = self._having.losses.joined_into
        return {span: cause for span, cause in self._all_changed_lines.items() if span in joined}

    def _find_changed_lines(self, lexicon: str) -> dict[Span, Cause]:
        """Here fields count, since patterns test them."""
        ours = self._having.written
        theirs = self._lacking.written
        their_lines = {_line(theirs, entry) for entry in theirs.entries_of(lexicon)}
        changed = [entry for entry in ours.entries_of(lexicon) if _line(ours, entry) not in their_lines]
        return {ours.span_of(entry): entry_as_cause(ours, entry) for entry in changed}


def entry_as_cause(index: LexiconIndex, entry: int) -> Cause:
    """The cause is named by the entry's form and gloss, as they are written."""
    name = index.shown_form(entry)
    if index.written_gloss(entry):
        name += f" {index.written_gloss(entry)}"
    return Cause("entry", name, index.span_of(entry))


def _line(index: LexiconIndex, entry: int) -> object:
    """A block such as `tags excluded` changes what a line says, though its text stays the same."""
    gloss = index.written_gloss(entry)
    absence = tuple(bool(tags and tags.found_in(gloss)) for tags in index.special_tags.absent_from.values())
    return index.form(entry), index.continuation(entry), index.gloss_text(entry), index.extras(entry), absence
