"""Checks the two files of an induction: the word list, and the file that the entries will replace."""

from __future__ import annotations

from pathlib import Path

from workbench.formats.wordlists import ListedForm, WordListFormat, read_wordlist
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX
from workbench.model.description import Comment
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.lexicon import Lexicon
from workbench.model.source import Source


def usable_rows(
    source: Source, name: str, list_format: WordListFormat | None, report: Report
) -> list[ListedForm]:
    """The rows of the word list that the user called `name`. Its bad lines go to `report`."""
    rows = read_wordlist(source, report, list_format)
    errors = [diagnostic for diagnostic in report.diagnostics if diagnostic.severity == "error"]
    # A few bad lines do not lose the rest. So many mean that the format is another.
    if len(errors) > len(rows):
        report.raise_errors()
    if not rows:
        raise WorkbenchError(f"'{name}' lists no forms")
    return rows


def refuse_to_replace_grammar(target: Path | None) -> None:
    """Entries can be induced again, but rules and classes that were overwritten would be lost."""
    if target is None or target.suffix != SUFFIX or not target.exists():
        return
    statements = Loader().parsed(target.resolve()).description.statements
    if not all(isinstance(statement, Lexicon | Comment) for statement in statements):
        raise WorkbenchError(f"'{target}' holds more than entries, so it is not replaced; name another file")
