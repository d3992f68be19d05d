"""The mistakes that make a lexicon unusable. Lines are looked for only once a column shows one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import compress
from operator import not_

from workbench.lexicon import flags
from workbench.lexicon.index import START, LexiconIndex
from workbench.model.description import Description, Setting
from workbench.model.diagnostics import Diagnostic, Report
from workbench.model.expressions import NULL_LOOK_ALIKES, Name
from workbench.model.lexicon import END, HEAD, ContinuationClass, Start, Tags
from workbench.model.near_names import did_you_mean
from workbench.model.wording import counted, quoted
from workbench.rules.symbols import Symbols

_PLACES_SHOWN = 3
_KINDS_SHOWN = 100


def check_lexicon(description: Description, index: LexiconIndex, symbols: Symbols, report: Report) -> None:
    _check_settings(description, index, report)
    _check_declarations(description, index, report)
    _check_references(description, index, report)
    if symbols.known:
        _check_symbols(index, symbols, report)
    _check_tags(description, index, report)
    _check_flags(index, report)
    _check_null_loops(index, report)


def _check_settings(description: Description, index: LexiconIndex, report: Report) -> None:
    first: dict[str, Setting | Start] = {}
    for statement in description.statements:
        if isinstance(statement, Setting | Start):
            key = statement.key if isinstance(statement, Setting) else "start"
            if first.setdefault(key, statement) != statement:
                remedy = "Keep one. The files of a folder make one description."
                report.error(
                    "duplicate-setting", f"'{key}' is given twice", statement.span, remedy, first[key].span
                )
    if index.blocks and "start" not in first:
        name = index.blocks[0].name
        remedy = f"Add a line: start {name.text}"
        report.missing(name.text, "no-start", "nothing says where words begin", name.span, remedy)


def _check_declarations(description: Description, index: LexiconIndex, report: Report) -> None:
    declared: dict[str, Name] = {}
    lexicons = [block.name for block in index.blocks if not block.extends]
    for name in lexicons + [each.name for each in description.all(ContinuationClass)]:
        if name.text in (END, START):
            report.error("reserved-name", f"the name '{name.text}' is reserved", name.span, "Choose another.")
        elif declared.setdefault(name.text, name) is not name:
            remedy = f"Rename one. To add entries to a lexicon, write: extend lexicon {name.text} {{"
            other = declared[name.text].span
            report.error("duplicate-name", f"'{name.text}' is declared twice", name.span, remedy, other)
    known = {name.text for name in lexicons}
    for name in (block.name for block in index.blocks if block.name.text not in known):
        remedy = did_you_mean(name.text, sorted(known)) or "Remove extend."
        report.missing(
            name.text, "unknown-class", f"there is no lexicon '{name.text}' to extend", name.span, remedy
        )


def _check_references(description: Description, index: LexiconIndex, report: Report) -> None:
    known = {END, *index.ranges, *index.classes} - {START}

    def remedy(name: str) -> str:
        return did_you_mean(name, sorted(known)) or f"Declare it, or write {END} if the word ends here."

    for statement in description.statements:
        for member in statement.members if isinstance(statement, Start | ContinuationClass) else ():
            if member.text not in known:
                message = f"there is no lexicon or class {quoted(member.text)}"
                report.missing(member.text, "unknown-class", message, member.span, remedy(member.text))
    if unknown := set(index.continuations) - known:
        for entry, name, more in _culprits(index.continuations, lambda name: {name} & unknown):
            message = f"there is no lexicon or class {quoted(name)}{more}"
            report.missing(name, "unknown-class", message, index.span_of(entry).word(1), remedy(name))


def _check_symbols(index: LexiconIndex, symbols: Symbols, report: Report) -> None:
    if symbols.known.issuperset("".join(index.coded)):
        return
    for entry, stranger, more in _culprits(index.forms, lambda form: filter(None, [symbols.stranger(form)])):
        message = symbols.complaint(index.forms[entry]) + more
        remedy = "Add it to the alphabet, alone or as the left side of a pair."
        remedy = "The empty form is written 0." if index.forms[entry] in NULL_LOOK_ALIKES else remedy
        report.missing(
            stranger, "unknown-symbol", message, index.span_of(entry).word(0).find(stranger), remedy
        )


def _check_tags(description: Description, index: LexiconIndex, report: Report) -> None:
    declared = {name.text for tags in description.all(Tags) for name in tags.names}

    def undeclared(gloss: str) -> list[str]:
        return sorted(set(" ".join(_without_lemmas(gloss)).split()) - declared)

    if declared and undeclared("\n".join(_patterns(index.glosses))):
        for entry, tag, more in _culprits(index.glosses, undeclared):
            remedy = did_you_mean(tag, sorted(declared)) or "Add it to the tags."
            span = index.span_of(entry).word(2).find(tag)
            report.missing(tag, "unknown-tag", f"{quoted(tag)} is not a declared tag{more}", span, remedy)


def _patterns(glosses: list[str]) -> set[str]:
    """With one lemma for all, few glosses are distinct."""
    return set(re.sub(r"\(\w+\)", "(_)", "\n".join(glosses)).split("\n"))


def _without_lemmas(gloss: str) -> list[str]:
    parts = HEAD.split(gloss)
    del parts[2::3]
    return parts


def _culprits(column: list[str], faults: Callable[[str], Iterable[str]]) -> Iterator[tuple[int, str, str]]:
    """The first few entries with each fault. The last one shown comes with a note of how many remain."""
    found: dict[str, list[int]] = {}
    for entry, value in enumerate(column):
        for fault in faults(value):
            found.setdefault(fault, []).append(entry)
    for fault, entries in list(found.items())[:_KINDS_SHOWN]:
        rest = len(entries) - _PLACES_SHOWN
        for place, entry in enumerate(entries[:_PLACES_SHOWN], 1):
            yield (
                entry,
                fault,
                f", here and on {counted(rest, 'more line')}" * (rest > 0 and place == _PLACES_SHOWN),
            )


def _check_flags(index: LexiconIndex, report: Report) -> None:
    """A test of something that no entry sets has always the same outcome, so it is likely misspelt."""
    first = {flag: entry for entry, own in reversed(index.flags.items()) for flag in own}
    setters = [flag for flag in first if flag.operation in "PNU"]
    settable = {name for flag in setters for name in (flag.feature, f"{flag.feature}.{flag.value}")}
    for flag, entry in first.items():
        name = f"{flag.feature}.{flag.value}".removesuffix(".")
        if name not in settable:
            remedy = (
                did_you_mean(name, sorted(settable))
                or f"Set it on an earlier entry with @P.{flag.feature}.VALUE@."
            )
            report.warning(
                "unset-flag", f"no entry sets {name}", index.span_of(entry).find(str(flag)), remedy
            )


def _check_null_loops(index: LexiconIndex, report: Report) -> None:
    """A flag may stop a loop from repeating, so loops with such flags are left for the search to judge."""
    leads: dict[str, dict[str, int]] = {}
    for entry in compress(range(len(index.forms)), map(not_, index.forms)):
        if not flags.can_bar(index.flags.get(entry, ())):
            for target in index.members[index.continuations[entry]]:
                leads.setdefault(index.lexicon_of[entry], {}).setdefault(target, entry)
    while True:
        try:
            TopologicalSorter(leads).prepare()
        except CycleError as error:
            loop = error.args[1][::-1]
        else:
            return
        entry = leads[loop[0]].pop(loop[1])
        message = f"null entries lead round a loop that reads nothing: {' -> '.join(loop)}"
        remedy = "Give one of these entries a form, or another continuation class."
        report.finding(Diagnostic("null-loop", message, index.span_of(entry).word(1), remedy))
