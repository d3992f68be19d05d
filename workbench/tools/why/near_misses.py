"""Chooses the paths of entries that a word with no analysis was most likely meant to have."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.gloss import leading_pos
from workbench.lexicon.index import Path
from workbench.lexicon.reachability import Reachability
from workbench.model.explanations import Attempt, Remark
from workbench.model.lazy import LazyDict
from workbench.rules.machine import Machine
from workbench.rules.relaxed import AllButOneRule, few_changes
from workbench.tools.why.attempts import AttemptMaker
from workbench.tools.why.loose_search import LooseSearch, Tick, is_small
from workbench.tools.why.path_faults import without_detours
from workbench.tools.why.ranking import MAX_CANDIDATES, cheapest, cost
from workbench.tools.why.rule_wording import archiphonemes
from workbench.wordgrammar.parser import Parser

_MAX_COST = 4
_MAX_DERIVED_COST = 2


class _Unlikeliness(NamedTuple):
    """The order in which paths are tried, lowest first. It is quick to find, and a path's faults are not."""

    is_implausible: bool
    difference_in_letters: int
    visible_entries: int
    shortness_of_first_entry: int
    path: Path


class NearMisses:
    def __init__(self, compiled: Compiled, attempts: AttemptMaker, tick: Tick) -> None:
        self._compiled = compiled
        self._index = compiled.lexicon
        self._attempts = attempts
        self._tick = tick
        self._spellings = compiled.new_input_spellings()
        self._reachability = Reachability(self._index)
        self._lexicons_after_pos = LazyDict(self._find_lexicons_after_pos)

        pairs = compiled.rules.pairs
        all_rules = Machine(pairs, compiled.rules.constraints)
        no_rules = Machine(pairs, [few_changes(pairs)])
        # Each of these has a search with derivation and one without.
        self._with_rules = LazyDict[bool, LooseSearch](lambda derived: self._search(all_rules, derived))
        self._without_rules = LazyDict[bool, LooseSearch](lambda derived: self._search(no_rules, derived))

    def attempts(self, word: str, *, derived: bool) -> list[Attempt]:
        """The nearest attempts, best first. With `derived`, word formation is tried if it may be nearer."""
        attempts = self._in_dictionary(word)
        if derived and not any(cost(attempt) == 1 for attempt in attempts):
            attempts = cheapest(attempts + self._by_derivation(word))
        return [attempt for attempt in attempts if cost(attempt) <= _MAX_COST]

    def how_far(self, word: str, *, derived: bool) -> Remark:
        """For a word with no near miss, a remark on how much of it the lexicon can read."""
        return self._with_rules[derived].how_far(word)

    def _in_dictionary(self, word: str) -> list[Attempt]:
        """A path may break a class or the rules, and both only if no other is found."""
        with_rules = self._with_rules[False]
        without_rules = self._without_rules[False]
        paths = {*with_rules.paths(word, may_break=True), *without_rules.paths(word, may_break=False)}
        if not paths and is_small(self._index):
            paths.update(self._with_any_entry.paths(word, may_break=True))
        if not paths:
            paths.update(without_rules.paths(word, may_break=True))
        attempts = self._try(self._likeliest_first(paths, word), word)
        return cheapest(attempts, archiphonemes(self._compiled.rules.pairs))

    def _by_derivation(self, word: str) -> list[Attempt]:
        with_rules = self._with_rules[True]
        well_spelt = with_rules.paths(word, may_break=False) or with_rules.paths(word, may_break=True)
        paths = {*well_spelt, *self._with_all_but_one_rule.paths(word, may_break=False)}
        # With both the rules and word formation set loose, nearly anything fits, so that is the last resort.
        if not paths:
            paths.update(self._without_rules[True].paths(word, may_break=False))
        ordered = self._likeliest_first(paths, word)
        if self._compiled.parser is not None:
            ordered = _grammatical_first(self._compiled.parser, ordered, well_spelt)
        attempts = [attempt for attempt in self._try(ordered, word) if cost(attempt) <= _MAX_DERIVED_COST]
        return cheapest(_simplest(attempts))

    def _try(self, ordered: list[Path], word: str) -> list[Attempt]:
        plausible = [path for path in ordered if self._is_plausible(path)]
        return [self._attempts.of_path(path, word) for path in (plausible or ordered)[:MAX_CANDIDATES]]

    def _likeliest_first(self, paths: Collection[Path], word: str) -> list[Path]:
        candidates = [path for path in without_detours(self._index, paths) if path]
        return sorted(candidates, key=lambda path: self._unlikeliness(path, word))

    def _unlikeliness(self, path: Path, word: str) -> _Unlikeliness:
        forms = [self._index.form(entry) for entry in path]
        letters = [symbol for symbol in "".join(forms) if symbol.isalpha()]
        return _Unlikeliness(
            is_implausible=not self._is_plausible(path),
            difference_in_letters=abs(len(letters) - len(word)),
            visible_entries=len(forms) - forms.count(""),
            shortness_of_first_entry=-len(forms[0]),
            path=path,
        )

    def _is_plausible(self, path: Path) -> bool:
        """Whether other stems of the same part of speech take the affixes of `path`."""
        index = self._index
        stem, *affixes = path
        pos = leading_pos(index.gloss_text(stem))
        return all(index.lexicon_of(affix) in self._lexicons_after_pos[pos] for affix in affixes)

    def _find_lexicons_after_pos(self, pos: str) -> set[str]:
        lexicons: set[str] = set()
        if pos in self._continuations_by_pos:
            for continuation in self._continuations_by_pos[pos]:
                lexicons |= self._reachability.lexicons_after(continuation)
        return lexicons

    @cached_property
    def _continuations_by_pos(self) -> dict[str, set[str]]:
        return self._index.continuations_by_pos()

    @cached_property
    def _with_any_entry(self) -> LooseSearch:
        machine = Machine(self._compiled.rules.pairs, self._compiled.rules.constraints)
        return LooseSearch(
            self._compiled, machine, self._spellings, self._tick, derived=False, any_entry=True
        )

    @cached_property
    def _with_all_but_one_rule(self) -> LooseSearch:
        rules = self._compiled.rules
        machine = AllButOneRule(rules.pairs, [*rules.constraints, few_changes(rules.pairs)])
        return self._search(machine, derived=True)

    def _search(self, machine: Machine, derived: bool) -> LooseSearch:
        return LooseSearch(self._compiled, machine, self._spellings, self._tick, derived=derived)


def _grammatical_first(parser: Parser, ordered: list[Path], well_spelt: Collection[Path]) -> list[Path]:
    """The paths that the word grammar takes are one fault nearer, however unlikely they look.

    They get half of the places. The rest go to the well spelt first, and are ordered by how far they parse.
    """
    half = MAX_CANDIDATES // 2
    grammatical = list(islice((path for path in ordered if parser.admitted((path,))), half))
    others = [path for path in ordered if path not in grammatical]
    others.sort(key=lambda path: path not in well_spelt)
    return grammatical + sorted(others[:half], key=parser.reach, reverse=True)


def _simplest(attempts: list[Attempt]) -> list[Attempt]:
    """Short stems and affixes fit inside any word, so the simplest guess is the one that was meant."""

    def complexity(attempt: Attempt) -> tuple[int, int]:
        visible_entries = [entry for _, entry in attempt.entries if entry.form]
        return cost(attempt), len(visible_entries)

    least = min(map(complexity, attempts), default=None)
    return [attempt for attempt in attempts if complexity(attempt) == least]
