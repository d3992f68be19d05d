"""Turns a description with patterns into one that has only lexicons and continuation classes.

A lexicon that fills a slot is copied for each way in which the word goes on after it. The written one stays
only if some word enters it outside a pattern, or in the last slot of one. Copies and new classes have
numbered names, of which `written_name` gives what the author wrote.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from workbench.lexicon.classes import START, Classes
from workbench.lexicon.gloss import notation_of
from workbench.lexicon.patterns.blocks import blocks_of
from workbench.lexicon.patterns.checks import affix_block, parted_lexicons
from workbench.lexicon.patterns.expansion import Copy, Expansion, State
from workbench.lexicon.patterns.fillers import Filler, Kind
from workbench.lexicon.patterns.merging import merged
from workbench.lexicon.patterns.positions import Stepper, form_piece, too_large
from workbench.lexicon.patterns.rows import Insert, RowGraph
from workbench.lexicon.patterns.shapes import Shapes
from workbench.model.description import Description, Statement
from workbench.model.expressions import Name
from workbench.model.grammar import Template
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, ContinuationClass, Entries, Lexicon
from workbench.model.patterns import Affix, LostEntries, Pattern, numbered_name
from workbench.model.source import Span

MAX_ENTRIES = 2_000_000

_MEMBERS_IN_NAME = 4


class Lowered(NamedTuple):
    description: Description
    losses: LostEntries


def lowered(description: Description, classes: Classes, shapes: Shapes) -> Lowered:
    """The description must have passed the checks. Raises DescriptionError for a pattern that holds itself
    or is too large.
    """
    return _Lowering(description, classes, shapes).result()


class _Lowering:
    def __init__(self, description: Description, classes: Classes, shapes: Shapes) -> None:
        self._description = description
        self._classes = classes
        self._symbols = shapes.symbols
        self._notation = notation_of(description)
        self._patterns = {pattern.name.text: pattern for pattern in description.all(Pattern)}
        self._blocks: dict[str, list[Lexicon]] = {}
        for block in description.all(Lexicon):
            self._blocks.setdefault(block.name.text, []).append(block)
        self._class_names = {*classes.class_names, *self._patterns}
        self._class_templates: set[str] = set()
        if self._notation.joiner == " ":
            templates = [template for template in description.all(Template) if not template.lexical]
            self._class_templates = self._class_names & {template.name.text for template in templates}
        self._asked_fields = _asked_fields(self._patterns.values())
        self._fillers = LazyDict[str, Filler](lambda name: self._filler(self._blocks[name]))
        self._affixes: dict[tuple[str, Affix], Filler] = {}
        graphs = {name: RowGraph(pattern, shapes) for name, pattern in self._patterns.items()}
        self._prepare_fillers(graphs.values())
        self._expansion = Expansion(Stepper(classes, graphs, self._fillers, LazyDict(self._affix_filler)))
        self._kept: set[str] = set()
        self._starts: dict[str, int] = {}
        self._replaced: set[str] = set()
        self._name_uses: Counter[str] = Counter()

    def result(self) -> Lowered:
        in_slots = self._names_in_slots()
        declared = [*self._blocks, *self._classes.class_names, *self._patterns]
        # What no slot leads to stays too, so that `check` can tell if no word reaches it.
        self._keep([START, *(name for name in declared if name not in in_slots)])
        states = merged(self._expansion.states)
        order, copies = self._reached(states)
        copy_names = {copy: self._copy_name(copy) for copy in copies}

        def members(state: State) -> tuple[Name, ...]:
            names = [member if isinstance(member, str) else copy_names[member] for member in state.members]
            return tuple(Name(name, state.pattern.span) for name in names)

        made: list[Statement] = []
        for name, number in self._starts.items():
            declared_name = self._patterns[name].name
            if states[number].members:
                made.append(ContinuationClass(declared_name, members(states[number])))
            else:
                # A class must have a member, so a pattern that nothing fits is an empty lexicon.
                made.append(Lexicon(declared_name, Entries()))
        continuations: dict[int, str] = {}
        for number in order:
            state = states[number]
            # A word grammar gives an entry the template that is named after its class, so no entry may
            # be led to a written class that is not its own.
            if len(state.members) == 1 and members(state)[0].text not in self._class_names:
                continuations[number] = members(state)[0].text
            else:
                continuations[number] = self._numbered(_class_name(state))
                made.append(
                    ContinuationClass(Name(continuations[number], state.pattern.span), members(state))
                )
        for copy, name in copy_names.items():
            made += blocks_of(copy, name, continuations, self._notation)
        statements = (*filter(self._stays, self._description.statements), *made)
        losses = LostEntries(self._left_out(copies), _joined_into(copy_names))
        return Lowered(Description(statements, self._description.span), losses)

    def _filler(self, blocks: list[Lexicon]) -> Filler:
        filler = Filler(blocks, self._symbols, self._notation, self._asked_fields)
        if self._class_templates:
            filler.name_class_templates(self._class_templates)
        return filler

    def _affix_filler(self, key: tuple[RowGraph, Insert]) -> Filler:
        """Affixes that one pattern has in several rows are one entry."""
        graph, insert = key
        same = graph.pattern.name.text, insert.affix
        if same not in self._affixes:
            self._affixes[same] = self._filler([affix_block(graph.pattern, insert.affix)])
        return self._affixes[same]

    def _prepare_fillers(self, graphs: Iterable[RowGraph]) -> None:
        for lexicon in parted_lexicons(self._patterns.values(), self._classes).keys() - {END}:
            self._fillers[lexicon].has_parts = True
        for graph in graphs:
            for take in graph.takes:
                if take.cuts:
                    for lexicon in self._classes.lexicons_in(take.slot.name.text, derived=True):
                        self._fillers[lexicon].shaped.add(form_piece(take))

    def _written_successors(self, name: str) -> list[str]:
        """The names to which a lexicon or a class leads."""
        continuations = (each for block in self._blocks.get(name, ()) for each in block.entries.continuations)
        return [*self._classes.written_members(name), *dict.fromkeys(continuations)]

    def _names_in_slots(self) -> set[str]:
        pending = [slot.name.text for pattern in self._patterns.values() for slot in pattern.slots()]
        found = set()
        while pending:
            name = pending.pop()
            if name not in found:
                found.add(name)
                pending += self._written_successors(name)
        return found

    def _keep(self, pending: list[str]) -> None:
        """Keep these names and all that they lead to, and expand the patterns among them."""
        for name in pending:
            if name in self._kept:
                continue
            self._kept.add(name)
            if name not in self._patterns:
                pending += self._written_successors(name)
                continue
            known_states = len(self._expansion.states)
            self._starts[name] = self._expansion.expand(self._patterns[name].name)
            for state in self._expansion.states[known_states:]:
                pending += [member for member in state.members if isinstance(member, str)]

    def _reached(self, states: list[State]) -> tuple[list[int], list[Copy]]:
        """The states to which some entry leads, and the copies, in the order in which words meet them."""
        targets: dict[int, None] = {}
        copies: dict[Copy, None] = {}
        size = 0
        for name, start in self._starts.items():
            pending = [start]
            for number in pending:
                for member in states[number].members:
                    if isinstance(member, str) or member in copies:
                        continue
                    copies[member] = None
                    for arc in member.arcs:
                        size += len(arc.batch.kind.rows)
                        if arc.target not in targets:
                            targets[arc.target] = None
                            pending.append(arc.target)
            if size > MAX_ENTRIES:
                how = f"would bring the entries to {size:,}, and the limit is {MAX_ENTRIES:,}"
                raise too_large(self._patterns[name].name, how)
        return list(targets), list(copies)

    def _copy_name(self, copy: Copy) -> str:
        """The first copy of a lexicon that does not stay takes its place, and its name."""
        name = copy.filler.name.text
        if copy.is_reshaped:
            return self._numbered(name, reshaped=True)
        if name in self._blocks and name not in self._kept and name not in self._replaced:
            self._replaced.add(name)
            return name
        return self._numbered(name)

    def _numbered(self, name: str, *, reshaped: bool = False) -> str:
        self._name_uses[name] += 1
        return numbered_name(name, self._name_uses[name], reshaped=reshaped)

    def _stays(self, statement: Statement) -> bool:
        if isinstance(statement, Lexicon | ContinuationClass):
            return statement.name.text in self._kept
        return not isinstance(statement, Pattern)

    def _left_out(self, copies: list[Copy]) -> list[Span]:
        kinds: set[Kind] = {kind for copy in copies for arc in copy.arcs for kind in arc.batch.kinds}
        used: dict[Filler, set[int]] = {}
        for kind in kinds:
            used.setdefault(kind.filler, set()).update(kind.rows)
        spans = []
        for name in self._blocks:
            if name not in self._kept:
                filler = self._fillers[name]
                used_rows = used.get(filler, set())
                spans += [filler.span_of(row) for row in range(len(filler)) if row not in used_rows]
        return spans


def _asked_fields(patterns: Iterable[Pattern]) -> set[str]:
    fields: set[str] = set()
    for pattern in patterns:
        fields.update(name.text for name in pattern.agreeing)
        fields.update(test.field.text for slot in pattern.slots() for test in slot.tests)
    return fields


def _joined_into(copy_names: dict[Copy, str]) -> dict[Span, set[str]]:
    lexicons: dict[Span, set[str]] = {}
    for copy, name in copy_names.items():
        for single in {kind for arc in copy.arcs for kind in arc.batch.kinds[1:]}:
            lexicons.setdefault(single.filler.span_of(single.rows[0]), set()).add(name)
    return lexicons


def _class_name(state: State) -> str:
    """What may come next, as a class would list it."""
    names = [member if isinstance(member, str) else member.filler.name.text for member in state.members]
    names = list(dict.fromkeys(names))
    if len(names) > _MEMBERS_IN_NAME:
        names[_MEMBERS_IN_NAME - 1 :] = ["…"]
    return " | ".join(names)
