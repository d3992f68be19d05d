"""The rows of a built file's wider tables. Every cell is an unsigned number, and a text is given by the
number of its string."""

from __future__ import annotations

from typing import NamedTuple


class TypedRow(NamedTuple):
    """A typed character, with the outlook and the labels of one surface character that it may stand for."""

    code_point: int
    outlook: int
    first_label: int
    label_count: int


class ExitRow(NamedTuple):
    """The end of an entry: a row of KINDS, and the row of JUNCTIONS that comes next."""

    kind: int
    junction: int


class JunctionRow(NamedTuple):
    """A continuation class in one state of the rules.

    The first three cells are offsets in NODES, or 0 for none. `ends` is 1 if the word may end here. The last
    four are outlooks, for the next character and the one after it; the wide ones are those with derivation.
    """

    dictionary: int
    derivational: int
    endings: int
    ends: int
    filter: int
    next: int
    after_next: int
    wide_next: int
    wide_after_next: int


class KindRow(NamedTuple):
    """An `entry_kinds.EntryKind` as it is stored. `details` is JSON, for what only Python needs."""

    lexicon: int
    derivational: int
    first_flag: int
    flag_count: int
    run: int
    place: int
    form_cut: int
    form_end: int
    lemma_cut: int
    lemma_end: int
    pos: int
    before: int
    after: int
    details: int


class FlagRow(NamedTuple):
    """A flag diacritic. Values are numbered from 1, and the empty value has a number like any other."""

    operation: int
    feature: int
    value: int
    has_value: int


class WeightTableRow(NamedTuple):
    """`columns` are `weight_records.Columns`. Bit n of `star_counts` is set if a line starts with n stars.

    The last five cells place the table's index of heads, and are 0 if it has none. A segment is a third of
    its slots: of the bits that tell whether a head is listed, or of those that give a listed head's line.
    """

    columns: int
    star_counts: int
    first_block: int
    block_count: int
    seed: int = 0
    first_bit: int = 0
    bit_segment: int = 0
    first_slot: int = 0
    slot_segment: int = 0


class WeightBlockRow(NamedTuple):
    """The `key_prefix` of a block's first key, and where the block starts in WEIGHT_KEYS."""

    prefix: int
    start: int


class WeightLineRow(NamedTuple):
    """A line of a table, less its key. `selector` is its part of speech, or the kind of a weighted entry."""

    selector: int
    first_tag: int
    tag_count: int
    cost: int


class WeightKindRow(NamedTuple):
    """What ranking needs of a row of KINDS. `has_weights` is 1 if some entry of the kind has a weight."""

    first_tag: int
    tag_count: int
    tags_before: int
    capitals: int
    has_weights: int


class WeightCharacterRow(NamedTuple):
    """A typed character that is a capital, or for which a word's plain spelling has the string `plain`."""

    code_point: int
    plain: int
    is_capital: int
