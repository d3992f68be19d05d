"""One file of a corpus: its format, told from its first lines, and its lines, rows or sentences."""

from __future__ import annotations

import html
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice
from typing import Literal, NamedTuple

from workbench.formats import frequency_lists, sheets
from workbench.formats.list_columns import MAX_WORDS_IN_A_CELL, is_figure, mostly
from workbench.formats.list_rows import ListLayout
from workbench.formats.row_log import Doubt, Line, RowLog, Warn
from workbench.formats.treebanks import (
    GoldToken,
    TreebankLayout,
    WrittenToken,
    treebank_layout,
    treebank_sentences,
)

CorpusFormat = Literal["text", "words", "frequencies", "vertical", "conllu"]

MAX_SENTENCE = 500
"""So many tokens end a sentence, so that a text with no stops is not held whole."""

_SAMPLE_LINES = 200
_MARKUP = re.compile(r"""[\s"]*</?[A-Za-z?!][^\t]*>[\s,;"]*""")
_SENTENCE_MARKUP = re.compile(r"""[\s"]*</?(?:s|p|sentence|doc|text)[\s>]""", re.IGNORECASE)
# In the vertical text of Sketch Engine, this stands between two tokens that have no space between them.
_GLUE = "<g/>"
# As grep leaves them in what it has matched.
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*[mK]")
_ENTITY = re.compile(r"&#?\w+;")
_TAGGED_WORD = re.compile(r"\S+[/_|](?:[A-Z][A-Z0-9$:-]*|[.,:])")
_TOTAL = re.compile(r"(?:grand )?total:?|sum:?", re.IGNORECASE)
# Fewer lines than this may be alike by chance.
_MIN_ALIKE_LINES = 3
_MAX_FIELDS_IN_A_ROW = 6


class FormatChoice(NamedTuple):
    """What the user has said of a corpus: its format, and the names of its columns. Either may be missing."""

    kind: CorpusFormat | None = None
    columns: tuple[str, ...] = ()


class FileFormat(NamedTuple):
    """How a file is read. Columns count from 1, and are None where there are none to choose among."""

    name: str
    kind: CorpusFormat
    word_column: int | None = None
    count_column: int | None = None


