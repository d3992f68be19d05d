"""Joins PC-KIMMO's rules, lexicon and grammar into one description."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import PurePath

from workbench.formats.entries import Block, tag_mark
from workbench.formats.kimmo.grammars import read_grammar
from workbench.formats.kimmo.lexicons import Lexicon, Opener, Record, read_lexicon
from workbench.formats.kimmo.tables import Rules
from workbench.formats.scanning import Imported, Renamer, comment_of
from workbench.model.description import (
    GLOSS_JOIN,
    LANGUAGE,
    TAG_MARK,
    Comment,
    Description,
    Setting,
    Statement,
)
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.grammar import Structure, Template
from workbench.model.lexicon import END, ContinuationClass, Entry, Extras, Start
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

_INITIAL = "INITIAL"


def import_kimmo(
    name: str,
    rules_file: Source,
    lexicon_file: Source | None,
    grammar_file: Source | None,
    open_file: Opener,
    report: Report,
) -> Imported:
    rules = Rules(rules_file, report)
    result = Imported()
    result.add("rules", Description((Setting(LANGUAGE, name), *rules.statements())), rules_file)
    if lexicon_file is None:
        return result
    lexicon = read_lexicon(lexicon_file, rules, open_file, report)
    records = [item for items in lexicon.files.values() for item in items if isinstance(item, Record)]
    if not any(record.lexicon == _INITIAL for record in records):
        report.error("import", f"there is no sublexicon {_INITIAL}", Span(lexicon_file), "Words begin there.")
    if grammar_file:
        statements: list[Statement] = list(read_grammar(grammar_file, rules.comment, report))
        known = {each.name.text for each in statements if isinstance(each, Template)}
        if unknown := sorted({label for record in records for label in record.features} - known):
            statements.append(Comment((" Entries have these features, which the grammar does not define.",)))
            statements += (Template(Name(label), Structure(())) for label in unknown)
        result.add("grammar", Description(tuple(statements)), grammar_file)
    maker = _Maker(rules, lexicon, records, report)
    for source, items in lexicon.files.items():
        head = list(maker.declarations(records, source)) if source is lexicon_file else []
        result.add(PurePath(source.path).stem, Description(tuple(maker.statements(head, items))), source)
    return result


class _Maker:
    """Alternations and sublexicons have separate names there, and share them here."""

    def __init__(self, rules: Rules, lexicon: Lexicon, records: list[Record], report: Report) -> None:
        self._rules = rules
        self._lexicon = lexicon
        self._report = report
        self._names = Renamer()
        self._filled = {self._names(record.lexicon) for record in records}
        self._declared: set[str] = set()
        self._lexical = {symbol for symbol, _ in rules.pairs}
        self._null = rules.special["NULL"]
        self._splitter = re.compile(
            "|".join([*map(re.escape, sorted(rules.alphabet, key=len, reverse=True)), "."])
        )

    def declarations(self, records: list[Record], source: Source) -> Iterator[Statement]:
        yield Start((Name(_INITIAL),))
        yield Setting(GLOSS_JOIN, "")
        if mark := tag_mark([record.gloss or "" for record in records], Span(source), self._report):
            yield Setting(TAG_MARK, mark)
        alternations = self._lexicon.alternations
        for name, members in alternations.items():
            if set(members) != {name}:
                ours = [
                    END if each == self._rules.special["BOUNDARY"] else self._names(each) for each in members
                ]
                yield ContinuationClass(
                    Name(self._class(name)), tuple(map(Name, dict.fromkeys(ours or [self._names("Nothing")])))
                )
        named = {each for members in alternations.values() for each in members or ["Nothing"]} - {
            self._rules.special["BOUNDARY"]
        }
        for name in sorted(set(map(self._names, named)) - self._filled):
            yield Block(name).lexicon(self._declared)

    def statements(self, head: list[Statement], items: list[Record | str]) -> Iterator[Statement]:
        first = next((at for at, item in enumerate(items) if isinstance(item, Record)), len(items))
        yield from comment_of(item for item in items[:first] if isinstance(item, str))
        yield from head
        blocks: dict[str, Block] = {}
        block = Block("")
        above: list[str] = []
        for item in items[first:]:
            if isinstance(item, str):
                above.append(item)
                continue
            name = self._names(item.lexicon)
            block = blocks.setdefault(name, Block(name))
            for text in above:
                block.note(text)
            above, size = [], len(block.entries)
            self._add(item, block)
            if item.comment:
                block.note(item.comment, trailing=len(block.entries) > size)
        for text in above:
            block.note(text)
        yield from (each.lexicon(self._declared) for each in blocks.values())

    def _class(self, name: str) -> str:
        """An alternation of just the sublexicon of its own name is that sublexicon."""
        return (
            self._names(name)
            if set(self._lexicon.alternations[name]) == {name}
            else self._names(name, (name,))
        )

    def _add(self, record: Record, block: Block) -> None:
        symbols = [symbol for symbol in self._splitter.findall(record.form) if symbol != self._null]
        gloss = record.gloss or (
            "" if record.gloss is None or not symbols or record.form[0] == self._null else record.form
        )
        ends = record.continuation == self._rules.special["BOUNDARY"]
        known = ends or record.continuation in self._lexicon.alternations
        continuation = END if ends else self._class(record.continuation) if known else record.continuation
        entry = Entry("".join(symbols), continuation, gloss, Extras(record.features, (), record.fields))
        stranger = next((symbol for symbol in symbols if symbol not in self._lexical), "")
        if not record.form or not record.lexicon:
            reason = "it lacks a form or a sublexicon"
        elif not known:
            reason = f"there is no alternation {quoted(record.continuation)}"
        elif stranger:
            where = (
                "is on no pair's lexical side"
                if stranger in self._rules.alphabet
                else "is not in the alphabet"
            )
            reason = f"{quoted(stranger)} {where}"
        else:
            block.entries.append(entry)
            for label in (each for each in record.features if each not in self._lexicon.features):
                self._report.warning("import", f"the feature '{label}' is not declared", record.span, "")
            return
        block.leave_out(entry, f"since {reason}")
        self._report.warning("import", f"this entry becomes a comment, since {reason}", record.span, "")
