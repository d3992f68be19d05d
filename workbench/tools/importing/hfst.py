"""Imports a grammar from HFST: twolc rules, a lexicon, and GiellaLT's YAML tests."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from workbench.formats.file_kinds import TWOLC, likeliest_kind, require_kind
from workbench.formats.hfst.translate import LEXICON_READERS, HfstOptions, HfstSources, translate_hfst
from workbench.formats.translation import import_error
from workbench.model.source import Source, Span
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


def import_hfst(
    grammar: Sequence[Path], tests: Sequence[Path], folder: Path, options: HfstOptions, encoding: str | None
) -> ImportedDescription:
    """The description that is to be written to `folder`.

    `grammar` has the rule files in cascade order, and then the lexicon's, which are read as if joined.
    """
    require_free_folder(folder)
    with import_report() as report:
        files = ForeignFiles(encoding, report)
        sources = _by_kind([files.read(path) for path in grammar])
        draft = Draft(folder, translate_hfst(language_name(folder), sources, options, report), report)
        for path in tests:
            draft.add_specs(path.stem, _yaml_specs(files.read(path), draft))
        return draft.finished()


def _by_kind(sources: Sequence[Source]) -> HfstSources:
    """A file that shows nothing of its kind has rules if it comes first, and otherwise a lexicon."""
    rules: list[Source] = []
    lexicons: list[Source] = []
    lexicon_kinds = list(LEXICON_READERS)
    for source in sources:
        expected = [*lexicon_kinds, TWOLC] if rules or lexicons else [TWOLC, *lexicon_kinds]
        kind = likeliest_kind(source, expected)
        require_kind(source, kind)
        if kind != TWOLC:
            # The first file of the lexicon settles the kind of the rest.
            lexicon_kinds = [kind]
            lexicons.append(source)
        elif lexicons:
            message = f"this looks like {lexicon_kinds[0].name}, but stands before {TWOLC.name}"
            raise import_error(message, Span(lexicons[0]), TWOLC.usage)
        else:
            rules.append(source)
    return HfstSources(rules, lexicons, lexicon_kinds[0])


def _yaml_specs(source: Source, draft: Draft) -> list[Spec]:
    # Imported here, since PyYAML is slow to load and few imports have YAML tests.
    from workbench.formats.hfst.yaml_tests import read_yaml_tests

    return read_yaml_tests(source, draft.synthesize)
