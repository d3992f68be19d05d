"""Joins twolc rules and a lexicon into one description, as hfst-compose-intersect and a build do."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath
from typing import Literal, NamedTuple

from workbench.formats import file_kinds
from workbench.formats.file_kinds import FileKind
from workbench.formats.hfst import apertium, giella
from workbench.formats.hfst.giella_tag_order import order_tags
from workbench.formats.hfst.giella_tags import tag_statements
from workbench.formats.hfst.lexc_syntax import read_lexc
from workbench.formats.hfst.lexc_translation import LexcTranslator, lower_sides
from workbench.formats.hfst.pair_tests import PairTest, read_pair_tests
from workbench.formats.hfst.prefix_tags import split_prefix_tags
from workbench.formats.hfst.run_together import new_spellings
from workbench.formats.hfst.symbols import is_flag
from workbench.formats.hfst.twolc_alphabet import TwolcAlphabet
from workbench.formats.hfst.twolc_syntax import Twolc, read_twolc
from workbench.formats.hfst.twolc_translation import translate_later_twolc, translate_twolc
from workbench.formats.lexd.lexicons import lexd_lower_sides
from workbench.formats.lexd.reader import read_lexd
from workbench.formats.lexd.translation import translate_lexd
from workbench.formats.line_marks import NO_MARKS
from workbench.formats.translation import Translation
from workbench.model.description import LANGUAGE, LEFT_CONFLICTS, RIGHT_CONFLICTS, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.rules import Alphabet
from workbench.model.source import Source
from workbench.model.stages import StageEnd, StageStart

Conventions = Literal["apertium", "giella"]

_RULES_FILE = "rules"


class HfstOptions(NamedTuple):
    """How the grammar is built.

    Attributes:
        resolve: hfst-twolc's -R, which resolves left-arrow conflicts.
        separate: Its -D, which keeps right-arrow rules apart.
        conventions: Whose further steps to take.
        without: The build deletes the lexicon's lines that have one of these marks.
    """

    resolve: bool = False
    separate: bool = False
    conventions: Conventions | None = None
    without: tuple[str, ...] = ()


class HfstSources(NamedTuple):
    """The rule files in cascade order, and the lexicon's files, which are all of one kind."""

    rules: Sequence[Source]
    lexicons: Sequence[Source]
    lexicon_kind: FileKind = file_kinds.LEXC


class HfstTranslation(NamedTuple):
    """`pair_tests` has those of each rule file, in cascade order, under the name of its translation."""

    translation: Translation
    pair_tests: dict[str, list[PairTest]]


def translate_hfst(
    language: str, sources: HfstSources, options: HfstOptions, report: Report
) -> HfstTranslation:
    """A file for each of the lexicon's, one for the first rules, and one for each later stage."""
    marks = apertium.LINE_MARKS if options.conventions == "apertium" else NO_MARKS
    marks = marks._replace(left_out=options.without)
    if options.conventions == "apertium":
        apertium.warn_of_what_varies(sources.rules, sources.lexicons, marks, report)
    elif options.conventions is None:
        _warn_of_conventions([*sources.lexicons, *sources.rules], report)

    # With no rules, every symbol of the lexicon is one that the rules leave alone.
    twolc = read_twolc(sources.rules[0]) if sources.rules else Twolc([Alphabet(())])
    alphabet = TwolcAlphabet(twolc, report)
    lexc = None
    lexd = None
    forms = []
    if sources.lexicons and sources.lexicon_kind == file_kinds.LEXD:
        lexd = read_lexd(sources.lexicons, marks, report)
        forms = lexd_lower_sides(lexd, alphabet.lexical_symbols)
    elif sources.lexicons:
        lexc = read_lexc(sources.lexicons, marks, report)
        split_prefix_tags(lexc)
        if options.conventions == "giella":
            order_tags(lexc)
        forms = lower_sides(lexc, alphabet.lexical_symbols)
    lexicon_symbols = {symbol for form in forms for symbol in form if not is_flag(symbol)}
    alphabet.warn_of_undeclared(lexicon_symbols)

    tests = (
        read_pair_tests(sources.rules[0], alphabet.symbols | lexicon_symbols, report) if sources.rules else []
    )

    # HFST's rules leave alone any symbol that they do not know.
    tested_symbols = {
        symbol for test in tests for symbol in test.lexical if symbol and symbol in test.surface
    }
    unknown_to_rules = (lexicon_symbols | tested_symbols) - alphabet.symbols
    if lexd and not alphabet.symbols and not unknown_to_rules:
        # lexd accepts a grammar that has no form yet, but an alphabet needs a first letter.
        unknown_to_rules = {"a"}
    lexical_symbols = alphabet.lexical_symbols | unknown_to_rules
    spellings = new_spellings(forms, lexical_symbols)
    rules = [Setting(LANGUAGE, language), *_conflict_settings(options)]
    rules += translate_twolc(twolc, alphabet, unknown_to_rules, spellings, report)

    translation = Translation()
    if lexc:
        for source, statements in LexcTranslator(lexc, lexical_symbols, spellings, report).files().items():
            translation.add(_lexicon_file_stem(source, sources.lexicons, options), statements, source)
        if options.conventions == "giella":
            translation.add("conventions", tag_statements(lexc), sources.lexicons[0])
    if lexd:
        statements = translate_lexd(lexd, lexical_symbols, spellings, report)
        first = sources.lexicons[0]
        translation.add(_lexicon_file_stem(first, [first], options), statements, first)
    rules_file = translation.add(_RULES_FILE, rules, [*sources.rules, *sources.lexicons][0])
    tests = [test._replace(lexical=[spellings.get(each, each) for each in test.lexical]) for test in tests]
    translated = HfstTranslation(translation, {rules_file: tests})
    _add_stages(translated, sources, alphabet.surface_symbols | unknown_to_rules, options, report)
    return translated


