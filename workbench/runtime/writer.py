"""A compiled description to the bytes of a built file. Equal descriptions give equal bytes."""

from __future__ import annotations

import json
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from pathlib import Path

from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import InputSpellings
from workbench.model.diagnostics import LimitError
from workbench.model.lexicon import Flag
from workbench.runtime import contents, layout
from workbench.runtime.composing import Composition
from workbench.runtime.grammar_proof import dictionary_is_grammatical
from workbench.runtime.graph import Graph
from workbench.runtime.kinds import Kind, kinds_of
from workbench.runtime.layout import KindRow, Section, Settings, Trait, table
from workbench.runtime.packing import Packing
from workbench.runtime.recovery import spelt_entries
from workbench.runtime.tables import Tables

_OUTLOOK_BITS = 31
# No character beyond these planes has a case or a canonical decomposition.
_LAST_LETTER = min(0x2FFFF, sys.maxunicode)


class _Strings(dict[str, int]):
    """Numbers each text when it is first asked for."""

    def __missing__(self, text: str) -> int:
        number = self[text] = len(self)
        return number


def build(compiled: Compiled, notice: Sequence[str] = ()) -> bytes:
    """`notice` is the comment lines of a flat file, which go with its words."""
    compiled.require_lexicon()
    kinds, kind_of = kinds_of(compiled)
    entries = list(
        zip(
            kind_of,
            map(compiled.symbols.expand, map(compiled.lexicon.coded_form, compiled.lexicon.entries)),
            strict=True,
        )
    )
    if (longest := max((len(symbols) for _, symbols in entries), default=0)) > layout.MAX_ENTRY:
        raise LimitError(f"an entry has {longest:,} characters, and the limit is {layout.MAX_ENTRY:,}")
    sections = _graph_sections(compiled, kinds, kind_of)
    draft = layout.container(sections | {Section.GRAMMAR: b""})
    spelt = spelt_entries(Tables(layout.Container(draft, Path())))
    grammar = contents.pack(compiled, entries, [each for each in entries if each not in spelt], notice)
    return layout.container(sections | {Section.GRAMMAR: grammar})


def _graph_sections(compiled: Compiled, kinds: list[Kind], kind_of: Sequence[int]) -> dict[Section, bytes]:
    index, strings = compiled.lexicon, _Strings({"": 0})
    composition = Composition(compiled, kinds, kind_of)
    graph, pairs = composition.run(), composition.pairs
    graph.reduce()
    bits = _outlook_bits(graph, pairs)
    packing = Packing(graph, [bits[surface] for surface, _ in pairs], bool(index.classes.derivational))
    spellings = InputSpellings(compiled.description, compiled.symbols)
    typed = [
        row for row in _typed(spellings, pairs, bits) if compiled.symbols.normal(chr(row[0])) == chr(row[0])
    ]
    longer = [(strings[a], strings[b]) for a, choices in spellings.variants.longest_first() for b in choices]
    known = {chr(row[0]) for row in typed}.union(*(a for a, _ in spellings.variants.longest_first()))
    decompositions = _decompositions(known) if compiled.symbols.decomposed else {}
    lexicons = list(index.classes.lexicon_names)
    flags = _Flags()
    kind_rows = [_kind_row(kind, lexicons, index.classes.derivational, flags, strings) for kind in kinds]
    settings = Settings(
        *(_traits(compiled), packing.label_width, packing.exit_width, packing.far_width),
        *(sum(not surface for surface, _ in pairs), len(pairs), packing.dictionary_exits),
        *(
            len(lexicons),
            len(flags.features),
            strings[index.notation.joiner],
            strings[index.notation.tag_mark],
        ),
    )
    filters = [(int(name in each),) for each in composition.filters if each for name in lexicons]
    sections = {
        Section.SETTINGS: table([settings], len(settings)),
        Section.PAIRS: table([(strings[lexical],) for _, lexical in (*pairs, *pairs[: packing.spare])], 1),
        Section.TYPED: table(typed, 4),
        Section.SPELLINGS: table(longer, 2),
        Section.DECOMPOSITIONS: table([(ord(a), strings[b]) for a, b in decompositions.items()], 2),
        Section.NODES: packing.nodes,
        Section.LANDMARKS: table(packing.landmarks, 1),
        Section.EXITS: table(packing.exits, 2),
        Section.JUNCTIONS: table(packing.junctions, len(layout.JunctionRow._fields)),
        Section.FILTERS: table(filters, 1),
        Section.KINDS: table(kind_rows, len(KindRow._fields)),
        Section.FLAGS: table(flags.rows, 4),
    }
    return sections | _text_sections(strings)


