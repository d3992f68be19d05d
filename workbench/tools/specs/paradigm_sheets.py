"""Makes a paradigm table of what a description gives now, to be corrected and then used as a spec."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.lexicon.cell_glosses import cell_gloss, cell_labels, cell_tags
from workbench.lexicon.gloss import Gloss, Notation
from workbench.model.analyser import Analyser
from workbench.model.results import Form
from workbench.model.tables import CellLabels


class ParadigmSheet(NamedTuple):
    """`rows` has the forms by head and by heading. No forms means that there are none.

    A cell that is left out says nothing: its column is for another part of speech.
    """

    headings: list[str]
    rows: dict[str, dict[str, list[str]]]


def paradigm_sheet(forms: Iterable[Form], analyser: Analyser, notation: Notation) -> ParadigmSheet:
    rows: dict[str, dict[str, list[str]]] = {}
    headings: dict[str, None] = {}
    headings_of_pos: dict[str | None, set[str]] = {}
    pos_of_listed_head = {}
    for form in forms:
        word = form.analysis
        labels = cell_labels(Gloss(word.gloss, word.lemma, word.pos), notation)
        headings[labels.heading] = None
        headings_of_pos.setdefault(word.pos, set()).add(labels.heading)
        cell = rows.setdefault(labels.head, {}).setdefault(labels.heading, [])
        if word.guessed:
            if form.surface not in cell:
                cell.append(form.surface)
        elif not cell:
            # This is what the spec will ask. Where tags are optional, it gives the forms of other cells too.
            cell += analyser.synthesize(word.gloss) or [form.surface]
            pos_of_listed_head[labels.head] = word.pos

    for head, pos in pos_of_listed_head.items():
        cells = rows[head]
        # A spec would take a heading for another that has the same tags in another order.
        filled = [sorted(cell_tags(CellLabels(head, heading), notation)) for heading in cells]
        for heading in headings_of_pos[pos] - cells.keys():
            labels = CellLabels(head, heading)
            has_other_order = sorted(cell_tags(labels, notation)) in filled
            if not has_other_order and not analyser.synthesize(cell_gloss(labels, notation)):
                cells[heading] = []
    return ParadigmSheet(list(headings), rows)
