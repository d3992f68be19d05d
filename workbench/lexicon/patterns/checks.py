"""The mistakes in patterns, and in the entries whose parts they take."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from workbench.lexicon.classes import Classes
from workbench.lexicon.patterns.fillers import field_values
from workbench.lexicon.patterns.parts import form_parts, gloss_parts
from workbench.lexicon.patterns.shapes import Shapes
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, Entries, Lexicon
from workbench.model.near_names import did_you_mean
from workbench.model.patterns import Affix, Pattern, Shape, Slot
from workbench.model.wording import counted, quoted

_ENTRIES_SHOWN = 3
# Each multiplies the ways in which a form that does not fit is tried.
_MAX_OPEN_ITEMS = 8


def parted_lexicons(patterns: Iterable[Pattern], classes: Classes) -> dict[str, Slot]:
    """The lexicons whose written parts some pattern takes, each with the slot that asks for the last part."""
    parted: dict[str, Slot] = {}
    for pattern in patterns:
        for slot in pattern.slots():
            if slot.part and pattern.division_of(slot.name.text) is None:
                for lexicon in classes.members(slot.name.text):
                    if lexicon not in parted or parted[lexicon].part < slot.part:
                        parted[lexicon] = slot
    return parted


def affix_block(pattern: Pattern, affix: Affix) -> Lexicon:
    """An affix that is written in a row, as a lexicon of one entry that is called after the pattern."""
    entries = Entries((affix.form,), (END,), (affix.gloss,), span=affix.span)
    return Lexicon(Name(pattern.name.text, affix.span), entries)


def spelt_blocks(description: Description, classes: Classes) -> list[Lexicon]:
    """Every written form and gloss, without the bars between parts, for checking their symbols and tags."""
    patterns = description.all(Pattern)
    parted = parted_lexicons(patterns, classes)
    blocks = []
    for block in description.all(Lexicon):
        entries = block.entries
        if block.name.text in parted:
            forms = tuple("".join(form_parts(form)) for form in entries.forms)
            glosses = tuple(" ".join(gloss_parts(gloss)) for gloss in entries.glosses)
            entries = replace(entries, forms=forms, glosses=glosses)
        blocks.append(replace(block, entries=entries))
    return blocks + [affix_block(pattern, affix) for pattern in patterns for affix in pattern.affixes()]


class PatternChecks:
    def __init__(self, description: Description, classes: Classes, shapes: Shapes, report: Report) -> None:
        self._patterns = description.all(Pattern)
        self._pattern_names = {pattern.name.text for pattern in self._patterns}
        self._known = {END, *classes.lexicon_names, *classes.class_names, *self._pattern_names}
        self._blocks = description.all(Lexicon)
        self._classes = classes
        self._shapes = shapes
        self._report = report
        self._fields = LazyDict(self._fields_of)

    def run(self) -> None:
        for pattern in self._patterns:
            for slot in pattern.slots():
                self._check_slot(slot, pattern)
            self._check_divisions(pattern)
            for field in pattern.agreeing:
                self._check_field(field, (), self._classes.lexicon_names, "no entry")
        parted = parted_lexicons(self._patterns, self._classes)
        for block in self._blocks:
            if block.name.text in parted:
                self._check_parts(block.entries, parted[block.name.text])

    def _check_slot(self, slot: Slot, pattern: Pattern) -> None:
        name = slot.name
        if slot.shape is not None:
            self._check_shapes([slot.shape], name)
        if name.text not in self._known:
            remedy = did_you_mean(name.text, sorted(self._known))
            remedy = remedy or f"Declare it. A form that stands in the row itself is written [{name.text}]."
            message = f"there is no lexicon, class or pattern {quoted(name.text)}"
            self._report.missing(name.text, "unknown-class", message, name.span, remedy)
            return
        if slot.is_piece or slot.tests:
            inner = self._pattern_in(name.text)
            if inner is not None:
                message = f"parts, copies and tests are of entries, and {quoted(inner)} is a pattern"
                self._report.error("pattern-slot", message, name.span, "Name a lexicon, or a class of them.")
                return
        lexicons = self._classes.members(name.text)
        for test in slot.tests:
            self._check_field(test.field, test.values, lexicons, f"no entry of {quoted(name.text)}")
        division = pattern.division_of(name.text)
        if division is not None and slot.part > len(division.parts):
            message = f"{quoted(name.text)} is divided into only {counted(len(division.parts), 'part')}"
            remedy = "Put a | between the shapes of each two parts."
            self._report.error("entry-parts", message, name.span, remedy, division.name.span)

    def _pattern_in(self, name: str) -> str | None:
        """The name itself if it is a pattern's, or the first pattern among the members of that class."""
        names = [name]
        for each in names:
            if each in self._pattern_names:
                return each
            names += [member for member in self._classes.written_members(each) if member not in names]
        return None

    def _check_divisions(self, pattern: Pattern) -> None:
        with_parts = {slot.name.text for slot in pattern.slots() if slot.part}
        for division in pattern.divisions:
            name = division.name
            self._check_shapes(division.parts, name)
            if pattern.division_of(name.text) is not division:
                message = f"{quoted(name.text)} is divided twice in this pattern"
                self._report.error("pattern-slot", message, name.span, "Give each way a pattern of its own.")
            elif name.text not in with_parts:
                message = f"no row of this pattern takes a part of {quoted(name.text)}"
                remedy = did_you_mean(name.text, sorted(with_parts)) or f"The first part is {name.text}.1"
                self._report.error("pattern-slot", message, name.span, remedy)

    def _check_shapes(self, shapes: Sequence[Shape], of: Name) -> None:
        """The shapes that one form must fit, one after the other."""
        items = [item for shape in shapes for item in shape.items]
        if sum(1 for item in items if item.name is None or item.times) > _MAX_OPEN_ITEMS:
            message = f"a shape may have ?, *, + and ... at most {_MAX_OPEN_ITEMS} times"
            self._report.error("limit", message, of.span, "Write the parts in the entries instead: k|t|b")
        for item in items:
            if item.name is not None and not self._shapes.is_known(item.name.text):
                text = item.name.text
                remedy = did_you_mean(text, sorted(self._shapes.sets))
                remedy = remedy or "Declare the set, and put a space between each two names: C V"
                message = f"{quoted(text)} is neither a set nor a lexical symbol"
                self._report.missing(text, "unknown-symbol", message, item.name.span, remedy)

    def _check_field(self, field: Name, values: Sequence[str], lexicons: Collection[str], who: str) -> None:
        """A field or a value that no entry has is likely misspelt."""
        names = {name for lexicon in lexicons for name in self._fields[lexicon]}
        if field.text not in names:
            remedy = did_you_mean(field.text, sorted(names)) or f"Write {field.text}=VALUE after a gloss."
            message = f"{who} has the field {quoted(field.text)}"
            self._report.warning("unknown-field", message, field.span, remedy)
            return
        known = {value for lexicon in lexicons for value in self._fields[lexicon].get(field.text, ())}
        for value in values:
            if value not in known:
                remedy = did_you_mean(value, sorted(known)) or "Give an entry that value, or remove it here."
                self._report.warning("unknown-field", f"{who} has {field.text}={value}", field.span, remedy)

    def _fields_of(self, lexicon: str) -> dict[str, frozenset[str]]:
        blocks = [block for block in self._blocks if block.name.text == lexicon]
        all_extras = [extras for block in blocks for _, extras in block.entries.extras]
        return field_values({field for extras in all_extras for field in extras.fields})

    def _check_parts(self, entries: Entries, slot: Slot) -> None:
        shown = 0
        for row, (form, gloss) in enumerate(zip(entries.forms, entries.glosses, strict=True)):
            parts = len(form_parts(form))
            glosses = len(gloss_parts(gloss))
            if parts < slot.part:
                message = f"this entry has {counted(parts, 'part')}, and a pattern takes part {slot.part}"
                remedy = "Put a | between each two parts, and 0 for an empty one: k|t|b"
            elif glosses not in (1, parts):
                message = f"this entry's form has {counted(parts, 'part')}, and its gloss has {glosses}"
                remedy = 'Give one gloss for the whole entry, or one for each part: "|PTCP"'
            else:
                continue
            self._report.error("entry-parts", message, entries.span_of(row).word(0), remedy, slot.name.span)
            shown += 1
            if shown == _ENTRIES_SHOWN:
                return