def _text_sections(strings: _Strings) -> dict[Section, bytes]:
    texts = [text.encode() for text in strings]
    bounds = [0]
    for text in texts:
        bounds.append(bounds[-1] + len(text))
    return {Section.STRINGS: table([(each,) for each in bounds], 1), Section.TEXT: b"".join(texts)}


def _traits(compiled: Compiled) -> Trait:
    traits = {
        Trait.DECOMPOSED: compiled.symbols.decomposed,
        Trait.DERIVES: bool(compiled.lexicon.classes.derivational),
        Trait.DERIVED_UNCHECKED: compiled.parser is not None,
        Trait.DICTIONARY_UNCHECKED: not dictionary_is_grammatical(compiled),
    }
    return Trait(sum(trait for trait, holds in traits.items() if holds))


def _outlook_bits(graph: Graph, pairs: Sequence[tuple[str, str]]) -> dict[str, int]:
    """There are too few bits for an alphabet, so the commonest characters share theirs with rare ones."""
    letters = (node for node in graph.bottom_up() if node not in graph.junctions)
    uses = Counter(chain.from_iterable(map(graph.labels.__getitem__, letters)))
    counts: Counter[str] = Counter()
    for label, (surface, _) in enumerate(pairs):
        counts[surface] += uses[label]
    ranked = (surface for surface, _ in counts.most_common() if surface)
    return {"": 0} | {surface: 1 << rank % _OUTLOOK_BITS for rank, surface in enumerate(ranked)}


def _typed(
    spellings: InputSpellings, pairs: Sequence[tuple[str, str]], bits: dict[str, int]
) -> Iterator[tuple[int, int, int, int]]:
    """A row for each character and each surface character that it may stand for, with the latter's labels."""
    ranges = {}
    for surface, group in groupby(range(len(pairs)), key=lambda label: pairs[label][0]):
        labels = list(group)
        ranges[surface] = labels[0], len(labels)
    cased = (each for each in map(chr, range(_LAST_LETTER)) if each.lower() != each)
    for typed in sorted({*ranges, *spellings.typed_characters, *cased} - {""}):
        for surface in sorted(spellings.characters(typed) & ranges.keys()):
            yield ord(typed), bits[surface], *ranges[surface]


def _decompositions(known: set[str]) -> dict[str, str]:
    found = ((each, unicodedata.normalize("NFD", each)) for each in map(chr, range(_LAST_LETTER)))
    return {whole: parts for whole, parts in found if whole != parts and known.issuperset(parts)}


class _Flags:
    def __init__(self) -> None:
        self.features = _Strings()
        self.rows: list[tuple[int, int, int, int]] = []
        self._values = _Strings()
        self._firsts: dict[tuple[Flag, ...], int] = {(): 0}

    def first_row(self, flags: tuple[Flag, ...]) -> int:
        if flags not in self._firsts:
            self._firsts[flags] = len(self.rows)
            for flag in flags:
                operation = layout.FLAG_OPERATIONS.index(flag.operation)
                value = 1 + self._values[flag.value]
                self.rows.append((operation, self.features[flag.feature], value, int(bool(flag.value))))
        return self._firsts[flags]


def _kind_row(
    kind: Kind, lexicons: list[str], derivational: frozenset[str], flags: _Flags, strings: _Strings
) -> KindRow:
    extras = kind.extras
    own = [(flag.operation, flag.feature, flag.value) for flag in extras.flags]
    details = [kind.lexicon, kind.continuation, extras.features, own, extras.fields]
    return KindRow(
        *(lexicons.index(kind.lexicon), int(kind.lexicon in derivational)),
        *(flags.first_row(extras.flags), len(extras.flags), kind.run, kind.place),
        *(kind.form_cut, strings[kind.form_end], kind.lemma_cut, strings[kind.lemma_end]),
        *(strings[kind.pos], strings[kind.before], strings[kind.after]),
        strings[json.dumps(details, ensure_ascii=False, separators=(",", ":"))],
    )
