"""Tries the rules on the dictionary, to find the words and the entries that are lost."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from workbench.dictionary.listing import ListedForm
from workbench.dictionary.sampling import Sampler
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import LexiconIndex, Path
from workbench.rules.compiler import RuleSet
from workbench.rules.relaxed import identity_pairs
from workbench.rules.resolution import ResolvedRules


class TriedWords(NamedTuple):
    """The paths of the dictionary, or of a sample of it, by what the rules make of them.

    Attributes:
        spelt: The paths that have a surface form.
        lost: The paths that have none.
        unspelt_entries: The entries that are on lost paths only, each with the first of those. Of a sample,
            only entries that start a word are known to be so.
        unused_flagged_entries: The entries with flags that are on no path at all. Of a sample, none is known.
        bounded: The dictionary is endless or too large, so the paths are a sample.
    """

    spelt: list[Path]
    lost: list[Path]
    unspelt_entries: dict[int, Path]
    unused_flagged_entries: set[int]
    bounded: bool


def try_words(compiled: Compiled) -> TriedWords:
    sampler = Sampler(compiled)
    surface_forms = sampler.whole()
    if surface_forms is not None:
        lexical_forms = sampler.whole(_without_rules(compiled))
        if lexical_forms is not None:
            return _of_whole_dictionary(compiled.lexicon, surface_forms, lexical_forms)
    return _of_sample(sampler)


def _without_rules(compiled: Compiled) -> Compiled:
    no_rules = RuleSet(ResolvedRules(identity_pairs(compiled.rules.pairs)), (), {})
    return replace(compiled, rules=no_rules)


def _of_whole_dictionary(
    index: LexiconIndex, surface_forms: list[ListedForm], lexical_forms: list[ListedForm]
) -> TriedWords:
    spelt = [path for _, path in surface_forms]
    possible = [path for _, path in lexical_forms]
    has_form = set(spelt)
    lost = [path for path in possible if path not in has_form]
    # Gathering the entries of every path is slow, and most descriptions need it for neither question.
    unspelt = {}
    if lost:
        spelt_entries = _entries_on(spelt)
        unspelt = _first_paths(lost, lambda entry: entry not in spelt_entries)
    unused = set(index.flagged_entries) - index.absent
    if unused:
        unused -= _entries_on(possible)
    return TriedWords(spelt, lost, unspelt, unused, bounded=False)


def _of_sample(sampler: Sampler) -> TriedWords:
    sample = sampler.sample()
    spelt = [path for path, surfaces in sample.items() if surfaces]
    lost = [path for path, surfaces in sample.items() if not surfaces]
    unspelt = {}
    if lost:
        stems = sampler.unspellable_stems(_entries_on(spelt))
        unspelt = _first_paths(lost, lambda entry: entry in stems)
    return TriedWords(spelt, lost, unspelt, set(), bounded=True)


def _entries_on(paths: list[Path]) -> set[int]:
    return set().union(*paths)


def _first_paths(paths: list[Path], is_wanted: Callable[[int], bool]) -> dict[int, Path]:
    """For each wanted entry, the first of the paths that has it."""
    first: dict[int, Path] = {}
    for path in paths:
        for entry in filter(is_wanted, path):
            first.setdefault(entry, path)
    return first
