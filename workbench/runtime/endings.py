"""Joins each run of endings into one entry, which spares a dictionary look-up most of its junctions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model.lexicon import END, Extras
from workbench.runtime.kinds import Kind

_MAX_IN_A_CLASS = 400
_MAX_IN_ALL = 20_000
_MAX_LENGTH = 8


class _UnsuitableError(Exception):
    """A class leads to a stem, or too far."""


def joined_endings(
    compiled: Compiled, kinds: list[Kind], kind_of: Sequence[int]
) -> dict[str, list[tuple[str, int]]]:
    """For the classes of stems that have few endings, all of those: each a coded form, and a kind that is
    added to `kinds`."""
    index = compiled.lexicon
    plain = (kind for kind in kinds if kind.lexicon not in index.classes.derivational)
    ever_set = {flag.feature for kind in plain for flag in kind.extras.flags if flag.operation in "PNU"}

    def runs(name: str, length: int) -> Iterator[Path]:
        for lexicon in index.classes.members(name):
            if lexicon == END:
                yield ()
            elif lexicon not in index.classes.derivational:
                for entry in index.entries_of(lexicon):
                    kind = kinds[kind_of[entry]]
                    if any(f.operation == "R" and f.feature not in ever_set for f in kind.extras.flags):
                        continue  # Only a derived word can take it.
                    if kind.has_lemma or kind.form_end or length == _MAX_LENGTH:
                        raise _UnsuitableError
                    yield from ((entry, *rest) for rest in runs(kind.continuation, length + 1))

    found: dict[str, list[Path]] = {}
    distinct: set[Path] = set()
    for name in dict.fromkeys(kind.continuation for kind in kinds if kind.has_lemma):
        try:
            paths = list(islice(filter(None, runs(name, 0)), _MAX_IN_A_CLASS + 1))
        except _UnsuitableError:
            continue
        if len(paths) <= _MAX_IN_A_CLASS and len(distinct) < _MAX_IN_ALL and any(p[1:] for p in paths):
            found[name] = paths
            distinct.update(paths)
    numbers = {path: len(kinds) + rank for rank, path in enumerate(sorted(distinct))}
    kinds += [
        _joined([kinds[kind_of[e]] for e in path], n, index.notation.joiner, ever_set)
        for n, path in enumerate(numbers)
    ]
    return {
        name: [("".join(index.coded_form(entry) for entry in path), numbers[path]) for path in paths]
        for name, paths in found.items()
    }


def _joined(parts: list[Kind], rank: int, join: str, ever_set: set[str]) -> Kind:
    """Forbidding or clearing a feature that no dictionary entry sets changes nothing."""
    flags = (flag for part in parts for flag in part.extras.flags)
    return parts[0]._replace(
        continuation=END,
        extras=Extras(flags=tuple(flag for flag in flags if flag.feature in ever_set)),
        run=rank,
        place=0,
        form_cut=1,
        pos=next((part.pos for part in parts if part.pos), ""),
        before=join.join(filter(None, (part.before + part.after for part in parts))),
        after="",
    )
