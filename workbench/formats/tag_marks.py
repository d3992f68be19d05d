"""Chooses the `split glosses` setting of an imported lexicon, which gives its analyses lemmas and tags."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.lexicon.gloss import HeadNotation, guess_tag_mark
from workbench.model.diagnostics import Report
from workbench.model.source import Span


def choose_tag_mark(
    glosses: Sequence[str], span: Span, report: Report, *, knows_prefix_tags: bool = False
) -> str | None:
    """The character at which to split these glosses, or None to leave them whole.

    With `knows_prefix_tags`, each tag such as Neg+ is a whole gloss, and so cannot pass for a lemma.
    If that leaves analyses with no lemma, there is a warning at `span`.
    """
    guess = guess_tag_mark(glosses)
    if guess and (knows_prefix_tags or not guess.ends_prefixes):
        return guess.mark
    default_notation = HeadNotation()
    if not any(default_notation.has_lemma(gloss) for gloss in glosses):
        reason = "tags come before stems too" if guess else "no gloss has a tag such as +N or <n>"
        message = f"{reason}, so analyses get no lemma, and paradigm finds nothing"
        report.warning("import", message, span, 'If a character starts each tag, add: split glosses at "+"')
    return None
