"""Makes the sections that a look-up reads, which are all but GRAMMAR."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import Classes
from workbench.lexicon.index import Path
from workbench.model.lexicon import Flag
from workbench.model.numbering import Numbering
from workbench.runtime.container import encode_column, encode_table
from workbench.runtime.entry_kinds import UNCHANGED, EntryKind, StoredEntry
from workbench.runtime.grammar_section import compact_json
from workbench.runtime.layout import FLAG_OPERATIONS, Section, Settings, Trait
from workbench.runtime.rows import ExitRow, FlagRow, JunctionRow, KindRow, TypedRow
from workbench.runtime.writing.composition import Composition, LabelledPair
from workbench.runtime.writing.grammar_proof import dictionary_is_grammatical
from workbench.runtime.writing.outlooks import character_bits
from workbench.runtime.writing.packing import PackedGraph
from workbench.runtime.writing.stored_lexicon import StoredLexicon
from workbench.runtime.writing.typed_characters import normalisation, typed_rows
from workbench.runtime.writing.weight_sections import WeightSections


def lookup_sections(compiled: Compiled, lexicon: StoredLexicon) -> dict[Section, bytes]:
    composition = Composition(compiled, lexicon)
    pairs = composition.pairs
    graph = composition.run()
    graph.reduce()
    order = graph.bottom_up()
    bits = character_bits(graph, order, pairs)
    derives = bool(compiled.lexicon.classes.derivational)
    packed = PackedGraph(graph, order, [bits[pair.surface] for pair in pairs], derives)

    # Strings are numbered as they are first used, so the order of these steps shows in the file's bytes.
    sections = _Sections(compiled)
    sections.add_spellings()
    sections.add_kinds(composition.kinds)
    sections.add_settings(packed, pairs)
    sections.add_graph(packed, pairs)
    sections.add_filters(composition.filters)
    sections.add_characters(pairs, bits)
    sections.add_weights(composition, lexicon)
    sections.add_strings()
    return sections.encoded


class _FlagTable:
    """The rows of FLAGS. Kinds that have the same flags share their rows."""

    def __init__(self) -> None:
        self.rows: list[FlagRow] = []
        self.features = Numbering[str]()
        self._values = Numbering[str]()
        self._first_rows: dict[tuple[Flag, ...], int] = {(): 0}

    def first_row(self, flags: tuple[Flag, ...]) -> int:
        if flags not in self._first_rows:
            self._first_rows[flags] = len(self.rows)
            self.rows += [self._row(flag) for flag in flags]
        return self._first_rows[flags]

    def names(self) -> list[list[str]]:
        """Those of the features and of the values, in the order of their numbers."""
        return [list(self.features.in_order), list(self._values.in_order)]

    def _row(self, flag: Flag) -> FlagRow:
        return FlagRow(
            operation=FLAG_OPERATIONS.index(flag.operation),
            feature=self.features[flag.feature],
            value=1 + self._values[flag.value],
            has_value=int(flag.value != ""),
        )


class _Sections:
    """Collects the `encoded` sections, and the strings and flags that they name."""

    def __init__(self, compiled: Compiled) -> None:
        self.encoded: dict[Section, bytes] = {}
        self._compiled = compiled
        self._classes: Classes = compiled.lexicon.classes
        self._spellings = compiled.new_input_spellings()
        self._strings = Numbering("")
        self._lexicon_numbers = Numbering(*self._classes.lexicon_names)
        self._flags = _FlagTable()
        self._typed_characters: set[str] = set()

    def add_spellings(self) -> None:
        rows = []
        for typed, choices in self._spellings.variants.longest_first():
            self._typed_characters.update(typed)
            for meant in choices:
                rows.append((self._strings[typed], self._strings[meant]))
        self.encoded[Section.SPELLINGS] = encode_table(rows, 2)

    def add_kinds(self, kinds: Sequence[EntryKind]) -> None:
        for kind in kinds:
            self._flags.first_row(kind.extras.flags)
            # These strings are few. Numbered first, they fit columns of one byte.
            for text in (kind.pos, kind.before, kind.form.end):
                self._strings[text]
        flag_names = compact_json(self._flags.names())
        rows = [self._kind_row(kind, flag_names) for kind in kinds]
        self.encoded[Section.KINDS] = encode_table(rows, len(KindRow._fields))
        self.encoded[Section.FLAGS] = encode_table(self._flags.rows, len(FlagRow._fields))

    def add_settings(self, packed: PackedGraph, pairs: Sequence[LabelledPair]) -> None:
        """Call it after `add_kinds`, which finds the features."""
        notation = self._compiled.lexicon.notation
        settings = Settings(
            traits=_traits(self._compiled),
            label_width=packed.label_width,
            exit_width=packed.exit_width,
            far_width=packed.far_width,
            deletions=len([pair for pair in pairs if not pair.surface]),
            first_spare=packed.first_spare,
            dictionary_exits=packed.dictionary_exits,
            lexicons=len(self._classes.lexicon_names),
            features=len(self._flags.features),
            joiner=self._strings[notation.joiner],
            tag_mark=self._strings[notation.tag_mark],
        )
        self.encoded[Section.SETTINGS] = encode_table([settings], len(Settings._fields))

    def add_graph(self, packed: PackedGraph, pairs: Sequence[LabelledPair]) -> None:
        with_spares = [*pairs, *pairs[: packed.spare_count]]
        self.encoded[Section.PAIRS] = encode_column(self._strings[pair.lexical] for pair in with_spares)
        self.encoded[Section.NODES] = packed.nodes
        self.encoded[Section.LANDMARKS] = encode_column(packed.landmarks)
        self.encoded[Section.EXITS] = encode_table(packed.exits, len(ExitRow._fields))
        self.encoded[Section.JUNCTIONS] = encode_table(packed.junctions, len(JunctionRow._fields))

    def add_filters(self, filters: Sequence[frozenset[str] | None]) -> None:
        cells = []
        for admitted in filters:
            if admitted is not None:
                cells += [int(lexicon in admitted) for lexicon in self._classes.lexicon_names]
        self.encoded[Section.FILTERS] = encode_column(cells)

    def add_characters(self, pairs: Sequence[LabelledPair], bits: Mapping[str, int]) -> None:
        symbols = self._compiled.symbols
        typed = typed_rows(self._spellings, symbols, pairs, bits)
        self._typed_characters.update(chr(row.code_point) for row in typed)
        self.encoded[Section.TYPED] = encode_table(typed, len(TypedRow._fields))
        tables = normalisation(self._spellings, symbols, typed)
        decompositions = []
        for character, parts in sorted(tables.decompositions.items()):
            decompositions.append((ord(character), self._strings[parts]))
        self.encoded[Section.DECOMPOSITIONS] = encode_table(decompositions, 2)
        marks = [(ord(mark), mark_class) for mark, mark_class in sorted(tables.mark_classes.items())]
        self.encoded[Section.MARKS] = encode_table(marks, 2)
        compositions = []
        for (first, second), composed in sorted(tables.compositions.items()):
            compositions.append((ord(first), ord(second), ord(composed)))
        self.encoded[Section.COMPOSITIONS] = encode_table(compositions, 3)

    def add_weights(self, composition: Composition, lexicon: StoredLexicon) -> None:
        """Call it after `add_spellings` and `add_characters`, which find what may be typed."""
        compiled = self._compiled
        weights = WeightSections(compiled, self._strings)
        if compiled.weights is not None:
            paths: dict[StoredEntry, Path] = {
                stored: (entry,) for entry, stored in enumerate(lexicon.entries)
            }
            for kind, path in enumerate(composition.joined_paths, len(lexicon.kinds)):
                paths[kind, compiled.symbols.expand(compiled.lexicon.coded_lexical_form(path))] = path
            weights.add_weights(composition.kinds, paths)
            weights.add_characters(self._typed_characters)
        self.encoded |= weights.encoded()

    def add_strings(self) -> None:
        """Call it last, when every string has its number."""
        texts = [string.encode() for string in self._strings.in_order]
        self.encoded[Section.STRINGS] = encode_column(accumulate(map(len, texts), initial=0))
        self.encoded[Section.TEXT] = b"".join(texts)

    def _kind_row(self, kind: EntryKind, flag_names: str) -> KindRow:
        strings = self._strings
        extras = kind.extras
        # Were the flags spelt out here, each combination of them would need details of its own.
        flags: int | list[str] = strings[flag_names] if extras.flags else []
        details: list[object] = [kind.lexicon, kind.continuation, extras.features, flags, extras.fields]
        rare: dict[str, object] = {}
        if extras.direction:
            rare["for"] = extras.direction
        if kind.written_gloss != UNCHANGED:
            rare["written"] = kind.written_gloss
        if rare:
            details.append(rare)
        return KindRow(
            lexicon=self._lexicon_numbers[kind.lexicon],
            derivational=int(kind.lexicon in self._classes.derivational),
            first_flag=self._flags.first_row(extras.flags),
            flag_count=len(extras.flags),
            run=kind.run,
            place=kind.place,
            form_cut=kind.form.cut,
            form_end=strings[kind.form.end],
            lemma_cut=kind.lemma.cut,
            lemma_end=strings[kind.lemma.end],
            pos=strings[kind.pos],
            before=strings[kind.before],
            after=strings[kind.after],
            details=strings[compact_json(details)],
        )


def _traits(compiled: Compiled) -> Trait:
    traits = Trait(0)
    if compiled.symbols.decomposed:
        traits |= Trait.DECOMPOSED
    if compiled.lexicon.classes.derivational:
        traits |= Trait.DERIVES
    if compiled.parser is not None:
        traits |= Trait.DERIVED_UNCHECKED
        if not dictionary_is_grammatical(compiled.parser):
            traits |= Trait.DICTIONARY_UNCHECKED
    return traits
