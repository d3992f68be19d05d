"""Works out, from its first rows, the layout of a frequency list, a list of words or a vertical text."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from workbench.formats import sheets
from workbench.formats.list_columns import (
    MAX_WORDS_IN_A_CELL,
    MIN_NUMBERED_ROWS,
    Column,
    is_figure,
    mostly,
    number_in,
)
from workbench.formats.list_rows import ListLayout, spaced_fields
from workbench.formats.row_log import Doubt
from workbench.formats.running_text import word_pattern
from workbench.model.invisible import without_invisible

_COMMA_IN_NUMBER = re.compile(r"(?<=\d),(?=\d)")
# No number starts with a zero, so 1 050 cannot be two.
_SURE_THOUSANDS = re.compile(r"(?<!\S)\d{1,3} 0\d\d(?!\S)")
_END_OF_CLAUSE = re.compile(r"[^\W\d]{2}[\"”’)]?[.,;:!?][\"”’)]?(?!\S)")
_RANK_NAMES = ("rank", "id", "no", "no.", "nr", "index", "#")
# A form and its lemma. Rows with more words than that, tags aside, are lines of text.
_MAX_SPACED_WORD_COLUMNS = 2
_MAX_SPACED_COLUMNS = 30
_NAME_THE_COLUMNS = "If that is wrong, name the columns, as in --columns rank,word,count"


def guess_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout of rows that look like a list, or None for running text."""
    return (
        _named_layout(rows)
        or _counted_layout(rows, surely_counted=False)
        or _lone_words_layout(rows)
        or _tagged_layout(rows)
    )


def word_list_layout(rows: Sequence[str]) -> ListLayout:
    """The layout of rows that the user says are a list of words. Any counts in it are ignored."""
    layout = guess_layout(rows)
    if layout is None:
        return _one_column_layout(rows)
    if not layout.named and not layout.count_columns:
        # The user has said that every row is a word.
        layout = layout._replace(heading_rows=0)
    if not layout.named and layout.delimiter is None and (layout.count_columns or layout.word_column == 0):
        # Route 66 is a word, then, and not a word with its count.
        return _one_column_layout(rows)
    return layout._replace(count_columns=(), is_vertical=False, doubts=())


def frequency_list_layout(rows: Sequence[str]) -> ListLayout:
    """The layout of rows that the user says are words with counts. Failing any sign, the word is first."""
    named = _named_layout(rows)
    if named and named.count_columns:
        return named
    counted = _counted_layout(rows, surely_counted=True)
    return counted or ListLayout(_delimiter_of(rows), count_columns=(1,), width=2)


def vertical_layout(rows: Sequence[str]) -> ListLayout:
    """The layout of rows that are known to be a token each. Its column is the first that has no figures."""
    named = _named_layout(rows)
    if named:
        return named._replace(count_columns=(), is_vertical=True)
    layout = next(_divisions(rows))
    if layout.delimiter is None and layout.width == 1:
        return ListLayout("\t", is_vertical=True)
    with_text = [column.index for column in _columns(layout, rows) if column.has_text]
    return layout._replace(word_column=min(with_text, default=0), is_vertical=True)


def stated_layout(rows: Sequence[str], names: Sequence[str]) -> ListLayout:
    """The layout of rows whose columns the user has named. One is `word`, and one may be `count`."""
    layout = next(_divisions(rows))
    layout = layout._replace(
        word_column=names.index("word"),
        count_columns=(names.index("count"),) if "count" in names else (),
        width=max(layout.width, len(names)),
    )
    named = _named_layout(rows)
    if named:
        return layout._replace(heading_rows=named.heading_rows, named=True)
    return _under_heading(layout, rows) or layout


def _delimiter_of(rows: Sequence[str]) -> str | None:
    return sheets.delimiter_of([_COMMA_IN_NUMBER.sub("", row) for row in rows], 2)


