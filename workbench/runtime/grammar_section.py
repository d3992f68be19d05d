"""The GRAMMAR section, which only Python reads: for generation, the word grammar and the other commands."""

from __future__ import annotations

import json
import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from workbench.automata.dfa import Dfa
from workbench.runtime.entry_kinds import StoredEntry

_MAX_DECOMPRESSED_BYTES = 1 << 28


class GrammarSection(NamedTuple):
    """What a built file keeps of its description, beside the graph.

    `text` is the description less its entries, and `automata` are its compiled rules. `affixes` are the
    entries that it takes to cite a derived word, and `unspelt` those that the graph lacks because the rules
    cannot spell them. `notice` has the comment lines of the flat file that it was built from, if it was.
    """

    text: str
    automata: dict[str, Dfa]
    affixes: Sequence[StoredEntry]
    unspelt: Sequence[StoredEntry]
    notice: Sequence[str]


def encode_grammar(grammar: GrammarSection) -> bytes:
    record = {
        "text": grammar.text,
        "automata": {key: (dfa.rows, list(map(int, dfa.finals))) for key, dfa in grammar.automata.items()},
        "affixes": grammar.affixes,
        "unspelt": grammar.unspelt,
        "notice": grammar.notice,
    }
    return zlib.compress(compact_json(record).encode(), zlib.Z_BEST_COMPRESSION)


def decode_grammar(section: memoryview) -> GrammarSection:
    """The JSON of a damaged file may hold anything, so each value is converted to the type it should have."""
    record = json.loads(_decompressed(section))
    return GrammarSection(
        text=str(record["text"]),
        automata={key: _automaton(rows, finals) for key, (rows, finals) in record["automata"].items()},
        affixes=_entries(record["affixes"]),
        unspelt=_entries(record["unspelt"]),
        notice=[str(line) for line in record["notice"]],
    )


def compact_json(value: object) -> str:
    """JSON as a built file has it, with no spaces and no needless escapes."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _automaton(rows: Any, finals: Any) -> Dfa:
    dfa = Dfa(tuple(map(tuple, rows)), tuple(map(bool, finals)))
    states = range(len(dfa.finals))
    if len(dfa.rows) != len(states):
        raise ValueError("an automaton has not one row for each state")
    for row in dfa.rows:
        if len(row) != dfa.width or max(row) not in states:
            raise ValueError("a row of an automaton is malformed")
    return dfa


def _entries(pairs: Any) -> list[StoredEntry]:
    return [(int(kind), str(symbols)) for kind, symbols in pairs]


def _decompressed(section: memoryview) -> str:
    stream = zlib.decompressobj()
    text = stream.decompress(section, _MAX_DECOMPRESSED_BYTES)
    if not stream.eof:
        raise ValueError("a compressed section does not end")
    return text.decode()
