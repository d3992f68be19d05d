"""Writes a draft into the author's files. Whatever it does not change stays as it was written."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.dsl.writing.expressions import write_expression
from workbench.dsl.writing.rules import write_context, write_rule, write_set
from workbench.model.expressions import NULL, Infix, Name
from workbench.model.rules import Alphabet, Clause, Context, Definition, Ignore, Rule, SymbolSet, Table
from workbench.model.source import NOWHERE, Span
from workbench.tools.suggest import extents
from workbench.tools.suggest.patches import FilePatch, Splice, patches_of
from workbench.tools.suggest.rewording import names_in
from workbench.tools.suggest.rule_search import Solution
from workbench.tools.suggest.vocabulary import pair_term

_INDENT = "  "


def patches_for(solution: Solution) -> list[FilePatch]:
    return patches_of(_Writer(solution).splices())


def _sets_used(solution: Solution) -> list[str]:
    used: set[str] = set()
    for clause in solution.draft.clauses.values():
        for context in clause.contexts + clause.exceptions:
            used.update(names_in(context.left, context.right))
        for where in clause.where:
            used.update(value.text for variable in where.variables for value in variable.values)
    return [name for name in solution.new_sets if name in used]


class _Writer:
    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._draft = solution.draft
        self._stage = solution.stage
        self._rules = self._stage.description.all(Rule)
        start = self._stage.start
        self._indent = extents.indent_of(start.span) + _INDENT if start else ""

    def splices(self) -> Iterator[Splice]:
        yield from self._alphabet()
        for name, changed in self._draft.declarations.items():
            yield self._declaration(name, changed)
        sets = [
            line
            for name in _sets_used(self._solution)
            for line in write_set(SymbolSet(Name(name), tuple(map(Name, self._solution.new_sets[name]))))
        ]
        if sets:
            yield self._after_declarations(sets)
        new_clauses: dict[int, list[Clause]] = {}
        for slot, clause in sorted(self._draft.clauses.items()):
            if slot.rule < len(self._rules) and slot.part < len(self._rules[slot.rule].parts):
                old = self._rules[slot.rule].parts[slot.part]
                assert isinstance(old, Clause)
                yield from _changed_clause(old, clause)
            else:
                new_clauses.setdefault(slot.rule, []).append(clause)
        for rule, clauses in new_clauses.items():
            if rule < len(self._rules):
                yield _after_parts(self._rules[rule], clauses)
            else:
                yield self._after_rules(write_rule(Rule(self._draft.rule_names[rule], tuple(clauses))))

    def _alphabet(self) -> Iterator[Splice]:
        """A centre makes its pair feasible, but a symbol that only a centre has gets a warning."""
        known = {*self._stage.rules.pairs.symbols, NULL}
        with_new_symbol = [pair for pair in self._solution.feasible if not known.issuperset(pair)]
        pairs = dict.fromkeys([*self._draft.pairs, *with_new_symbol])
        if not pairs:
            return
        text = " ".join(write_expression(pair_term(*pair)) for pair in pairs)
        alphabets = [
            each
            for each in self._stage.description.all(Alphabet)
            if each.pairs and self._is_written(each.span)
        ]
        if alphabets:
            yield _after(alphabets[-1].pairs[-1].span, f" {text}")
        else:
            yield self._after_declarations([f"alphabet {{ {text} }}"])

    def _declaration(self, name: str, changed: SymbolSet | Definition) -> Splice:
        if isinstance(changed, SymbolSet):
            written = [member for member in changed.members if member.span is not NOWHERE]
            added = " ".join(map(write_expression, changed.members[len(written) :]))
            return _after(written[-1].span, f" {added}")
        old = next(
            each for each in self._stage.description.all(Definition) if each.name.text == name
        ).expression
        assert isinstance(changed.expression, Infix)
        kept = len(old.operands) if isinstance(old, Infix) and old.operator == "|" else 1
        end = extents.end_of_part(changed.name.span)
        text = "".join(f" | {write_expression(choice)}" for choice in changed.expression.operands[kept:])
        return Splice(changed.name.span.source, end, end, text)

    def _is_written(self, span: Span) -> bool:
        """What a later stage takes over from those before has the span of its opening line."""
        return self._stage.start is None or span is not self._stage.start.span

    def _after_declarations(self, lines: list[str]) -> Splice:
        """After the last set, or else the last alphabet, or else the line that opens the stage."""
        description = self._stage.description
        sets = [each.name.span for each in description.all(SymbolSet) if self._is_written(each.name.span)]
        if sets:
            return self._below(sets[-1], extents.end_of_part(sets[-1]), lines)
        alphabets = [each.span for each in description.all(Alphabet) if self._is_written(each.span)]
        if alphabets:
            return self._below(alphabets[-1], extents.end_of_block(alphabets[-1]), ["", *lines])
        assert self._stage.start is not None
        return self._below(self._stage.start.span, extents.offset_of(self._stage.start.span), lines)

    def _after_rules(self, lines: list[str]) -> Splice:
        if self._rules:
            return self._below(self._rules[-1].span, extents.end_of_block(self._rules[-1].span), ["", *lines])
        first = self._after_declarations([])
        ends = [first.start]
        for statement in self._stage.description.statements:
            if isinstance(statement, Definition) and statement.name.span.source is first.source:
                ends.append(extents.end_of_part(statement.name.span))
            elif isinstance(statement, Ignore) and statement.pairs[-1].span.source is first.source:
                ends.append(extents.offset_of(statement.pairs[-1].span))
        return self._below(Span(first.source), max(ends), ["", *lines])

    def _below(self, span: Span, offset: int, lines: list[str]) -> Splice:
        end = extents.end_of_line(span.source.text, offset)
        return Splice(
            span.source, end, end, "".join(f"\n{self._indent}{line}".rstrip(" \t") for line in lines)
        )


def _after(span: Span, text: str) -> Splice:
    end = extents.offset_of(span) + span.length
    return Splice(span.source, end, end, text)


def _changed_clause(old: Clause, new: Clause) -> Iterator[Splice]:
    source = old.span.source
    if new.operator != old.operator:
        start = source.text.rindex(old.operator, 0, extents.offset_of(old.contexts[0].span))
        yield Splice(source, start, start + len(old.operator), new.operator)
    for before, after in zip(
        old.contexts + old.exceptions, new.contexts[: len(old.contexts)] + new.exceptions, strict=False
    ):
        if before != after:
            start = extents.offset_of(before.span)
            yield Splice(source, start, extents.end_of_part(before.span), write_context(after))
    yield from _more_contexts(old.contexts, new.contexts[len(old.contexts) :])
    if old.exceptions and not new.exceptions:
        yield _without_exception(old.exceptions[0])
    elif old.exceptions:
        yield from _more_contexts(old.exceptions, new.exceptions[len(old.exceptions) :])
    elif new.exceptions:
        first, *others = map(write_context, new.exceptions)
        lines = [f"except {first}", *(f"       {other}" for other in others)]
        yield _lines_after(old.contexts[-1].span, extents.blanks_up_to(old.span), lines)
    for old_block, new_block in zip(old.where, new.where, strict=True):
        for old_variable, variable in zip(old_block.variables, new_block.variables, strict=True):
            added = variable.values[len(old_variable.values) :]
            if added:
                yield _more_values(old_variable.values, " ".join(map(write_expression, added)))


def _more_contexts(written: tuple[Context, ...], added: tuple[Context, ...]) -> Iterator[Splice]:
    if added:
        yield _lines_after(
            written[-1].span, extents.blanks_up_to(written[0].span), list(map(write_context, added))
        )


def _more_values(values: tuple[Name, ...], added: str) -> Splice:
    last = values[-1].span
    start = extents.offset_of(last)
    if len(values) == 1 and not last.source.text[:start].rstrip().endswith(("(", "[")):
        return Splice(last.source, start, start + last.length, f"({last.text} {added})")
    return _after(last, f" {added}")


def _without_exception(exception: Context) -> Splice:
    text = exception.span.source.text
    start = text.rindex("except", 0, extents.offset_of(exception.span))
    end = extents.end_of_part(exception.span)
    line_start = text.rfind("\n", 0, start)
    if not text[line_start + 1 : start].strip() and end == extents.end_of_line(text, end):
        start = line_start
    return Splice(exception.span.source, start, end, "")


def _after_parts(rule: Rule, clauses: list[Clause]) -> Splice:
    """New clauses go after a rule's last one, and so before its examples."""
    lines = [line.removeprefix(_INDENT) for line in write_rule(Rule("", tuple(clauses)))[1:-1]]
    last = rule.parts[-1]
    if isinstance(last, Table):
        start = extents.offset_of(last.span)
        indent = extents.blanks_up_to(last.span)
        return Splice(last.span.source, start, start, "".join(f"{line}\n{indent}" for line in lines))
    spans = [context.span for context in last.contexts + last.exceptions]
    spans += [variable.name.span for where in last.where for variable in where.variables]
    return _lines_after(max(spans, key=extents.offset_of), extents.blanks_up_to(last.span), lines)


def _lines_after(part: Span, indent: str, lines: list[str]) -> Splice:
    """Below a part of a rule and its comment. Whatever else shares its line, such as a brace, moves down."""
    text = part.source.text
    end = extents.end_of_part(part)
    if extents.is_last_on_line(text, end):
        end = extents.end_of_line(text, end)
    return Splice(part.source, end, end, "".join(f"\n{indent}{line}" for line in lines))
