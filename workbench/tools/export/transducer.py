"""Exports a dictionary as a transducer, which can hold an endless one too."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from workbench.dictionary.transducer import transducer
from workbench.engine.compiled import Compiled
from workbench.formats.att import att_lines
from workbench.formats.combining_marks import with_marks_joined
from workbench.formats.hfst.lexc_writer import lexc_lines
from workbench.formats.long_arcs import with_short_arcs
from workbench.formats.transducers import Transducer
from workbench.model.grammar import WordRule
from workbench.tools.export.losses import loss_warnings

TRANSDUCER_FORMATS: dict[str, Callable[[Transducer], Iterable[str]]] = {
    "att": att_lines,
    "lexc": lexc_lines,
}

_LACKS_WORD_GRAMMAR = (
    "The word grammar is not in the transducer, which accepts any segmentation that it would refuse."
)
_LACKS_OPTIONAL_TAGS = (
    "No tag is optional in the transducer: it generates from glosses just as analysis shows them."
)


class ExportedTransducer(NamedTuple):
    """The lines of the file, and each way in which HFST or foma will answer otherwise than we do."""

    lines: list[str]
    warnings: list[str]


def export_transducer(compiled: Compiled, format_name: str, *, derived: bool) -> ExportedTransducer:
    """The transducer in one of TRANSDUCER_FORMATS. With `derived`, it has the derived words too."""
    compiled.require_lexicon()
    lines_of = TRANSDUCER_FORMATS[format_name]
    joined = with_marks_joined(transducer(compiled, derived=derived))
    warnings = list(loss_warnings(joined, format_name))
    if compiled.description.all(WordRule):
        warnings.append(_LACKS_WORD_GRAMMAR)
    if compiled.lexicon.special_tags.optional:
        warnings.append(_LACKS_OPTIONAL_TAGS)
    lines = list(lines_of(with_short_arcs(joined.transducer)))
    return ExportedTransducer(lines, warnings)
