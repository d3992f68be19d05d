"""Reads and writes the lines of a DELA dictionary, as Unitex has them: `chevaux,cheval.N+Anl:mp`.

An empty lemma is the form itself. Semantic marks follow a plus sign, and each inflection code a colon.
"""

from __future__ import annotations

import re

from workbench.formats.tagged_forms import TaggedForm, lemma_to_write, pos_to_write
from workbench.model.results import Form

_LINE = re.compile(
    r"(?P<form>(?:\\.|[^,\\])+),"
    r"(?P<lemma>(?:\\.|[^.\\])*)\."
    r"(?P<pos>[^\s+:/]+)"
    r"(?:\\.|[^:/\\])*"  # Semantic marks.
    r"(?P<codes>(?::[^\s:/]+)*)"
    r"\s*(?:/.*)?"  # A comment.
)
_WITH_BACKSLASH = str.maketrans({reserved: f"\\{reserved}" for reserved in "\\,.+:/=-"})
_ESCAPED = re.compile(r"\\(.)")


def analyses_in(line: str) -> list[TaggedForm]:
    """An analysis for each inflection code of a line, or one if it has none. A malformed line gives none."""
    match = _LINE.fullmatch(line.strip())
    if match is None:
        return []
    form, lemma, pos, codes = match.groups()
    form = _unescaped(form)
    lemma = _unescaped(lemma) or form
    if not codes:
        return [TaggedForm(form, lemma, [pos])]
    return [TaggedForm(form, lemma, [pos, code]) for code in codes.removeprefix(":").split(":")]


def dela_line(form: Form) -> str:
    """A code is one word there, so several tags are joined by underscores."""
    analysis = form.analysis
    lemma = "" if analysis.lemma == form.surface else lemma_to_write(analysis)
    line = f"{_escaped(form.surface)},{_escaped(lemma)}.{_escaped(pos_to_write(analysis))}"
    if analysis.tags:
        line += f":{_escaped('_'.join(analysis.tags))}"
    return line


def _escaped(text: str) -> str:
    return text.translate(_WITH_BACKSLASH)


def _unescaped(text: str) -> str:
    # Few words have an escape, and the test is far quicker than the pattern.
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text
