"""Writes lexd's lexicons as ours. Columns become the parts of an entry, and tags a field."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property

from workbench.formats.lexd.grammar import Cell, Column, Lexd, LexdEntry, LexdLexicon, Side
from workbench.formats.lexicon_blocks import CommentLine, LexiconBlock
from workbench.lexicon.patterns.parts import joined_form, joined_gloss
from workbench.model.diagnostics import Report
from workbench.model.lexicon import END, Entry, Extras, Lexicon
from workbench.model.source import Span
from workbench.model.wording import quoted


def tags_field(lexicon: LexdLexicon, column: int) -> str:
    return "tags" if lexicon.columns == 1 else f"tags{column}"


def original_of(lexicon: LexdLexicon) -> LexdLexicon:
    """The lexicon itself, unless it is an alias whose entries are still just those of its original."""
    while lexicon.alias_of is not None and lexicon.alias_of.entries == lexicon.entries:
        lexicon = lexicon.alias_of
    return lexicon


class UsedSides:
    """An entry with no colon has its text on both sides, of which its patterns often take only one. The
    other is left empty, or a tag such as <pl> would become a lexical symbol.
    """

    def __init__(self, lexd: Lexd) -> None:
        self._lexd = lexd
        self._glosses = self._columns([token.gloss for token in lexd.tokens()])
        self._forms = self._columns([token.form for token in lexd.tokens()])

    def cells(self, lexicon: LexdLexicon, entry: LexdEntry) -> list[Cell]:
        cells = []
        for number, cell in enumerate(entry.cells, 1):
            has_gloss = (lexicon, number) in self._glosses
            has_form = (lexicon, number) in self._forms
            if has_gloss != has_form and cell.gloss == cell.form:
                cell = cell._replace(form=()) if has_gloss else cell._replace(gloss=())
            cells.append(cell)
        return cells

    @cached_property
    def all_cells(self) -> list[Cell]:
        cells = [token.cell for token in self._lexd.tokens() if token.cell is not None]
        for lexicon in dict.fromkeys(map(original_of, self._lexd.lexicons.values())):
            cells += [cell for entry in lexicon.entries for cell in self.cells(lexicon, entry)]
        return cells

    def _columns(self, columns: list[Column | None]) -> set[tuple[LexdLexicon, int]]:
        lexicons = self._lexd.lexicons
        named = [column for column in columns if column is not None and column.name in lexicons]
        return {(original_of(lexicons[column.name]), column.number) for column in named}


def lexd_lower_sides(lexd: Lexd, lexical_symbols: set[str]) -> list[list[str]]:
    """The rows of symbols that the grammar may hand to rules which have these `lexical_symbols`."""
    forms = [list(form) for cell in UsedSides(lexd).all_cells for form in _forms_in(cell)]
    # Pieces are joined before they are split into symbols, so letters of different entries may meet.
    letters = {symbol for form in forms for symbol in form}
    return forms + [list(symbol) for symbol in sorted(lexical_symbols) if letters.issuperset(symbol)]


def _forms_in(cell: Cell) -> Iterator[Side]:
    yield cell.form
    if cell.regex is not None:
        for run in cell.regex.runs():
            places = run.gloss if run.form is None else run.form
            yield from ((symbol,) for place in places for symbol in place)


class FormWriter:
    """Writes forms for rules whose feasible pairs have `lexical_symbols` on their lexical side.

    `spellings` has those of them that are written in another way.
    """

    def __init__(self, lexical_symbols: set[str], spellings: Mapping[str, str], report: Report) -> None:
        self._lexical_symbols = lexical_symbols
        self._spellings = spellings
        self._report = report
        self._warned_symbols: set[str] = set()

    def text(self, form: Side) -> str:
        return "".join([self._spellings.get(symbol, symbol) for symbol in form])

    def unpaired(self, form: Side, span: Span) -> str:
        """A symbol of the form that the rules cannot spell, with a warning the first time; or nothing."""
        symbol = next((symbol for symbol in form if symbol not in self._lexical_symbols), "")
        if symbol and symbol not in self._warned_symbols:
            self._warned_symbols.add(symbol)
            message = f"the rules know {quoted(symbol)}, but give it no surface form; what has it is left out"
            self._report.warning("import", message, span, "")
        return symbol


def lexicon_statement(
    lexicon: LexdLexicon, name: str, sides: UsedSides, forms: FormWriter, *, is_used: bool
) -> Lexicon:
    block = LexiconBlock(name)
    follows_regex = False
    for item in lexicon.items:
        if isinstance(item, CommentLine):
            block.add_comment(item.text, trailing=item.trailing and not follows_regex)
            continue
        follows_regex = item.has_regex
        if item.has_regex:
            text = item.span.line_text.strip()
            block.add_comment(f" A pattern stands for this wherever the lexicon is used: {text}")
            continue
        cells = sides.cells(lexicon, item)
        entry = _entry(lexicon, cells, item, forms)
        if item.use.left_out:
            block.leave_out(entry, item.use.left_out)
        elif lexicon.columns > 1 and not is_used:
            # A bar divides parts only in a lexicon whose parts some pattern takes.
            block.leave_out(entry, "no pattern takes its parts")
        elif symbol := forms.unpaired(tuple(each for cell in cells for each in cell.form), item.span):
            block.leave_out(entry, f"no pair has {symbol} on its lexical side")
        else:
            block.entries.append(entry)
    return block.statement(extends=False)


def _entry(lexicon: LexdLexicon, cells: list[Cell], foreign: LexdEntry, forms: FormWriter) -> Entry:
    form_parts = [forms.text(cell.form) for cell in cells]
    gloss_parts = ["".join(cell.gloss) for cell in cells]
    fields = [
        (tags_field(lexicon, number), ",".join(sorted(cell.tags)))
        for number, cell in enumerate(cells, 1)
        if cell.tags
    ]
    extras = Extras(fields=tuple(fields), direction=foreign.use.direction)
    if lexicon.columns == 1:
        return Entry(form_parts[0], END, gloss_parts[0], extras)
    return Entry(joined_form(form_parts), END, joined_gloss(gloss_parts) if any(gloss_parts) else "", extras)
