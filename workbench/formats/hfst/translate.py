"""Joins twolc rules and a lexc lexicon into one description, as hfst-compose-intersect would."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from workbench.formats.hfst.lexc_syntax import read_lexc
from workbench.formats.hfst.lexc_translation import LexcTranslator, lower_symbols
from workbench.formats.hfst.twolc_alphabet import TwolcAlphabet
from workbench.formats.hfst.twolc_syntax import read_twolc
from workbench.formats.hfst.twolc_translation import translate_twolc
from workbench.formats.translation import Translation
from workbench.model.description import LANGUAGE, LEFT_CONFLICTS, RIGHT_CONFLICTS, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.source import Source

_RULES_FILE = "rules"


class TwolcOptions(NamedTuple):
    """hfst-twolc's -R, which resolves left-arrow conflicts, and -D, which keeps right-arrow rules apart."""

    resolve: bool = False
    separate: bool = False


def translate_hfst(
    language: str, twolc_file: Source, lexc_files: Sequence[Source], options: TwolcOptions, report: Report
) -> Translation:
    """A file for each lexc file, of which there may be none, and then one for the rules."""
    twolc = read_twolc(twolc_file)
    alphabet = TwolcAlphabet(twolc, report)
    lexc = read_lexc(lexc_files, report) if lexc_files else None
    lexicon_symbols = lower_symbols(lexc) if lexc else set()
    alphabet.warn_of_undeclared(lexicon_symbols)

    # HFST's rules leave alone any symbol that they do not know.
    unknown_to_rules = lexicon_symbols - alphabet.symbols
    rules = _settings(language, options) + translate_twolc(twolc, alphabet, unknown_to_rules, report)

    translation = Translation()
    if lexc:
        translator = LexcTranslator(lexc, alphabet.lexical_symbols | unknown_to_rules, report)
        for source, statements in translator.files().items():
            translation.add(_lexicon_file_stem(source), statements, source)
        rules += translator.additions_to_rules()
    translation.add(_RULES_FILE, rules, twolc_file)
    return translation


def _settings(language: str, options: TwolcOptions) -> list[Statement]:
    settings: list[Statement] = [Setting(LANGUAGE, language)]
    if options.resolve:
        settings.append(Setting(LEFT_CONFLICTS, "resolve"))
    if options.separate:
        settings.append(Setting(RIGHT_CONFLICTS, "separate"))
    return settings


def _lexicon_file_stem(source: Source) -> str:
    stem = PurePath(source.path).stem
    return "lexicon" if stem.lower() == _RULES_FILE else stem
