"""Joins twolc rules and a lexc lexicon into one description, as hfst-compose-intersect would."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from workbench.formats.entries import Block, tag_mark
from workbench.formats.hfst.lexc import Lexc, Line, Sublexicon, is_flag
from workbench.formats.hfst.twolc import Rules
from workbench.formats.hfst.twolc_syntax import read_twolc
from workbench.formats.scanning import Imported, comment_of
from workbench.model.description import (
    GLOSS_JOIN,
    LANGUAGE,
    LEFT_CONFLICTS,
    RIGHT_CONFLICTS,
    TAG_MARK,
    Comment,
    Description,
    Setting,
    Statement,
)
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL, Name, Pair
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Start
from workbench.model.rules import Alphabet, Ignore
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

_GAP = "¦"
_JOINED = re.compile(r"(?:^|>)\+[^<+]+<")


def import_hfst(
    name: str, twol: Source, lexc: Sequence[Source], report: Report, *, resolve: bool, separate: bool
) -> Imported:
    twolc = read_twolc(twol)
    twolc.diacritics = [each for each in twolc.diacritics if not is_flag(each.text)]
    rules = Rules(twolc, report)
    lexicon = Lexc(lexc, report) if lexc else None
    used = (
        {symbol for line in lexicon.lines() for symbol in line.lower if not is_flag(symbol)}
        if lexicon
        else set()
    )
    rules.warn_of_strangers(used)
    lexical = {symbol for symbol, _ in rules.pairs if symbol} | (used - rules.symbols)
    settings = {LANGUAGE: name, LEFT_CONFLICTS: "resolve" * resolve, RIGHT_CONFLICTS: "separate" * separate}
    statements: list[Statement] = [Setting(key, value) for key, value in settings.items() if value]
    statements += rules.statements(used - rules.symbols)
    result = Imported()
    if lexicon:
        maker = _Entries(lexical, report)
        _add_lexicons(lexicon, maker, result, report)
        if maker.needs_gap:
            statements += [Comment((" Keeps apart two symbols that would otherwise be read as one.",))]
            statements += [Alphabet((Pair(Name(_GAP), Name(NULL)),)), Ignore((Name(_GAP),))]
    result.add("rules", Description(tuple(statements)), twol)
    return result


def _add_lexicons(lexicon: Lexc, maker: _Entries, result: Imported, report: Report) -> None:
    files: dict[Source, list[Statement]] = {}
    declared: set[str] = set()
    for each in lexicon.lexicons:
        if each.source not in files:
            files[each.source] = [
                *comment_of(text.lstrip("\n") for text in lexicon.prefaces.get(each.source, ()))
            ]
        if len(files) == 1 and not declared:
            mark = tag_mark([line.upper for line in lexicon.lines()], Span(each.source), report)
            if mark == "<":
                _warn_of_joined_words(lexicon, report)
            files[each.source] += [
                Start((Name(lexicon.root),)),
                Setting(GLOSS_JOIN, ""),
                *[Setting(TAG_MARK, mark)] * bool(mark),
            ]
        if each.items or each.name not in declared:
            files[each.source].append(maker.block(each).lexicon(declared))
    for source, statements in files.items():
        stem = PurePath(source.path).stem
        result.add("lexicon" if stem.lower() == "rules" else stem, Description(tuple(statements)), source)


def _warn_of_joined_words(lexicon: Lexc, report: Report) -> None:
    if line := next((each for each in lexicon.lines() if _JOINED.search(each.upper)), None):
        message = "a lemma after tags, here and elsewhere, is kept in the gloss but not in lemma or tags"
        remedy = "Exports to unimorph and dela lack it; those to att and lexc have it."
        report.warning("import", message, line.source.span_at(line.start), remedy)


class _Entries:
    def __init__(self, lexical: set[str], report: Report) -> None:
        self.needs_gap = False
        self._lexical = lexical
        self._report = report
        self._told: set[str] = set()
        long = sorted((symbol for symbol in lexical if len(symbol) > 1), key=len, reverse=True)
        self._long = re.compile("|".join(map(re.escape, long)) or "(?!)")

    def block(self, lexicon: Sublexicon) -> Block:
        block = Block(lexicon.name)
        for item in lexicon.items:
            if isinstance(item, str):
                block.note(item.lstrip("\n"), trailing=not item.startswith("\n"))
            else:
                self._add(item, block)
        return block

    def _add(self, line: Line, block: Block) -> None:
        symbols = (
            [each for each in line.lower if not is_flag(each) or each in self._lexical]
            if line.flags
            else line.lower
        )
        entry = Entry(
            "".join(symbols),
            line.continuation,
            line.upper,
            Extras(flags=line.flags) if line.flags else NO_EXTRAS,
        )
        if not self._lexical.issuperset(symbols):
            symbol = next(each for each in symbols if each not in self._lexical)
            block.leave_out(entry, f"since no pair has {symbol} on its lexical side")
            if symbol not in self._told:
                self._told.add(symbol)
                message = (
                    f"the rules know {quoted(symbol)}, but give it no surface "
                    "form; its entries become comments"
                )
                self._report.warning("import", message, line.source.span_at(line.start), "")
            return
        if self._long.findall(entry.form) != [symbol for symbol in symbols if len(symbol) > 1]:
            self.needs_gap = True
            entry = replace(entry, form=_GAP.join(symbols))
        block.entries.append(entry)
