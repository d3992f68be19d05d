"""Imports a grammar from HFST: twolc rules, a lexicon, and GiellaLT's YAML tests."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from workbench.formats.file_kinds import LEXC, LEXD, TWOLC, likeliest_kind, require_kind
from workbench.formats.hfst.translate import HfstOptions, HfstSources, translate_hfst
from workbench.formats.hfst.word_tests import WordTests, read_lexc_tests, with_boundary_marks, word_spec
from workbench.formats.translation import import_error
from workbench.model.diagnostics import Report
from workbench.model.source import Source, Span
from workbench.tools.importing.draft import (
    Draft,
    ImportedDescription,
    import_report,
    language_name,
    require_free_folder,
)
from workbench.tools.importing.foreign_files import ForeignFiles
from workbench.tools.importing.rule_examples import with_examples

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
        translation, pair_tests = translate_hfst(language_name(folder), sources, options, report)
        draft = Draft(folder, translation, report)
        for (name, its_tests), stage in zip(pair_tests.items(), draft.compiled.stages, strict=False):
            if its_tests:
                file = translation.files[name].description
                draft.rewrite(name, with_examples(file, its_tests, stage, draft.compiled, report))
        if sources.lexicon_kind == LEXC:
            for source in sources.lexicons:
                _add_word_tests(draft, source, read_lexc_tests(source, report), options)
        for path in tests:
            source = files.read(path)
            _add_word_tests(draft, source, _yaml_tests(source, options, report), options)
        return draft.finished()


def _by_kind(sources: Sequence[Source]) -> HfstSources:
    """A file that shows nothing of its kind has rules if it comes first, and otherwise a lexicon."""
    rules: list[Source] = []
    lexicons: list[Source] = []
    lexicon_kinds = [LEXC, LEXD]
    for source in sources:
        expected = [*lexicon_kinds, TWOLC] if rules or lexicons else [TWOLC, *lexicon_kinds]
        kind = likeliest_kind(source, expected)
        if LEXD.has_suffix_of(source) or (LEXD.has_sign_in(source) and not LEXC.has_suffix_of(source)):
            # lexd has lexc's LEXICON lines, and its names may be any other tool's keywords.
            kind = LEXD
        elif LEXC.has_suffix_of(source) and kind == LEXD:
            kind = LEXC
        elif kind != LEXD:
            require_kind(source, kind)
        if kind not in expected:
            raise import_error(
                "lexc and lexd files cannot be imported together", Span(source), "Name one kind."
            )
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


def _add_word_tests(draft: Draft, source: Source, groups: list[WordTests], options: HfstOptions) -> None:
    stem = Path(source.path).stem
    if options.conventions == "giella":
        generate = not stem.endswith(".ana")
        analyse = not stem.endswith(".gen")
        specs = [word_spec(group, generate=generate, analyse=analyse) for group in groups]
    else:
        marked = [with_boundary_marks(group, draft.synthesize) for group in groups]
        specs = [word_spec(group, generate=True, analyse=False) for group in marked]
    if specs:
        draft.add_specs(stem, specs)


def _yaml_tests(source: Source, options: HfstOptions, report: Report) -> list[WordTests]:
    # Imported here, since PyYAML is slow to load and few imports have YAML tests.
    from workbench.formats.hfst.yaml_tests import read_yaml_tests

    if options.conventions == "giella":
        name, *selectors = Path(source.path).stem.split(".")
        if not {"~hfst", "xfst", "foma"}.isdisjoint(selectors):
            report.warning("import", "these tests are not for HFST, so they are left out", Span(source), "")
            return []
        _, underscore, transducer = name.rpartition("_")
        if underscore and "gt-" in transducer and transducer != "gt-norm":
            message = f"these tests are for {transducer}, and may fail with what is imported, gt-norm"
            report.warning("import", message, Span(source), "")
    return read_yaml_tests(source)