class CorpusFile:
    """Read it once, by the method that suits `format.kind`."""

    def __init__(
        self,
        batches: Iterable[list[str]],
        name: str,
        warn: Warn,
        choice: FormatChoice,
        *,
        expect_text: bool = False,
    ) -> None:
        """With `expect_text`, a file that could as well be running text is taken for that."""
        self._log = RowLog(name, warn)
        unread = map(_cleaned, chain.from_iterable(batches))
        # Text that is being typed must not wait for a sample.
        first_lines = [] if choice.kind == "text" else list(islice(unread, _SAMPLE_LINES))
        self._lines = chain(first_lines, unread)
        self._layout = _layout_of(first_lines, choice)
        rows = [line for line in map(Line, count(1), first_lines) if _is_row(line.text)]
        if expect_text and choice == FormatChoice() and _could_be_text(self._layout, len(rows)):
            self._layout = None
        self.format = _format_of(name, self._layout)
        if isinstance(self._layout, ListLayout):
            self._check_list(self._layout, rows)
        elif self._layout is None and first_lines and (doubt := _doubt_of_text(first_lines)):
            self._log.doubt(Line(1, first_lines[0]), doubt)

    def lines(self) -> Iterator[str]:
        """The lines of running text."""
        return self._lines

    def counted_words(self) -> Iterator[tuple[str, int]]:
        """The rows of a list. Where it has no counts, each is 1."""
        layout = self._layout
        assert isinstance(layout, ListLayout)
        wanted = "a word and its count, a whole number" if layout.count_columns else "a word"
        total = 0
        for line in self._under_heading(layout):
            if not _is_row(line.text) and not _is_counted_hashtag(line.text, layout):
                continue
            word, number = layout.word_and_count(line.text) or ("", 0.0)
            if not word or not number.is_integer() or _is_sentence(word):
                self._log.add_bad_row(line, wanted)
            elif layout.count_columns and number == total and _TOTAL.fullmatch(word):
                # A spreadsheet's sum of the rows above.
                continue
            else:
                self._log.good_rows += 1
                total += int(number)
                yield word, int(number)
        self._log.close()

    def sentences(self) -> Iterator[list[WrittenToken]]:
        """The sentences of a treebank or of vertical text."""
        if isinstance(self._layout, TreebankLayout):
            yield from treebank_sentences(map(Line, count(1), self._lines), self._layout, self._log)
        else:
            assert self._layout is not None
            yield from self._vertical_sentences(self._layout)
        self._log.close()

    def _vertical_sentences(self, layout: ListLayout) -> Iterator[list[WrittenToken]]:
        sentence: list[WrittenToken] = []
        for line in self._under_heading(layout):
            text = line.text
            is_over = len(sentence) >= MAX_SENTENCE or not text.strip() or _SENTENCE_MARKUP.match(text)
            if sentence and is_over:
                yield sentence
                sentence = []
            if sentence and text.strip() == _GLUE:
                sentence[-1] = sentence[-1]._replace(space_after=False)
            if not _is_token_row(text, layout):
                continue
            word, _ = layout.word_and_count(text) or ("", 0.0)
            if not word or _is_sentence(word):
                self._log.add_bad_row(line, "one token")
                continue
            self._log.good_rows += 1
            if "&" in word:
                word = _ENTITY.sub(lambda entity: html.unescape(entity[0]), word)
            sentence.append(WrittenToken(word, [GoldToken(word)]))
        if sentence:
            yield sentence

    def _under_heading(self, layout: ListLayout) -> Iterator[Line]:
        lines = map(Line, count(1), self._lines)
        rows_left = layout.heading_rows
        while rows_left:
            if _is_row(next(lines).text):
                rows_left -= 1
        return lines

    def _check_list(self, layout: ListLayout, rows: list[Line]) -> None:
        """Say what was guessed about a list and may be wrong. Refuse one whose count cannot be guessed."""
        if layout.heading_rows and not layout.named:
            missing = "it a count" if layout.count_columns else f"--from {self.format.kind}"
            remedy = f"If it is a word, give {missing}."
            self._log.warn(rows[layout.heading_rows - 1], "this is taken for a heading, and left out", remedy)
        if len(rows) <= layout.heading_rows:
            return
        first_row = rows[layout.heading_rows]
        if len(layout.count_columns) > 1:
            names = ["_"] * layout.width
            names[layout.word_column] = "word"
            names[layout.count_columns[0]] = "count"
            remedy = f"Name the columns, in a first row or as in --columns {','.join(names)}"
            self._log.refuse(first_row, "more than one column could be the count", remedy)
        for doubt in layout.doubts:
            self._log.doubt(first_row, doubt)


def _cleaned(line: str) -> str:
    if "\x1b" in line:
        line = _TERMINAL_COLOUR.sub("", line)
    return unicodedata.normalize("NFC", line)


def _layout_of(first_lines: Sequence[str], choice: FormatChoice) -> ListLayout | TreebankLayout | None:
    """None stands for running text."""
    kind = choice.kind
    rows = [line for line in first_lines if _is_row(line)]
    if kind == "text":
        return None
    if kind == "conllu":
        return treebank_layout(first_lines) or TreebankLayout()
    has_markup = any(map(_MARKUP.fullmatch, first_lines))
    if choice.columns:
        layout = frequency_lists.stated_layout(rows, choice.columns)
        if kind == "vertical" or (kind is None and not layout.count_columns):
            return layout._replace(count_columns=(), is_vertical=True)
        return layout._replace(count_columns=()) if kind == "words" else layout
    if kind == "words":
        return frequency_lists.word_list_layout(rows)
    if kind == "frequencies":
        return frequency_lists.frequency_list_layout(rows)
    if kind == "vertical":
        return frequency_lists.vertical_layout(rows)
    if treebank := treebank_layout(first_lines):
        return treebank
    guessed = frequency_lists.guess_layout(rows)
    has_one_token_a_line = mostly([len(row.split("\t")[0].split()) == 1 for row in rows])
    if has_markup and (guessed or has_one_token_a_line):
        return frequency_lists.vertical_layout(rows)
    return guessed


