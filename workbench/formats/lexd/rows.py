"""Turns lexd's lines into our rows.

lexd hands the tags on a pattern to its parts, and we test only entries. So a pattern is written once for each
set of tags with which it is used, under a name that shows them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from workbench.formats.lexd.cursor import MAX_ALTERNATIVES
from workbench.formats.lexd.grammar import ANY_TAGS, ROOT, Lexd, LexdEntry, LexdLexicon, Line, Selector, Token
from workbench.formats.lexd.helpers import EMPTY, Helpers, choice, repeated, sequence
from workbench.formats.lexd.lexicons import tags_field
from workbench.formats.lexd.variants import Elements, Variants, cell_of, tokens_in, with_selector
from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.translation import Renamer, import_error
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import EntryComment
from workbench.model.near_names import did_you_mean
from workbench.model.patterns import FieldTest, Pattern, RowItem, Slot, SlotChoice, leaves
from workbench.model.wording import counted, quoted

_ROOT_NAME = "Word"
_SHARED_LOOP = (
    " lexd lets a repeated pattern that begins one row stand before every row. This may be unmeant."
)


class _Place(NamedTuple):
    """What stands in one place of a line. Its `item` is None if it gives no string."""

    item: RowItem | None
    has_group: bool


class Rows:
    """`made` has the patterns that have been asked for, each before those that it uses."""

    def __init__(self, lexd: Lexd, names: Renamer, helpers: Helpers, report: Report) -> None:
        self.made: dict[tuple[str, Selector] | tuple[RowItem, ...], Pattern | None] = {}
        self.lexicons = dict(lexd.lexicons)
        self._lexd = lexd
        self._names = names
        self._helpers = helpers
        self._report = report
        self._variants = Variants(self.lexicons)
        self._groups: dict[tuple[Line, Selector], list[RowItem]] = {}
        self._open: list[str] = []

    def pattern(self, name: str, selector: Selector = ANY_TAGS) -> Slot | None:
        """The slot for one of lexd's patterns with these tags, or None if that gives no string."""
        key = name, selector
        if key not in self.made:
            self.made[key] = None
            self._open.append(name)
            self.made[key] = self._translated(name, selector)
            self._open.pop()
        made = self.made[key]
        return None if made is None else Slot(made.name)

    def _translated(self, name: str, selector: Selector) -> Pattern | None:
        rows: list[RowItem] = []
        comments = []
        has_row = False
        for item in self._lexd.patterns[name].items:
            if isinstance(item, CommentLine):
                trailing = item.trailing and has_row
                comments.append(EntryComment(len(rows) - 1 if trailing else len(rows), trailing, item.text))
                continue
            its_rows = [] if item.use.left_out else self._line(item, selector)
            rows += its_rows
            has_row = bool(its_rows)
            if not its_rows and selector == ANY_TAGS:
                reason = item.use.left_out or "it gives no word"
                text = f" Left out, since {reason}: {item.span.line_text.strip()}"
                comments.append(EntryComment(len(rows), trailing=False, text=text))
        if not rows:
            return None
        if selector == ANY_TAGS:
            our_name = self._names.fresh(_ROOT_NAME) if name == ROOT else self._names.rename(name)
        else:
            our_name = self._names.fresh(name + _suffix(selector))
        loop = self._shared_loop(self._lexd.patterns[name].lines, selector)
        if loop is not None:
            comments.append(EntryComment(len(rows), trailing=False, text=_SHARED_LOOP))
            rows.append(sequence([loop, Slot(Name(our_name))]))
        return Pattern(Name(our_name), tuple(rows), comments=tuple(comments))

    def _line(self, line: Line, selector: Selector) -> list[RowItem]:
        for token in tokens_in(line.elements):
            self._check(token)
        own_direction = frozenset([line.use.direction] if line.use.direction else [])
        rows: dict[RowItem, None] = {}
        count = 0
        for selected in with_selector(line.elements, selector):
            for elements, directions in self._variants.of(selected, own_direction):
                count += 1
                if count > MAX_ALTERNATIVES:
                    raise import_error(f"this line makes more than {MAX_ALTERNATIVES:,} rows", line.span)
                row = self._row(elements)
                if row is not None:
                    row = sequence([*map(self._helpers.only_in, sorted(directions)), row])
                    rows.update(dict.fromkeys(row.options if isinstance(row, SlotChoice) else [row]))
        return list(rows)

    def _shared_loop(self, lines: Sequence[Line], selector: Selector) -> RowItem | None:
        """What lexd lets stand before any of these lines, and before itself.

        It repeats a pattern by going back to the state before it, and all the lines begin in one state.
        """
        starts = [
            (line, token)
            for line in lines
            for elements in with_selector(line.elements, selector)
            for token in tokens_in(elements[:1])
        ]
        if len(starts) == 1 and "<" not in lines[0].elements:
            return None
        loops = []
        for line, token in starts:
            is_pattern = token.group or any(column.name in self._lexd.patterns for column in token.columns)
            item = self._free(replace(token, times="")) if is_pattern and token.times in ("*", "+") else None
            if item is None or item == EMPTY:
                continue
            if line.use.direction:
                item = sequence([self._helpers.only_in(line.use.direction), item])
            loops.append(item)
            message = (
                "lexd lets this stand before the pattern's other lines and alternatives too, and so do we"
            )
            remedy = "If that is not meant, put it in brackets together with its + or *, and import again."
            self._report.warning("import", message, token.span, remedy)
        return choice(loops)

    def _check(self, token: Token) -> None:
        for name, number in token.columns:
            lexicon = self.lexicons.get(name)
            if lexicon is not None:
                if number > lexicon.columns:
                    message = f"{quoted(name)} has only {counted(lexicon.columns, 'column')}"
                    raise import_error(message, token.span)
                if token.gloss != token.form and any(
                    each.cells[number - 1].regex for each in lexicon.entries
                ):
                    raise import_error(f"{quoted(name)} has a regex, so it has no sides to take", token.span)
            elif name not in self._lexd.patterns:
                remedy = did_you_mean(name, [*self.lexicons, *self._lexd.patterns]) or "Define it."
                raise import_error(f"there is no lexicon or pattern {quoted(name)}", token.span, remedy)
            elif token.gloss != token.form or number > 1:
                raise import_error(f"{quoted(name)} is a pattern, and has no sides or columns", token.span)
            elif name in self._open:
                raise import_error(f"the pattern {quoted(name)} holds itself", token.span)

    def _row(self, elements: Elements) -> RowItem | None:
        bound = self._variants.bound_names(elements)
        places: list[_Place | str] = []
        for number, element in enumerate(elements):
            if isinstance(element, str):
                places.append(element)
            elif element[0].columns and element[0].columns[0].name in bound:
                places.append(_Place(self._bound(number, elements), has_group=False))
            else:
                has_group = any(token.group is not None for token in element)
                places.append(_Place(choice(map(self._free, element)), has_group))
        return _sieved(self._kept_apart(places))

    def _kept_apart(self, places: list[_Place | str]) -> Iterator[RowItem | str | None]:
        """lexd's brackets choose their entries afresh. Ours do not, but a pattern of its own does."""
        slots = [_slots(place) for place in places]
        in_pieces = {slot.name for its_slots in slots for slot in its_slots if slot.is_piece}
        names = [{slot.name for slot in its_slots} & in_pieces for its_slots in slots]
        for number, place in enumerate(places):
            if isinstance(place, str):
                yield place
            elif place.item and place.has_group and names[number] & set().union(*_without(names, number)):
                yield self._named([place.item], "")
            else:
                yield place.item

    def _named(self, rows: Sequence[RowItem], suffix: str) -> Slot:
        """A pattern for what has no name in lexd. It is called after the one in which it first stands."""
        key = tuple(rows)
        made = self.made.get(key)
        if made is None:
            name = self._names.numbered(f"{self._open[-1] or _ROOT_NAME}_part{suffix}")
            made = self.made[key] = Pattern(Name(name), key)
        return Slot(made.name)

    def _free(self, token: Token) -> RowItem | None:
        """As in lexd, a token that gives no string takes its line with it, even if it is optional."""
        item: RowItem | None = None
        if token.cell is not None:
            if token.selector.admits(token.cell.tags):
                item = self._helpers.cell(token.cell, token.span)
        elif token.group is not None:
            item = self._group(token.group, token.selector)
        elif token.columns[0].name in self.lexicons:
            item = self._any_entry(token)
        else:
            item = self.pattern(token.columns[0].name, token.selector)
        return None if item is None else repeated(item, token.times)

    def _group(self, line: Line, selector: Selector) -> RowItem | None:
        if (line, selector) not in self._groups:
            rows = self._line(line, selector)
            loop = self._shared_loop([line], selector)
            if loop is not None and rows:
                # Each is a pattern of its own, so that the two choose their entries apart.
                rows = [sequence([repeated(self._named([loop], ""), "*"), self._named(rows, "")])]
            self._groups[line, selector] = rows
        rows = self._groups[line, selector]
        if len(rows) > 1 and selector != ANY_TAGS:
            return self._named(rows, _suffix(selector))
        return choice(rows)

    def _any_entry(self, token: Token) -> RowItem | None:
        lexicon = self.lexicons[token.columns[0].name]
        options = [EMPTY if token.all_or_none else None, self._slot(token, _tests(lexicon, [token]))]
        for entry in lexicon.entries:
            if entry.has_regex and _fits(entry, [token]):
                item = self._helpers.cell(cell_of(token, entry), entry.span)
                if item is not None and entry.use.direction:
                    item = sequence([self._helpers.only_in(entry.use.direction), item])
                if item is not None:
                    options.append(self._regex_pattern(item, lexicon))
        return choice(options)

    def _regex_pattern(self, item: RowItem, lexicon: LexdLexicon) -> Slot:
        made = self.made.get((item,))
        if made is None:
            made = self.made[item,] = Pattern(Name(self._names.numbered(f"{lexicon.name}_regex")), (item,))
        return Slot(made.name)

    def _bound(self, number: int, elements: Elements) -> RowItem | None:
        """The token in this place, whose lexicon other tokens of the line name too."""
        [token] = tokens_in((elements[number],))
        name = token.columns[0].name

        def naming(some: Elements) -> list[Token]:
            return [each for each in tokens_in(some) if each.columns and each.columns[0].name == name]

        tokens = naming(elements)
        earlier = naming(elements[:number])
        tests = _tests(self.lexicons[name], tokens)
        is_tested_already = "<" not in elements and any(each.times in ("", "+") for each in earlier)
        slot = self._slot(token, () if tests and is_tested_already else tests)
        if slot is None:
            return None
        is_last = len(earlier) == len(tokens) - 1
        if is_last and not slot.is_piece and all(each.gloss == each.form for each in tokens):
            # Our slots hold one entry only if some slot takes a piece of it.
            return repeated(
                sequence([replace(slot, side="form"), Slot(slot.name, side="gloss")]), token.times
            )
        return repeated(slot, token.times)

    def _slot(self, token: Token, tests: tuple[FieldTest, ...] | None) -> Slot | None:
        if tests is None:
            return None
        name, number = token.columns[0]
        slot = Slot(Name(self._names.rename(name)), tests=tests)
        if self.lexicons[name].columns > 1:
            slot = replace(slot, part=number)
        if token.gloss is None:
            return replace(slot, side="form")
        return replace(slot, side="gloss") if token.form is None else slot


