"""Says why the lexicon does not allow a path of entries: a class that does not lead on, or a flag."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from workbench.lexicon import flags
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.explanations import Remark
from workbench.model.lexicon import END


def path_faults(index: LexiconIndex, path: Path) -> list[Remark]:
    faults = [_class_fault(index, path, position) for position in _breaks(index, path)]
    flag_fault = _first_flag_fault(index, path)
    if flag_fault is not None:
        faults.append(flag_fault)
    return faults


def without_detours(index: LexiconIndex, paths: Collection[Path]) -> list[Path]:
    """Of the paths with the same morphemes, those that break no class, or else just the shortest.

    Breaking a class at a null entry gives the same morphemes again, with a false fault.
    """
    by_morphemes: dict[Path, list[Path]] = {}
    for path in sorted(paths, key=lambda path: (len(path), path)):
        by_morphemes.setdefault(tuple(filter(index.is_morpheme, path)), []).append(path)
    kept = []
    for alike in by_morphemes.values():
        unbroken = [path for path in alike if next(_breaks(index, path), None) is None]
        kept += unbroken or alike[:1]
    return kept


def _breaks(index: LexiconIndex, path: Path) -> Iterator[int]:
    """The positions of the entries whose class does not lead to what follows them."""
    for position, entry in enumerate(path):
        is_last = position == len(path) - 1
        following = END if is_last else index.lexicon_of(path[position + 1])
        if following not in index.classes.members(index.continuation(entry)):
            yield position


def _class_fault(index: LexiconIndex, path: Path, position: int) -> Remark:
    entry = path[position]
    continuation = index.continuation(entry)
    # A null entry cannot be seen in the word, so its fault is told of the last entry before it that can.
    backwards = path[path.index(entry) :: -1]
    visible = next(filter(index.form, backwards), entry)
    is_last = position == len(path) - 1
    lack = "needs an ending" if is_last else f"has no {index.form(path[position + 1])}"
    if continuation == END:
        reason = "takes no ending"
    elif visible == entry:
        reason = f"its class {continuation} {lack}"
    else:
        reason = f"it goes on to {continuation}, which {lack}"
    return Remark("class", f"{index.form(visible)} is there, but {reason}", index.span_of(entry))


def _first_flag_fault(index: LexiconIndex, path: Path) -> Remark | None:
    settings = flags.UNSET
    # For each feature, a phrase that names the flag that last changed it.
    last_changes: dict[str, str] = {}
    for entry in path:
        form = index.form(entry)
        for flag in index.flags(entry):
            after = flags.after(settings, (flag,))
            if after is None:
                cause = last_changes.get(flag.feature, f"nothing has set {flag.feature}")
                text = f"{form or 'the null entry'} has the flag {flag}, but {cause}"
                return Remark("flag", text, index.span_of(entry))
            if flags.changes_feature(flag):
                last_changes[flag.feature] = f"{form or 'a null entry'} has {flag}"
            settings = after
    return None
