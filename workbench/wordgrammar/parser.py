"""Runs the word grammar on paths of entries."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from threading import Lock
from typing import Any

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.diagnostics import Diagnostic, LimitError, Report
from workbench.model.explanations import Remark
from workbench.model.lazy import LazyDict
from workbench.model.near_names import did_you_mean
from workbench.model.results import MAX_PARSES, Parse, Shape, Tree
from workbench.wordgrammar import terminals
from workbench.wordgrammar.chart import Chart, Constituent, Row, shapes
from workbench.wordgrammar.compiling import WordGrammar, category_of
from workbench.wordgrammar.features import EMPTY, HOLE, Features, HoleError, atom_at, nested

MAX_SEGMENTATIONS = 10_000

_MAX_KEPT = 300_000

Kind = tuple[str, ...]
"""All that the grammar can see of an entry, but for its form and gloss: its lexicon, then its labels."""

_Build = tuple[Shape | None, dict[str, Any]]


class Outcome:
    """What the grammar makes of a row of kinds. It is shared by all the words that have that row."""

    __slots__ = ("_first", "pos", "words")

    def __init__(self, words: list[tuple[Features, Constituent | None]]) -> None:
        self.words = words
        self.pos = atom_at(words[0][0], "pos") if words else None
        self._first: list[_Build] | None = None

    def builds(self) -> Iterable[_Build]:
        if self._first is None:
            self._first = list(islice(self._all(), MAX_PARSES))
        return self._first if len(self._first) < MAX_PARSES else self._all()

    def _all(self) -> Iterator[_Build]:
        for features, constituent in self.words:
            values = nested(features)
            yield from ((shape, values) for shape in (shapes(constituent) if constituent else [None]))


class Parser:
    """Entries are parsed by their kind, so a word costs one look-up once its like has been seen.

    Forms and glosses enter as holes that are filled afterwards, unless a rule compares them.
    """

    def __init__(self, grammar: WordGrammar, index: LexiconIndex) -> None:
        self._grammar = grammar
        self._index = index
        self._lock = Lock()
        self.kinds = LazyDict(self._kind)
        self._shared: dict[Kind, Kind] = {}
        self._reset()

    def admitted(self, paths: Collection[Path]) -> list[Path]:
        """Those of one word's segmentations that have a parse."""
        if len(paths) > MAX_SEGMENTATIONS:
            raise LimitError(f"there are more than the limit of {MAX_SEGMENTATIONS:,} segmentations to parse")
        self._chart.steps = 0
        return [path for path in paths if self.outcome(path).words]

    def admits_all_like(self, path: Path) -> bool:
        """Whether a path has a parse that does not depend on the forms and glosses of its entries."""
        return bool(self.admitted([path])) and tuple(map(self.kinds.__getitem__, path)) in self._outcomes

    def outcome(self, path: Path) -> Outcome:
        kinds = tuple(map(self.kinds.__getitem__, path))
        outcome = self._outcomes.get(kinds)
        if outcome is None:
            with self._lock:
                outcome = self._parse(path, kinds)
        return outcome

    def parses(self, path: Path) -> Iterator[Parse]:
        """One at a time, since there may be very many."""
        texts = tuple([self._text(entry) for entry in self._seen(path)])
        for shape, features in self.outcome(path).builds():
            yield Parse(shape and Tree(shape, texts), _filled(features, texts))

    def distinct_parses(self, paths: Iterable[Path]) -> Iterator[Parse]:
        seen = set()
        for parse in (parse for path in paths for parse in self.parses(path)):
            if (key := (parse.tree, repr(parse.features))) not in seen:
                seen.add(key)
                yield parse

    def reach(self, path: Path) -> int:
        """How many morphemes the grammar takes in before it fails."""
        with self._lock:
            self._chart.steps = 0
            failure = self._chart.failure(self._row(path, literal=True))
        return failure[1] - failure[0] if failure else 0

    def fault(self, path: Path) -> Remark | None:
        """Why a path has no parse."""
        with self._lock:
            self._chart.steps = 0
            entries, row = self._seen(path), self._row(path, literal=True)
            if not self._grammar.productions or self._chart.words(row):
                return None
            forms = [self._index.form(entry) or "0" for entry in entries]
            if (failure := self._chart.failure(row)) is None:
                categories = (
                    "/".join({atom_at(self._chart.structures[n], "cat") or "": 0 for n in each})
                    for each in row
                )
                return Remark(
                    "grammar", f"no word rules make a {self._grammar.start} of {' '.join(categories)}"
                )
        start, end, (production, clash) = failure
        rule = f"{production.rule.symbol.text} -> {' '.join(production.children)}"
        text = f"the word rule {rule} fails on {' '.join(forms[start:end])}: "
        text += f"<{' '.join(clash.path)}> cannot be both {clash.one} and {clash.other}"
        return Remark("grammar", text, production.rule.symbol.span)

    def check(self, report: Report) -> None:
        grammar, index = self._grammar, self._index
        known = {*grammar.templates, *grammar.lexical_rules}
        for entry in {
            (index.lexicon_of(n), index.extras(n).features): n
            for n in reversed(list(index.entries_with_extras))
        }.values():
            span = index.span_of(entry).word(2)
            for label in (label for label in index.extras(entry).features if label not in known):
                remedy = did_you_mean(label, known) or "Declare it with template."
                report.missing(
                    label, "unknown-template", f"there is no template '{label}'", span.find(label), remedy
                )
            for warning in self._clash((entry,)):
                report.finding(warning)
        possible = {
            *index.classes.lexicon_names,
            *(category_of(each.rule.symbol.text) for each in grammar.productions),
            "?",
        }
        possible.update(
            str(atom_at(each, "cat")) for choices in grammar.templates.values() for each in choices
        )
        possible.update(
            str(nested(each).get("out", {}).get("cat"))
            for own in grammar.lexical_rules.values()
            for each in own
        )
        for production in grammar.productions:
            for symbol in (each for each in production.children if category_of(each) not in possible):
                remedy = (
                    did_you_mean(category_of(symbol), possible)
                    or "Name a lexicon so, or set <cat> in a template."
                )
                span = production.rule.symbol.span.find(symbol)
                report.warning("unknown-category", f"nothing is a {category_of(symbol)}", span, remedy)

    def clashes(self, paths: Iterable[Path]) -> Iterator[Diagnostic]:
        """The templates that are ignored, each told of at the first entry of its kind.

        This reads every entry, which loading has no time for. With no word rules, the morphemes of each
        of `paths` can clash with one another too.
        """
        kinds = [self.kinds[entry] for entry in range(len(self._index.entries))]
        rows = chain(zip(range(len(kinds))), () if self._grammar.productions else paths)
        firsts: dict[tuple[Kind, ...], Path] = {}
        for row in rows:
            firsts.setdefault(tuple([kinds[entry] for entry in row]), row)
        told = set()
        for warning in (each for row in firsts.values() for each in self._clash(row)):
            if warning not in told:
                told.add(warning)
                yield warning

    def _clash(self, path: Path) -> Iterator[Diagnostic]:
        found: terminals.Readings = (EMPTY,)
        for entry in path:
            found, clash = terminals.labelled(self._grammar, found, self.kinds[entry])
            if clash:
                label, error = clash
                message = (
                    f"<{' '.join(error.path)}> is {error.one} already, so "
                    f"'{label}' and what follows are ignored"
                )
                line = self._index.span_of(entry)
                remedy = "Remove it, or make the other a !default."
                yield Diagnostic("feature-clash", message, line.word(1).find(label), remedy, "warning")
                return

    def _reset(self) -> None:
        self._chart = Chart(self._grammar)
        self._outcomes: dict[tuple[Kind, ...], Outcome] = {}
        self._readings: dict[tuple[Kind, tuple[str, str] | None], tuple[int, ...]] = {}

    def _kind(self, entry: int) -> Kind:
        index, grammar = self._index, self._grammar
        labels: list[str | None] = []
        if index.notation.joiner == " ":
            gloss = index.gloss(entry)
            following = index.continuation(entry)
            labels = [gloss.pos, following if index.classes.is_class(following) else None, *gloss.tags]
        own = index.extras(entry).features
        kind = index.lexicon_of(entry), *(each for each in labels if each and each in grammar.templates), *own
        kind = kind if index.form(entry) or index.gloss_text(entry) else ("",)
        return self._shared.setdefault(kind, kind)

    def _parse(self, path: Path, kinds: tuple[Kind, ...]) -> Outcome:
        if len(self._chart) + len(self._outcomes) > _MAX_KEPT:
            self._reset()
        if not self._grammar.productions:
            found, _ = terminals.labelled(
                self._grammar, (EMPTY,), [label for kind in kinds for label in kind]
            )
            return self._outcomes.setdefault(kinds, Outcome([(each, None) for each in found]))
        try:
            return self._outcomes.setdefault(kinds, self._charted(self._row(path, literal=False)))
        except HoleError:
            return self._charted(self._row(path, literal=True))

    def _charted(self, row: Row) -> Outcome:
        return Outcome([(self._chart.structures[each.features], each) for each in self._chart.words(row)])

    def _row(self, path: Path, *, literal: bool) -> Row:
        row = []
        for place, entry in enumerate(self._seen(path)):
            kind, text = self.kinds[entry], None
            if self._grammar.reads_text:
                text = self._text(entry) if literal else (f"{HOLE}{place} 0", f"{HOLE}{place} 1")
            if (kind, text) not in self._readings:
                found = terminals.readings(self._grammar, kind[0], kind, text)
                self._readings[kind, text] = tuple(map(self._chart.number, found))
            row.append(self._readings[kind, text])
        return tuple(row)

    def _seen(self, path: Path) -> list[int]:
        """A null entry with no gloss is no morpheme."""
        return [entry for entry in path if self._index.is_morpheme(entry)]

    def _text(self, entry: int) -> tuple[str, str]:
        return self._index.form(entry), self._index.gloss_text(entry)


def _filled(features: dict[str, Any], texts: tuple[tuple[str, str], ...]) -> dict[str, Any]:
    """A copy, with each hole filled."""
    filled = features.copy()
    for feature, value in features.items():
        if not isinstance(value, str):
            filled[feature] = _filled(value, texts)
        elif value[:1] == HOLE:
            place, side = map(int, value[1:].split())
            filled[feature] = texts[place][side]
    return filled
