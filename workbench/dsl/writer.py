"""Model to text. Reading the text back gives an equal model."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from workbench.dsl import tokens
from workbench.dsl.transcripts import write_transcript
from workbench.dsl.word_grammar import write_template, write_word_rule
from workbench.model import expressions as ex
from workbench.model.description import (
    GLOSS_JOIN,
    TAG_MARK,
    Comment,
    Description,
    Include,
    Setting,
    Statement,
)
from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Entries, Entry, Lexicon, Spellings, Start, Tags
from workbench.model.rules import Alphabet, Clause, Context, Definition, Ignore, Rule, SymbolSet, Table, Where
from workbench.model.specs import Spec, Transcript, Use

_PREPOSITIONS = {GLOSS_JOIN: "with", TAG_MARK: "at"}
_WIDTH = 100
_MAX_COLUMN = 24
_ONE_LINERS = (Setting, Include, SymbolSet, Definition, ContinuationClass, Template)
_RESERVED = {"0", "-", "in", "and", "matched", "mixed", "freely", *tokens.RULE_KEYWORDS, *tokens.KEYWORDS}
_BARE_SYMBOL = re.compile(tokens.NAME)
_BARE_WORD = re.compile(r'(?:(?!//)[^\s{}|="“”])+')
_BARE_FORM = re.compile(r'(?![}\[]|0\Z)(?:(?!//)[^\s"“”@=])+')

# How tightly an expression binds.
_BOOLEAN, _SEQUENCE, _IGNORE, _POSTFIX, _PREFIX = range(5)


def write(description: Description) -> str:
    text = ""
    previous: Statement | None = None
    for statement in description.statements:
        if previous is not None:
            attached = isinstance(previous, Comment) and not isinstance(statement, Comment)
            same_run = isinstance(statement, _ONE_LINERS) and type(statement) is type(previous)
            text += "" if attached or same_run else "\n"
        text += "".join(f"{line}\n" for line in _statement(statement))
        previous = statement
    return text


def _statement(statement: Statement) -> Iterable[str]:
    match statement:
        case Comment(lines):
            return [f"//{line}" for line in lines]
        case Setting(key, value) if key in _PREPOSITIONS:
            return [f"{key} {_PREPOSITIONS[key]} {tokens.quote(value)}"]
        case Setting(key, value):
            return [f"{key} {_word(value)}"]
        case Include(path):
            return [f"include {tokens.quote(path)}"]
        case Use(target, is_path):
            return [f"use {tokens.quote(target) if is_path else target}"]
        case Alphabet(pairs):
            return _block("alphabet", _wrapped(map(write_expression, pairs)))
        case Ignore(pairs):
            return _list("ignore", map(write_expression, pairs))
        case Tags(names):
            return _list("tags", (_word(name.text) for name in names))
        case SymbolSet(name, members):
            return _list(f"set {_declared(name)} =", map(write_expression, members))
        case Definition(name, expression):
            return [f"define {_declared(name)} = {write_expression(expression)}"]
        case Spellings(capitals, spellings):
            lines = tuple(" ".join([_word(s.typed), "=", *map(_meant, s.meant)]) for s in spellings)
            return _block("spellings", ("capitals",) * capitals + lines)
        case Rule():
            return _block(f"rule {tokens.quote(statement.name)}", _rule(statement))
        case WordRule():
            return write_word_rule(statement)
        case Template():
            return write_template(statement)
        case Start(members):
            return [f"start {_choice(members)}"]
        case ContinuationClass(name, members):
            return [f"class {_word(name.text)} = {_choice(members)}"]
        case Lexicon(name, entries, derivational, extends):
            head = f"{'extend ' * extends}{'derivational ' * derivational}lexicon {_word(name.text)}"
            return _block(head, _entry_lines(entries))
        case Spec(title, transcripts, derive, known_to_fail):
            head = f"spec {tokens.quote(title)}" + ("" if derive == "fallback" else f" derive {derive}")
            head += " known to fail" * known_to_fail
            return _block(head, (line for transcript in transcripts for line in write_transcript(transcript)))
        case Transcript():
            return write_transcript(statement)


def _block(head: str, lines: Iterable[str]) -> list[str]:
    return [f"{head} {{", *(f"  {line}" for line in lines), "}"]


def _list(head: str, words: Iterable[str]) -> list[str]:
    lines = _wrapped(words)
    return [f"{head} {lines[0]}"] if len(lines) == 1 else _block(head, lines)


def _wrapped(words: Iterable[str]) -> list[str]:
    lines: list[str] = []
    for word in words:
        if lines and len(lines[-1]) + len(word) < _WIDTH:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths: dict[int, int] = {}
    for row in rows:
        for column, cell in enumerate(row):
            widths[column] = max(widths.get(column, 0), min(len(cell), _MAX_COLUMN))
    return ["  ".join(cell.ljust(widths[column]) for column, cell in enumerate(row)).rstrip() for row in rows]


def _word(text: str) -> str:
    return text if _BARE_WORD.fullmatch(text) else tokens.quote(text)


def _meant(text: str) -> str:
    return {"": "0", "0": '"0"'}.get(text) or _word(text)


def _declared(name: ex.Name) -> str:
    return (
        name.text if _BARE_SYMBOL.fullmatch(name.text) and "{" not in name.text else tokens.quote(name.text)
    )


def _choice(names: Iterable[ex.Name]) -> str:
    return " | ".join(_word(name.text) for name in names)


def _entry_lines(entries: Entries) -> list[str]:
    rows = [[line] for line in _aligned([_entry(entry) for entry in entries])] + [[]]
    for row, trailing, text in entries.comments:
        if trailing:
            rows[row][-1] += f"  //{text}"
        else:
            rows[row].insert(len(rows[row]) - (row < len(entries)), f"//{text}")
    return [line for row in rows for line in row]


def _entry(entry: Entry) -> list[str]:
    form = entry.form if _BARE_FORM.fullmatch(entry.form) else tokens.quote(entry.form)
    extras = entry.extras
    rest = [tokens.quote(entry.gloss)] if entry.gloss else []
    rest += [f"[{' '.join(extras.features)}]"] if extras.features else []
    rest += map(str, extras.flags)
    rest += (f"{name}={tokens.quote(value)}" for name, value in extras.fields)
    return [form if entry.form else "0", entry.continuation, " ".join(rest)]


def _rule(rule: Rule) -> Iterator[str]:
    for part in rule.parts:
        yield from _table(part) if isinstance(part, Table) else _clause(part)
    for example in rule.examples:
        yield f"{'accept' if example.accept else 'reject'} {_word(example.lexical)} {_word(example.surface)}"


def _table(table: Table) -> list[str]:
    rows = [
        [f"{number}{':' if row.final else '.'}", *map(str, row.targets)]
        for number, row in enumerate(table.rows, 1)
    ]
    return _aligned([["table", *map(write_expression, table.heads)], *rows])


def _clause(clause: Clause) -> Iterator[str]:
    centre = write_expression(clause.centre)
    head = (
        f"<[ {centre} ]> {clause.operator.replace('=', '==')}"
        if clause.whole
        else f"{centre} {clause.operator}"
    )
    for lead, contexts in ((head, clause.contexts), ("except", clause.exceptions)):
        for index, context in enumerate(contexts):
            yield f"{' ' * len(lead) if index else lead} {write_context(context)}"
    yield from map(_where, clause.where)


def write_context(context: Context) -> str:
    left, right = (
        "" if side == ex.Sequence() else _bound(side, _SEQUENCE) for side in (context.left, context.right)
    )
    return f"{left} _ {right}".strip()


def _where(block: Where) -> str:
    variables = (
        f"{write_expression(variable.name)} in ({' '.join(map(write_expression, variable.values))})"
        for variable in block.variables
    )
    return " ".join(["where", *variables]) + ("" if block.mode == "freely" else f" {block.mode}")


def write_expression(expression: ex.Expression) -> str:
    return _bound(expression, _BOOLEAN)


def _bound(expression: ex.Expression, least: int) -> str:
    """The expression's text, in brackets unless it binds at least as tightly as `least`."""
    text, binding = _expression(expression)
    return text if binding >= least else f"[{text}]"


