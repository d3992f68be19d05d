"""Finds which rules, contexts, classes and affixes of a description its cases use.

A context is used where it holds at its centre's lexical symbol: in a result, or in a rejected form. A class
or an affix is used if some result passes through it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from workbench.automata.bitmasks import mask_of, union_of
from workbench.dsl.writing.rules import write_context
from workbench.engine.alignment import Aligner
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.patterns.origins import written_entry
from workbench.model.diagnostics import LimitError
from workbench.model.lexicon import END
from workbench.model.patterns import written_name
from workbench.model.rules import Clause, Context, Example, Rule
from workbench.model.source import Span
from workbench.model.specs import Derive
from workbench.rules.pairs import Alignment
from workbench.rules.violations import ContextMatcher
from workbench.tools.specs.cases import Case
from workbench.tools.specs.tested import DescriptionUnderTest

PartKind = Literal["rule", "context", "class", "affix"]

_MAX_WORDS_PER_CASE = 20
# In a lexicon with fewer entries than this, even those with a lemma are taken for affixes.
_FEW_ENTRIES = 20


class Part(NamedTuple):
    """One part of a description, and the cases that use it.

    `rule` is the number of a rule, or of a context's rule.
    """

    kind: PartKind
    name: str
    span: Span
    cases: list[Case]
    rule: int | None = None


class PartCount(NamedTuple):
    """How many parts of one kind there are, and how many of them some case uses."""

    kind: PartKind
    used: int
    total: int


# A part's kind with a rule's number, a context's id, a class's name or an affix's entry.
_PartKey = tuple[PartKind, int | str | Span]


class _Word(NamedTuple):
    """A word that a case is about.

    `path` is empty if the lexicon has no say in it. `surface` is None if the rules cannot spell `coded`.
    """

    path: Path
    coded: str
    surface: str | None


def usage(subject: DescriptionUnderTest, cases: Iterable[Case]) -> list[Part]:
    """All the parts: each rule followed by its contexts, then the classes, then the affixes."""
    index = subject.compiled.lexicon
    parts: dict[_PartKey, Part] = {}
    for number, rule in enumerate(subject.compiled.rules.rules):
        parts.update(_parts_of_rule(number, rule))
    parts.update(_class_parts(index))
    parts.update(_affix_parts(index))
    for case in cases:
        for key in _keys_used_by(case, subject):
            if key in parts:
                parts[key].cases.append(case)
    return list(parts.values())


def count_parts(parts: Iterable[Part]) -> list[PartCount]:
    """A count for each kind that there is any of, in the order of the parts."""
    by_kind: dict[PartKind, list[Part]] = {}
    for part in parts:
        by_kind.setdefault(part.kind, []).append(part)
    counts = []
    for kind, of_kind in by_kind.items():
        used = [part for part in of_kind if part.cases]
        counts.append(PartCount(kind, len(used), len(of_kind)))
    return counts


# The parts that a description has


def _parts_of_rule(number: int, rule: Rule) -> dict[_PartKey, Part]:
    parts: dict[_PartKey, Part] = {("rule", number): Part("rule", rule.name, rule.span, [], number)}

    def add(context: Context, name: str) -> None:
        # Two clauses may have equal contexts, and using one is not using the other.
        parts["context", id(context)] = Part("context", name, context.span, [], number)

    for clause in rule.parts:
        if isinstance(clause, Clause):
            for context in clause.contexts:
                add(context, f"{rule.name}: {write_context(context)}")
            for exception in clause.exceptions:
                add(exception, f"{rule.name}: except {write_context(exception)}")
    return parts


def _class_parts(index: LexiconIndex) -> dict[_PartKey, Part]:
    """The classes and lexicons that some entry goes on to."""
    index = index.written
    continuations = index.used_continuations() - {END}
    names = [declaration.name for declaration in index.classes.declarations]
    names += [block.name for block in index.blocks if not block.extends]
    return {
        ("class", name.text): Part("class", name.text, name.span, [])
        for name in names
        if name.text in continuations
    }


def _affix_parts(index: LexiconIndex) -> dict[_PartKey, Part]:
    parts: dict[_PartKey, Part] = {}
    for lexicon in index.classes.lexicon_names:
        for entry in _affixes_in(lexicon, index):
            name = f"{written_name(lexicon)}: {index.shown_form(entry)} {index.gloss_text(entry)}".strip()
            parts[_affix_key(entry, index)] = Part("affix", name, index.span_of(entry).word(0), [])
    return parts


def _affix_key(entry: int, index: LexiconIndex) -> _PartKey:
    """The entries that a pattern makes of one line are one part."""
    return "affix", index.span_of(entry)


def _affixes_in(lexicon: str, index: LexiconIndex) -> Iterable[int]:
    """No spec is expected for every stem, so the entries that look like stems are left out."""
    classes = index.classes
    if lexicon in classes.derivational:
        return index.entries_of(lexicon)
    if lexicon in classes.members(START) or classes.is_large(lexicon):
        return ()
    # Where tags have a mark, any text before one reads as a lemma, and is no sign of a stem.
    if classes.size(lexicon) < _FEW_ENTRIES or index.notation.tag_mark:
        return index.entries_of(lexicon)
    return index.entries_without_lemma(lexicon)


# The parts that a case uses


def _keys_used_by(case: Case, subject: DescriptionUnderTest) -> set[_PartKey]:
    index = subject.compiled.lexicon
    keys: set[_PartKey] = set()
    with suppress(LimitError):
        if isinstance(case.test, Example):
            subject = subject.with_stage_of(case.rule)
        explainer = subject.explainer
        if isinstance(case.test, Example) or case.test.prompt != "recognizer":
            explainer = explainer.generating
        for word in _words_of(case, subject)[:_MAX_WORDS_PER_CASE]:
            alignment = _alignment_of(word, explainer.aligner)
            for entry in word.path:
                keys.add(_affix_key(entry, index))
                keys.add(("class", written_name(index.lexicon_of(entry))))
                written = written_entry(index, entry)
                if written is not None:
                    keys.add(("class", index.written.continuation(written)))
            for part in explainer.rule_remarks.cascade.split(alignment):
                keys.update(_rule_keys(part.alignment, explainer.rule_remarks.matchers[part.stage.number]))
    return keys


def _rule_keys(alignment: Alignment, matcher: ContextMatcher) -> Iterator[_PartKey]:
    """The rules that have a say in an alignment, and the contexts that hold in it."""
    rules = matcher.rules
    for match in matcher.matches(alignment):
        yield "rule", match.subrule.rule
        yield "context", id(match.context)
    for violation in matcher.violations(alignment):
        for number in violation.constraint.rules:
            yield "rule", number
    # A table has no contexts. It is used if it has a column for a pair that could have been another.
    # The last column is taken to be the one for all other pairs.
    choices = mask_of(pair for pair in set(alignment) if rules.pairs.rivals(1 << pair))
    for table in rules.resolved.tables:
        if choices & union_of(table.columns[:-1]):
            yield "rule", table.rule


def _alignment_of(word: _Word, aligner: Aligner) -> Alignment:
    """One that the rules accept, or else the nearest to that. It is empty if no pairs fit."""
    if word.surface is not None:
        accepted = aligner.accepted(word.coded, word.surface)
        if accepted:
            return accepted
    return next(aligner.nearest(word.coded, word.surface), ())


def _words_of(case: Case, subject: DescriptionUnderTest) -> list[_Word]:
    test = case.test
    if isinstance(test, Example):
        return [_Word((), subject.compiled.symbols.encode(test.lexical), test.surface)]
    if test.prompt == "generator":
        return _generated_words(test.input, subject)
    if test.prompt == "synthesizer":
        return _synthesized_words(test.input, case.spec.derive, subject)
    return _recognized_words(test.input, case.spec.derive, subject)


def _generated_words(lexical: str, subject: DescriptionUnderTest) -> list[_Word]:
    coded = subject.compiled.symbols.encode(lexical)
    surfaces = subject.engine.generate(lexical)
    if not surfaces:
        return [_Word((), coded, None)]
    return [_Word((), coded, surface) for surface in surfaces]


def _synthesized_words(gloss: str, derive: Derive, subject: DescriptionUnderTest) -> list[_Word]:
    words = []
    for path in subject.engine.gloss_paths(gloss, derive):
        coded = subject.compiled.lexicon.coded_lexical_form(path)
        for surface in subject.engine.generate(subject.compiled.symbols.decode(coded)):
            words.append(_Word(path, coded, surface))
    return words


def _recognized_words(surface: str, derive: Derive, subject: DescriptionUnderTest) -> list[_Word]:
    """A word's analyses, or else the near misses that a rule rejects."""
    compiled = subject.compiled
    paths = subject.engine.paths(surface, derive)
    if paths:
        return [_Word(path, compiled.lexicon.coded_lexical_form(path), surface) for path in paths]
    attempts = subject.explainer.word(surface, derive).attempts
    rejected = [attempt for attempt in attempts if attempt.faults[0].rules]
    return [_Word((), compiled.symbols.encode(attempt.lexical), surface) for attempt in rejected]
