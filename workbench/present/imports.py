"""The warnings of an import, as text."""

from __future__ import annotations

import re
from collections.abc import Sequence

from workbench.model.diagnostics import Diagnostic

_EXAMPLES = 3
# What varies among like messages: quoted text with any names of its characters, a lexicon, a loop or a flag.
_PARTICULARS = re.compile(r"'.*'(?: \(U\+[^)]*\))?|LEXICON \S+|: \S+ -> .*|sets \S+")


def import_warnings(warnings: Sequence[Diagnostic], *, every: bool = False) -> list[str]:
    """The first few warnings of each kind, and then a count of the others; or else `every` warning."""
    kinds: dict[str, list[Diagnostic]] = {}
    for warning in warnings:
        kinds.setdefault(_PARTICULARS.sub("", warning.message), []).append(warning)
    texts = []
    for alike in kinds.values():
        # A count in place of just one would save nothing.
        shown = alike if every or len(alike) <= _EXAMPLES + 1 else alike[:_EXAMPLES]
        texts += [f"{warning}\n" for warning in shown]
        if len(shown) < len(alike):
            others = len(alike) - len(shown)
            texts.append(
                f"And {others:,} more like these, {len(alike):,} in all. --all-warnings lists them.\n"
            )
    return texts
