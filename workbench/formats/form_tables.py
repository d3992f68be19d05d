"""Tells a table of paradigms or of entries from a word list, and reads a paradigm table as listed forms.

Which cells are tags depends on the description, so each function is given a test `is_tag`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Literal

from workbench.formats.paradigm_tables import CORNERS, ParadigmCell, read_paradigm_table
from workbench.formats.sheets import MAX_TITLE_ROWS, FilledRow, Sheet, role_of
from workbench.formats.wordlists import NO_FORM, ListedForm
from workbench.lexicon.gloss import HeadNotation, Notation
from workbench.model.diagnostics import Report
from workbench.model.source import Span
from workbench.model.tables import CellLabels
from workbench.model.wording import quoted

Layout = Literal["list", "tags above", "tags at the left"]
IsTag = Callable[[str], bool]

_TAG_DIVIDER = re.compile(r"[\s;|<>+~\[\]]+")
_CLASS_HEADING = re.compile(r"(?:.* )?(?:class|continuation|paradigm)")
_LEMMA_HEADINGS = ("lemma", "lexeme", "headword")
_RENAME = "Rename tags with --tag OLD=NEW. For a tag that is new to the description, give --tag NEW=NEW."
_AS_LEXICON = (
    "To use it as it is, head its columns form, class and gloss, with rows such as kala,Case,N(kala), and "
    'write in the description: extend lexicon NAME from "{name}". induce needs inflected forms: a list of '
    "form, lemma and tags, or a table with tags above its columns."
)


def layout_of(sheet: Sheet, is_tag: IsTag, report: Report) -> Layout:
    """The first rows are enough. Raises DescriptionError for a table that has no inflected forms."""
    rows = sheet.filled_rows()[: MAX_TITLE_ROWS + 1]
    for index, row in enumerate(rows[:-1]):
        names = [re.sub(r"[\s_-]+", " ", cell.casefold()) for cell in row.cells]
        roles = [role_of(cell) for cell in row.cells]
        if "form" in roles and "lemma" in roles:
            return "list"
        below = rows[index + 1 :]
        if _has_tags_above(row, below[0], is_tag):
            return "tags above"
        span = Span(sheet.source, row.number)
        has_stems = "form" in roles or any(name in CORNERS for name in names)
        if has_stems and _heads_entries(names):
            message = "this is a lexicon table: it lists entries, and no inflected forms"
            report.error("table", message, span, _AS_LEXICON.format(name=sheet.source.name))
            report.raise_errors()
        if _has_tags_at_the_left(row, below, is_tag):
            return "tags at the left"
        if _heads_unknown_columns(names, row) and not any(_has_tag(cell, is_tag) for cell in below[0].cells):
            message = "this looks like a paradigm table, but no heading has a tag of the description"
            report.error("table", message, span, _RENAME)
            report.raise_errors()
    return "list"


def _heads_entries(names: list[str]) -> bool:
    with_class = [name for name in names if _CLASS_HEADING.fullmatch(name)]
    return len(with_class) == 1 or ("lexeme" in names and ("gloss" in names or "pos" in names))


def _heads_unknown_columns(names: list[str], row: FilledRow) -> bool:
    if names[0] not in _LEMMA_HEADINGS or len(names) < 2 or names[1].startswith(names[0]):
        return False
    return any(role_of(cell) is None for cell in row.cells[1:]) and "form" not in map(role_of, row.cells)


def _has_tags_above(row: FilledRow, below: FilledRow, is_tag: IsTag) -> bool:
    """In a word list the next row has tags in the same column, and in a paradigm table it has a form."""
    corner, *headings = [cell for cell in row.cells if cell]
    tagged = [column for column, text in enumerate(row.cells) if _has_tag(text, is_tag) and not role_of(text)]
    under_tags = [below.cells[column] for column in tagged if column < len(below.cells)]
    if not tagged or any(cell and _are_tags(cell, is_tag) for cell in under_tags):
        return False
    if corner.casefold() in CORNERS:
        # A list may begin with such a word, as in head⇥heads⇥N PL.
        return bool(headings) and not headings[0].casefold().startswith(corner.casefold())
    # Under any other corner, every column must be headed by tags.
    return len(row.cells) > 1 and tagged[-len(row.cells) + 1 :] == list(range(1, len(row.cells)))


def _has_tags_at_the_left(row: FilledRow, below: Sequence[FilledRow], is_tag: IsTag) -> bool:
    if len(row.cells) < 2 or any(len(each.cells) > len(row.cells) for each in below):
        return False
    if any(_has_tag(each.cells[-1], is_tag) for each in below if len(each.cells) > 1):
        return False
    return all(_has_tag(each.cells[0], is_tag) for each in below)


def _has_tag(text: str, is_tag: IsTag) -> bool:
    return any(map(is_tag, _tags_in(text, is_tag)))


def _are_tags(text: str, is_tag: IsTag) -> bool:
    return all(map(is_tag, _tags_in(text, is_tag)))


def _tags_in(heading: str, is_tag: IsTag) -> tuple[str, ...]:
    """They may be written as in any notation, or with dots between as in SG.NOM."""
    tags: list[str] = []
    for piece in _TAG_DIVIDER.split(heading):
        tags += [piece] if is_tag(piece) else piece.split(".")
    return tuple(filter(None, tags))


def listed_forms(
    sheet: Sheet, layout: Layout, notation: Notation, is_tag: IsTag, report: Report
) -> list[ListedForm]:
    """The forms of a paradigm table. Its mistakes go to `report`."""
    cells = read_paradigm_table(sheet, report)
    if layout == "tags at the left":
        cells = [cell._replace(labels=CellLabels(cell.labels.heading, cell.labels.head)) for cell in cells]

    # Two rows may have one lemma, as a noun and a verb, so a word is known by its row.
    words: dict[int | str, list[ParadigmCell]] = {}
    first_cells: dict[str, ParadigmCell] = {}
    for cell in cells:
        words.setdefault(cell.span.line if layout == "tags above" else cell.labels.head, []).append(cell)
        first_cells.setdefault(cell.labels.heading, cell)
    slots = {}
    for heading, cell in first_cells.items():
        if role_of(heading) == "pos":
            continue
        if _has_tag(heading, is_tag):
            slots[heading] = _tags_in(heading, is_tag)
        else:
            message = f"{quoted(heading)} has no tag of the description, so its cells are not read"
            report.warning("table", message, cell.span, _RENAME)
    return [row for its_cells in words.values() for row in _forms_of_word(its_cells, slots, notation, report)]


def _forms_of_word(
    cells: list[ParadigmCell], slots: dict[str, tuple[str, ...]], notation: Notation, report: Report
) -> list[ListedForm]:
    head = cells[0].labels.head
    gloss = HeadNotation().parse(head)
    if gloss.lemma is None:
        gloss = notation.parse(head)
    lemma = gloss.lemma or head
    own_tags = gloss.tags if gloss.lemma else ()
    stated = [form for cell in cells if role_of(cell.labels.heading) == "pos" for form in cell.forms]
    pos = gloss.pos or next(iter(stated), "")

    rows = []
    unknown = dict(slots)
    for cell in cells:
        heading = cell.labels.heading
        if heading not in slots:
            continue
        forms = [NO_FORM] if cell.has_no_form else cell.forms
        rows += [ListedForm(form, lemma, pos, own_tags + slots[heading], cell.span.line) for form in forms]
        if forms and (cell.wrong_forms or not cell.is_open):
            unknown.pop(heading, None)
        elif cell.wrong_forms:
            message = "this cell has only starred forms, so it is taken as blank"
            report.warning("table", message, cell.span, "Add the right form, or a dash if there is none.")
    return rows + [
        ListedForm("", lemma, pos, own_tags + tags, cells[0].span.line) for tags in unknown.values()
    ]
