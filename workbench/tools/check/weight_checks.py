"""Finds the lines of `weights` blocks that match nothing, as one does with a misspelt lemma or tag."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.lexicon.gloss import written_tags
from workbench.lexicon.index import Path
from workbench.lexicon.weights import HEAD_COLUMNS
from workbench.model.diagnostics import Diagnostic, LimitError
from workbench.model.near_names import did_you_mean
from workbench.model.weights import CASE, FORM, LEMMA, POS, UNLISTED, WeightLine, WeightTable, key_columns
from workbench.model.wording import quoted
from workbench.tools.check.inspection import Inspection

_CORRECT_OR_REMOVE = "Correct the line, or remove it."


class _Wanted(NamedTuple):
    """What a line asks of an analysis. A part that it leaves open is UNLISTED."""

    form: str
    lemma: str
    pos: str
    tags: frozenset[str]


class _Word(NamedTuple):
    """What the tables see of an analysis, other than its form."""

    root: str | None
    pos: str | None
    tags: tuple[str, ...]

    def fits(self, wanted: _Wanted) -> bool:
        if wanted.lemma not in (UNLISTED, self.root) or wanted.pos not in (UNLISTED, self.pos):
            return False
        return wanted.tags.issubset(self.tags)


class _Fault(NamedTuple):
    message: str
    suggestion: str = ""


def unused_weights(inspection: Inspection) -> Iterator[Diagnostic]:
    language = _Language(inspection)
    for table in inspection.compiled.description.all(WeightTable):
        if table.columns == (CASE,):
            continue
        for row, line in enumerate(table):
            fault = language.fault(_wanted(table.columns, line), by_head=table.columns in HEAD_COLUMNS)
            if fault is not None:
                message = f"this weight matches nothing: {fault.message}"
                remedy = fault.suggestion or _CORRECT_OR_REMOVE
                yield Diagnostic("unused-weight", message, table.span_of(row), remedy, "warning")


def _wanted(columns: tuple[str, ...], line: WeightLine) -> _Wanted:
    cells = dict(zip(key_columns(columns), line.cells, strict=True))
    form, lemma, pos = [cells.get(column, UNLISTED) for column in (FORM, LEMMA, POS)]
    return _Wanted(form, lemma, pos, frozenset(line.tags))


class _Language:
    """What there is for a line to match. Where the words cannot all be listed, a line that has no form is
    held only against the glosses of the entries, so that no sound line is reported."""

    def __init__(self, inspection: Inspection) -> None:
        self._inspection = inspection
        self._compiled = inspection.compiled
        self._index = inspection.compiled.lexicon
        self._is_listed = not inspection.words.bounded and not self._index.classes.derivational

    def fault(self, wanted: _Wanted, *, by_head: bool) -> _Fault | None:
        for label in (wanted.pos, *sorted(wanted.tags)):
            if label != UNLISTED and label not in self._labels:
                return _Fault(f"no gloss has {quoted(label)}", did_you_mean(label, self._labels))
        if wanted.form != UNLISTED:
            return self._fault_of_form(wanted)
        if wanted.lemma != UNLISTED and not self._may_be_lemma(wanted.lemma):
            return _Fault(f"no entry has the lemma {quoted(wanted.lemma)}")
        if by_head and not self._index.notation.tag_mark:
            return self._fault_of_head(wanted)
        if self._is_listed and not any(word.fits(wanted) for word in self._words[wanted.lemma]):
            return _Fault("no word has all of this")
        return None

    def _fault_of_form(self, wanted: _Wanted) -> _Fault | None:
        try:
            # Derivation is slow, and few lines need it.
            if any(self._word(path).fits(wanted) for path in self._engine.paths(wanted.form, "never")):
                return None
            paths = self._engine.paths(wanted.form, "always")
        except LimitError:
            return None
        if not paths:
            return _Fault(f"{quoted(wanted.form)} is not a word")
        if any(self._word(path).fits(wanted) for path in paths):
            return None
        return _Fault(f"{quoted(wanted.form)} has no such analysis")

    def _fault_of_head(self, wanted: _Wanted) -> _Fault | None:
        if UNLISTED in (wanted.lemma, wanted.pos):
            return None
        known = self._parts_of_speech[wanted.lemma]
        if wanted.pos in known:
            return None
        return _Fault(f"the lemma {quoted(wanted.lemma)} is only {', '.join(sorted(known))}")

    def _may_be_lemma(self, lemma: str) -> bool:
        if lemma in self._parts_of_speech:
            return True
        if not self._index.notation.tag_mark:
            return False
        # An entry with no tag may be only the start of a lemma, which later entries go on with.
        return any("" in self._parts_of_speech.get(lemma[:end], ()) for end in range(1, len(lemma)))

    def _word(self, path: Path) -> _Word:
        gloss = self._index.word_gloss(path)
        return _Word(self._compiled.analyses.of(path).root, gloss.pos, gloss.tags)

    @cached_property
    def _engine(self) -> Engine:
        return Engine(self._compiled)

    @cached_property
    def _parts_of_speech(self) -> dict[str, set[str]]:
        """Those of the entries of each lemma. It is empty for an entry that has none."""
        by_lemma: dict[str, set[str]] = {}
        for entry in self._index.entries:
            by_lemma.setdefault(self._index.lemma(entry), set()).add(self._index.part_of_speech(entry))
        return by_lemma

    @cached_property
    def _labels(self) -> set[str]:
        """Every part of speech and every tag."""
        index = self._index
        labels = index.used_parts_of_speech()
        for entry in index.entries:
            # Most glosses are a bare head, and need not be taken apart.
            if index.gloss_text(entry) != index.notation.build(
                index.lemma(entry), index.part_of_speech(entry)
            ):
                labels.update(written_tags(index.gloss(entry)))
        return labels

    @cached_property
    def _words(self) -> defaultdict[str, set[_Word]]:
        """The dictionary's words by their lemmas; and under UNLISTED all of them, less their lemmas."""
        by_lemma: defaultdict[str, set[_Word]] = defaultdict(set)
        for path in self._inspection.words.spelt:
            gloss = self._index.word_gloss(path)
            by_lemma[UNLISTED].add(_Word(None, gloss.pos, gloss.tags))
            if gloss.lemma:
                by_lemma[gloss.lemma].add(_Word(gloss.lemma, gloss.pos, gloss.tags))
        return by_lemma
