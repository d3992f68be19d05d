"""Finds the mistakes that do not stop a description from loading. The rules' own are in rule_checks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.dictionary.sampling import Sampler
from workbench.engine.analyser import Engine
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import START, LexiconIndex, Path
from workbench.model.diagnostics import Diagnostic, LimitError, Report
from workbench.model.lexicon import END, NO_EXTRAS
from workbench.rules.compiler import RuleSet
from workbench.rules.pairs import Pairs
from workbench.rules.resolution import ResolvedRules
from workbench.tools.check.grammar_checks import lone_features
from workbench.tools.check.rule_checks import RuleChecks
from workbench.tools.why.explainer import Explainer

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
    coded = ["".join(index.coded[entry] for entry in path) for path in words.lost[:_MAX_LOST]]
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
        compiled.parser.clashes(words.spelt) if compiled.parser else (),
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
        stems = sampler.mute_stems(set().union(*spelt)) if lost else set()
        mute = {entry: path for path in lost[::-1] for entry in path if entry in stems}
        return _Words(spelt, lost, mute, set(), bounded=True)
    spelt, possible = ([path for _, path in each] for each in (forms, bare))
    found = set(spelt)
    lost = [path for path in possible if path not in found]
    heard = set().union(*spelt) if lost else set()
    mute = {entry: path for path in lost[::-1] for entry in path if entry not in heard}
    flagged = compiled.lexicon.flags.keys()
    return _Words(spelt, lost, mute, flagged - set().union(*possible) if flagged else set(), bounded=False)


def _mute_entries(compiled: Compiled, words: _Words) -> Iterator[Diagnostic]:
    mute, which = words.mute, "that starts with" if words.bounded else "with"
    index, explainer = compiled.lexicon, Explainer(compiled, Engine(compiled))
    for count, (entry, path) in enumerate(sorted(mute.items())):
        if path[0] in mute and entry != path[0]:
            continue
        lexical = "".join(index.forms[each] for each in path)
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
    open_features = {
        flag.feature for entry in index.entries_of(index.derivational) for flag in index.flags.get(entry, ())
    }
    settable = {flag.feature for own in index.flags.values() for flag in own if flag.operation in "PNU"}
    for entry in sorted(barred):
        features = {flag.feature for flag in index.flags[entry]}
        if index.lexicon_of[entry] in index.reachable[START] and features <= settable - open_features:
            remedy = "@P sets a feature; @R only requires that an earlier entry has set it."
            span = index.span_of(entry).word(0)
            yield Diagnostic(
                "barred-entry", "flags keep this entry out of every word", span, remedy, "warning"
            )


def _unreachable(index: LexiconIndex) -> Iterator[Diagnostic]:
    names, reached = [START], set[str]()
    for name in names:
        fresh = set(index.members[name]) - reached
        reached |= fresh
        names += {index.continuations[entry] for entry in index.entries_of(fresh)}
    for block in index.blocks:
        if block.name.text not in reached and not block.extends:
            remedy = "Name it in start, in a class or as an entry's continuation; or remove it."
            message = f"no word can reach the lexicon '{block.name.text}'"
            yield Diagnostic("unreachable-lexicon", message, block.name.span, remedy, "warning")


def _dead_ends(index: LexiconIndex) -> Iterator[Diagnostic]:
    leads = {
        name: {index.continuations[entry] for entry in index.entries_of([name])} for name in index.ranges
    }
    ending = {END}
    while fresh := {
        name
        for name, classes in leads.items()
        if name not in ending and any(not ending.isdisjoint(index.members[each]) for each in classes)
    }:
        ending |= fresh
    stuck = {name for name in set(index.continuations) if ending.isdisjoint(index.members[name])}
    for name in sorted(stuck):
        span = index.span_of(index.continuations.index(name)).word(1)
        remedy = f"Give it an entry that leads to {END}, or add {END} to the class."
        yield Diagnostic("dead-end", f"no word can end by way of '{name}'", span, remedy)


def _duplicates(index: LexiconIndex) -> Iterator[Diagnostic]:
    first: dict[object, int] = {}
    columns = zip(index.lexicon_of, index.forms, index.continuations, index.glosses, strict=True)
    for entry, row in enumerate(columns):
        earlier = first.setdefault(
            (row, index.extras[entry]) if index.extras.get(entry, NO_EXTRAS) != NO_EXTRAS else row, entry
        )
        if earlier != entry:
            span, other = index.span_of(entry).word(0), index.span_of(earlier).word(0)
            yield Diagnostic(
                "duplicate-entry", "this entry is there twice", span, "Remove one.", "warning", other
            )
