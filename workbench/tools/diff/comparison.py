"""What changed between two versions of a description, over the whole dictionary."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from workbench.engine.compiled import Compiled
from workbench.loading.garbage_collection import collector_paused
from workbench.model.lexicon import END
from workbench.tools.diff.budget import USUAL, Budget, Meter
from workbench.tools.diff.one_side import OneSide
from workbench.tools.diff.patterns import patterns
from workbench.tools.diff.records import Count, Diff, Reach
from workbench.tools.diff.spellings import lost_spellings
from workbench.tools.diff.suspects import Suspects
from workbench.tools.diff.version import Version

# An edit is wide if it may touch most entries, and so many that the rest of the work takes a while.
_WIDE_SHARE = 0.8
_WIDE_ENTRIES = 10_000


def compare(
    old: Compiled,
    new: Compiled,
    *,
    derived: bool = False,
    budget: Budget = USUAL,
    budget_for_losses: Budget | None = None,
    should_cancel: Callable[[], bool] | None = None,
    on_wide_edit: Callable[[Reach], None] | None = None,
) -> Diff:
    """The analyses that differ. The cost follows the size of the change, and the `budget` bounds it.

    Args:
        derived: Compare derived words too, and not the dictionary alone.
        budget_for_losses: For a second try, if the first neither finds a loss nor rules one out.
        should_cancel: Asked every few hundredths of a second. If it says yes, DiffCancelledError is raised.
        on_wide_edit: Called once, before the long part of the work, if nearly every word may have changed.
    """
    meter = Meter(should_cancel)
    diff = _compare(old, new, derived, budget, budget_for_losses, meter, on_wide_edit)
    diff = replace(diff, lost_spellings=lost_spellings(old, new))
    if not old.directions_differ and not new.directions_differ:
        return diff
    read = _compare(old.for_recognition(), new.for_recognition(), derived, budget, budget_for_losses, meter)
    if _outline(read) == _outline(diff):
        return diff
    return replace(diff, in_recognition=read)


def prepare(compiled: Compiled, should_stop: Callable[[], bool]) -> None:
    """Make the tables that a comparison with this version is likely to read, while there is time to spare."""
    version = Version(compiled, derived=False)
    for lexicon in version.index.classes.lexicon_names:
        version.kept.kinds[lexicon]
    if not should_stop():
        first = version.entrances[version.walk.start(version.grammar_start)]
        version.kept.morphemes(frozenset(first) - {END}, version.kept)


def _outline(diff: Diff) -> object:
    """All that a result says, less the causes."""
    forms = {(form.surface, form.gloss) for change in diff.changes for form in change if form is not None}
    return diff.lost, diff.gained, forms


def _compare(
    old: Compiled,
    new: Compiled,
    derived: bool,
    budget: Budget,
    budget_for_losses: Budget | None,
    meter: Meter,
    on_wide_edit: Callable[[Reach], None] | None = None,
) -> Diff:
    with collector_paused():
        before = Version(old, derived=derived)
        after = Version(new, derived=derived)
        maybe_lost = Suspects(before, after, budget, meter)
        maybe_gained = Suspects(after, before, budget, meter)
        # With derivation, any stem may be joined to the one that has changed.
        if on_wide_edit is not None and not derived:
            reach = max(
                Reach(maybe_lost.count_entries(), len(old.lexicon.entries)),
                Reach(maybe_gained.count_entries(), len(new.lexicon.entries)),
            )
            if reach.touched >= max(_WIDE_ENTRIES, _WIDE_SHARE * reach.entries):
                on_wide_edit(reach)

        losses = OneSide(before, after, maybe_lost, meter)
        gains = OneSide(after, before, maybe_gained, meter)
        losses.find(budget)
        is_undecided = not losses.forms and not losses.is_complete
        if is_undecided and budget_for_losses is not None and budget_for_losses != budget:
            losses = OneSide(before, after, Suspects(before, after, budget_for_losses, meter), meter)
            losses.find(budget_for_losses)
        gains.find(budget)
        _list_other_halves(losses, gains, budget)
        _list_other_halves(gains, losses, budget)
        found = patterns(losses, gains)
    return Diff(
        found,
        derived,
        lost=_total([pattern.lost for pattern in found], losses),
        gained=_total([pattern.gained for pattern in found], gains),
        is_complete=losses.is_complete and gains.is_complete,
    )


def _list_other_halves(side: OneSide, other: OneSide, budget: Budget) -> None:
    """Where only examples are listed, the two sides need not have chosen the same ones."""
    if other.is_listed:
        return
    has_lemma = side.having.index.notation.has_lemma
    known = {gloss for _, gloss in other.forms}
    glosses = dict.fromkeys(gloss for _, gloss in side.forms if gloss not in known and has_lemma(gloss))
    other.add_forms_of(list(glosses)[: 2 * budget.examples])


def _total(counts: Iterable[Count], side: OneSide) -> Count:
    total = Count(0)
    for count in counts:
        total = total.plus(count)
    if total.is_exact and not side.is_listed:
        return Count(total.number, "at least")
    return total
