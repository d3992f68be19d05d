"""What the editor shows under the pointer: the declaration of a name, or else the paradigm of an entry."""

from __future__ import annotations

import re

from workbench.lsp.names import declarations_of, entry_at, mention_at
from workbench.lsp.positions import Cursor
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.diagnostics import LimitError, WorkbenchError
from workbench.model.results import Form
from workbench.model.wording import display_width
from workbench.tools.specs.tested import DescriptionUnderTest

_MAX_FORMS = 60
_SHORTEST_FENCE = 3


def hover_text(snapshot: EditorSnapshot, cursor: Cursor) -> str | None:
    """Markdown, or None if there is nothing to show."""
    lines = _declaration_lines(snapshot, cursor) or _paradigm_lines(snapshot, cursor)
    if not lines:
        return None
    return _fenced("\n".join(lines))


def _declaration_lines(snapshot: EditorSnapshot, cursor: Cursor) -> list[str]:
    mention = mention_at(snapshot.parsed(cursor.file), cursor)
    if mention is None:
        return []
    declarations = declarations_of(mention, snapshot.parsed_with_description(cursor.file))
    return [declaration.span.line_text.strip() for declaration in declarations]


def _paradigm_lines(snapshot: EditorSnapshot, cursor: Cursor) -> list[str]:
    entry = entry_at(snapshot.parsed(cursor.file), cursor.line)
    if entry is None:
        return []
    try:
        subject = snapshot.subject(cursor.file)
    except WorkbenchError:
        return []
    try:
        return _table(_forms_of_word(entry.gloss, subject))
    except LimitError as error:
        return [str(error)]


def _forms_of_word(gloss_text: str, subject: DescriptionUnderTest) -> list[Form]:
    """The forms with the lemma of a stem's gloss, and with its part of speech if it has one."""
    gloss = subject.compiled.lexicon.notation.parse(gloss_text)
    if not gloss.lemma:
        return []
    forms = subject.engine.paradigm(gloss.lemma)
    if gloss.pos is None:
        return forms
    return [form for form in forms if form.analysis.pos == gloss.pos]


def _table(forms: list[Form]) -> list[str]:
    shown = forms[:_MAX_FORMS]
    width = max((display_width(form.surface) for form in shown), default=0)
    lines = []
    for form in shown:
        padding = " " * (width - display_width(form.surface))
        lines.append(f"{form.surface}{padding}  {form.analysis.gloss}")
    if len(forms) > _MAX_FORMS:
        lines.append(f"and {len(forms) - _MAX_FORMS:,} more")
    return lines


def _fenced(text: str) -> str:
    """The fence is longer than any run of backticks inside, so that no text can close it."""
    longest_run = max((len(run) for run in re.findall("`+", text)), default=0)
    fence = "`" * max(_SHORTEST_FENCE, longest_run + 1)
    return f"{fence}text\n{text}\n{fence}"
