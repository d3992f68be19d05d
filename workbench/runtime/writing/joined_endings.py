"""Joins each run of endings into one entry, which spares a dictionary look-up most of its junctions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from workbench.lexicon.endings import Endings
from workbench.lexicon.flags import sets_feature
from workbench.lexicon.gloss import Notation
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lexicon import END, Extras
from workbench.runtime.entry_kinds import UNCHANGED, EntryKind
from workbench.runtime.writing.stored_lexicon import StoredLexicon

_MAX_IN_A_CLASS = 400
_MAX_IN_ALL = 20_000
_MAX_LENGTH = 8


class JoinedEndings(NamedTuple):
    """`by_class` has the joined endings of each class that has any, as a coded form and a kind's number.

    The numbers of these `kinds` follow those of the lexicon's own. `paths` has the run of each.
    """

    kinds: list[EntryKind]
    paths: list[Path]
    by_class: dict[str, list[tuple[str, int]]]


class _CannotJoinError(Exception):
    """A class leads to a stem, to a form that is not just its symbols, or too far."""


class _DictionaryEndings(Guide[int]):
    """Takes the endings that a dictionary word can have. Its state is the count of entries so far."""

    def __init__(self, index: LexiconIndex, lexicon: StoredLexicon, features: set[str]) -> None:
        super().__init__(index)
        self._lexicon = lexicon
        self._features = features

    def through(self, entry: int, state: int) -> Iterable[tuple[int, str]]:
        kind = self._lexicon.kind_of(entry)
        for flag in kind.extras.flags:
            if flag.operation == "R" and flag.feature not in self._features:
                # Only a derived word can have the feature that this requires.
                return []
        if kind.has_lemma or kind.form.end or state == _MAX_LENGTH:
            raise _CannotJoinError
        return [(state + 1, "")]


def join_endings(index: LexiconIndex, lexicon: StoredLexicon) -> JoinedEndings:
    features = _dictionary_features(index, lexicon)
    paths_by_class = _paths_worth_joining(index, lexicon, features)
    kinds = []
    joined = {}
    runs: list[Path] = sorted(set().union(*paths_by_class.values()))
    for rank, path in enumerate(runs):
        parts = [lexicon.kind_of(entry) for entry in path]
        kinds.append(_joined_kind(parts, rank, index.notation, features))
        joined[path] = index.coded_lexical_form(path), len(lexicon.kinds) + rank
    by_class = {name: [joined[path] for path in paths] for name, paths in paths_by_class.items()}
    return JoinedEndings(kinds, runs, by_class)


def _dictionary_features(index: LexiconIndex, lexicon: StoredLexicon) -> set[str]:
    """The features that a flag outside the derivational lexicons can set."""
    features: set[str] = set()
    for kind in lexicon.kinds:
        if kind.lexicon not in index.classes.derivational:
            features.update(flag.feature for flag in kind.extras.flags if sets_feature(flag))
    return features


def _paths_worth_joining(
    index: LexiconIndex, lexicon: StoredLexicon, features: set[str]
) -> dict[str, list[Path]]:
    """All the runs of endings of each class of stems that has few, unless every run is a single entry."""
    # The flags go into the joined entry, for the reader to obey.
    walk = Walk(_DictionaryEndings(index, lexicon, features), obey_flags=False)
    # With room for one too many, a list that was cut short rules out each class that leads to it.
    endings = Endings(walk, _MAX_IN_A_CLASS + 1, follow_loops=True)
    paths_by_class = {}
    distinct: set[Path] = set()
    for name in dict.fromkeys(kind.continuation for kind in lexicon.kinds if kind.has_lemma):
        if len(distinct) >= _MAX_IN_ALL:
            break
        paths = _all_paths_if_few(endings, name)
        if any(len(path) > 1 for path in paths):
            paths_by_class[name] = paths
            distinct.update(paths)
    return paths_by_class


def _all_paths_if_few(endings: Endings[int], continuation: str) -> list[Path]:
    """A class's runs of one ending or more. There are none if it has too many, or one cannot be joined."""
    paths = []
    try:
        for _, path in endings.stream(Place(continuation, 0)):
            if path:
                paths.append(path)
            if len(paths) > _MAX_IN_A_CLASS:
                return []
    except _CannotJoinError:
        return []
    return paths


def _joined_kind(parts: Sequence[EntryKind], rank: int, notation: Notation, features: set[str]) -> EntryKind:
    """The kind of a run of endings. `rank` is the run's place in written order."""
    flags = []
    for part in parts:
        # Forbidding or clearing a feature that no dictionary entry sets changes nothing.
        flags += [flag for flag in part.extras.flags if flag.feature in features]
    return parts[0]._replace(
        continuation=END,
        extras=Extras(flags=tuple(flags)),
        run=rank,
        place=0,
        form=UNCHANGED,
        written_gloss=UNCHANGED,
        pos=next((part.pos for part in parts if part.pos), ""),
        before=notation.join(part.before + part.after for part in parts),
        after="",
        capitals=sum(part.capitals for part in parts),
    )
