"""The GRAMMAR section, which only Python reads: for generation, the word grammar and the other commands."""

from __future__ import annotations

import json
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from workbench.automata.dfa import Dfa
from workbench.dsl.writer import write
from workbench.engine.compiled import Compiled
from workbench.model.description import Comment, Description, Include, Statement
from workbench.model.lexicon import Entries, Lexicon
from workbench.model.specs import Spec, Transcript
from workbench.runtime.kinds import Stored

MAX_UNPACKED = 1 << 28


class Grammar(NamedTuple):
    """`text` is the description less its entries, and `automata` are its compiled rules. `affixes` are the
    entries that it takes to cite a derived word, and `unspelt` those that the graph lacks."""

    text: str
    automata: dict[str, Dfa]
    affixes: list[Stored]
    unspelt: list[Stored]
    notice: list[str]


def pack(
    compiled: Compiled, entries: Sequence[Stored], unspelt: Sequence[Stored], notice: Sequence[str]
) -> bytes:
    statements: list[Statement] = []
    for each in compiled.description.statements:
        if isinstance(each, Lexicon):
            statements += [] if each.extends else [replace(each, entries=Entries())]
        elif not isinstance(each, Comment | Include | Spec | Transcript):
            statements.append(each)
    record = {
        "text": write(Description(tuple(statements))),
        "automata": {
            key: (dfa.rows, list(map(int, dfa.finals))) for key, dfa in compiled.rules.built.items()
        },
        "affixes": [entries[entry] for entry in _affixes(compiled)],
        "unspelt": unspelt,
        "notice": notice,
    }
    return _packed(json.dumps(record, ensure_ascii=False, separators=(",", ":")))


def unpack(data: memoryview) -> Grammar:
    record = json.loads(_unpacked(data))
    automata = {
        key: Dfa(tuple(map(tuple, rows)), tuple(map(bool, finals)))
        for key, (rows, finals) in record["automata"].items()
    }
    for dfa in automata.values():
        states = range(len(dfa.finals))
        if len(dfa.rows) != len(states) or any(len(r) != dfa.width or max(r) not in states for r in dfa.rows):
            raise ValueError("an automaton is malformed")
    affixes, unspelt = ([(int(a), str(b)) for a, b in record[key]] for key in ("affixes", "unspelt"))
    return Grammar(str(record["text"]), automata, affixes, unspelt, list(map(str, record["notice"])))


def _affixes(compiled: Compiled) -> Iterator[int]:
    """Of the stems, one for each lexicon shows that it has some."""
    index = compiled.lexicon
    with_stems = set()
    if not index.classes.derivational:
        return
    for entry in index.entries:
        lexicon = index.lexicon_of(entry)
        is_stem = not index.is_derivational(entry) and index.has_lemma(entry)
        if not is_stem or lexicon not in with_stems:
            yield entry
        if is_stem:
            with_stems.add(lexicon)


def _packed(text: str) -> bytes:
    return zlib.compress(text.encode(), 9)


def _unpacked(data: memoryview) -> str:
    stream = zlib.decompressobj()
    text = stream.decompress(data, MAX_UNPACKED)
    if not stream.eof:
        raise ValueError("a compressed section does not end")
    return text.decode()
