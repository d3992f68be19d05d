"""A change to the entries of one block: checked, shown, and only then saved."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from workbench.dictionary.listing import MAX_FORMS, Lister
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.reachability import Reachability
from workbench.model.description import Comment, Statement
from workbench.model.diagnostics import LimitError, WorkbenchError
from workbench.model.lexicon import Entries, Entry, Lexicon
from workbench.model.source import Source
from workbench.tools.editing import lines
from workbench.tools.editing.project import Project

Reading = tuple[str, str]
"""A surface form and its gloss."""


@dataclass(frozen=True)
class Effect:
    """With `bounded`, the forms are endless or too many, and only some were compared."""

    gained: list[Reading]
    lost: list[Reading]
    bounded: bool


def fingerprint(source: Source) -> str:
    return hashlib.sha256(source.text.encode()).hexdigest()[:16]


class Change:
    """`entries` take the place of the entry at `row` of a block; with no row, they are added.

    `seen` is the fingerprint of the file as the user saw it. Making a change writes nothing, and raises
    WorkbenchError unless the description would still load, with just those entries altered.
    """

    def __init__(
        self, project: Project, label: str, row: int | None, entries: Sequence[Entry], seen: str | None
    ) -> None:
        self._project = project
        snapshot = project.now()
        self._old = snapshot.subject.compiled
        if label not in snapshot.catalogue.blocks:
            raise WorkbenchError(f"there is no lexicon '{label}'")
        self.block = block = snapshot.catalogue.blocks[label]
        self.source = block.name.span.source
        path = Path(self.source.path)
        project.require_writable(path)
        if seen is not None and seen != fingerprint(self.source):
            raise WorkbenchError(f"'{self.source.name}' has changed since it was read, and was left as it is")
        if row is None and not entries:
            raise WorkbenchError("fill in an entry first")
        index = self._old.lexicon
        same = (
            e for e in index.entries_of(block.name.text) if any(index.form(e) == new.form for new in entries)
        )
        if row is None and (twin := next((e for e in same if index.entry(e) in entries), None)) is not None:
            raise WorkbenchError(f"the lexicon has this entry already, at {index.span_of(twin).place}")
        if row is None:
            row, self.edits = lines.adding(block, entries)
            end = row
        elif 0 <= row < len(block.entries):
            end, self.edits = row + 1, lines.replacing(block, row, entries)
        else:
            raise WorkbenchError("there is no such entry")
        loader = snapshot.loader.renewed()
        loader.substitute(path, lines.edited(self.source, self.edits))
        self._new = loader.compiled(project.root)
        altered = replace(block, entries=_spliced(block.entries, row, end, Entries.of(entries)))
        before = snapshot.loader.parsed(path).description.statements
        meant = [altered if statement is block else statement for statement in before]
        if _uncommented(loader.parsed(path).description.statements) != _uncommented(meant):
            raise WorkbenchError("this would not read back as it was typed, and cannot be saved")
        blocks = self._old.lexicon.blocks
        first = row + sum(len(each.entries) for each in blocks[: _position(blocks, block)])
        self._removed, self._added = range(first, first + end - row), range(first, first + len(entries))

    def shown(self) -> list[tuple[str, str]]:
        """The lines that go and come, each with its sign."""
        found = []
        for number, new in self.edits.items():
            old = self.source.lines[number - 1]
            found += [("-", old)] * (old not in new)
            found += [(" " if line == old else "+", line) for line in new]
        return found

    def effect(self) -> Effect:
        (before, cut), (after, cut_too) = _through(self._old, self._removed), _through(self._new, self._added)
        return Effect(_absent(after - before, self._old), _absent(before - after, self._new), cut or cut_too)

    def save(self) -> None:
        lines.save(self.source, self.edits)
        self._project.forget()


def _position(blocks: Sequence[Lexicon], block: Lexicon) -> int:
    return next(at for at, each in enumerate(blocks) if each is block)


def _uncommented(statements: Sequence[Statement]) -> list[Statement]:
    return [statement for statement in statements if not isinstance(statement, Comment)]


def _spliced(old: Entries, start: int, end: int, new: Entries) -> Entries:
    shift = len(new) - (end - start)
    return Entries(
        old.forms[:start] + new.forms + old.forms[end:],
        old.continuations[:start] + new.continuations + old.continuations[end:],
        old.glosses[:start] + new.glosses + old.glosses[end:],
        (
            *((row, extras) for row, extras in old.extras if row < start),
            *((row + start, extras) for row, extras in new.extras),
            *((row + shift, extras) for row, extras in old.extras if row >= end),
        ),
    )


def _through(compiled: Compiled, entries: range) -> tuple[set[Reading], bool]:
    """The dictionary's readings that use one of these entries of a lexicon, and whether some are left out.

    Only the lexicons that can come before or after them are listed, so a stem costs a few forms.
    """
    if not entries:
        return set(), False
    whole = compiled.lexicon
    own = whole.lexicon_of(entries[0])
    reachability = Reachability(whole)
    after = {name for entry in entries for name in reachability.lexicons_after(whole.continuation(entry))}
    before = {
        name
        for name in whole.classes.lexicon_names
        if any(own in reachability.lexicons_after(each) for each in whole.continuations_of(name))
    }

    def entries_of(lexicon: str) -> Iterable[int]:
        if lexicon == own:
            return entries
        return whole.entries_of(lexicon) if lexicon in before or lexicon in after else ()

    lister = Lister(compiled, entries_of)
    forms = list(islice(lister.forms(), MAX_FORMS))
    readings = {
        (surface, compiled.analyses.of(path).gloss)
        for surface, path in forms
        if any(entry in entries for entry in path)
    }
    return readings, lister.bounded or len(forms) == MAX_FORMS


def _absent(readings: set[Reading], compiled: Compiled) -> list[Reading]:
    """Less those that `compiled` has from other entries."""
    analyser = Engine(compiled)

    def has(surface: str, gloss: str) -> bool:
        try:
            return surface in analyser.synthesize(gloss, derive="never")
        except LimitError:
            return any(each.gloss == gloss for each in analyser.recognize(surface, derive="never"))

    return sorted(reading for reading in readings if not has(*reading))
