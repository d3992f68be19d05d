"""Induced entries as a description's text or as JSON, and the account of how they were found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection

from workbench.dsl.writer import write
from workbench.formats.wordlists import ListedForm
from workbench.model.diagnostics import DescriptionError, Report
from workbench.model.lexicon import NO_EXTRAS
from workbench.model.wording import counted
from workbench.present.json_records import json_line
from workbench.tools.editing.entry_fields import fields_of
from workbench.tools.induce.induction import InducedEntry, Induction, Leftover

_LEFTOVERS_SHOWN = 15
_EXAMPLES_SHOWN = 3


def entries_text(induction: Induction, existing_lexicons: Collection[str]) -> str:
    """A file that can join the description which has the existing lexicons."""
    return write(induction.description(existing_lexicons))


def entries_json(induction: Induction) -> str:
    """A line for each entry."""
    return "".join([json_line(_entry_record(induced)) + "\n" for induced in induction.entries])


def _entry_record(induced: InducedEntry) -> dict[str, object]:
    record: dict[str, object] = {
        "lemma": induced.lemma,
        "pos": induced.pos,
        "form": induced.entry.form,
        "continuation": induced.entry.continuation,
        "gloss": induced.entry.gloss,
        "lexicon": induced.lexicon,
        "regular": induced.regular,
    }
    if induced.entry.extras != NO_EXTRAS:
        record["extras"] = fields_of(induced.entry).extras
    return record


def account_text(induction: Induction, list_name: str, list_report: Report) -> str:
    """The classes taken, the forms left over, and all that went wrong, the list's bad lines last."""
    stems_by_class = Counter(induced.entry.continuation for induced in induction.entries if induced.regular)
    lines = [_summary(induction, stems_by_class.total())]
    lines += [f"{count:>9,}  {name}" for name, count in stems_by_class.most_common()]
    if induction.leftovers:
        lines.append("\nThe commonest forms that no class gives:")
        lines += _leftover_lines(induction.leftovers)
    if induction.undeclared_tags:
        lines.append(f"\nThe description does not declare these tags: {' '.join(induction.undeclared_tags)}")
        lines.append("Add them to its tags, or rename them with --tag OLD=NEW.")
    for lexicon in sorted(induction.unentered_lexicons):
        lines.append(f"\nNo word leads to the lexicon {lexicon} yet. Name it after start, or in a class.")
    if induction.refused:
        lines.append(f"\nerror: {counted(len(induction.refused), 'form')} got no entry:")
        lines += [f"{list_name}:{row.line}: {row.form}: {reason}" for row, reason in induction.refused]
    if list_report.has_errors:
        lines += ["", str(DescriptionError(list_report.diagnostics))]
    elif list_report.diagnostics:
        lines += ["", *map(str, list_report.diagnostics)]
    return "\n".join(lines)


def _summary(induction: Induction, stems: int) -> str:
    listed_forms = len(induction.entries) - stems
    summary = (
        f"{counted(induction.forms, 'form')} of {counted(induction.lemmas, 'lemma')}: "
        f"{counted(stems, 'stem')} and {counted(listed_forms, 'listed form')}"
    )
    if induction.already_present:
        summary += f"; {induction.already_present:,} more are in the description already"
    return summary


def _leftover_lines(leftovers: dict[Leftover, list[ListedForm]]) -> list[str]:
    commonest_first = sorted(leftovers, key=lambda leftover: -len(leftovers[leftover]))
    lines = []
    for leftover in commonest_first[:_LEFTOVERS_SHOWN]:
        rows = leftovers[leftover]
        slot = f"{leftover.pos} {' '.join(leftover.tags)}"
        change = f"-{leftover.lemma_end} -> -{leftover.form_end}"
        examples = ", ".join(row.form for row in rows[:_EXAMPLES_SHOWN])
        lines.append(f"{len(rows):>9,}  {slot:<16}  {change:<20}  {examples}")
    return lines
