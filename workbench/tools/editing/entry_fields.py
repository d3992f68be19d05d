"""Turns the four texts that a user types for an entry into its record, and back."""

from __future__ import annotations

import re
from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.reader import parse
from workbench.dsl.writing.lexicon import entry_cells
from workbench.model.diagnostics import WorkbenchError
from workbench.model.expressions import NULL
from workbench.model.lexicon import END, NO_EXTRAS, Entry, Extras, Lexicon
from workbench.model.source import Source
from workbench.tools.editing.typed_text import one_line

# As in a file, a bare 0 is the null form, and so the digit needs quotes. No other form does.
_FORM_TYPED_AS = {"0": NULL, '"0"': "0"}
_TYPED_FOR_FORM = {form: typed for typed, form in _FORM_TYPED_AS.items()}


class EntryFields(NamedTuple):
    """Form and gloss are taken letter for letter, but for the null form 0. Extras are as in a file."""

    form: str = ""
    continuation: str = ""
    gloss: str = ""
    extras: str = ""

    @property
    def is_blank(self) -> bool:
        return not "".join(self).strip()


def entry_from(fields: EntryFields) -> Entry:
    """Raises WorkbenchError for a field that no line of a lexicon could hold."""
    form = one_line(fields.form, "form")
    continuation = one_line(fields.continuation, "class")
    if not form:
        raise WorkbenchError("an entry needs a form; the empty one is written 0")
    if not re.fullmatch(tokens.WORD, continuation):
        raise WorkbenchError(f"the entry '{form}' needs the name of one continuation class")
    gloss = one_line(fields.gloss, "gloss")
    extras = _read_extras(one_line(fields.extras, "extras"))
    return Entry(_FORM_TYPED_AS.get(form, form), continuation, gloss, extras)


def fields_of(entry: Entry) -> EntryFields:
    """What `entry_from` takes to make this entry."""
    form = _TYPED_FOR_FORM.get(entry.form, entry.form)
    without_gloss = entry_cells(Entry(NULL, END, "", entry.extras))
    return EntryFields(form, entry.continuation, entry.gloss, without_gloss.gloss_and_extras)


def _read_extras(text: str) -> Extras:
    """The reader takes only whole files, so the text is set into a lexicon of one entry."""
    if not text:
        return NO_EXTRAS
    parsed = parse(Source("extras", f'lexicon L {{\n0 End "" {text}\n}}'))
    entries: list[Entry] = []
    for block in parsed.description.all(Lexicon):
        entries += block.entries
    if parsed.diagnostics or len(entries) != 1 or entries[0].extras == NO_EXTRAS:
        raise WorkbenchError(f"cannot read the extras '{text}'; write [features], @flags@ and name=value")
    return entries[0].extras