def _format_of(name: str, layout: ListLayout | TreebankLayout | None) -> FileFormat:
    if layout is None:
        return FileFormat(name, "text")
    if isinstance(layout, TreebankLayout):
        return FileFormat(name, "conllu")
    if layout.count_columns:
        return FileFormat(name, "frequencies", layout.word_column + 1, layout.count_columns[0] + 1)
    word_column = layout.word_column + 1 if layout.width > 1 else None
    return FileFormat(name, "vertical" if layout.is_vertical else "words", word_column)


def _could_be_text(layout: ListLayout | TreebankLayout | None, rows: int) -> bool:
    """Whether it is a list of nothing but words, or a single line such as "Chapter 1"."""
    if not isinstance(layout, ListLayout) or layout.is_vertical:
        return False
    return rows == 1 or layout.width == 1


def _doubt_of_text(first_lines: Sequence[str]) -> Doubt | None:
    """Why what is read as running text may have more than the text's own words in it."""
    lines = [line for line in first_lines if line.strip()]
    keep = "--from text silences this."
    if mostly([_TAGGED_WORD.fullmatch(chunk) is not None for line in lines for chunk in line.split()]):
        message = "this is read as running text, so the tag after each word counts as a word"
        return Doubt(message, f"Take the tags out, or put one token on a line. {keep}")
    if any(map(_MARKUP.fullmatch, lines)):
        message = "this is read as running text, so the names in its markup count as words"
        return Doubt(message, f"Take the markup out, or put one token on a line. {keep}")
    if len(lines) >= _MIN_ALIKE_LINES and _look_like_columns(lines):
        message = "this is read as running text, but it seems to have columns"
        return Doubt(message, f"If it is a list, name them, as in --columns word,tag,count. {keep}")
    return None


def _look_like_columns(lines: Sequence[str]) -> bool:
    if mostly(["\t" in line.strip() for line in lines]):
        return True
    table = [re.split(r"[\s,;|]+", line.strip()) for line in lines]
    if not mostly([1 < len(fields) <= _MAX_FIELDS_IN_A_ROW for fields in table]):
        return False
    if mostly([any(map(is_figure, fields)) for fields in table]):
        return True
    return len(set(map(len, table))) == 1 and all(line.rstrip()[-1].isalnum() for line in lines)


def _is_row(line: str) -> bool:
    """Whether a line of a list is neither empty, nor a comment, nor markup."""
    if sheets.is_blank(line) or _MARKUP.fullmatch(line):
        return False
    # The row of a hashtag has a count or a tag after a tab.
    return not line.startswith("#") or ("\t" in line.strip() and not line.startswith("# "))


def _is_counted_hashtag(line: str, layout: ListLayout) -> bool:
    """Whether what starts like a comment is a row with a count. A spreadsheet's #REF! starts so too."""
    if not line.startswith("#") or line.startswith("# ") or not layout.count_columns:
        return False
    return layout.word_and_count(line) is not None


def _is_token_row(line: str, layout: ListLayout) -> bool:
    # A comma, a semicolon or a quotation mark looks like a spreadsheet's empty row.
    if sheets.is_blank(line) and layout.delimiter in ("\t", None):
        return line.strip()[:1] in (",", ";", '"')
    return _is_row(line)


def _is_sentence(word: str) -> bool:
    """Whether a cell is far too long for an entry, as when a file goes on in another format."""
    return word.count(" ") >= 2 * MAX_WORDS_IN_A_CELL
