"""Explains one word, one lexical form, or the two together."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from workbench.engine.alignment import Aligner
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.engine.input_spellings import InputSpellings
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.specs import Derive
from workbench.model.wording import quoted
from workbench.rules.pairs import Alignment
from workbench.rules.symbols import check_length, nfc
from workbench.tools.why.near_misses import Lexicon
from workbench.tools.why.rule_remarks import RuleRemarks

MAX_ATTEMPTS = 4

_CANDIDATES = 40
_MAX_COST = 4
_MAX_DERIVED_COST = 2
_MAX_RESULTS = 50
_MAX_TYPO_LENGTH = 30
_NEIGHBOURS = 5


class Explainer:
    def __init__(self, compiled: Compiled, analyser: Engine, tick: Callable[[], object] = tuple) -> None:
        """`tick` is called often during a long search, which it may end by raising an error."""
        self._tick = tick
        self.rule_remarks = RuleRemarks(compiled)
        self.aligner = Aligner(compiled)
        self._analyser = analyser
        self._symbols = compiled.symbols
        self._pairs = compiled.rules.pairs
        self._index = compiled.lexicon
        self._analyses = compiled.analyses
        self._parser = compiled.parser
        self._lexicon = Lexicon(compiled, tick)
        self._spellings = InputSpellings(compiled.description, compiled.symbols)
        self._letters = set(compiled.symbols.normal("".join(self._pairs.by_surface)))

    def anything(self, word: str | None, lexical: str | None, derive: Derive = "fallback") -> Explanation:
        """A word alone is taken for a lexical form if only that can be spelt, or there is no lexicon."""
        if word is None or lexical is not None:
            return self.form(lexical or "") if word is None else self.pair(word, lexical or "")
        if not self._index.blocks or (self._stranger(word) and not self._symbols.first_unknown(word)):
            return self.form(word)
        return self.word(word, derive)

    def word(self, word: str, derive: Derive = "fallback") -> Explanation:
        if paths := self._analyser.paths(word, derive):
            attempts = (self._attempt(path, self._coded(path), word) for path in islice(paths, _MAX_RESULTS))
            return Explanation(word, tuple(dict.fromkeys(attempts)))
        if stranger := self._stranger(word):
            return Explanation(
                word, remarks=(Remark("symbol", f"no surface form can have {quoted(stranger)}"),)
            )
        remarks = []
        if derive == "never" and self._analyser.paths(word, "always"):
            remarks.append(Remark("derive", "it is a derived word, and derivation is turned off"))
        modes = [False, True][: 1 + (derive != "never" and bool(self._index.classes.derivational))]
        attempts_found = self._nearest(word, False)
        if modes[-1] and not any(_cost(attempt) == 1 for attempt in attempts_found):
            attempts_found = _best(attempts_found + self._nearest(word, True))
        attempts_found = [attempt for attempt in attempts_found if _cost(attempt) <= _MAX_COST]
        if not attempts_found:
            remarks.append(self._stuck(*self._lexicon.by_rules[modes[-1]].furthest(word), word))
        if all(attempt.derived for attempt in attempts_found):
            remarks += self._neighbours(word)
        return Explanation(word, tuple(attempts_found), tuple(remarks))

    def pair(self, word: str, lexical: str, *, with_lexicon: bool = True) -> Explanation:
        """Why `lexical` is, or is not, an analysis of `word`."""
        check_length(word + lexical)
        if complaint := self._symbols.complaint(lexical):
            return Explanation(word, remarks=(Remark("symbol", complaint),))
        coded = self._symbols.encode(lexical)
        paths: Collection[Path] = ()
        absent: tuple[Remark, ...] = ()
        if with_lexicon and self._index.blocks:
            search = self._lexicon.by_form[True]
            paths = search.paths(lexical, breaking=False) or search.paths(lexical, breaking=True)
            paths = self._lexicon.without_detours(paths)
            absent = () if paths else (self._stuck(*search.furthest(lexical), lexical),)
        attempts = [self._attempt(path, coded, word) for path in sorted(paths)[:_CANDIDATES] or [()]]
        attempts = [replace(attempt, faults=attempt.faults + absent) for attempt in attempts]
        attempts = [attempt for attempt in attempts if not attempt.faults] or _best(attempts)
        if any(fault.rules for fault in attempts[0].faults) and self._surfaces(coded) == []:
            attempts += (each for each in self._blocked(coded) if each.pairs != attempts[0].pairs)
        return Explanation(word, tuple(attempts))

    def form(self, lexical: str) -> Explanation:
        """What the rules alone make of a lexical form."""
        if complaint := self._symbols.complaint(lexical):
            return Explanation(lexical, remarks=(Remark("symbol", complaint),))
        coded = self._symbols.encode(lexical)
        surfaces = self._analyser.generate(lexical)[:_MAX_RESULTS]
        attempts = [self._attempt((), coded, surface) for surface in surfaces] or self._blocked(coded)
        return Explanation(lexical, tuple(attempts))

    def _stranger(self, word: str) -> str:
        """The first character that keeps every reading of `word` from being a surface form."""
        strangers = [
            next((c for c in reading if self._letters.isdisjoint(self._spellings.characters(c))), "")
            for reading in self._spellings.variants(self._symbols.normal(word))
        ]
        return strangers[-1] if all(strangers) else ""

    def _attempt(self, path: Path, coded: str, word: str) -> Attempt:
        self._tick()
        faults = list(self._lexicon.faults(path))
        if path and self._parser and not any(fault.kind == "class" for fault in faults):
            faults += filter(None, [self._parser.fault(path)])
        accepted = self.aligner.accepted(coded, word)
        pairs = next(self.aligner.nearest(coded, word), None) if accepted is None else accepted
        if pairs is None:
            faults.append(self.rule_remarks.infeasible(coded, nfc(word), self._surfaces(coded) or []))
        elif accepted is None:
            faults += self.rule_remarks.faults(pairs, self._surfaces(coded))
        attempt = self._shown(path, coded, pairs or (), faults)
        if not faults and pairs is not None:
            notes = self.rule_remarks.notes(pairs)
            blocked = [miss for miss in self.rule_remarks.near_misses(pairs) if miss.kind == "blocked"]
            return replace(attempt, notes=(*notes, *blocked))
        return replace(attempt, notes=tuple(self._instead(attempt, path)))

    def _shown(self, path: Path, coded: str, pairs: Alignment, faults: Iterable[Remark]) -> Attempt:
        analysis = self._analyses.of(path)
        return Attempt(
            self._symbols.decode(coded),
            analysis.gloss,
            tuple((self._index.lexicon_of(entry), self._index.entry(entry)) for entry in path),
            tuple(self._pairs.sides[pair] for pair in pairs),
            tuple(faults),
            derived=analysis.derived,
            path=path,
        )

    def _blocked(self, coded: str) -> list[Attempt]:
        """The ways to spell a form that has no surface form, each stopped by other rules."""
        found: dict[frozenset[str], Attempt] = {}
        for pairs in islice(self.aligner.nearest(coded, None), _CANDIDATES):
            faults = self.rule_remarks.faults(pairs, None)
            names = frozenset(name for fault in faults for name in fault.rules)
            if not found or len(faults) <= len(next(iter(found.values())).faults):
                found.setdefault(names, self._shown((), coded, pairs, faults))
        near = [a for a in found.values() if not _strays(a)]
        return (near or list(found.values()))[:MAX_ATTEMPTS]

    def _nearest(self, word: str, derived: bool) -> list[Attempt]:
        lexicon = self._lexicon
        paths = {*lexicon.by_rules[derived].paths(word, breaking=False)} if derived else set()
        paths = paths or {*lexicon.by_rules[derived].paths(word, breaking=True)}
        well_spelt = set(paths)
        if derived:
            paths.update(lexicon.but_for_one_rule.paths(word, breaking=False))
        # With both the rules and word formation set loose, nearly anything would fit.
        if not (derived and paths):
            paths.update(lexicon.by_pairs[derived].paths(word, breaking=False))
        if not (derived or paths):
            paths.update(lexicon.by_pairs[derived].paths(word, breaking=True))

        def promise(path: Path) -> tuple[bool, int, int, int, Path]:
            forms = [self._index.form(entry) for entry in path]
            letters = sum(map(str.isalpha, "".join(forms)))
            return (
                not lexicon.is_plausible(path),
                abs(letters - len(word)),
                sum(map(bool, forms)),
                -len(forms[0]),
                path,
            )

        ordered = sorted(filter(None, lexicon.without_detours(paths)), key=promise)
        if derived and (parser := self._parser):
            # The paths that the word grammar takes are one fault nearer, however unlikely they look.
            parsed = list(islice((path for path in ordered if parser.admitted((path,))), _CANDIDATES // 2))
            others = sorted(
                (path for path in ordered if path not in parsed), key=lambda p: p not in well_spelt
            )
            ordered = parsed + sorted(others[: _CANDIDATES // 2], key=parser.reach, reverse=True)
        plausible = [path for path in ordered if lexicon.is_plausible(path)]
        tried = [
            self._attempt(path, self._coded(path), word) for path in (plausible or ordered)[:_CANDIDATES]
        ]
        if derived and tried:
            # Short stems and affixes fit inside any word, so the simplest guess is the one that was meant.
            tried = [each for each in tried if _cost(each) <= _MAX_DERIVED_COST]
            ranks = [(_cost(each), sum(bool(entry.form) for _, entry in each.entries)) for each in tried]
            tried = [each for each, rank in zip(tried, ranks, strict=True) if rank == min(ranks)]
        return _best(tried)

    def _instead(self, attempt: Attempt, path: Path) -> Iterator[Remark]:
        """Where a class lacks an ending, the lexicon may list the form that takes its place."""
        if any(fault.kind == "class" for fault in attempt.faults):
            stem, *endings = map(self._index.gloss, path)
            # The stem's own tags may be the very ones that the ending replaces: mouse is SG.
            bare = " ".join([f"{stem.pos}({stem.lemma})", *(ending.text for ending in endings)])
            for gloss in dict.fromkeys([attempt.gloss, bare]):
                with suppress(LimitError):
                    if forms := self._analyser.synthesize(gloss, derive="never"):
                        yield Remark("stem", f"for {gloss} the lexicon has {' and '.join(forms[:4])}")

    def _neighbours(self, word: str) -> Iterator[Remark]:
        word = nfc(word)
        cuts = [(word[:at], word[at:]) for at in range(len(word) + 1) if len(word) <= _MAX_TYPO_LENGTH]
        letters = sorted(c for c in self._letters if not c.isupper())[:100]
        edits = [a + b[1] + b[0] + b[2:] for a, b in cuts if b[1:]] + [a + b[1:] for a, b in cuts]
        edits += [a + letter + b[skip:] for skip in (0, 1) for a, b in cuts for letter in letters]
        # Input spellings make several edits into one word.
        near: dict[Collection[Path], str] = {}
        for edit in dict.fromkeys([word.capitalize(), *edits]):
            self._tick()
            if len(near) < _NEIGHBOURS and (paths := self._analyser.paths(edit, "never")):
                near.setdefault(frozenset(paths), edit)
        if near:
            yield Remark("stem", f"words one letter away: {', '.join(near.values())}")

    def _stuck(self, path: Path, rest: str, text: str) -> Remark:
        index = self._index
        if not any(index.form(entry) for entry in path):
            return Remark("stem", f"no stem in the lexicon fits the start of {text}")
        last, read = path[-1], "".join(index.form(entry) for entry in path)
        furthest = (
            f"the furthest that the lexicon gets is {read}, and nothing in {index.continuation(last)} fits"
        )
        return Remark("stem", f"no stem fits: {furthest} {nfc(rest) or 'the end'}", index.span_of(last))

    def _coded(self, path: Path) -> str:
        return "".join(self._index.coded_form(entry) for entry in path)

    def _surfaces(self, coded: str) -> list[str] | None:
        try:
            return self._analyser.generate(self._symbols.decode(coded))
        except LimitError:
            return None


def _strays(attempt: Attempt) -> int:
    return sum(fault.kind == "stray" for fault in attempt.faults)


def _cost(attempt: Attempt) -> int:
    """A stray change counts double."""
    return len(attempt.faults) + _strays(attempt)


def _best(attempts: list[Attempt]) -> list[Attempt]:
    """Those of the least cost. Ties keep their order."""
    costs = list(map(_cost, attempts))
    best: dict[tuple[str, tuple[str, ...]], Attempt] = {}
    for attempt, cost in sorted(zip(attempts, costs, strict=True), key=lambda each: not each[0].notes):
        if cost == min(costs):
            best.setdefault((attempt.lexical, tuple(fault.text for fault in attempt.faults)), attempt)
    return list(best.values())[:MAX_ATTEMPTS]
