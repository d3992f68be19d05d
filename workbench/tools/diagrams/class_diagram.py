"""The graph of lexicons and continuation classes as a diagram."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise

from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.diagrams import Arrow, Diagram, DiagramNode
from workbench.model.lexicon import END
from workbench.model.patterns import written_name
from workbench.model.wording import counted

MAX_DRAWN = 70

_MAX_ARROWS_IF_CROWDED = 8
_MAX_ENTRIES_OF_SMALL_LEXICON = 8
_MAX_FORMS_SHOWN = 3

_Links = dict[str, Counter[str]]
"""For each class and lexicon, the names that it leads to, with the number of its entries that go each way."""


def class_diagram(index: LexiconIndex, path: Path = ()) -> Diagram:
    """The classes and lexicons that `path` goes through are lit. A large graph keeps its commonest links."""
    links = _links(index)
    route = _route(index, path)
    names = _names_to_draw(index, links, route)
    nodes = tuple(_node(index, name, lit=name in route, ends=END in links[name]) for name in names)

    notes = []
    left_out = len(links) - len(names)
    if left_out:
        notes.append(f"Not drawn: {left_out:,} lexicons and classes that few entries use, or none.")
    notes.append("A word may end at a double border.")
    if path:
        notes.append(f"Lit: {index.lexical_form(path)}")
    return Diagram("Continuation classes", nodes, _arrows(links, names, route), tuple(notes))


def _links(index: LexiconIndex) -> _Links:
    classes = index.classes
    links: _Links = {}
    for name in (*classes.class_names, START):
        links[name] = Counter(dict.fromkeys(classes.written_members(name), 0))
    for name in classes.lexicon_names:
        links[name] = index.continuations_of(name)
    return links


def _route(index: LexiconIndex, path: Path) -> list[str]:
    """Every class and lexicon that a path goes through, in order."""
    if not path:
        return []
    route = []
    continuation = START
    for entry in path:
        route += index.classes.way_to(continuation, index.lexicon_of(entry))
        continuation = index.continuation(entry)
    route += index.classes.way_to(continuation, END)
    # END has no node. A double border stands for it.
    route.pop()
    return route


def _names_to_draw(index: LexiconIndex, links: _Links, route: list[str]) -> list[str]:
    """The start and the route, and then breadth first from them for as long as there is room."""
    is_crowded = len(links) > MAX_DRAWN
    names = list(dict.fromkeys([START, *route]))
    for name in names:
        limit = _MAX_ARROWS_IF_CROWDED if is_crowded and index.classes.is_lexicon(name) else None
        for target, _ in links[name].most_common(limit):
            if len(names) < MAX_DRAWN and target != END and target not in names:
                names.append(target)
    return names


def _arrows(links: _Links, names: list[str], route: list[str]) -> tuple[Arrow, ...]:
    """Where the entries of a lexicon go several ways, each arrow has the number that take it."""
    steps: dict[tuple[str, str], list[int]] = {}
    for step, link in enumerate(pairwise(route), 1):
        steps.setdefault(link, []).append(step)
    node_of = {name: node for node, name in enumerate(names)}
    arrows = []
    for name in names:
        for target, entries in links[name].items():
            if target in node_of:
                label = (f"{entries:,}",) if entries and len(links[name]) > 1 else ()
                arrows.append(
                    Arrow(node_of[name], node_of[target], label, tuple(steps.get((name, target), ())))
                )
    return tuple(arrows)


def _node(index: LexiconIndex, name: str, *, lit: bool, ends: bool) -> DiagramNode:
    if name == START:
        return DiagramNode("start", "class", lit, ends)
    if not index.classes.is_lexicon(name):
        return DiagramNode(written_name(name), "class", lit, ends)
    label = f"{written_name(name)}\n{_contents(index, name)}"
    return DiagramNode(label, "derivational" if name in index.classes.derivational else "lexicon", lit, ends)


def _contents(index: LexiconIndex, lexicon: str) -> str:
    """The forms of a lexicon that has few, and otherwise the number of its entries."""
    size = index.classes.size(lexicon)
    if 0 < size <= _MAX_ENTRIES_OF_SMALL_LEXICON:
        forms = dict.fromkeys(map(index.shown_form, index.entries_of(lexicon)))
        if len(forms) <= _MAX_FORMS_SHOWN:
            return " ".join(forms)
    return counted(size, "entry", "entries")
