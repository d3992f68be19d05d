"""Puts lexc's lexicons into our statements. An entry's lower side is its form, and its upper its gloss."""

from __future__ import annotations

from collections.abc import Mapping

from workbench.formats.hfst.lexc_syntax import Lexc, LexcEntry, LexcLexicon
from workbench.formats.hfst.symbols import is_flag
from workbench.formats.lexicon_blocks import CommentLine, LexiconBlock
from workbench.formats.tag_marks import choose_tag_mark
from workbench.formats.translation import comment_statements
from workbench.lexicon.gloss import has_joined_word
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Start
from workbench.model.source import Source, Span
from workbench.model.wording import quoted


def lower_sides(lexc: Lexc, lexical_symbols: set[str]) -> list[list[str]]:
    """The rows of symbols that the lexicon hands to rules which have these `lexical_symbols`."""
    return [_seen_by_rules(entry, lexical_symbols) for entry in lexc.entries() if not entry.use.left_out]


def _seen_by_rules(entry: LexcEntry, lexical_symbols: set[str]) -> list[str]:
    """A flag stays in the form only if the rules have a pair for it."""
    if not entry.flags:
        return entry.lower
    return [symbol for symbol in entry.lower if not is_flag(symbol) or symbol in lexical_symbols]


class LexcTranslator:
    """Translates a lexicon for rules whose feasible pairs have `lexical_symbols` on their lexical side.

    `spellings` has those of them that are written in another way.
    """

    def __init__(
        self, lexc: Lexc, lexical_symbols: set[str], spellings: Mapping[str, str], report: Report
    ) -> None:
        self._lexc = lexc
        self._lexical_symbols = lexical_symbols
        self._spellings = spellings
        self._report = report
        self._warned_symbols: set[str] = set()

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

    def _settings(self, source: Source) -> list[Statement]:
        """The statements above the first lexicon: where words start, and how glosses are read."""
        statements: list[Statement] = [Start((Name(self._lexc.root),)), Setting(GLOSS_JOIN, "")]
        glosses = [entry.upper for entry in self._lexc.entries()]
        mark = choose_tag_mark(glosses, Span(source), self._report, knows_prefix_tags=True)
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
        symbols = _seen_by_rules(foreign, self._lexical_symbols)
        extras = NO_EXTRAS
        if foreign.flags or foreign.cost is not None or foreign.use.direction:
            extras = Extras(flags=foreign.flags, cost=foreign.cost, direction=foreign.use.direction)
        form = "".join([self._spellings.get(symbol, symbol) for symbol in symbols])
        entry = Entry(form, foreign.continuation, foreign.upper, extras)
        if foreign.use.left_out:
            block.leave_out(entry, foreign.use.left_out)
        elif not self._lexical_symbols.issuperset(symbols):
            unpaired = next(symbol for symbol in symbols if symbol not in self._lexical_symbols)
            block.leave_out(entry, f"no pair has {unpaired} on its lexical side")
            self._warn_of_unpaired(unpaired, foreign.span)
        else:
            block.entries.append(entry)

    def _warn_of_unpaired(self, symbol: str, span: Span) -> None:
        if symbol not in self._warned_symbols:
            self._warned_symbols.add(symbol)
            message = (
                f"the rules know {quoted(symbol)}, but give it no surface form; its entries become comments"
            )
            self._report.warning("import", message, span, "")
