"""Imports a grammar from PC-KIMMO: rule tables, a lexicon, a word grammar, and comparison files."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from workbench.formats import file_kinds
from workbench.formats.kimmo.comparison_files import read_comparisons
from workbench.formats.kimmo.tokens import declared_comment_mark
from workbench.formats.kimmo.translate import translate_kimmo
from workbench.tools.importing.draft import (
    Draft,
    ImportedDescription,
    import_report,
    language_name,
    require_free_folder,
)
from workbench.tools.importing.foreign_files import ForeignFiles


class KimmoFiles(NamedTuple):
    """The files of a grammar. `lexicon` is the main file, which may include others."""

    rules: Path
    lexicon: Path | None = None
    grammar: Path | None = None
    tests: Sequence[Path] = ()


def import_kimmo(paths: KimmoFiles, folder: Path, encoding: str | None) -> ImportedDescription:
    """The description that is to be written to `folder`."""
    require_free_folder(folder)
    with import_report() as report:
        files = ForeignFiles(encoding, report)
        rules = files.read(paths.rules, file_kinds.KIMMO_RULES)
        lexicon = files.read(paths.lexicon, file_kinds.KIMMO_LEXICON) if paths.lexicon else None
        grammar = files.read(paths.grammar, file_kinds.KIMMO_GRAMMAR) if paths.grammar else None
        language = language_name(folder)
        translation = translate_kimmo(language, rules, lexicon, grammar, files.read_included, report)
        draft = Draft(folder, translation, report)
        for path in paths.tests:
            spec = read_comparisons(files.read(path), declared_comment_mark(rules), report)
            draft.add_specs(path.name, [spec])
        return draft.finished()
