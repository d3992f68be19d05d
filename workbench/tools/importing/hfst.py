"""Imports a grammar from HFST: twolc rules, lexc files, and GiellaLT's YAML tests."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from workbench.formats import file_kinds
from workbench.formats.hfst.translate import TwolcOptions, translate_hfst
from workbench.model.source import Source
from workbench.model.specs import Spec
from workbench.tools.importing.draft import (
    Draft,
    ImportedDescription,
    import_report,
    language_name,
    require_free_folder,
)
from workbench.tools.importing.foreign_files import ForeignFiles

YAML_SUFFIXES = (".yaml", ".yml")


class HfstFiles(NamedTuple):
    """The files of a grammar. The lexc files are read in this order, as if they had been joined."""

    rules: Path
    lexicons: Sequence[Path] = ()
    tests: Sequence[Path] = ()


def import_hfst(
    paths: HfstFiles, folder: Path, options: TwolcOptions, encoding: str | None
) -> ImportedDescription:
    """The description that is to be written to `folder`."""
    require_free_folder(folder)
    with import_report() as report:
        files = ForeignFiles(encoding, report)
        rules = files.read(paths.rules, file_kinds.TWOLC)
        lexicons = [files.read(path, file_kinds.LEXC) for path in paths.lexicons]
        draft = Draft(folder, translate_hfst(language_name(folder), rules, lexicons, options, report), report)
        for path in paths.tests:
            draft.add_specs(path.stem, _yaml_specs(files.read(path), draft))
        return draft.finished()


def _yaml_specs(source: Source, draft: Draft) -> list[Spec]:
    # Imported here, since PyYAML is slow to load and few imports have YAML tests.
    from workbench.formats.hfst.yaml_tests import read_yaml_tests

    return read_yaml_tests(source, draft.synthesize)
