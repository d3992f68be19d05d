"""The graph of lexicons and continuation classes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.diagrams import Arrow, Diagram, DiagramNode
from workbench.model.lexicon import END
from workbench.model.wording import counted

MAX_DRAWN = 70

_MAX_FAN = 8
_FORMS_SHOWN = 3


def class_diagram(index: LexiconIndex, path: Path = ()) -> Diagram:
    """An arrow from a lexicon counts the entries that take it.

    In a large graph the commonest ones are kept.
    """
    leads: dict[str, Counter[str]] = {
        name: Counter(dict.fromkeys(index.classes.written_members(name), 0))
        for name in (*index.classes.class_names, START)
    }
    for name in index.classes.lexicon_names:
        leads[name] = Counter(index.continuation(entry) for entry in index.entries_of(name))
    route = [START, *_route(index, path)][:-1] if path else []
    steps: dict[tuple[str, str], list[int]] = {}
    for step, link in enumerate(pairwise(route), 1):
        steps.setdefault(link, []).append(step)
    shown = dict.fromkeys([START, *route])
    names = list(shown)
    crowded = len(leads) > MAX_DRAWN
    for name in names:
        for target, _ in leads.get(name, Counter()).most_common(
            _MAX_FAN if crowded and name in index.classes.lexicon_names else None
        ):
            if target not in shown and target != END and len(shown) < MAX_DRAWN:
                shown[target] = None
                names.append(target)
    place = {name: at for at, name in enumerate(names)}
    arrows = [
        Arrow(
            place[name],
            place[target],
            (f"{count:,}",) * (len(leads[name]) > 1 and count > 0),
            tuple(steps.get((name, target), ())),
        )
        for name in names
        for target, count in leads.get(name, Counter()).items()
        if target in place
    ]
    hidden = len(leads.keys() - place.keys())
    notes = [f"Not drawn: {hidden:,} lexicons and classes that few entries use, or none."] * bool(hidden)
    notes.append("A word may end at a double border.")
    notes += ["Lit: " + "".join(index.form(entry) for entry in path)] * bool(path)
    nodes = tuple(_node(index, name, name in route, END in leads[name]) for name in names)
    return Diagram("Continuation classes", nodes, tuple(arrows), tuple(notes))


def _node(index: LexiconIndex, name: str, lit: bool, ends: bool) -> DiagramNode:
    if name not in index.classes.lexicon_names:
        return DiagramNode(name or "start", "class", lit, ends)
    size = index.classes.size(name)
    forms = dict.fromkeys(map(index.shown_form, index.entries_of(name))) if size <= _MAX_FAN else {}
    summary = " ".join(forms) if 0 < len(forms) <= _FORMS_SHOWN else counted(size, "entry", "entries")
    return DiagramNode(
        f"{name}\n{summary}", "derivational" if name in index.classes.derivational else "lexicon", lit, ends
    )


def _route(index: LexiconIndex, path: Path) -> Iterator[str]:
    """Every class and lexicon that a path goes through, after the start."""
    name = START
    for entry in (*path, None):
        goal = END if entry is None else index.lexicon_of(entry)
        passed = {name}
        while name != goal:
            name = next(
                m
                for m in index.classes.written_members(name)
                if goal in index.classes.members(m) and m not in passed
            )
            passed.add(name)
            yield name
        if entry is not None:
            name = index.continuation(entry)
            yield name
