"""Turns a compiled description into the bytes of a built file. Equal descriptions give equal bytes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from workbench.dsl.writer import write
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import LexiconIndex
from workbench.model.description import Comment, Description, Include, Statement
from workbench.model.diagnostics import LimitError
from workbench.model.lexicon import Entries, Lexicon
from workbench.model.specs import Spec, Transcript
from workbench.model.weights import WeightTable
from workbench.runtime.container import Container, encode_file
from workbench.runtime.decoded_file import DecodedFile
from workbench.runtime.entry_kinds import StoredEntry
from workbench.runtime.grammar_section import GrammarSection, encode_grammar
from workbench.runtime.graph_entries import entries_in_graph
from workbench.runtime.layout import MAX_ENTRY, Section
from workbench.runtime.writing.lookup_sections import lookup_sections
from workbench.runtime.writing.stored_lexicon import StoredLexicon


def build(compiled: Compiled, notice: Sequence[str] = ()) -> bytes:
    """`notice` is the comment lines of a flat file, which go with its words."""
    compiled.require_lexicon()
    lexicon = StoredLexicon(compiled)
    _check_lengths(lexicon.entries)
    sections = lookup_sections(compiled.for_recognition(), lexicon)
    grammar = GrammarSection(
        text=write(_without_entries(compiled.lexicon.description)),
        automata=compiled.automata(),
        affixes=[lexicon.entries[entry] for entry in _entries_for_citing(compiled.lexicon)],
        unspelt=_missing_from_graph(lexicon.entries, sections),
        notice=notice,
    )
    return encode_file(sections | {Section.GRAMMAR: encode_grammar(grammar)})


def _check_lengths(entries: Sequence[StoredEntry]) -> None:
    longest = max((len(symbols) for _, symbols in entries), default=0)
    if longest > MAX_ENTRY:
        raise LimitError(
            f"an entry has {longest:,} characters, and the limit is {MAX_ENTRY:,}; split it in two"
        )


def _without_entries(description: Description) -> Description:
    """The description with its lexicons empty, and without its comments, includes, specs and weights."""
    statements: list[Statement] = []
    for statement in description.statements:
        if isinstance(statement, Lexicon):
            if not statement.extends:
                statements.append(replace(statement, entries=Entries()))
        elif not isinstance(statement, Comment | Include | Spec | Transcript | WeightTable):
            statements.append(statement)
    return Description(tuple(statements))


def _entries_for_citing(index: LexiconIndex) -> Iterator[int]:
    """What it takes to cite a derived word: every affix, and one stem to show that its lexicon has some."""
    if not index.classes.derivational:
        return
    lexicons_with_stems = set()
    for entry in index.entries:
        lexicon = index.lexicon_of(entry)
        if index.is_derivational(entry) or not index.has_lemma(entry):
            yield entry
        elif lexicon not in lexicons_with_stems:
            lexicons_with_stems.add(lexicon)
            yield entry


def _missing_from_graph(entries: Sequence[StoredEntry], sections: dict[Section, bytes]) -> list[StoredEntry]:
    """The graph is read back just as a reader will, so no entry can be lost between the two."""
    draft = encode_file(sections | {Section.GRAMMAR: b""})
    in_graph = entries_in_graph(DecodedFile(Container(draft, Path())))
    return [entry for entry in entries if entry not in in_graph]
