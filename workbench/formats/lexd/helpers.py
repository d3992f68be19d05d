"""What lexd writes inside an entry or a line, and we as rows or small lexicons: regexes and directions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from workbench.formats.lexd.grammar import Cell, Regex, Run, Side
from workbench.formats.lexd.lexicons import FormWriter
from workbench.formats.translation import Renamer
from workbench.model.expressions import Name
from workbench.model.lexicon import END, Entries, Entry, Extras, Lexicon
from workbench.model.patterns import Affix, RowItem, Slot, SlotChoice, SlotRepeat, SlotRow, Times
from workbench.model.source import Span
from workbench.model.stages import Direction

EMPTY = Affix("")

_MOST_SYMBOLS_IN_ROW = 4


def sequence(items: Iterable[RowItem]) -> RowItem:
    flat: list[RowItem] = []
    for item in items:
        if item != EMPTY:
            flat += item.items if isinstance(item, SlotRow) else [item]
    if len(flat) > 1:
        return SlotRow(tuple(flat))
    return flat[0] if flat else EMPTY


def choice(items: Iterable[RowItem | None]) -> RowItem | None:
    """None stands for what gives no string at all, here and wherever a row may be None."""
    flat: dict[RowItem, None] = {}
    for item in items:
        if item is not None:
            flat.update(dict.fromkeys(item.options if isinstance(item, SlotChoice) else [item]))
    options = tuple(option for option in flat if option != EMPTY)
    if not options:
        return EMPTY if flat else None
    either = SlotChoice(options) if len(options) > 1 else options[0]
    return repeated(either, "?") if EMPTY in flat else either


def repeated(item: RowItem, times: Times) -> RowItem:
    if not times or item == EMPTY:
        return item
    if isinstance(item, SlotRepeat):
        return SlotRepeat(item.item, times if times == item.times else "*")
    return SlotRepeat(item, times)


class Helpers:
    """`lexicons` are those that have been made so far."""

    def __init__(self, names: Renamer, forms: FormWriter) -> None:
        self.lexicons: dict[tuple[Entry, ...], Lexicon] = {}
        self._names = names
        self._forms = forms

    def only_in(self, direction: Direction) -> Slot:
        """A slot that adds nothing, and that keeps its row out of the other direction."""
        return self._slot(f"Only_{direction}", [Entry("", END, extras=Extras(direction=direction))])

    def cell(self, cell: Cell, span: Span) -> RowItem | None:
        start = EMPTY if cell.regex is None else self._regex(cell.regex, span)
        if start is None or self._forms.unpaired(cell.form, span):
            return None
        return sequence([start, Affix(self._forms.text(cell.form), "".join(cell.gloss))])

    def _regex(self, regex: Regex, span: Span) -> RowItem | None:
        either = choice(self._option(option, span) for option in regex.options)
        if either is None:
            return EMPTY if regex.times in ("?", "*") else None
        return repeated(either, regex.times)

    def _option(self, option: Sequence[Run | Regex], span: Span) -> RowItem | None:
        items: list[RowItem | None] = []
        for part in option:
            if isinstance(part, Regex):
                items.append(self._regex(part, span))
            elif part.form is None:
                items += [self._place(place, span, has_gloss=True, has_form=True) for place in part.gloss]
            else:
                items += [self._place(place, span, has_gloss=True, has_form=False) for place in part.gloss]
                items += [self._place(place, span, has_gloss=False, has_form=True) for place in part.form]
        joined: list[RowItem] = []
        for item in items:
            if item is None:
                return None
            if joined and isinstance(item, Affix) and isinstance(last := joined[-1], Affix):
                joined[-1] = Affix(last.form + item.form, last.gloss + item.gloss)
            else:
                joined.append(item)
        return sequence(joined)

    def _place(self, symbols: Side, span: Span, *, has_gloss: bool, has_form: bool) -> RowItem | None:
        affixes = [
            Affix(self._forms.text((symbol,)) if has_form else "", symbol if has_gloss else "")
            for symbol in symbols
            if not (has_form and self._forms.unpaired((symbol,), span))
        ]
        if len(affixes) <= _MOST_SYMBOLS_IN_ROW:
            return choice(affixes)
        return self._slot("Symbol", [Entry(affix.form, END, affix.gloss) for affix in affixes])

    def _slot(self, wanted_name: str, entries: list[Entry]) -> Slot:
        key = tuple(entries)
        if key not in self.lexicons:
            self.lexicons[key] = Lexicon(Name(self._names.numbered(wanted_name)), Entries.of(entries))
        return Slot(self.lexicons[key].name)