def _expression(expression: ex.Expression) -> tuple[str, int]:
    match expression:
        case ex.Name():
            return _symbol(expression), _PREFIX
        case ex.Pair(None, None):
            return "?", _PREFIX
        case ex.Pair(lexical, surface):
            return f"{_symbol(lexical)}:{_symbol(surface)}", _PREFIX
        case ex.Edge():
            return "#", _PREFIX
        case ex.Sequence(()):
            return "[]", _PREFIX
        case ex.Sequence(items):
            return " ".join(_bound(item, _IGNORE) for item in items), _SEQUENCE
        case ex.Infix("/", operands):
            return "/".join(_bound(operand, _POSTFIX) for operand in operands), _IGNORE
        case ex.Infix(operator, operands):
            return f" {operator} ".join(_bound(operand, _SEQUENCE) for operand in operands), _BOOLEAN
        case ex.Prefix(operator, operand):
            text = _bound(operand, _PREFIX)
            return operator + (f"[{text}]" if text[0] in ".#" and operator[0] == "$" else text), _PREFIX
        case ex.Repeat(operand, 0, 1):
            return f"({write_expression(operand)})", _PREFIX
        case ex.Repeat(operand, least, most):
            text = _bound(operand, _PREFIX)
            if most is None:
                # After a colon, a + would be read as the pair's surface side.
                text = f"[{text}]" if least and text.endswith(":") else text
                return text + ("+" if least else "*"), _POSTFIX
            return f"{text}^{least}" + ("" if most == least else f",{most}"), _POSTFIX
    raise AssertionError(expression)


def _symbol(name: ex.Name | None) -> str:
    if name is None:
        return ""
    if name.text == ex.NULL:
        return "0"
    bare = _BARE_SYMBOL.fullmatch(name.text) and name.text not in _RESERVED and name.text[-1] != ","
    return name.text if bare else tokens.quote(name.text)