def _divisions(rows: Sequence[str]) -> Iterator[ListLayout]:
    """The ways to divide the rows into columns, the likelier first."""
    delimiter = _delimiter_of(rows)
    if delimiter is None and mostly(["|" in row for row in rows]):
        delimiter = "|"
    if delimiter:
        widths = sorted(len(sheets.cells(row, delimiter)) for row in rows)
        yield ListLayout(delimiter, width=widths[(len(widths) - 1) // 2] or 1)
    spaced_thousands = any(map(_SURE_THOUSANDS.search, rows))
    table = [spaced_fields(row, spaced_thousands=spaced_thousands) for row in rows]
    with_figures = [fields for fields in table if any(map(is_figure, fields))]
    if 2 * len(with_figures) >= len(table):
        # The others are a heading, or bad rows.
        table = with_figures
    # A space in a word makes a row wider, so the list's own width is the least that is at all common.
    rows_of_width = Counter(map(len, table))
    common = [width for width, count in rows_of_width.items() if 4 * count >= len(table)]
    yield ListLayout(None, width=min(common, default=1), spaced_thousands=spaced_thousands)


def _columns(layout: ListLayout, rows: Sequence[str]) -> list[Column]:
    if layout.delimiter:
        table = [layout.cells(row) for row in rows]
    else:
        table = _spaced_table(layout, rows)
    with_figures = [cells for cells in table if any(map(is_figure, cells))]
    if 2 * len(with_figures) >= len(table):
        table = with_figures
    return [Column(table, index) for index in range(layout.width)]


def _spaced_table(layout: ListLayout, rows: Sequence[str]) -> list[list[str]]:
    """The rows that can be divided before the word's column is known.

    Those with no spare field can. So can one that has its figures where they have, once its first word has
    taken up the spare fields.
    """
    even = _even_rows(layout, rows)
    if not even:
        return []
    figures = list(map(is_figure, even[-1]))
    if all(figures):
        return even
    supposed = layout._replace(word_column=figures.index(False))
    table = []
    for row in rows:
        cells = supposed.cells(row)
        if cells in even or list(map(is_figure, cells)) == figures:
            table.append(cells)
    return table


def _even_rows(layout: ListLayout, rows: Sequence[str]) -> list[list[str]]:
    """The cells of those rows that have just as many as the list has columns."""
    if layout.delimiter:
        table = [layout.cells(row) for row in rows]
    else:
        table = [spaced_fields(row, spaced_thousands=layout.spaced_thousands) for row in rows]
    return [cells for cells in table if len(cells) == layout.width]


def _named_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout that a row of several column names gives, where the rows under it bear it out."""
    layout = next(_divisions(rows))
    delimiter = layout.delimiter
    as_tabbed = rows
    if delimiter in (None, "|"):
        as_tabbed = ["\t".join(row.split(delimiter)) for row in rows]
    heading = sheets.find_heading(as_tabbed, lambda roles: len(roles) > 1 and "form" in roles)
    if heading is None:
        return None
    roles = heading.roles
    names = sheets.cells(as_tabbed[heading.row], heading.delimiter)
    below = rows[heading.row + 1 :]
    layout = layout._replace(
        word_column=roles.index("form"), width=len(roles), heading_rows=heading.row + 1, named=True
    )
    table = [layout.cells(row) for row in below]
    if not mostly([len(cells) == len(roles) for cells in table]):
        return None
    columns = [Column(table, index) for index in range(len(roles))]
    if _is_like_the_rest(names, columns, layout.word_column):
        return None
    above = [layout.cells(row) for row in rows[: heading.row]]
    if delimiter and any(len(cells) == len(roles) and all(cells) for cells in above):
        # A title does not fill every column, so this row is in the midst of the list.
        return None
    if "count" in roles:
        return layout._replace(count_columns=(roles.index("count"),))
    if delimiter is None and None in roles:
        # Any line of prose may have "word" in it.
        return None
    unranked = [column for column in columns if names[column.index].casefold() not in _RANK_NAMES]
    counts = [column for column in _count_columns(unranked) if not _numbers_the_rows(column)]
    return layout._replace(count_columns=tuple(column.index for column in counts))


def _is_like_the_rest(names: list[str], columns: list[Column], word_column: int) -> bool:
    """Whether what seem to be column names are only the row of the word "word", with its count or its tag."""
    for name, column in zip(names, columns, strict=True):
        if number_in(name) is not None and column.has_numbers:
            return True
        is_tag = name.isupper() and column.has_capital_tags and not names[word_column].isupper()
        if is_tag and name not in ("POS", "UPOS", "XPOS", "MSD", "TAG"):
            return True
    return False


def _counted_layout(rows: Sequence[str], *, surely_counted: bool) -> ListLayout | None:
    """The layout of rows that have a word and a number, which unless `surely_counted` may be only a rank."""
    for division in _divisions(rows):
        columns = _columns(division, rows)
        layout = _with_word_column(division, columns)
        counts = _count_columns(columns)
        if layout is None or not counts:
            continue
        if layout.delimiter is None and not surely_counted and _may_be_prose(layout, columns, rows):
            continue
        counted = _under_heading(layout._replace(count_columns=tuple(each.index for each in counts)), rows)
        if counted is None:
            continue
        if surely_counted:
            return counted
        if _are_sentences(counted, rows):
            continue
        return _unless_no_counts(counted, columns, counts[0])
    return None


def _with_word_column(layout: ListLayout, columns: list[Column]) -> ListLayout | None:
    """The word is in the first column of text, unless that has tags and a later one has none."""
    with_text = [column for column in columns if column.has_text]
    if not with_text:
        return None
    first = with_text[0]
    untagged = [column for column in with_text[1:] if not column.has_tags]
    if untagged and first.has_tags and first.distinct <= untagged[0].distinct:
        word, rival = untagged[0], first
    elif untagged and untagged[0].index == first.index + 1:
        word, rival = first, untagged[0]
        if rival.has_lemmas_of(word):
            return layout._replace(word_column=word.index)
        if word.has_lemmas_of(rival):
            word, rival = rival, word
    else:
        return layout._replace(word_column=first.index)
    message = f"column {word.index + 1} is taken for the word, but column {rival.index + 1} could be"
    return layout._replace(word_column=word.index, doubts=(Doubt(message, _NAME_THE_COLUMNS),))


def _count_columns(columns: list[Column]) -> list[Column]:
    """The columns of whole numbers or, failing any, of fractions. Ranks are a last resort."""
    with_numbers = [column for column in columns if column.has_numbers]
    ranks = [column for column in with_numbers if column.has_ranks]
    # Where every column could be the rank, it is the first.
    others = [column for column in with_numbers if column not in ranks] or ranks[1:] or ranks
    return [column for column in others if column.is_whole] or others


def _numbers_the_rows(column: Column) -> bool:
    cells = column.cells
    return len(cells) >= MIN_NUMBERED_ROWS and cells == [str(row + 1) for row in range(len(cells))]


def _may_be_prose(layout: ListLayout, columns: list[Column], rows: Sequence[str]) -> bool:
    """Whether rows that only spaces divide are too uneven or too wordy for a list."""
    if layout.width > _MAX_SPACED_COLUMNS or 3 * len(_even_rows(layout, rows)) < len(rows):
        return True
    words = [column for column in columns if column.has_text and not column.has_tags]
    if len(rows) == 1:
        return len(words) > 1
    return len(words) > _MAX_SPACED_WORD_COLUMNS


def _are_sentences(layout: ListLayout, rows: Sequence[str]) -> bool:
    """Whether rows that fit a layout do so only because prose, too, has numbers between spaces and commas."""
    if layout.delimiter not in (None, ",", ";"):
        return False
    listed = rows[layout.heading_rows :]
    if layout.heading_rows >= len(listed) or (len(rows) == 1 and layout.doubts):
        return True
    table = [layout.cells(row) for row in listed]
    return not mostly([not any(map(_is_prose, cells)) for cells in table])


def _is_prose(cell: str) -> bool:
    return len(cell.split()) > MAX_WORDS_IN_A_CELL or _END_OF_CLAUSE.search(cell) is not None


def _under_heading(layout: ListLayout, rows: Sequence[str]) -> ListLayout | None:
    """The rows before the first that fits a layout are a heading. None if the rest do not mostly fit."""
    fits = [layout.word_and_count(row) is not None for row in rows]
    if not any(fits):
        return None
    first = fits.index(True)
    # A heading is not much longer than its list. Prose may well end in a line with a number.
    if mostly(fits[first:]) and first <= fits.count(True) + 1:
        return layout._replace(heading_rows=first)
    return None


def _unless_no_counts(layout: ListLayout, columns: list[Column], count: Column) -> ListLayout:
    """Numbers beside words may also be ranks, or belong to the tokens of a text."""
    if any(column.has_token_numbers for column in columns[: layout.word_column]):
        return layout._replace(count_columns=(), is_vertical=True)
    place = count.index + 1
    if _numbers_the_rows(count) and count.index < layout.word_column:
        message = f"column {place} is taken for the rank, so each word counts once"
        doubt = Doubt(message, "If it is the count, give --from frequencies; if not, --from words.")
        return layout._replace(count_columns=(), doubts=(*layout.doubts, doubt))
    texts = list(zip(*(column.cells for column in columns if column.has_text), strict=True))
    has_repeats = 10 * len(set(texts)) < 9 * len(texts)
    if has_repeats or _numbers_the_rows(count):
        reason = "words are repeated" if has_repeats else "it may only number the rows"
        message = f"column {place} is taken for the count, but {reason}"
        doubt = Doubt(message, "If it is the count, give --from frequencies; if not, --from vertical.")
        return layout._replace(doubts=(*layout.doubts, doubt))
    return layout


def _lone_words_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout of rows that are each one word, perhaps under a title and a column's name."""
    bare = [without_invisible(row).strip(' \t,;"') for row in rows]
    is_lone_word = [word_pattern().fullmatch(row) is not None for row in bare]
    heading = sheets.find_heading(rows, lambda roles: roles[0] == "form" and not any(roles[1:]))
    if heading and is_lone_word[heading.row]:
        above, below = is_lone_word[: heading.row], is_lone_word[heading.row + 1 :]
        # Below a word, a column's name is just another word.
        if not any(above) and mostly(below):
            return _one_column_layout(rows)._replace(heading_rows=heading.row + 1)
    if len(rows) > 1 and all(is_lone_word):
        return _one_column_layout(rows)
    # A list may have a phrase here and there.
    has_few_phrases = 4 * is_lone_word.count(True) >= 3 * len(rows) > 0
    phrases = [row for row, is_word in zip(bare, is_lone_word, strict=True) if not is_word]
    if has_few_phrases and phrases and all(" " in row and not _is_prose(row) for row in phrases):
        return _one_column_layout(rows)
    is_word_or_sign = [is_word or len(row) <= 1 for row, is_word in zip(bare, is_lone_word, strict=True)]
    has_one_column = not any(" " in row or "\t" in row for row in bare)
    if len(rows) > 1 and has_one_column and any(is_lone_word) and mostly(is_word_or_sign):
        return ListLayout("\t", is_vertical=True)
    return None


def _one_column_layout(rows: Sequence[str]) -> ListLayout:
    # A spreadsheet with an empty second column ends each row with its delimiter.
    return ListLayout(sheets.delimiter_of(rows, 2) or "\t")


def _tagged_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout of rows that have a word and further columns, but no count."""
    for division in _divisions(rows):
        columns = _columns(division, rows)
        layout = _with_word_column(division, columns)
        if layout is None or layout.width == 1:
            continue
        if not mostly([len(cell.split()) == 1 for cell in columns[layout.word_column].cells]):
            continue
        if _are_sentences(layout, rows):
            continue
        others = [column for column in columns if column.index != layout.word_column]
        if all(column.has_figures for column in others):
            # Ranks such as "1.", or percentages.
            if len(rows) > 1 and 3 * len(_even_rows(layout, rows)) >= 2 * len(rows):
                return layout
        elif layout.delimiter == "\t":
            # A label before each sentence, such as its speaker's name, does not make a list of a text.
            if all(column.has_text or column.has_figures or not any(column.cells) for column in others):
                return _under_title(layout, rows)
        elif _has_tags_beside_words(layout, columns, rows):
            return _under_title(layout, rows)
    return None


def _under_title(layout: ListLayout, rows: Sequence[str]) -> ListLayout:
    """The layout of vertical text. Where most rows fill several columns, any above them are a title."""
    is_filled = [len([cell for cell in layout.cells(row) if cell]) > 1 for row in rows]
    heading_rows = is_filled.index(True) if 2 * is_filled.count(True) > len(rows) else 0
    return layout._replace(heading_rows=heading_rows, is_vertical=True)


def _has_tags_beside_words(layout: ListLayout, columns: list[Column], rows: Sequence[str]) -> bool:
    """Prose has spaces and commas too, so it takes even rows and a column of tags to make a list."""
    if len(rows) == 1 or 3 * len(_even_rows(layout, rows)) < 2 * len(rows):
        return False
    if columns[layout.word_column].has_capital_tags:
        return False
    if _may_be_prose(layout, columns, rows):
        return False
    return any(column.has_text and column.has_capital_tags for column in columns)
