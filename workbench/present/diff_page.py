"""What changed between two versions of a description, as one HTML page."""

from __future__ import annotations

from workbench.present import diff_wording
from workbench.present.templating import render_page
from workbench.tools.diff.corpus_changes import CorpusChange
from workbench.tools.diff.records import Diff
from workbench.tools.diff.words import WordsByStatus
from workbench.tools.report.publishing import FRONT_PAGE


def diff_pages(
    old: str, new: str, diff: Diff, words: WordsByStatus, in_corpus: CorpusChange | None
) -> dict[str, str]:
    """The HTML by file name."""
    page = render_page(
        "diff.html",
        name=f"{old} → {new}",
        menu={},
        diff=diff,
        words=words,
        wording=diff_wording,
        in_corpus=in_corpus,
    )
    return {FRONT_PAGE: page}
