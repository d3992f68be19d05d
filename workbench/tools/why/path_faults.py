"""Says why the lexicon does not allow a path of entries: a class that does not lead on, or a flag."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from difflib import get_close_matches

from workbench.lexicon import flags
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.patterns.origins import written_entry
from workbench.model.explanations import Remark
from workbench.model.lexicon import END
from workbench.model.patterns import written_name
from workbench.model.source import Span
from workbench.tools.why.agreement import disagreement


def path_faults(index: LexiconIndex, path: Path) -> list[Remark]:
    faults = [_class_fault(index, path, position) for position in _breaks(index, path)]
    if faults and (clash := disagreement(index, path)):
        faults = [clash]
    elif path and not _starts_word(index, path):
        faults.insert(0, _start_fault(index, path[0]))
    flag_fault = _first_flag_fault(index, path)
    if flag_fault is not None:
        faults.append(flag_fault)
    return faults


def without_detours(index: LexiconIndex, paths: Collection[Path]) -> list[Path]:
    """Of the paths with the same morphemes, those that break no class, or else just the shortest.

    Breaking a class at a null entry gives the same morphemes again, with a false fault.
    """
    # A pattern makes several entries of one line, so a morpheme is known by its form and its place.
    by_morphemes: dict[tuple[tuple[str, Span], ...], list[Path]] = {}
    for path in sorted(paths, key=lambda path: (len(path), path)):
        morphemes = [(index.form(entry), index.span_of(entry)) for entry in path if index.is_morpheme(entry)]
        by_morphemes.setdefault(tuple(morphemes), []).append(path)
    kept = []
    for alike in by_morphemes.values():
        unbroken = [
            path for path in alike if _starts_word(index, path) and next(_breaks(index, path), None) is None
        ]
        kept += unbroken or alike[:1]
    return kept


def _starts_word(index: LexiconIndex, path: Path) -> bool:
    return not path or index.lexicon_of(path[0]) in index.classes.members(START)


def _start_fault(index: LexiconIndex, entry: int) -> Remark:
    lexicon = written_name(index.lexicon_of(entry))
    text = (
        f"{index.shown_form(entry)} is there, but no word may begin in {lexicon}: start does not lead to it"
    )
    return Remark("class", text, index.span_of(entry))


def _breaks(index: LexiconIndex, path: Path) -> Iterator[int]:
    """The positions of the entries whose class does not lead to what follows them."""
    for position, entry in enumerate(path):
        is_last = position == len(path) - 1
        following = END if is_last else index.lexicon_of(path[position + 1])
        if following not in index.classes.members(index.continuation(entry)):
            yield position


def _class_fault(index: LexiconIndex, path: Path, position: int) -> Remark:
    entry = path[position]
    continuation = written_name(index.continuation(entry))
    # A null entry cannot be seen in the word, so its fault is told of the last entry before it that can.
    backwards = path[path.index(entry) :: -1]
    visible = next(filter(index.form, backwards), entry)
    is_last = position == len(path) - 1
    if is_last:
        lack = f"needs an ending, since it does not include {END}"
    else:
        following = path[position + 1]
        name = index.form(following) or index.gloss_text(following) or "0"
        lack = f"has no {name}, which is in {written_name(index.lexicon_of(following))}"
    if not is_last and _leads_to_copy_of(index, entry, path[position + 1]):
        reason = (
            f"no row of the pattern lets {index.lexical_form(path[position + 1 :]) or 'the rest'} follow it"
        )
    elif continuation == END and visible == entry:
        reason = f"takes no ending: its class {END} {lack}"
    elif continuation == END:
        lexicon = written_name(index.lexicon_of(entry))
        reason = f"takes no ending after the null entry in {lexicon}, whose class {END} {lack}"
    elif visible == entry and _has_its_written_class(index, entry):
        reason = f"its class {continuation} {lack}"
    else:
        reason = f"it goes on to {continuation}, and that {lack}"
    return Remark("class", f"{index.shown_form(visible)} is there, but {reason}", index.span_of(entry))


def _leads_to_copy_of(index: LexiconIndex, entry: int, following: int) -> bool:
    """Whether the same line may follow in a pattern, but then goes on in another way."""
    if index.written is index:
        return False
    name = written_name(index.lexicon_of(following))
    span = index.span_of(following)
    copies = [each for each in index.classes.members(index.continuation(entry)) if written_name(each) == name]
    return any(index.span_of(other) == span for copy in copies for other in index.entries_of(copy))


def _has_its_written_class(index: LexiconIndex, entry: int) -> bool:
    """In a pattern, an entry goes on to the next slot instead."""
    written = written_entry(index, entry)
    return written is not None and index.written.continuation(written) == index.continuation(entry)


def _first_flag_fault(index: LexiconIndex, path: Path) -> Remark | None:
    settings = flags.UNSET
    # For each feature, a phrase that names the flag that last changed it.
    last_changes: dict[str, str] = {}
    for entry in path:
        form = index.form(entry)
        for flag in index.flags(entry):
            after = flags.after(settings, (flag,))
            if after is None:
                cause = last_changes.get(flag.feature) or _unset(index, flag.feature)
                text = f"{form or 'the null entry'} has the flag {flag}, but {cause}"
                return Remark("flag", text, index.span_of(entry))
            if flags.changes_feature(flag):
                last_changes[flag.feature] = f"{form or 'a null entry'} has {flag}"
            settings = after
    return None


def _unset(index: LexiconIndex, feature: str) -> str:
    """A phrase for a feature that a flag requires in vain."""
    settable = {
        flag.feature
        for entry in index.flagged_entries
        for flag in index.flags(entry)
        if flags.sets_feature(flag)
    }
    if feature in settable:
        return f"no entry on the way sets {feature}"
    near = get_close_matches(feature.casefold(), [name.casefold() for name in settable], n=1)
    text = f"no entry at all sets {feature}"
    for name in sorted(settable):
        if name.casefold() in near:
            return f"{text}, though some set {name}"
    return f"{text}; @P sets a feature, and @R only requires it"
