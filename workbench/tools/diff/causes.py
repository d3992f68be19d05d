"""Finds the entry, class, rule or template because of which one version lacks a form of another."""

from __future__ import annotations

from functools import cached_property
from typing import Literal, NamedTuple

from workbench.engine.alignment import Aligner
from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.lexicon.index import Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.source import Span
from workbench.tools.diff.grammar_causes import GrammarCauses

CauseKind = Literal["entry", "class", "rule", "alphabet", "template", "word rule"]


class Cause(NamedTuple):
    """`span` is in the version that has the form, or for a rule, in either."""

    kind: CauseKind
    name: str
    span: Span


class Causes:
    """For forms that `having` gives and `lacking` does not."""

    def __init__(self, having: Compiled, lacking: Compiled) -> None:
        self._having, self._lacking = having, lacking
        self._entry_causes = LazyDict(self._entry_cause)
        self._link_causes = LazyDict(self._link_cause)
        self._grammar_causes: dict[object, Cause | None] = {}
        self._aligner = Aligner(having)
        self._numbers = {sides: number for number, sides in lacking.rules.pairs.sides.items()}

    def of(self, surface: str, path: Path) -> Cause:
        index = self._having.lexicon
        for entry in path:
            if cause := self._entry_causes[entry]:
                return cause
        names = [START, *(index.continuation(entry) for entry in path)]
        for link in zip(names, [*(index.lexicon_of(entry) for entry in path), END], strict=True):
            if cause := self._link_causes[link]:
                return cause
        coded = "".join(index.coded_form(entry) for entry in path)
        return self._grammar_cause(path) or self._only_changed_rule or self._rule_cause(surface, coded)

    @cached_property
    def _other_entries(self) -> dict[object, list[int]]:
        found: dict[object, list[int]] = {}
        for entry in range(len(self._lacking.lexicon.entries)):
            found.setdefault(_signature(self._lacking, entry), []).append(entry)
        return found

    def _entry_cause(self, entry: int) -> Cause | None:
        return None if _signature(self._having, entry) in self._other_entries else self._entry(entry)

    def _entry(self, entry: int) -> Cause:
        index = self._having.lexicon
        name = " ".join(filter(None, [index.form(entry) or "0", index.gloss_text(entry)]))
        return Cause("entry", name, index.span_of(entry))

    def _counterpart(self, entry: int) -> int:
        """The same entry in the other version: if there is a choice, one with the same templates."""
        labels, alike = _labels(self._having, entry), self._other_entries[_signature(self._having, entry)]
        return next((each for each in alike if _labels(self._lacking, each) == labels), alike[0])

    @cached_property
    def _grammars(self) -> GrammarCauses:
        return GrammarCauses(self._having, self._lacking)

    def _grammar_cause(self, path: Path) -> Cause | None:
        parser, own = self._lacking.parser, self._having.parser
        if parser is None or parser.admitted([there := tuple(map(self._counterpart, path))]):
            return None
        for entry, other in zip(path, there, strict=True):
            if _labels(self._having, entry) != _labels(self._lacking, other):
                return self._entry(entry)
        # Words that both grammars take alike have one cause.
        key = own and own.shared_parses(path), parser.shared_parses(there)
        if key not in self._grammar_causes:
            found = self._grammars.of(there)
            self._grammar_causes[key] = found and Cause(*found[0], found[1])
        return self._grammar_causes[key]

    def _link_cause(self, link: tuple[str, str]) -> Cause | None:
        """The innermost class that leads to a lexicon here and not there."""
        name, lexicon = link
        here, there = self._having.lexicon, self._lacking.lexicon
        if lexicon in there.classes.derivational:
            return Cause("class", lexicon, next(b.name.span for b in here.blocks if b.name.text == lexicon))
        if lexicon in there.classes.members(name):
            return None
        passed = {name}
        while inner := [
            member
            for member in here.classes.written_members(name)
            if member in there.classes.written_members(name)
            and member not in passed
            and lexicon in here.classes.members(member)
        ]:
            name = inner[0]
            passed.add(name)
        declared = (each.name.span for each in here.classes.declarations if each.name.text == name)
        return Cause("class", name or "start", next(declared, self._having.description.span))

    @cached_property
    def _changed_rules(self) -> dict[str, Rule]:
        one, other = self._lacking.rules.rules, self._having.rules.rules
        sides = ((one, other), (other, one))
        return {
            r.name: r
            for own, rest in sides[::-1]
            for r in own
            if not any(r.parts == each.parts for each in rest)
        }

    @cached_property
    def _only_changed_rule(self) -> Cause | None:
        """If nothing else that bears on spelling differs, there is no need to ask form by form."""
        kinds = Alphabet, SymbolSet, Definition, Ignore
        one, other = (
            (
                [s for s in each.description.statements if isinstance(s, kinds)],
                each.rules.resolved.merges_restrictions,
                each.rules.resolved.resolves_coercions,
            )
            for each in (self._having, self._lacking)
        )
        rules = list(self._changed_rules.values())
        return Cause("rule", rules[0].name, rules[0].span) if one == other and len(rules) == 1 else None

    def _rule_cause(self, surface: str, coded: str) -> Cause:
        having, lacking = self._having.rules, self._lacking.rules
        word = self._aligner.accepted(coded, surface) or ()
        absent = [pair for pair in word if having.pairs.sides[pair] not in self._numbers]
        if absent:
            rules = [
                having.rules[part.rule] for part in having.resolved.subrules if part.pairs >> absent[0] & 1
            ]
        else:
            there = [self._numbers[having.pairs.sides[pair]] for pair in word]
            rules = [
                lacking.rules[n]
                for each in lacking.constraints
                if not each.accepts(there)
                for n in each.rules
            ]
        if not rules:
            name = having.pairs.show(absent[0]) if absent else "symbols"
            return Cause("alphabet", name, self._having.description.all(Alphabet)[0].span)
        rule = next((each for each in rules if each.name in self._changed_rules), rules[0])
        return Cause("rule", rule.name, rule.span)


def _signature(compiled: Compiled, entry: int) -> object:
    index = compiled.lexicon
    return (
        index.lexicon_of(entry),
        index.form(entry),
        index.continuation(entry),
        index.gloss_text(entry),
        index.flags(entry),
    )


def _labels(compiled: Compiled, entry: int) -> tuple[str, ...]:
    return compiled.lexicon.extras(entry).features
