"""Which rules, contexts, classes and affixes the specs use."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from workbench.dsl.writing.rules import write_context
from workbench.lexicon.classes import START
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.model.diagrams import Diagram
from workbench.model.lexicon import END
from workbench.model.rules import Clause, Example
from workbench.model.source import Span
from workbench.model.specs import DERIVED, Transcript
from workbench.rules.pairs import Alignment
from workbench.tools.diagrams.tree_diagram import tree_diagram
from workbench.tools.specs.cases import Case, Outcome
from workbench.tools.specs.tested import DescriptionUnderTest

Kind = Literal["rule", "context", "class", "affix"]

_PER_CASE = 20


@dataclass(slots=True)
class Part:
    """One part of a description, and the cases that use it.

    `rule` is the number of a rule or a context's rule.
    """

    kind: Kind
    name: str
    span: Span
    rule: int | None = None
    cases: list[Case] = field(default_factory=list)


def usage(subject: DescriptionUnderTest, cases: Iterable[Case]) -> list[Part]:
    """A context is used where it holds at its centre's lexical symbol: in a result, or in a rejected form.

    A class is used if some result passes through it. Classes that no entry names are not counted.
    """
    parts = dict(_parts(subject))
    judge, index = subject.explainer.rule_remarks.matcher, subject.compiled.lexicon
    tables = subject.compiled.rules.resolved.tables
    for case in cases:
        keys: set[object] = set()
        with suppress(LimitError):
            for path, word in _evidence(subject, case):
                keys.update(
                    path,
                    (name_of(entry) for entry in path for name_of in (index.continuation, index.lexicon_of)),
                )
                keys.update(
                    key
                    for m in judge.matches(word)
                    for key in (("rule", m.subrule.rule), ("context", id(m.context)))
                )
                keys.update(
                    ("rule", rule) for each in judge.violations(word) for rule in each.constraint.rules
                )
                changes = sum(1 << p for p in set(word) if subject.compiled.rules.pairs.rivals(1 << p))
                keys.update(("rule", table.rule) for table in tables if changes & sum(table.columns[:-1]))
        for key in keys & parts.keys():
            parts[key].cases.append(case)
    return list(parts.values())


def stated_trees(outcomes: Iterable[Outcome]) -> Iterator[Diagram]:
    """The first parse of each result under which a transcript states a tree or features."""
    for case in (outcome.case for outcome in outcomes if outcome.status == "passed"):
        if isinstance(case.test, Transcript) and case.test.details:
            lines = [
                case.test.expected[each.result].removesuffix(DERIVED).split() for each in case.test.details
            ]
            for each in case.subject.engine.recognize(case.test.input, derive=case.spec.derive):
                if f"{each.lexical} {each.gloss}".split() in lines:
                    yield tree_diagram(case.test.input, next(each.parses()))


def _parts(subject: DescriptionUnderTest) -> Iterator[tuple[object, Part]]:
    index = subject.compiled.lexicon
    for number, rule in enumerate(subject.compiled.rules.rules):
        yield ("rule", number), Part("rule", rule.name, rule.span, number)
        for clause in (part for part in rule.parts if isinstance(part, Clause)):
            for lead, contexts in (("", clause.contexts), ("except ", clause.exceptions)):
                for context in contexts:
                    name = f"{rule.name}: {lead}{write_context(context)}"
                    yield ("context", id(context)), Part("context", name, context.span, number)
    named = index.used_continuations() - {END}
    declared = [each.name for each in index.classes.declarations] + [
        b.name for b in index.blocks if not b.extends
    ]
    yield from ((name.text, Part("class", name.text, name.span)) for name in declared if name.text in named)
    first = set(index.classes.members(START))
    for lexicon in index.classes.lexicon_names:
        stems = lexicon in first or index.classes.is_large(lexicon)
        entries = (
            [] if stems and lexicon not in index.classes.derivational else list(index.entries_of(lexicon))
        )
        for entry in entries:
            if (
                lexicon in index.classes.derivational
                or not (index.has_lemma(entry) and not index.notation.tag_mark)
                or len(entries) < _PER_CASE
            ):
                name = f"{lexicon}: {index.form(entry) or 0} {index.gloss_text(entry)}".strip()
                yield entry, Part("affix", name, index.span_of(entry).word(0))


def _evidence(subject: DescriptionUnderTest, case: Case) -> Iterator[tuple[Path, Alignment]]:
    """The paths and rows of pairs that a case is about."""
    test, engine, aligner = case.test, subject.engine, subject.explainer.aligner
    symbols, index = subject.compiled.symbols, subject.compiled.lexicon
    forms: list[tuple[Path, str, str | None]] = []
    if isinstance(test, Example):
        forms = [((), symbols.encode(test.lexical), test.surface)]
    elif test.prompt == "generator":
        coded = symbols.encode(test.input)
        forms = [((), coded, surface) for surface in engine.generate(test.input)] or [((), coded, None)]
    else:
        recognizing = test.prompt == "recognizer"
        for path in (engine.paths if recognizing else engine.gloss_paths)(test.input, case.spec.derive):
            coded = "".join(index.coded_form(entry) for entry in path)
            surfaces = [test.input] if recognizing else engine.generate(symbols.decode(coded))
            forms += ((path, coded, surface) for surface in surfaces)
        if recognizing and not forms:
            misses = subject.explainer.word(test.input, case.spec.derive).attempts
            forms = [((), symbols.encode(a.lexical), test.input) for a in misses if a.faults[0].rules]
    for path, coded, surface in forms[:_PER_CASE]:
        word = (surface is not None and aligner.accepted(coded, surface)) or next(
            aligner.nearest(coded, surface), ()
        )
        yield path, word
