"""Makes the entries of a lexicon's copy. Each keeps the place of the entry that it was made from."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import repeat

from workbench.lexicon.gloss import Notation
from workbench.lexicon.patterns.expansion import Batch, Copy, Fixed
from workbench.lexicon.patterns.fillers import Kind, Piece
from workbench.model.expressions import Name
from workbench.model.lexicon import Entries, Extras, Lexicon
from workbench.rules.symbols import nfc


def blocks_of(copy: Copy, name: str, continuations: Mapping[int, str], notation: Notation) -> list[Lexicon]:
    """A block for each written one that gives an entry. `continuations` has the name of each state."""
    rows: list[int] = []
    forms: list[str] = []
    targets: list[str] = []
    glosses: list[str] = []
    extras: list[Extras | None] = []
    for batch, target in copy.arcs:
        rows += batch.kind.rows
        targets += [continuations[target]] * len(batch.kind.rows)
        forms += _forms(batch)
        glosses += _glosses(batch, notation)
        extras += _extras(batch)
    written_order = sorted(range(len(rows)), key=rows.__getitem__)
    rows.sort()

    blocks: list[Lexicon] = []
    start = 0
    for written in copy.filler.blocks:
        stop = start + len(written.entries)
        stretch = slice(bisect_left(rows, start), bisect_left(rows, stop))
        chosen = written_order[stretch]
        if chosen:
            # Entries that were not read from a text have no lines.
            lines: tuple[int, ...] = ()
            if written.entries.lines:
                lines = tuple([written.entries.lines[row - start] for row in rows[stretch]])
            its_extras = [extras[item] for item in chosen]
            entries: Entries = replace(
                written.entries,
                forms=tuple([forms[item] for item in chosen]),
                continuations=tuple([targets[item] for item in chosen]),
                glosses=tuple([glosses[item] for item in chosen]),
                extras=tuple((row, each) for row, each in enumerate(its_extras) if each is not None),
                lines=lines,
                comments=(),
            )
            blocks.append(Lexicon(Name(name, written.name.span), entries, copy.derivational, bool(blocks)))
        start = stop
    return blocks


def _sources(batch: Batch) -> list[tuple[Kind, Piece]]:
    return [item if isinstance(item, Fixed) else (batch.kind, item) for item in batch.pieces]


def _texts(column: Sequence[str], kind: Kind, batch: Batch) -> Iterable[str]:
    """The text of one piece in each of the batch's entries."""
    if kind is batch.kind:
        return [column[row] for row in kind.rows]
    return repeat(column[kind.rows[0]], len(batch.kind.rows))


def _forms(batch: Batch) -> Iterable[str]:
    columns = [
        _texts(kind.filler.forms[piece.form], kind, batch)
        for kind, piece in _sources(batch)
        if piece.form is not None
    ]
    if not columns:
        return repeat("", len(batch.kind.rows))
    return map(nfc, map("".join, zip(*columns, strict=True)))


def _glosses(batch: Batch, notation: Notation) -> Iterable[str]:
    columns = [
        _texts(kind.filler.glosses[piece.gloss], kind, batch)
        for kind, piece in _sources(batch)
        if piece.gloss is not None
    ]
    if not columns:
        return repeat("", len(batch.kind.rows))
    if len(columns) == 1:
        return columns[0]
    return map(notation.join, zip(*columns, strict=True))


def _extras(batch: Batch) -> Iterable[Extras | None]:
    kinds = [kind for kind, piece in _sources(batch) if piece.has_extras and kind.filler.extras]
    if not kinds:
        return repeat(None, len(batch.kind.rows))
    return [
        _together([kind.filler.extras.get(row if kind is batch.kind else kind.rows[0]) for kind in kinds])
        for row in batch.kind.rows
    ]


def _together(some: Sequence[Extras | None]) -> Extras | None:
    """The extras of an entry that is joined of entries with these. Their weights add up."""
    given = [extras for extras in some if extras is not None]
    if len(given) < 2:
        return given[0] if given else None
    costs = [extras.cost for extras in given if extras.cost is not None]
    return Extras(
        features=tuple(dict.fromkeys(feature for extras in given for feature in extras.features)),
        flags=tuple(flag for extras in given for flag in extras.flags),
        fields=tuple(dict.fromkeys(field for extras in given for field in extras.fields)),
        cost=sum(costs) if costs else None,
        direction=next((extras.direction for extras in given if extras.direction), None),
    )
