"""The warnings of an import, as text."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.model.diagnostics import Diagnostic

_SHOWN_IN_FULL = 30


def import_warnings(warnings: Sequence[Diagnostic]) -> list[str]:
    """A text for each warning. A large grammar has hundreds, so the later ones get their first line only."""
    in_full = [f"{warning}\n" for warning in warnings[:_SHOWN_IN_FULL]]
    in_brief = [str(warning).partition("\n")[0] for warning in warnings[_SHOWN_IN_FULL:]]
    return in_full + in_brief