def _add_stages(
    translated: HfstTranslation, sources: HfstSources, written: set[str], options: HfstOptions, report: Report
) -> None:
    """Add the stages after the first rules, which write the symbols `written`."""
    translation = translated.translation
    # A folder's files are read in the order of their names, so the numbers are all of one width.
    width = len(str(len(sources.rules) + 1))
    names = [giella.MARKS_STAGE]
    for number, source in enumerate(sources.rules[1:], 2):
        name = PurePath(source.path).stem.rpartition(".")[2]
        if not name or name in names:
            name = f"{name} {number}".strip()
        names.append(name)
        direction = apertium.direction_of_rules(source) if options.conventions == "apertium" else None
        twolc = read_twolc(source)
        alphabet = TwolcAlphabet(twolc, report)
        alphabet.warn_of_undeclared(written)
        statements: list[Statement] = [StageStart(name, direction), *_conflict_settings(options)]
        statements += translate_later_twolc(twolc, alphabet, written, report)
        file = translation.add(f"stage{number:0{width}}-{name}", [*statements, StageEnd()], source)
        translated.pair_tests[file] = read_pair_tests(source, alphabet.symbols | written, report)
        passing = written if direction else written - alphabet.symbols
        written = passing | alphabet.surface_symbols
    if options.conventions == "giella" and (last := giella.marks_stage(written)):
        stem = f"stage{len(names) + 1:0{width}}-{giella.MARKS_STAGE}"
        translation.add(stem, last, [*sources.lexicons, *sources.rules][-1])


def _conflict_settings(options: HfstOptions) -> list[Statement]:
    settings: list[Statement] = []
    if options.resolve:
        settings.append(Setting(LEFT_CONFLICTS, "resolve"))
    if options.separate:
        settings.append(Setting(RIGHT_CONFLICTS, "separate"))
    return settings


def _warn_of_conventions(sources: Sequence[Source], report: Report) -> None:
    if span := apertium.sign_in(sources):
        message = "this looks like an Apertium grammar, whose build keeps some lines out of each direction"
        report.warning("import", message, span, "To do as it does, add --conventions apertium.")
    elif span := giella.sign_in(sources):
        message = "this looks like a GiellaLT grammar, whose build deletes boundary marks and hides some tags"
        report.warning("import", message, span, "To do as it does, add --conventions giella.")


def _lexicon_file_stem(source: Source, lexicons: Sequence[Source], options: HfstOptions) -> str:
    path = PurePath(source.path)
    namesakes = [other for other in lexicons if PurePath(other.path).stem == path.stem]
    if options.conventions and len(namesakes) > 1:
        # GiellaLT has both stems/nouns.lexc and affixes/nouns.lexc.
        return f"{path.parent.name}-{path.stem}".lstrip("-")
    return "lexicon" if path.stem.lower() == _RULES_FILE else path.stem
