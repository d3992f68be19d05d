"""Finds two entries of a path that differ in a field in which a pattern asks them to agree."""

from __future__ import annotations

from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.patterns.fillers import field_values
from workbench.model.explanations import Remark
from workbench.model.patterns import Pattern, written_name


def disagreement(index: LexiconIndex, path: Path) -> Remark | None:
    for pattern in index.written.description.all(Pattern):
        if not pattern.agreeing:
            continue
        inside = _names_inside(pattern, index.written)
        entries = [entry for entry in path if written_name(index.lexicon_of(entry)) in inside]
        for field in pattern.agreeing:
            clash = _first_clash(index, entries, field.text)
            if clash:
                return Remark("class", f"{clash}, and they must agree in {pattern.name.text}", field.span)
    return None


def _names_inside(pattern: Pattern, written: LexiconIndex) -> set[str]:
    """The lexicons, classes and patterns to which its slots lead."""
    patterns = {each.name.text: each for each in written.description.all(Pattern)}
    names = set()
    pending = [pattern.name.text]
    for name in pending:
        if name not in names:
            names.add(name)
            pending += [*written.classes.written_members(name), *written.continuations_of(name)]
            if name in patterns:
                pending += [slot.name.text for slot in patterns[name].slots()]
    return names


def _first_clash(index: LexiconIndex, entries: list[int], field: str) -> str:
    earlier: list[tuple[str, frozenset[str]]] = []
    for entry in entries:
        values = field_values(index.extras(entry).fields).get(field)
        if values is None:
            continue
        morpheme = f"{index.shown_form(entry)} {index.gloss_text(entry)}".strip()
        phrase = f"{morpheme} has {field}={','.join(sorted(values))}"
        for other_phrase, other_values in earlier:
            if values.isdisjoint(other_values):
                return f"{other_phrase}, but {phrase}"
        earlier.append((phrase, values))
    return ""
