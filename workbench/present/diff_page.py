"""What changed between two versions of a description, as one HTML page."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.present.templating import render_page
from workbench.tools.corpus.coverage import Coverage
from workbench.tools.diff.comparison import Diff, Shift
from workbench.tools.report.publishing import FRONT_PAGE


def diff_pages(
    old: str, new: str, diff: Diff, coverages: Sequence[Coverage], shifts: Sequence[Shift]
) -> dict[str, str]:
    """The HTML by file name. `coverages` are those of a corpus before and after, or empty without one."""
    page = render_page(
        "diff.html", name=f"{old} → {new}", menu={}, diff=diff, coverages=coverages, shifts=shifts
    )
    return {FRONT_PAGE: page}
