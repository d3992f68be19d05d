"""The numbers that define a built file, and how to tell such a file from others.

docs/tlx-format.md is the specification. c/format.h has the same numbers for the C library.
"""

from __future__ import annotations

from enum import IntEnum, IntFlag, auto
from pathlib import Path
from typing import NamedTuple

MAGIC = b"\x89TLX\r\n\x1a\n"
VERSION = 2
SUFFIX = ".tlx"

# A node's first byte has three fields: its count of arcs, its count of exits and the width of its links.
EXITS_SHIFT = 4
LINK_WIDTH_SHIFT = 6
# These are the largest values of the fields. An escape says that the true count follows, in COUNT_WIDTH
# bytes, and FAR_LINKS that the links have the width which the settings give.
ARCS_ESCAPE = 15
EXITS_ESCAPE = 3
FAR_LINKS = 3
COUNT_WIDTH = 3

WORD_END = 1 << 31
"""The bit of an outlook that stands for the end of the word."""

MAX_ENTRY = 10_000
"""The most characters in an entry's lexical symbols. Past them, a reader takes the graph to be damaged."""

FLAG_OPERATIONS = "PNCRDU"
"""The operations of flag diacritics, in the order of their numbers."""


class Section(IntEnum):
    SETTINGS = 0
    STRINGS = auto()
    TEXT = auto()
    PAIRS = auto()
    TYPED = auto()
    SPELLINGS = auto()
    DECOMPOSITIONS = auto()
    NODES = auto()
    LANDMARKS = auto()
    EXITS = auto()
    JUNCTIONS = auto()
    FILTERS = auto()
    KINDS = auto()
    FLAGS = auto()
    GRAMMAR = auto()
    # Version 2 adds the rest.
    MARKS = auto()
    COMPOSITIONS = auto()
    WEIGHT_TABLES = auto()
    WEIGHT_BLOCKS = auto()
    WEIGHT_KEYS = auto()
    WEIGHT_LINES = auto()
    WEIGHT_TAGS = auto()
    WEIGHT_KINDS = auto()
    WEIGHT_CHARACTERS = auto()
    WEIGHT_HEAD_BITS = auto()
    WEIGHT_HEAD_LINES = auto()


SECTION_COUNTS = {1: Section.GRAMMAR + 1, 2: len(Section)}
"""By version. A version has the sections of the one before, and adds tables after them."""


class Trait(IntFlag):
    """What a reader must know of the description. An analysis is *unchecked* if only the word grammar, which
    the C library does not run, can tell whether it stands."""

    DECOMPOSED = 1
    DERIVES = 2
    DERIVED_UNCHECKED = 4
    DICTIONARY_UNCHECKED = 8


class Settings(NamedTuple):
    """The one row of SETTINGS.

    Widths are in bytes. Labels below `deletions`, and from `first_spare` on, read no character.
    `lexicons` and `features` are counts, and `joiner` and `tag_mark` are the numbers of strings.
    """

    traits: int
    label_width: int
    exit_width: int
    far_width: int
    deletions: int
    first_spare: int
    dictionary_exits: int
    lexicons: int
    features: int
    joiner: int
    tag_mark: int


def is_built(path: Path) -> bool:
    """Whether a file is named as a built one, or starts like one."""
    if path.suffix.lower() == SUFFIX:
        return not path.is_dir()
    return has_magic(path)


def has_magic(path: Path) -> bool:
    """Whether a file starts like a built one. One that cannot be read does not."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(len(MAGIC)) == MAGIC
    except (OSError, ValueError):
        return False
