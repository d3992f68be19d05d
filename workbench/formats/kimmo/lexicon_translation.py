"""Puts a PC-KIMMO lexicon into our statements: a sublexicon is a lexicon, and an alternation a class."""

from __future__ import annotations

import re
from collections.abc import Iterator

from workbench.formats.kimmo.lexicon_syntax import KimmoEntry, KimmoLexicon, LexiconItem
from workbench.formats.kimmo.rules_syntax import KimmoRules
from workbench.formats.lexicon_blocks import CommentLine, LexiconBlock
from workbench.formats.tag_marks import choose_tag_mark
from workbench.formats.translation import Renamer, comment_statements
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import END, ContinuationClass, Entry, Extras, Lexicon, Start
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

_INITIAL = "INITIAL"
# A class needs a member, so an empty alternation gets this empty lexicon.
_NOTHING = "Nothing"


def translate_lexicon(
    lexicon: KimmoLexicon, main_file: Source, rules: KimmoRules, report: Report
) -> dict[Source, list[Statement]]:
    """The statements for each of the lexicon's files. The classes and settings go into the main one."""
    translator = _Translator(lexicon, rules, report)
    files = {}
    for source, items in lexicon.files.items():
        preface = _leading_comments(items)
        statements: list[Statement] = [*comment_statements(preface)]
        if source is main_file:
            statements += translator.declarations(source)
        statements += translator.lexicons(items[len(preface) :])
        files[source] = statements
    return files


def require_initial(lexicon: KimmoLexicon, main_file: Source, report: Report) -> None:
    """Report a lexicon in which no word could begin."""
    if not any(entry.lexicon == _INITIAL for entry in lexicon.entries()):
        report.error("import", f"there is no sublexicon {_INITIAL}", Span(main_file), "Words begin there.")


def _leading_comments(items: list[LexiconItem]) -> list[str]:
    comments = []
    for item in items:
        if not isinstance(item, CommentLine):
            break
        comments.append(item.text)
    return comments


class _Translator:
    """`declarations` names the classes, and so must come before `lexicons`."""

    def __init__(self, lexicon: KimmoLexicon, rules: KimmoRules, report: Report) -> None:
        self._lexicon = lexicon
        self._rules = rules
        self._report = report
        self._lexical_symbols = {pair.lexical for pair in rules.feasible_pairs()}
        longest_first = sorted(rules.alphabet, key=len, reverse=True)
        self._symbol_pattern = re.compile("|".join([*map(re.escape, longest_first), "."]))
        # Alternations and sublexicons have separate names there, and share them here. The sublexicons
        # are named first, so that it is the alternation that gives way.
        self._names = Renamer()
        self._lexicons_with_entries = {self._names.rename(entry.lexicon) for entry in lexicon.entries()}
        self._class_names: dict[str, str] = {}
        self._declared: set[str] = set()

    def declarations(self, source: Source) -> Iterator[Statement]:
        """The settings, the classes, and the lexicons that a class names but that have no entries."""
        yield Start((Name(_INITIAL),))
        yield Setting(GLOSS_JOIN, "")
        glosses = [entry.gloss or "" for entry in self._lexicon.entries()]
        mark = choose_tag_mark(glosses, Span(source), self._report)
        if mark:
            yield Setting(TAG_MARK, mark)
        yield from self._classes()
        for name in sorted(self._lexicons_in_classes() - self._lexicons_with_entries):
            yield self._statement(LexiconBlock(name))

    def lexicons(self, items: list[LexiconItem]) -> list[Lexicon]:
        """A block for each sublexicon among some entries. A comment goes with the entry below it."""
        blocks: dict[str, LexiconBlock] = {}
        block = None
        comments_above: list[str] = []
        for item in items:
            if isinstance(item, CommentLine):
                comments_above.append(item.text)
                continue
            name = self._names.rename(item.lexicon)
            if name not in blocks:
                blocks[name] = LexiconBlock(name)
            block = blocks[name]
            for text in comments_above:
                block.add_comment(text)
            comments_above = []
            self._add_entry(item, block)
        if block:
            for text in comments_above:
                block.add_comment(text)
        return [self._statement(block) for block in blocks.values()]

    def _statement(self, block: LexiconBlock) -> Lexicon:
        statement = block.statement(extends=block.name in self._declared)
        self._declared.add(block.name)
        return statement

    def _classes(self) -> Iterator[ContinuationClass]:
        for alternation, sublexicons in self._lexicon.alternations.items():
            if set(sublexicons) == {alternation}:
                # An alternation of just the sublexicon of its own name is that sublexicon.
                self._class_names[alternation] = self._names.rename(alternation)
                continue
            members = [self._member(sublexicon) for sublexicon in sublexicons or [_NOTHING]]
            name = self._names.fresh(alternation)
            self._class_names[alternation] = name
            yield ContinuationClass(Name(name), tuple(Name(member) for member in dict.fromkeys(members)))

    def _member(self, sublexicon: str) -> str:
        return END if sublexicon == self._rules.boundary else self._names.rename(sublexicon)

    def _lexicons_in_classes(self) -> set[str]:
        members: set[str] = set()
        for sublexicons in self._lexicon.alternations.values():
            members.update(self._member(sublexicon) for sublexicon in sublexicons or [_NOTHING])
        return members - {END}

    def _add_entry(self, foreign: KimmoEntry, block: LexiconBlock) -> None:
        symbols = [
            symbol for symbol in self._symbol_pattern.findall(foreign.form) if symbol != self._rules.null
        ]
        extras = Extras(features=foreign.features, fields=foreign.fields)
        entry = Entry("".join(symbols), self._continuation(foreign), self._gloss(foreign, symbols), extras)
        fault = self._fault(foreign, symbols)
        if fault:
            block.leave_out(entry, fault)
            self._report.warning("import", f"this entry becomes a comment, since {fault}", foreign.span, "")
        else:
            block.entries.append(entry)
            self._warn_of_undeclared_features(foreign)
        if foreign.comment:
            block.add_comment(foreign.comment, trailing=not fault)

    def _continuation(self, foreign: KimmoEntry) -> str:
        if foreign.continuation == self._rules.boundary:
            return END
        return self._class_names.get(foreign.continuation, foreign.continuation)

    def _gloss(self, foreign: KimmoEntry, symbols: list[str]) -> str:
        """A gloss that is given but empty stands for the form, unless that starts with the null."""
        if foreign.gloss is None:
            return ""
        if not foreign.gloss and symbols and foreign.form[0] != self._rules.null:
            return foreign.form
        return foreign.gloss

    def _fault(self, foreign: KimmoEntry, symbols: list[str]) -> str | None:
        """Why an entry could be part of no word, or None if it can be."""
        if not foreign.form or not foreign.lexicon:
            return "it lacks a form or a sublexicon"
        if foreign.continuation != self._rules.boundary and foreign.continuation not in self._class_names:
            return f"there is no alternation {quoted(foreign.continuation)}"
        for symbol in symbols:
            if symbol in self._lexical_symbols:
                continue
            if symbol in self._rules.alphabet:
                return f"{quoted(symbol)} is on no pair's lexical side"
            return f"{quoted(symbol)} is not in the alphabet"
        return None

    def _warn_of_undeclared_features(self, foreign: KimmoEntry) -> None:
        for feature in foreign.features:
            if feature not in self._lexicon.features:
                self._report.warning("import", f"the feature '{feature}' is not declared", foreign.span, "")
