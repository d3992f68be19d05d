"""Exports a dictionary as a transducer, which can hold an endless one too."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from workbench.dictionary.transducer import transducer
from workbench.engine.compiled import Compiled
from workbench.formats.att import att_lines
from workbench.formats.hfst.lexc_writer import lexc_lines
from workbench.formats.transducers import Transducer
from workbench.model.grammar import WordRule

TRANSDUCER_FORMATS: dict[str, Callable[[Transducer], Iterable[str]]] = {
    "att": att_lines,
    "lexc": lexc_lines,
}


class ExportedTransducer(NamedTuple):
    """The lines of the file. With `lacks_word_grammar`, it accepts words that the description refuses."""

    lines: list[str]
    lacks_word_grammar: bool


def export_transducer(compiled: Compiled, format_name: str, *, derived: bool) -> ExportedTransducer:
    """The transducer in one of TRANSDUCER_FORMATS. With `derived`, it has the derived words too."""
    compiled.require_lexicon()
    lines_of = TRANSDUCER_FORMATS[format_name]
    lines = list(lines_of(transducer(compiled, derived=derived)))
    return ExportedTransducer(lines, lacks_word_grammar=bool(compiled.description.all(WordRule)))
