"""Puts lexc's lexicons into our statements. An entry's lower side is its form, and its upper its gloss."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.formats.hfst.lexc_syntax import Lexc, LexcEntry, LexcLexicon
from workbench.formats.hfst.symbols import is_flag
from workbench.formats.lexicon_blocks import CommentLine, LexiconBlock
from workbench.formats.tag_marks import choose_tag_mark
from workbench.formats.translation import comment_statements
from workbench.lexicon.gloss import has_joined_word
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Comment, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL, Name, Pair
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Start
from workbench.model.rules import Alphabet, Ignore
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

_SEPARATOR = "¦"
_MATCHES_NOTHING = "(?!)"


def lower_symbols(lexc: Lexc) -> set[str]:
    """The symbols that the lexicon hands to the rules."""
    symbols: set[str] = set()
    for entry in lexc.entries():
        symbols.update(entry.lower)
    return {symbol for symbol in symbols if not is_flag(symbol)}


class LexcTranslator:
    """Translates a lexicon for rules whose feasible pairs have `lexical_symbols` on their lexical side."""

    def __init__(self, lexc: Lexc, lexical_symbols: set[str], report: Report) -> None:
        self._lexc = lexc
        self._lexical_symbols = lexical_symbols
        self._report = report
        self._warned_symbols: set[str] = set()
        self._uses_separator = False
        multichar = sorted((symbol for symbol in lexical_symbols if len(symbol) > 1), key=len, reverse=True)
        self._multichar_pattern = re.compile("|".join(map(re.escape, multichar)) or _MATCHES_NOTHING)

    def files(self) -> dict[Source, list[Statement]]:
        """The statements for each lexc file that has a lexicon."""
        files: dict[Source, list[Statement]] = {}
        declared: set[str] = set()
        for lexicon in self._lexc.lexicons:
            source = lexicon.source
            if source not in files:
                files[source] = [*comment_statements(self._lexc.prefaces.get(source, ()))]
            if not declared:
                files[source] += self._settings(source)
            extends = lexicon.name in declared
            if lexicon.items or not extends:
                files[source].append(self._block(lexicon).statement(extends=extends))
                declared.add(lexicon.name)
        return files

    def additions_to_rules(self) -> list[Statement]:
        """What the rules must declare for the entries that `files` has made."""
        if not self._uses_separator:
            return []
        return [
            Comment((" Keeps apart two symbols that would otherwise be read as one.",)),
            Alphabet((Pair(Name(_SEPARATOR), Name(NULL)),)),
            Ignore((Name(_SEPARATOR),)),
        ]

    def _settings(self, source: Source) -> list[Statement]:
        """The statements above the first lexicon: where words start, and how glosses are read."""
        statements: list[Statement] = [Start((Name(self._lexc.root),)), Setting(GLOSS_JOIN, "")]
        mark = choose_tag_mark([entry.upper for entry in self._lexc.entries()], Span(source), self._report)
        if mark:
            statements.append(Setting(TAG_MARK, mark))
        if mark == "<":
            self._warn_of_lemma_after_tags()
        return statements

    def _warn_of_lemma_after_tags(self) -> None:
        for entry in self._lexc.entries():
            if has_joined_word(entry.upper):
                message = (
                    "a lemma after tags, here and elsewhere, is kept in the gloss but not in lemma or tags"
                )
                remedy = "Exports to unimorph and dela lack it; those to att and lexc have it."
                self._report.warning("import", message, entry.span, remedy)
                return

    def _block(self, lexicon: LexcLexicon) -> LexiconBlock:
        block = LexiconBlock(lexicon.name)
        for item in lexicon.items:
            if isinstance(item, CommentLine):
                block.add_comment(item.text, trailing=item.trailing)
            else:
                self._add_entry(item, block)
        return block

    def _add_entry(self, foreign: LexcEntry, block: LexiconBlock) -> None:
        symbols = foreign.lower
        extras = NO_EXTRAS
        if foreign.flags:
            # A flag stays in the form only if the rules have a pair for it.
            symbols = [symbol for symbol in symbols if not is_flag(symbol) or symbol in self._lexical_symbols]
            extras = Extras(flags=foreign.flags)
        entry = Entry("".join(symbols), foreign.continuation, foreign.upper, extras)
        if not self._lexical_symbols.issuperset(symbols):
            unpaired = next(symbol for symbol in symbols if symbol not in self._lexical_symbols)
            block.leave_out(entry, f"no pair has {unpaired} on its lexical side")
            self._warn_of_unpaired(unpaired, foreign.span)
            return
        # Our forms are split by longest match, which would read c and h as one symbol if there is a ch.
        if self._multichar_pattern.findall(entry.form) != [symbol for symbol in symbols if len(symbol) > 1]:
            self._uses_separator = True
            entry = replace(entry, form=_SEPARATOR.join(symbols))
        block.entries.append(entry)

    def _warn_of_unpaired(self, symbol: str, span: Span) -> None:
        if symbol not in self._warned_symbols:
            self._warned_symbols.add(symbol)
            message = (
                f"the rules know {quoted(symbol)}, but give it no surface form; its entries become comments"
            )
            self._report.warning("import", message, span, "")