def _fits(entry: LexdEntry, tokens: Sequence[Token]) -> bool:
    return all(token.selector.admits(entry.cells[token.columns[0].number - 1].tags) for token in tokens)


def _tests(lexicon: LexdLexicon, tokens: Sequence[Token]) -> tuple[FieldTest, ...] | None:
    """What the tokens ask of a plain entry, less what every one has. None if no entry would pass."""
    entries = [entry for entry in lexicon.entries if not entry.has_regex]
    if not any(_fits(entry, tokens) for entry in entries):
        return None
    tests = []
    for token in tokens:
        number = token.columns[0].number
        field = Name(tags_field(lexicon, number))
        for tag in sorted(token.selector.required):
            if not all(tag in entry.cells[number - 1].tags for entry in entries):
                tests.append(FieldTest(field, (tag,)))
        banned = token.selector.banned & {tag for entry in entries for tag in entry.cells[number - 1].tags}
        if banned:
            tests.append(FieldTest(field, tuple(sorted(banned)), negated=True))
    return tuple(dict.fromkeys(tests))


def _slots(place: _Place | str) -> list[Slot]:
    if isinstance(place, str) or place.item is None:
        return []
    return [leaf for leaf in leaves(place.item) if isinstance(leaf, Slot)]


def _without(names: list[set[Name]], number: int) -> list[set[Name]]:
    return names[:number] + names[number + 1 :]


def _sieved(items: Iterator[RowItem | str | None]) -> RowItem | None:
    """`a < b > c > d` is `a? b (c d?)?`. What gives no string ends the line at the > before it."""
    stretches: list[list[RowItem]] = [[]]
    for item in items:
        if item is None:
            stretches.pop()
            break
        if item == "<":
            stretches[-1] = [repeated(sequence(stretches[-1]), "?")]
        elif isinstance(item, str):
            stretches.append([])
        else:
            stretches[-1].append(item)
    if not stretches:
        return None
    row = sequence(stretches.pop())
    while stretches:
        row = sequence([*stretches.pop(), repeated(row, "?")])
    return row


def _suffix(selector: Selector) -> str:
    required = [f"_{tag}" for tag in sorted(selector.required)]
    return "".join(required + [f"_not_{tag}" for tag in sorted(selector.banned)])
