"""The mistakes that make a lexicon unusable.

These checks run at every load, on up to millions of entries. So each first tests a whole column at once, and
looks for the lines only if that shows a mistake.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import compress, count
from typing import NamedTuple

from workbench.lexicon import flags
from workbench.lexicon.classes import START
from workbench.lexicon.columns import Columns
from workbench.lexicon.gloss import HeadNotation
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.patterns.checks import PatternChecks, spelt_blocks
from workbench.lexicon.patterns.lowering import lowered
from workbench.lexicon.patterns.shapes import Sets, Shapes
from workbench.lexicon.reuse import EarlierIndex
from workbench.lexicon.special_tags import SpecialTags
from workbench.model.description import Description, Setting
from workbench.model.diagnostics import Diagnostic, Report
from workbench.model.expressions import NULL_LOOK_ALIKES, Name
from workbench.model.lexicon import END, ContinuationClass, Flag, Lexicon, Start, Tags
from workbench.model.near_names import did_you_mean
from workbench.model.patterns import Pattern, written_name
from workbench.model.stages import StageEnd, StageStart
from workbench.model.tag_uses import TagUses
from workbench.model.wording import counted, quoted
from workbench.rules.symbols import Symbols

_PLACES_SHOWN = 3
_FAULTS_SHOWN = 100

# The places of an entry's parts on its line.
_FORM = 0
_CONTINUATION = 1
_GLOSS = 2


class _Culprit(NamedTuple):
    """An entry with a faulty name or symbol. `note` ends the message, and tells of the entries not shown."""

    entry: int
    fault: str
    note: str


def checked_index(
    description: Description,
    symbols: Symbols,
    sets: Sets,
    report: Report,
    earlier: EarlierIndex | None = None,
) -> LexiconIndex:
    """The index of a description's entries, with its patterns lowered. Its mistakes go to `report`.

    The result and the messages are the same with an `earlier` index as without.
    """
    if earlier is not None and earlier.fits(description, symbols):
        index = earlier.lexicon.carried_over(description)
    else:
        index = LexiconIndex(
            description, Columns(description.all(Lexicon), symbols, SpecialTags(description))
        )
    columns = index.columns
    _check_settings(description, index, report)
    _check_declarations(description, index, report)
    _check_references(description, index, columns, report)
    if description.all(Pattern):
        return _lowered_index(index, Shapes(symbols, sets), report)
    passed = () if earlier is None else earlier.blocks_with_declared_tags(description)
    _check_entries(description, columns, symbols, report, passed)
    _check_tag_uses(description, index, report)
    _check_null_loops(index, columns, report)
    return index


def _lowered_index(written: LexiconIndex, shapes: Shapes, report: Report) -> LexiconIndex:
    """Entries are checked as they were written, so that a mistake is told once and at its own line."""
    description = written.description
    symbols = shapes.symbols
    PatternChecks(description, written.classes, shapes, report).run()
    special_tags = SpecialTags(description)
    spelt = Columns(spelt_blocks(description, written.classes), symbols, special_tags)
    _check_entries(description, spelt, symbols, report)
    report.raise_errors()
    result = lowered(description, written.classes, shapes)
    columns = Columns(result.description.all(Lexicon), symbols, special_tags)
    index = LexiconIndex(result.description, columns, written, result.losses)
    _check_tag_uses(description, index, report)
    _check_null_loops(index, columns, report)
    return index


def _check_entries(
    description: Description, columns: Columns, symbols: Symbols, report: Report, passed: Collection[int] = ()
) -> None:
    """`passed` has the identities of the blocks whose tags need no check."""
    if symbols.known:
        _check_symbols(columns, symbols, report)
    _check_tags(description, columns, report, passed)
    if not report.allows("unset-flag"):
        _check_flags(columns, report)


def _check_settings(description: Description, index: LexiconIndex, report: Report) -> None:
    first: dict[str, Setting | Start] = {}
    in_stage = ""
    for statement in description.statements:
        if isinstance(statement, StageStart):
            in_stage = f" in stage {statement.name}"
        elif isinstance(statement, StageEnd):
            in_stage = ""
        if not isinstance(statement, Setting | Start):
            continue
        key = statement.key + in_stage if isinstance(statement, Setting) else "start"
        if key not in first:
            first[key] = statement
        elif first[key] != statement:
            remedy = "Keep one. The files of a folder make one description."
            message = f"'{key}' is given twice"
            report.error("duplicate-setting", message, statement.span, remedy, first[key].span)
    if index.blocks and "start" not in first:
        patterns = description.all(Pattern)
        name = patterns[0].name if patterns else index.blocks[0].name
        remedy = f"Add a line: start {name.text}"
        report.missing(name.text, "no-start", "nothing says where words begin", name.span, remedy)


def _check_declarations(description: Description, index: LexiconIndex, report: Report) -> None:
    lexicons = [block.name for block in index.blocks if not block.extends]
    classes = [declaration.name for declaration in index.classes.declarations]
    declared: dict[str, Name] = {}
    for name in lexicons + classes + [pattern.name for pattern in description.all(Pattern)]:
        if name.text in (END, START):
            report.error("reserved-name", f"the name '{name.text}' is reserved", name.span, "Choose another.")
        elif name.text in declared:
            remedy = f"Rename one. To add entries to a lexicon, write: extend lexicon {name.text} {{"
            earlier = declared[name.text].span
            report.error("duplicate-name", f"'{name.text}' is declared twice", name.span, remedy, earlier)
        else:
            declared[name.text] = name

    extensible = {name.text for name in lexicons}
    for block in index.blocks:
        name = block.name
        if name.text not in extensible:
            remedy = did_you_mean(name.text, sorted(extensible)) or "Remove extend."
            message = f"there is no lexicon '{name.text}' to extend"
            report.missing(name.text, "unknown-class", message, name.span, remedy)


def _check_references(
    description: Description, index: LexiconIndex, columns: Columns, report: Report
) -> None:
    known = {END, *index.classes.lexicon_names, *index.classes.class_names} - {START}
    known.update(pattern.name.text for pattern in description.all(Pattern))

    def remedy(name: str) -> str:
        return did_you_mean(name, sorted(known)) or f"Declare it, or write {END} if the word ends here."

    for statement in description.statements:
        if not isinstance(statement, Start | ContinuationClass):
            continue
        for member in statement.members:
            if member.text not in known:
                message = f"there is no lexicon or class {quoted(member.text)}"
                report.missing(member.text, "unknown-class", message, member.span, remedy(member.text))

    if known.issuperset(columns.continuations):
        return
    for entry, name, note in _culprits(columns.continuations, lambda name: {name} - known):
        message = f"there is no lexicon or class {quoted(name)}{note}"
        span = columns.span_of(entry).word(_CONTINUATION)
        report.missing(name, "unknown-class", message, span, remedy(name))


def _check_symbols(columns: Columns, symbols: Symbols, report: Report) -> None:
    # A pattern reads a million letters sooner than a set does.
    only_known = re.compile(f"[{re.escape(''.join(symbols.known))}]*+")
    if only_known.fullmatch("".join(columns.coded_forms)):
        return

    def unknown_symbols(form: str) -> list[str]:
        unknown = symbols.first_unknown(form)
        return [unknown] if unknown else []

    for entry, symbol, note in _culprits(columns.forms, unknown_symbols):
        form = columns.forms[entry]
        if form in NULL_LOOK_ALIKES:
            remedy = "The empty form is written 0."
        else:
            remedy = "Add it to the alphabet, alone or as the left side of a pair."
        span = columns.span_of(entry).word(_FORM).find(symbol)
        report.missing(symbol, "unknown-symbol", symbols.complaint(form) + note, span, remedy)


def _check_tags(description: Description, columns: Columns, report: Report, passed: Collection[int]) -> None:
    declared = {name.text for tags in description.all(Tags) for name in tags.names}
    # What `tags` declares are the words of a gloss, whatever the notation.
    notation = HeadNotation()
    if not declared or notation.labels_in_all(columns.glosses_outside(passed)) <= declared:
        return
    for entry, tag, note in _culprits(columns.glosses, lambda text: sorted(notation.labels(text) - declared)):
        remedy = did_you_mean(tag, sorted(declared)) or "Add it to the tags."
        span = columns.span_of(entry).word(_GLOSS).find(tag)
        report.missing(tag, "unknown-tag", f"{quoted(tag)} is not a declared tag{note}", span, remedy)


def _check_tag_uses(description: Description, index: LexiconIndex, report: Report) -> None:
    """A misspelt tag would leave the one that was meant as it is."""
    groups = [group for uses in description.all(TagUses) for group in uses.groups]
    if not groups:
        return
    glosses = "\n".join(map(index.written_gloss, index.entries))
    for group in groups:
        for name in (*group.tags, *group.after):
            if not re.search(index.notation.tag_pattern(name.text), glosses):
                remedy = did_you_mean(index.notation.bare_tag(name.text), sorted(index.used_labels))
                report.warning("unused-tag", f"no gloss has the tag {quoted(name.text)}", name.span, remedy)


def _culprits(column: list[str], faults_in: Callable[[str], Iterable[str]]) -> Iterator[_Culprit]:
    """The first few entries with each fault. The last one shown comes with a note of how many remain."""
    entries_by_fault: dict[str, list[int]] = {}
    for entry, value in enumerate(column):
        for fault in faults_in(value):
            entries_by_fault.setdefault(fault, []).append(entry)
    for fault, entries in list(entries_by_fault.items())[:_FAULTS_SHOWN]:
        shown = entries[:_PLACES_SHOWN]
        remaining = len(entries) - len(shown)
        for entry in shown:
            note = ""
            if remaining and entry == shown[-1]:
                note = f", here and on {counted(remaining, 'more line')}"
            yield _Culprit(entry, fault, note)


def _check_flags(columns: Columns, report: Report) -> None:
    """A test of something that no entry sets has always the same outcome, so it is likely misspelt."""
    first_use: dict[Flag, int] = {}
    # Entries that come from the cache share their flags, and hashing each again would be slow.
    seen: set[int] = set()
    for entry, entry_flags in columns.flags.items():
        if id(entry_flags) not in seen:
            seen.add(id(entry_flags))
            for flag in entry_flags:
                first_use.setdefault(flag, entry)
    settable: set[str] = set()
    for flag in first_use:
        if flags.sets_feature(flag):
            settable |= {flag.feature, f"{flag.feature}.{flag.value}"}
    for flag, entry in first_use.items():
        name = f"{flag.feature}.{flag.value}".removesuffix(".")
        if name not in settable:
            remedy = did_you_mean(name, sorted(settable))
            if not remedy:
                remedy = f"Set it on an earlier entry with @P.{flag.feature}.VALUE@."
            span = columns.span_of(entry).find(str(flag))
            report.warning("unset-flag", f"no entry sets {name}", span, remedy)


def _check_null_loops(index: LexiconIndex, columns: Columns, report: Report) -> None:
    """A flag may stop a loop from repeating, so loops with such flags are left for the search to judge."""
    # For each lexicon, the lexicons that its null entries lead to, each with the first entry that does.
    leads: dict[str, dict[str, int]] = {}
    null_entries = compress(count(), map(operator.not_, columns.forms))
    for entry in null_entries:
        if not flags.can_bar(index.flags(entry)):
            for target in index.classes.members(index.continuation(entry)):
                leads.setdefault(index.lexicon_of(entry), {}).setdefault(target, entry)
    while loop := _find_loop(leads):
        # Taking one link away lets the next round find another loop.
        entry = leads[loop[0]].pop(loop[1])
        message = f"null entries lead round a loop that reads nothing: {' -> '.join(map(written_name, loop))}"
        remedy = "Give one of these entries a form, or another continuation class."
        report.finding(Diagnostic("null-loop", message, index.span_of(entry).word(_CONTINUATION), remedy))


def _find_loop(leads: dict[str, dict[str, int]]) -> list[str]:
    """The lexicons of some loop, with the first again at the end; or none."""
    try:
        TopologicalSorter(leads).prepare()
    except CycleError as error:
        # The sorter takes the values for predecessors, so it gives the loop backwards.
        return list(reversed(error.args[1]))
    return []
