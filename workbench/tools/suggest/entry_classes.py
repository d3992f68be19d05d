"""Looks for another continuation class that would give an entry the forms that the specs want."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.dsl.writing.lexicon import entry_cells
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lexicon import END, ContinuationClass, Lexicon
from workbench.model.specs import Transcript
from workbench.tools.specs.actual_results import analysis_text, without_derived_mark
from workbench.tools.specs.outcomes import Outcome
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.suggest.evidence import divided, lexical_form_of, spellings
from workbench.tools.suggest.extents import offset_of
from workbench.tools.suggest.patches import FilePatch, Splice, patches_of

_MAX_ENDINGS = 300
_MAX_STEMS = 6
_CLASSES_OFFERED = 2


class ClassChange(NamedTuple):
    entry: int
    continuation: str


class _Endings(Guide[int]):
    """The entries without a lemma. The state counts them, so that a loop ends."""

    def entries(self, lexicon: str, state: int) -> Iterable[int]:
        return self.index.entries_without_lemma(lexicon) if state < _MAX_STEMS else ()

    def through(self, entry: int, state: int) -> Iterable[tuple[int, str]]:
        return [(state + 1, "")]


class _Demand(NamedTuple):
    """A word's gloss, with its lexical or surface form if known, and whether the word should exist.

    `kept` are the right spellings of the same gloss, which must not go with a wrong one.
    """

    gloss: str
    lexical: str | None
    surface: str | None
    wanted: bool
    kept: tuple[str, ...] = ()


class ClassSearch:
    """`reasons` gathers what stood in the way, in words for the author."""

    def __init__(self, subject: DescriptionUnderTest) -> None:
        self.reasons: list[str] = []
        self._engine = subject.engine
        self._index: LexiconIndex = subject.compiled.lexicon
        self._walk = Walk(_Endings(self._index), obey_flags=False)
        self._endings: dict[str, list[Path]] = {}

    def changes(self, failing: list[Outcome], wanted_forms: set[str]) -> list[list[ClassChange]]:
        """For each stem that the failures point to, the classes that would do, the nearest first.

        A word is not taken away if it has one of the lexical forms that are wanted in another spelling.
        """
        by_stem: dict[int, list[_Demand]] = {}
        for outcome in failing:
            for demand in self._demands(outcome):
                if not demand.wanted and demand.lexical in wanted_forms:
                    continue
                for stem in self._stems(demand):
                    by_stem.setdefault(stem, []).append(demand)
        found = []
        for stem, demands in list(by_stem.items())[:_MAX_STEMS]:
            classes = self._classes_for(stem, demands)
            if classes and self._is_editable(stem):
                found.append([ClassChange(stem, name) for name in classes[:_CLASSES_OFFERED]])
            elif classes:
                self.reasons.append(
                    f"{self._index.shown_form(stem)} might take the class {classes[0]}, but it comes from "
                    f"a table or a pattern, which you must edit yourself ({self._index.span_of(stem).place})"
                )
        return found

    def patches(self, changes: Iterable[ClassChange]) -> list[FilePatch]:
        splices = []
        for entry, continuation in changes:
            cell = self._index.span_of(entry).word(1)
            text = entry_cells(replace(self._index.entry(entry), continuation=continuation))[1]
            start = offset_of(cell)
            end = start + cell.length
            # The gloss stays in its column where there is room.
            after = cell.line_text[cell.column - 1 + cell.length :]
            blanks = len(after) - len(after.lstrip(" "))
            if blanks > 1 and after.strip():
                end += blanks
                text = f"{text}  ".ljust(cell.length + blanks)
            splices.append(Splice(cell.source, start, end, text))
        return patches_of(splices)

    def step(self, change: ClassChange) -> str:
        old = self._index.continuation(change.entry)
        return (
            f"give {self._index.shown_form(change.entry)} the class {change.continuation} in place of {old}"
        )

    def _is_editable(self, entry: int) -> bool:
        """Whether its line is an ordinary entry, with the form and the class as its first two words."""
        span = self._index.span_of(entry)
        written = [span.word(0).text.strip('"'), span.word(1).text.strip('"')]
        is_entry = written == [self._index.shown_form(entry), self._index.continuation(entry)]
        return is_entry and span.source.path.lower().endswith(".tlm")

    def _demands(self, outcome: Outcome) -> Iterator[_Demand]:
        test, verdict = outcome.case.test, outcome.verdict
        if not isinstance(test, Transcript) or test.prompt == "generator":
            return
        if test.prompt == "synthesizer":
            has_paths = bool(self._engine.gloss_paths(test.input, outcome.case.spec.derive))
            if verdict.missing and not has_paths:
                yield _Demand(test.input, None, verdict.missing[0] or None, wanted=True)
            elif verdict.surplus and not verdict.missing:
                yield _Demand(test.input, None, verdict.surplus[0], wanted=False, kept=test.expected)
            return
        for line in filter(None, verdict.missing):
            if lexical_form_of(line, self._engine) is None:
                lexical, gloss = next(divided(line))
                yield _Demand(gloss, lexical, None, wanted=True)
        surplus = set(map(without_derived_mark, verdict.surplus))
        if not surplus:
            return
        for analysis in self._engine.recognize(test.input, derive="never"):
            if analysis_text(analysis.lexical, analysis.gloss) in surplus:
                yield _Demand(analysis.gloss, analysis.lexical, None, wanted=False)

    def _stems(self, demand: _Demand) -> list[int]:
        lemma = self._index.notation.parse(demand.gloss).lemma
        if lemma is None:
            return []
        stems = self._index.entries_with_lemma(lemma)
        if not stems:
            reason = f"the lexicon has no entry for {lemma}, and no rule can make up for that"
            if reason not in self.reasons:
                self.reasons.append(reason)
        return [
            stem
            for stem in stems
            if self._index.gloss(stem).text in demand.gloss
            and self._index.form(stem) in (demand.lexical or self._index.form(stem))
        ]

    def _classes_for(self, stem: int, demands: list[_Demand]) -> list[str]:
        index = self._index
        present = index.continuation(stem)
        usual = index.continuations_of(index.lexicon_of(stem))
        names = dict.fromkeys([*usual, *sorted(index.used_continuations()), *self._declared_classes(), END])
        right_forms = [
            _Demand(demand.gloss, None, surface, wanted=True) for demand in demands for surface in demand.kept
        ]
        # A right form that comes from another entry does not depend on this one's class.
        demands = demands + [form for form in right_forms if self._gives(stem, present, form)]
        fitting = [
            name
            for name in names
            if name != present and all(self._gives(stem, name, demand) == demand.wanted for demand in demands)
        ]
        before = self._outline(present)

        def distance(name: str) -> tuple[int, int]:
            return len(before ^ self._outline(name)), -usual[name]

        return sorted((name for name in fitting if self._endings_of(name)), key=distance)

    def _declared_classes(self) -> list[str]:
        classes = self._engine.compiled.description.all(ContinuationClass)
        return [each.name.text for each in classes] + [
            block.name.text for block in self._engine.compiled.description.all(Lexicon)
        ]

    def _gives(self, stem: int, continuation: str, demand: _Demand) -> bool:
        """Prefixes are not looked at, so this only picks the classes that are worth verifying."""
        index = self._index
        for ending in self._endings_of(continuation):
            path = (stem, *ending)
            if demand.gloss.endswith(index.word_gloss_text(path)):
                lexical = index.lexical_form(path)
                if demand.lexical is not None and demand.lexical.endswith(lexical):
                    return True
                if demand.lexical is None and (
                    demand.surface is None
                    or any(map(demand.surface.endswith, spellings(self._engine, lexical)))
                ):
                    return True
        return False

    def _outline(self, continuation: str) -> set[tuple[str, str]]:
        index = self._index
        return {
            (index.lexical_form(path), index.word_gloss_text(path)) for path in self._endings_of(continuation)
        }

    def _endings_of(self, continuation: str) -> list[Path]:
        """The shortest ways from a class to the end of the word."""
        if continuation not in self._endings:
            found: list[Path] = []
            pending: list[tuple[Place[int], Path]] = [(Place(continuation, 0), ())]
            for place, path in pending:
                for step in self._walk.steps(place):
                    if step.target is None:
                        found.append(path)
                    elif step.entry is not None and len(pending) < _MAX_ENDINGS:
                        pending.append((step.target, (*path, step.entry)))
            self._endings[continuation] = found
        return self._endings[continuation]
