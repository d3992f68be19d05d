"""Finds what HFST or foma will not read of an exported transducer, and words a warning for each kind."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from workbench.formats.combining_marks import MARK, JoinedTransducer, starts_with_mark


class _Loss(NamedTuple):
    """Text that matches `pattern` does not survive in these formats. `warning` has a gap for an example."""

    formats: tuple[str, ...]
    pattern: str
    warning: str


_LOSSES = (
    _Loss(
        ("att",),
        " ",
        "foma does not read @_SPACE_@ as a space: it will find no word that has one, and will print it in "
        "glosses. The first space is in {}. HFST reads this file whole; for foma, use --to lexc.",
    ),
    _Loss(
        ("att", "lexc"),
        r"[\x00-\x1f\x7f]",
        "HFST and foma may lose a word with a tab or another control character, or refuse the file. "
        "The first is in {}.",
    ),
    _Loss(
        ("att", "lexc"),
        r"@(?:[PNRDCU]\.[^@]+|_?[A-Z_]{3,})@",
        "HFST may lose a word that spells out a flag or one of its own symbols, as {} does.",
    ),
    _Loss(
        ("att", "lexc"),
        rf"[ :\\]{MARK.pattern}",
        "hfst-lookup may not find a combining mark that stands on a space, a colon or a backslash, as in {}.",
    ),
)

_EXAMPLE_LENGTH = 40


def loss_warnings(joined: JoinedTransducer, format_name: str) -> Iterator[str]:
    arcs = [arc for arcs in joined.transducer for arc in arcs]
    if not arcs:
        yield "The description has no words, and HFST and foma may refuse an empty transducer."
    surfaces = dict.fromkeys(arc.surface for arc in arcs)
    glosses = dict.fromkeys(arc.gloss for arc in arcs)
    # A word that is lost makes a better example than a gloss.
    texts = [*surfaces, *glosses]
    # One search of everything is several times quicker than one of each text, and mostly finds nothing.
    all_text = "".join(texts)
    for loss in _LOSSES:
        if format_name in loss.formats and re.search(loss.pattern, all_text):
            yield from _with_first(filter(re.compile(loss.pattern).search, texts), loss.warning)
    yield from _with_first(
        (f"\u25cc{marks}" for marks in joined.repeating),
        "The mark {} can be added without end, so it cannot be made one symbol with its letter. "
        "HFST and foma may not find the words that have it.",
    )
    yield from _with_first(
        (f"\u25cc{gloss}" for gloss in glosses if starts_with_mark(gloss)),
        "The gloss {} starts with a combining mark. HFST and foma will analyse its words, "
        "but may not generate them.",
    )


def _with_first(examples: Iterable[str], warning: str) -> Iterator[str]:
    """The warning, if there is any example for it."""
    example = next(iter(examples), None)
    if example is not None:
        yield warning.format(repr(example[:_EXAMPLE_LENGTH]))
