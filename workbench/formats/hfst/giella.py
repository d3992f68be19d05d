"""What GiellaLT's builds do to the surface forms of the normative analyser and generator, gt-norm."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from workbench.formats.translation import SymbolPair, alphabet_of
from workbench.model.description import Comment, Statement
from workbench.model.expressions import NULL
from workbench.model.source import Source, Span
from workbench.model.stages import StageEnd, StageStart

MARKS_STAGE = "Marks"

_DELETED = ("^", ">", "<", "«", "»", "|»", "«|", "#", "##", "∑", "😱")
_LITERAL = {"[>]": ">", "[<]": "<", "»7": "»", "«7": "«", "_7": "_", "#7": "#"}
_SURFACE_OF_MARK = dict.fromkeys(_DELETED, NULL) | _LITERAL

_SIGN = re.compile(r"\+(?:Err|Use|Sem|OLang)/\w+|giellatekno|[Gg]iella[Ll][Tt]|@(?:LEXNAME|RULENAME|CODE)@")


def sign_in(sources: Sequence[Source]) -> Span | None:
    """The first thing which shows that the files are GiellaLT's, if anything does."""
    for source in sources:
        if sign := _SIGN.search(source.text):
            return source.span_at(sign.start(), len(sign[0]))
    return None


def marks_stage(incoming: Collection[str]) -> list[Statement]:
    """The last stage, for rules that write the symbols `incoming`. There is none if they write no mark."""
    pairs = [SymbolPair(mark, surface) for mark, surface in _SURFACE_OF_MARK.items() if mark in incoming]
    if not pairs:
        return []
    comment = Comment((" As in GiellaLT's build, boundary marks go, and their escapes become the signs.",))
    return [comment, StageStart(MARKS_STAGE), alphabet_of(pairs), StageEnd()]
