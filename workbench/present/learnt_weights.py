"""Writes the weights that `weigh` has learnt, and its account of the counts."""

from __future__ import annotations

from workbench.dsl.writer import write
from workbench.formats.tagged_counts import Observed
from workbench.model.description import Comment, Description, Statement
from workbench.model.weights import COLUMNS, LEMMA, POS, TAGS
from workbench.model.wording import counted, made_visible
from workbench.tools.weigh.learning import Learnt

_EXAMPLES_SHOWN = 5

_PURPOSES: dict[tuple[str, ...], str] = {
    (LEMMA, POS): " How likely each lemma is. The stars are for those that were not met.",
    (
        POS,
        TAGS,
    ): " How likely the tags are, given the part of speech. A word pays each line whose tags it has.",
    COLUMNS: " Corrections for single forms.",
}


def weights_text(learnt: Learnt) -> str:
    """A .tlm file."""
    heading = f" Learnt by workbench weigh from {_amount(learnt.tally.used)} occurrences."
    advice = " Put corrections in another file: its lines add to these, and stay when this one is made again."
    statements: list[Statement] = [Comment((heading, advice))]
    for table in learnt.tables:
        statements += [Comment((_PURPOSES[table.columns],)), table]
    return write(Description(tuple(statements)))


def account_text(learnt: Learnt) -> str:
    tally = learnt.tally
    total = tally.used + tally.unknown + tally.unfitting
    weights = counted(sum(map(len, learnt.tables)), "weight")
    lines = [f"Learnt {weights} from {_amount(tally.used)} of {_amount(total)} occurrences."]
    if tally.unknown:
        words = list(dict.fromkeys(observed.form or observed.lemma for observed in learnt.unknown))
        examples = made_visible("; ".join(words[:_EXAMPLES_SHOWN]))
        lines.append(f"Not in the description: {_amount(tally.unknown)}, such as {examples}.")
    if tally.unfitting:
        examples = "; ".join(map(_shown, learnt.unfitting[:_EXAMPLES_SHOWN]))
        lines.append(f"With no analysis that fits: {_amount(tally.unfitting)}, such as {examples}.")
    if 2 * tally.untagged > tally.used:
        lines.append("Most have neither lemma nor tags, so the order of a word's analyses is a rough guess.")
    if learnt.adds_to_others:
        lines.append("The description has other weights, to which these would add.")
    return "\n".join(lines)


def _amount(count: float) -> str:
    return f"{count:,.2f}".rstrip("0").removesuffix(".")


def _shown(observed: Observed) -> str:
    told = sorted(observed.labels, key=lambda label: ("=" in label, label))
    if observed.form and observed.lemma:
        told.insert(0, observed.lemma)
    return made_visible(f"{observed.form or observed.lemma} ({' '.join(told)})")
