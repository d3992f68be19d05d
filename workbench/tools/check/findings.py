"""Finds the mistakes that do not stop a description from loading. The rules' own are in rule_checks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.dictionary.sampling import Sampler
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.reachability import Reachability
from workbench.model.diagnostics import Diagnostic, LimitError, Report
from workbench.model.lexicon import END
from workbench.rules.compiler import RuleSet
from workbench.rules.pairs import Pairs
from workbench.rules.resolution import ResolvedRules
from workbench.tools.check.grammar_checks import lone_features
from workbench.tools.check.rule_checks import RuleChecks
from workbench.tools.why.explainer import Explainer
from workbench.wordgrammar.checks import template_clashes

_MAX_LOST = 5000
_EXPLAINED = 50


class Findings(NamedTuple):
    """With `bounded`, the dictionary is endless or too large, and only a sample of it was tried."""

    diagnostics: tuple[Diagnostic, ...]
    bounded: bool


def check(compiled: Compiled) -> tuple[Diagnostic, ...]:
    return findings(compiled).diagnostics


def findings(compiled: Compiled) -> Findings:
    """The description's warnings, and all that can be found besides, less what the author has allowed."""
    index, words = compiled.lexicon, _words(compiled)
    coded = ["".join(index.coded_form(entry) for entry in path) for path in words.lost[:_MAX_LOST]]
    report = Report()
    report.extend(compiled.warnings)
    for found in (
        RuleChecks(compiled, list(dict.fromkeys(coded))).diagnostics(),
        _unreachable(index),
        _dead_ends(index),
        _duplicates(index),
        _barred_entries(index, words.barred),
        _mute_entries(compiled, words),
        lone_features(compiled.description),
        template_clashes(compiled.parser, words.spelt) if compiled.parser else (),
    ):
        for diagnostic in found:
            report.finding(diagnostic)
    return Findings(report.diagnostics, words.bounded)


class _Words(NamedTuple):
    """`lost` are the paths that the rules leave with no form. `mute` has the entries that are on no other,
    each with one of them, and `barred` the entries with flags that are on no path at all.
    """

    spelt: list[Path]
    lost: list[Path]
    mute: dict[int, Path]
    barred: set[int]
    bounded: bool


def _words(compiled: Compiled) -> _Words:
    sampler = Sampler(compiled)
    unruled = Pairs((symbol, symbol) for symbol in compiled.rules.pairs.by_lexical if symbol)
    forms = sampler.whole()
    bare = (
        None
        if forms is None
        else sampler.whole(replace(compiled, rules=RuleSet(ResolvedRules(unruled), (), {})))
    )
    if forms is None or bare is None:
        sample = sampler.sample()
        spelt, lost = ([path for path in sample if bool(sample[path]) == has] for has in (True, False))
        stems = sampler.unspellable_stems(set().union(*spelt)) if lost else set()
        mute = {entry: path for path in lost[::-1] for entry in path if entry in stems}
        return _Words(spelt, lost, mute, set(), bounded=True)
    spelt, possible = ([path for _, path in each] for each in (forms, bare))
    found = set(spelt)
    lost = [path for path in possible if path not in found]
    heard = set().union(*spelt) if lost else set()
    mute = {entry: path for path in lost[::-1] for entry in path if entry not in heard}
    flagged = set(compiled.lexicon.flagged_entries)
    return _Words(spelt, lost, mute, flagged - set().union(*possible) if flagged else set(), bounded=False)


def _mute_entries(compiled: Compiled, words: _Words) -> Iterator[Diagnostic]:
    mute, which = words.mute, "that starts with" if words.bounded else "with"
    index, explainer = compiled.lexicon, Explainer(compiled, Engine(compiled))
    for count, (entry, path) in enumerate(sorted(mute.items())):
        if path[0] in mute and entry != path[0]:
            continue
        lexical = "".join(index.form(each) for each in path)
        try:
            attempts = explainer.form(lexical).attempts if count < _EXPLAINED else ()
        except LimitError:
            attempts = ()
        reasons = [fault.text for attempt in attempts[:2] for fault in attempt.faults]
        remedy = f"For {lexical}: {'; '.join(reasons)}." if reasons else f"Ask workbench why about {lexical}."
        message = f"the rules leave every word {which} this entry without a surface form"
        yield Diagnostic("no-surface-form", message, index.span_of(entry).word(0), remedy)


def _barred_entries(index: LexiconIndex, barred: set[int]) -> Iterator[Diagnostic]:
    """Derivation is not listed, so an entry is spared if a derivational one uses the same feature."""
    flagged = index.flagged_entries
    open_features = {
        flag.feature for entry in flagged if index.is_derivational(entry) for flag in index.flags(entry)
    }
    settable = {flag.feature for entry in flagged for flag in index.flags(entry) if flag.operation in "PNU"}
    reachable = Reachability(index).lexicons_after(START) if barred else frozenset()
    for entry in sorted(barred):
        features = {flag.feature for flag in index.flags(entry)}
        if index.lexicon_of(entry) in reachable and features <= settable - open_features:
            remedy = "@P sets a feature; @R only requires that an earlier entry has set it."
            span = index.span_of(entry).word(0)
            yield Diagnostic(
                "barred-entry", "flags keep this entry out of every word", span, remedy, "warning"
            )


def _unreachable(index: LexiconIndex) -> Iterator[Diagnostic]:
    reached = Reachability(index, derived=True).lexicons_after(START)
    for block in index.blocks:
        if block.name.text not in reached and not block.extends:
            remedy = "Name it in start, in a class or as an entry's continuation; or remove it."
            message = f"no word can reach the lexicon '{block.name.text}'"
            yield Diagnostic("unreachable-lexicon", message, block.name.span, remedy, "warning")


def _dead_ends(index: LexiconIndex) -> Iterator[Diagnostic]:
    reachability = Reachability(index, derived=True)
    stuck = {name for name in index.used_continuations() if not reachability.can_end(name)}
    for name in sorted(stuck):
        span = index.span_of(index.first_entry_leading_to(name)).word(1)
        remedy = f"Give it an entry that leads to {END}, or add {END} to the class."
        yield Diagnostic("dead-end", f"no word can end by way of '{name}'", span, remedy)


def _duplicates(index: LexiconIndex) -> Iterator[Diagnostic]:
    for entry, original in index.duplicates():
        span, other = index.entry(entry).span, index.entry(original).span
        yield Diagnostic(
            "duplicate-entry", "this entry is there twice", span, "Remove one.", "warning", other
        )
