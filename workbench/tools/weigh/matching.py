"""Finds the analyses that a counted form or lemma could be.

A corpus has its own conventions, so nothing need match exactly: the analyses that fit best are taken. Its
labels may be the description's own, or those of UD or UniMorph if the description maps its tags to them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple, TypeVar

from workbench.engine.engine import Engine
from workbench.engine.input_spellings import plain_spelling
from workbench.formats.tagged_counts import Observed
from workbench.lexicon.index import Path
from workbench.lexicon.tag_mapping import POS_SLOT, Bundle
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict

_Item = TypeVar("_Item")

# A paradigm shows which tags there are. One that is longer than this would swell the table of tags.
_MAX_PARADIGM = 500


class Head(NamedTuple):
    """A lemma with its part of speech, which is empty if its gloss has none."""

    lemma: str
    pos: str


class Cell(NamedTuple):
    """A place in a paradigm. The tags are sorted, since their order does not count in a table."""

    pos: str
    tags: tuple[str, ...]


class Candidate(NamedTuple):
    """What the tables see of an analysis. `lemma` is its citation form, which a corpus gives.

    A count that tells only a lemma gives a candidate with no `gloss`, and perhaps with no `cell`.
    """

    heads: tuple[Head, ...]
    cell: Cell | None
    root: str
    lemma: str
    gloss: str = ""
    derived: bool = False


class Match(NamedTuple):
    """The candidates among which a count is to be shared. `form` is the word as a table should list it."""

    form: str
    candidates: Sequence[Candidate]


class _LabelFit(NamedTuple):
    """`agreement` is how many labels the two have in common, less the features on which they differ."""

    has_pos: bool
    agreement: int


class Matcher:
    """`candidates` gives those of each form. `cells` has, by part of speech, all that have been met."""

    def __init__(self, engine: Engine) -> None:
        self.candidates = LazyDict(self._find_candidates)
        self.cells: dict[str, set[Cell]] = {}
        self._engine = engine
        self._index = engine.compiled.lexicon
        self._mappings = engine.compiled.mappings
        self._plain = plain_spelling(engine.compiled.description)
        self._sampled: set[str] = set()
        self._cells_with_labels = LazyDict(self._find_cells)

    def match(self, observed: Observed) -> Match | None:
        """None if the description lacks the word. There are no candidates if it has no analysis that fits."""
        if not observed.form:
            return self._match_lemma(observed)
        plain = self._plain(observed.form)
        known = self.candidates[observed.form] or self.candidates[plain]
        if not known:
            return None
        fitting = self._best_fitting(known, observed)
        for candidate in fitting:
            self._sample_paradigm(candidate.heads)
        # A capital that only starts a sentence is no part of the form.
        is_plain = all(candidate in self.candidates[plain] for candidate in fitting)
        return Match(plain if is_plain else observed.form, fitting)

    def _best_fitting(self, candidates: Sequence[Candidate], observed: Observed) -> list[Candidate]:
        def fit(candidate: Candidate) -> tuple[int, bool, int] | None:
            labels = self._label_fit(candidate.lemma, candidate.cell or Cell("", ()), observed.labels)
            has_lemma = bool(observed.lemma) and self._plain(observed.lemma) == self._plain(candidate.lemma)
            is_denied = bool(observed.lemma) or (bool(observed.labels) and labels.agreement <= 0)
            if not has_lemma and not labels.has_pos and is_denied:
                return None
            return (
                [has_lemma, labels.has_pos].count(True),
                observed.lemma == candidate.lemma,
                labels.agreement,
            )

        return _best(candidates, fit)

    def _label_fit(self, lemma: str, cell: Cell, labels: frozenset[str]) -> _LabelFit:
        best = _LabelFit(cell.pos in labels, len(labels.intersection(cell.tags)))
        for mapping in (self._mappings.ud, self._mappings.unimorph):
            for bundle in mapping.bundles(lemma, cell.pos or None, cell.tags):
                standard = _bundle_fit(bundle, labels)
                if standard.has_pos or standard.agreement > 0:
                    best = max(best, standard)
        return best

    def _match_lemma(self, observed: Observed) -> Match | None:
        known = self._heads_of(observed.lemma)
        if not known:
            return None
        for head in known:
            self._sample_paradigm([head])
        heads = [head for head in known if self._has_pos(head, observed.labels)]
        if not heads and observed.labels:
            # The labels may be tags alone.
            heads = [head for head in known if self._cells_with_labels[head.pos, observed.labels]]
        elif not heads:
            heads = known
        candidates = []
        for head in heads:
            cells: Sequence[Cell | None] = self._cells_with_labels[head.pos, observed.labels] or [None]
            candidates += [Candidate((head,), cell, head.lemma, head.lemma) for cell in cells]
        return Match("", candidates)

    def _has_pos(self, head: Head, labels: frozenset[str]) -> bool:
        return self._label_fit(head.lemma, Cell(head.pos, ()), labels).has_pos

    def _find_cells(self, key: tuple[str, frozenset[str]]) -> list[Cell]:
        """The cells of a part of speech that fit some labels best. There are none if those have no tags."""
        pos, labels = key
        cells = sorted(self.cells.get(pos, ()))
        own_tags = labels - {pos}
        if own_tags and own_tags <= self._own_tags:
            # The description's own tags name their cell, whether or not it has been met.
            cell = Cell(pos, tuple(sorted(own_tags)))
            if pos in labels or cell in cells:
                self.cells.setdefault(pos, set()).add(cell)
                return [cell]

        def agreement(cell: Cell) -> tuple[int] | None:
            count = self._label_fit("", cell, labels).agreement
            return (count,) if count > 0 else None

        return _best(cells, agreement)

    def _heads_of(self, lemma: str) -> list[Head]:
        heads = set(self._heads_of_entries.get(lemma, ()))
        if self._index.notation.tag_mark:
            # The part of speech may come from a later entry, which only a whole word shows.
            for candidate in self.candidates[lemma]:
                heads.update(head for head in candidate.heads if head.lemma == lemma)
        return sorted(head for head in heads if head.pos)

    @cached_property
    def _heads_of_entries(self) -> dict[str, set[Head]]:
        heads: dict[str, set[Head]] = {}
        for entry in self._index.entries:
            if lemma := self._index.lemma(entry):
                heads.setdefault(lemma, set()).add(Head(lemma, self._index.part_of_speech(entry)))
        return heads

    @cached_property
    def _own_tags(self) -> set[str]:
        return {tag for entry in self._index.entries for tag in self._index.gloss(entry).tags}

    def lexicon_heads(self) -> list[Head]:
        return [head for heads in self._heads_of_entries.values() for head in heads]

    def _sample_paradigm(self, heads: Sequence[Head]) -> None:
        """One paradigm of each part of speech shows the cells that a small corpus has no word for."""
        if len(heads) != 1 or heads[0].pos in self._sampled:
            return
        self._sampled.add(heads[0].pos)
        with suppress(LimitError):
            forms = self._engine.paradigm(heads[0].lemma)
            if len(forms) <= _MAX_PARADIGM:
                for surface in {form.surface for form in forms}:
                    self.candidates[surface] = self._find_candidates(surface)

    def _find_candidates(self, form: str) -> list[Candidate]:
        """They are in the description's present order, so the first of two that tie stays first."""
        try:
            paths = self._engine.paths(form, "fallback")
            lemmas = {analysis.gloss: analysis.lemma for analysis in self._engine.recognize(form)}
        except LimitError:
            return []
        candidates = list(dict.fromkeys(self._candidate(path, lemmas) for path in paths))
        for candidate in candidates:
            if candidate.cell is not None:
                self.cells.setdefault(candidate.cell.pos, set()).add(candidate.cell)
        return candidates

    def _candidate(self, path: Path, lemmas: dict[str, str | None]) -> Candidate:
        gloss = self._index.word_gloss(path)
        analysis = self._engine.compiled.analyses.of(path)
        parts = [gloss] if self._index.notation.tag_mark else [self._index.gloss(entry) for entry in path]
        heads = tuple(Head(part.lemma, part.pos or "") for part in parts if part.lemma)
        cell = Cell(gloss.pos or "", tuple(sorted(set(gloss.tags))))
        lemma = lemmas.get(gloss.text) or ""
        return Candidate(heads, cell, analysis.root or "", lemma, gloss.text, analysis.derived)


def _bundle_fit(bundle: Bundle, labels: frozenset[str]) -> _LabelFit:
    features = {label.partition("=")[0] for label in labels if "=" in label}
    has_pos = False
    agreement = 0
    for tag in bundle:
        if tag.slot == POS_SLOT:
            has_pos = tag.text in labels
        elif tag.text in labels:
            agreement += 1
        elif tag.slot in features:
            agreement -= 1
    return _LabelFit(has_pos, agreement)


def _best(items: Iterable[_Item], fit: Callable[[_Item], tuple[int, ...] | None]) -> list[_Item]:
    """All the items that have the highest fit. One whose fit is None is never among them."""
    fits = {item: score for item in items if (score := fit(item)) is not None}
    highest = max(fits.values(), default=None)
    return [item for item, score in fits.items() if score == highest]
