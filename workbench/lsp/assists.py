"""Completion, hover and the outline."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from lsprotocol import types

from workbench.dsl import tokens
from workbench.lsp import names
from workbench.lsp.positions import Text
from workbench.lsp.reading import Reading
from workbench.model.description import Description, Statement
from workbench.model.diagnostics import LimitError
from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import END, ContinuationClass, Lexicon
from workbench.model.rules import Alphabet, Definition, Rule, SymbolSet
from workbench.model.source import Span
from workbench.model.specs import Spec, Transcript
from workbench.model.wording import display_width

MAX_FORMS = 60

_BLOCK = re.compile(
    rf'\s*(?:(?:derivational|extend)\s+)*(lexicon|rule|spec)\s+(?:{tokens.STRING}|[^\s{{"]+)[^"{{]*\{{'
)
_CLOSE = re.compile(r"(?<!\S)\}\s*(?://.*)?$")
_KEYWORD = re.compile(rf"\s*({'|'.join(tokens.KEYWORDS)})\s|\s*({tokens.PROMPT})")
_AFTER: dict[str, names.Space] = {
    **dict.fromkeys(("class", "start"), "class"),
    **dict.fromkeys(("rule", "set", "define", "ignore"), "set"),
    **dict.fromkeys(("template", "lexical", "word"), "template"),
    "parse": "category",
}
_KINDS = {
    "class": types.CompletionItemKind.Class,
    "set": types.CompletionItemKind.Enum,
    "template": types.CompletionItemKind.Struct,
    "category": types.CompletionItemKind.Interface,
}


def completions(reading: Reading, file: Path, line: int, offset: int) -> list[types.CompletionItem]:
    lines = reading.own(file).span.source.lines[:line]
    space = _expected([*lines[:-1], lines[-1][:offset]])
    found = {END: "Ends the word"} if space == "class" else {}
    for each in names.declarations(reading.files(file)):
        if each.space == space:
            found.setdefault(each.name, each.span.line_text.strip())
    return [types.CompletionItem(name, kind=_KINDS[space or ""], detail=line) for name, line in found.items()]


def _expected(lines: list[str]) -> names.Space | None:
    """The kind of name that may follow these lines. Half a statement does not parse, so the text decides."""
    before = re.sub(tokens.STRING, '""', lines[-1])
    if "//" in before or before.count('"') % 2:
        return None
    block = None
    for line in reversed(lines):
        if _CLOSE.search(line) or (block := _BLOCK.match(line)):
            break
    if block and block[1] == "lexicon":
        own = _BLOCK.sub("", before, count=1)
        if re.search(r"\s\[[^\]]*$", own):
            return "template"
        return "class" if re.fullmatch(r"\s*\S+\s+\S*", own) else None
    if block:
        return _AFTER.get(block[1])
    if re.match(r"\s*extend\s+lexicon\s", before):
        return "class"
    if re.match(r"\s*word\s[^<]*$", before):
        return "category"
    keyword = next(filter(None, map(_KEYWORD.match, reversed(lines))), None)
    return _AFTER.get(keyword[1]) if keyword else None


def hover(reading: Reading, file: Path, line: int, offset: int) -> str | None:
    """Markdown: the declaration of the name under the cursor, or else the paradigm of the line's entry."""
    if mention := names.mention_at(reading.own(file), line, offset):
        declared = [each for each in names.declarations(reading.files(file)) if each[:2] == mention[:2]]
        if declared:
            return _fenced([each.span.line_text.strip() for each in declared])
    place, subject = names.entry_at(reading.own(file), line), reading.subject(file)
    written = place[0].entries.glosses[place[1]] if place else None
    if not subject or written is None:
        return None
    gloss = subject.compiled.lexicon.notation.parse(written)
    try:
        forms = subject.engine.paradigm(gloss.lemma) if gloss.lemma else []
        forms = [form for form in forms if not gloss.pos or f"{gloss.pos}(" in form.analysis.gloss]
    except LimitError as error:
        return _fenced([str(error)])
    width = max((display_width(form.surface) for form in forms[:MAX_FORMS]), default=0)
    rows = [
        f"{form.surface}{' ' * (width - display_width(form.surface))}  {form.analysis.gloss}"
        for form in forms[:MAX_FORMS]
    ]
    more = [f"and {len(forms) - MAX_FORMS:,} more"] * (len(forms) > MAX_FORMS)
    return _fenced(rows + more) if rows else None


def _fenced(lines: list[str]) -> str:
    """The fence is longer than any run of backticks inside, so that no text can close it."""
    text = "\n".join(lines)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{text}\n{fence}"


def outline(file: Description, text: Text) -> list[types.DocumentSymbol]:
    """A statement reaches to the start of the next one listed, less the comments and blanks between."""
    heads = [head for statement in file.statements for head in _head(statement)]
    lines = file.span.source.lines
    symbols = []
    for number, (name, detail, kind, span) in enumerate(heads, 1):
        last = max(span.line, heads[number][3].line - 1) if number < len(heads) else len(lines)
        while last > span.line and lines[last - 1].strip()[:2] in ("", "//"):
            last -= 1
        whole = types.Range(text.position(span.line - 1, 0), text.position(last - 1, len(lines[last - 1])))
        symbols.append(types.DocumentSymbol(name.strip() or detail, kind, whole, text.range_of(span), detail))
    return symbols


def _head(statement: Statement) -> Iterator[tuple[str, str, types.SymbolKind, Span]]:
    kind = types.SymbolKind
    match statement:
        case Alphabet():
            yield "", "alphabet", kind.Array, statement.span
        case SymbolSet(name) | Definition(name):
            yield name.text, "set" if isinstance(statement, SymbolSet) else "define", kind.Enum, name.span
        case Rule():
            yield statement.name, "rule", kind.Function, statement.span
        case Lexicon(name):
            yield name.text, "lexicon", kind.Namespace, name.span
        case ContinuationClass(name):
            yield name.text, "class", kind.Class, name.span
        case Template(name):
            yield name.text, "lexical rule" if statement.lexical else "template", kind.Struct, name.span
        case WordRule(symbol):
            yield symbol.span.line_text[symbol.span.column - 1 :], "word", kind.Interface, symbol.span
        case Spec():
            yield statement.title, "spec", kind.Event, statement.span
        case Transcript():
            yield statement.input, statement.prompt, kind.Event, statement.span
