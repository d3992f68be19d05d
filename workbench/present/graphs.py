"""A diagram as DOT, and DOT laid out as SVG."""

from __future__ import annotations

import re
import subprocess
import sysconfig
from collections.abc import Iterable

import graphviz

from workbench.model.diagnostics import WorkbenchError
from workbench.model.diagrams import Arrow, Diagram, DiagramNode
from workbench.model.display import DOTTED_CIRCLE, displayed
from workbench.model.wording import made_visible
from workbench.storage.programs import find_program

_INK = "#22272e"
_FAINT_INK = "#7a838e"
_LIT_INK = "#c2410c"
_PAPER = "#f3f5f8"
_LIT_PAPER = "#ffedd5"

# A monospace font is the one whose widths every layout engine gets right, in any script.
_FONT = {"fontname": "Courier", "fontsize": "12", "fontcolor": _INK}
_FONTS_IN_SVG = "'DejaVu Sans Mono',Menlo,'Liberation Mono','Courier New',monospace"

# Monospace fonts put an accent beside a dotted circle, and so on the next character.
_FONTS_FOR_MARKS = "'Noto Sans',system-ui,sans-serif"
_ACCENT_ON_CIRCLE = re.compile(f"{DOTTED_CIRCLE}[\u0300-\u036f\u1dc0-\u1dff]+")
_TEXT_IN_SVG = re.compile(r"(?<=>)[^<>]+(?=</text>)")

_GRAPH = {"rankdir": "LR", "pad": "0.2", "nodesep": "0.35", "ranksep": "0.3", **_FONT}

_ANY_NODE = {"style": "filled", "fillcolor": _PAPER, "color": _INK, "margin": "0.07,0.04", **_FONT}
_LIT_NODE = {"color": _LIT_INK, "fillcolor": _LIT_PAPER, "penwidth": "2", "class": "lit"}
_SHAPES = {
    "state": {"shape": "circle", "width": "0.4"},
    "final": {"shape": "doublecircle", "width": "0.34"},
    "lexicon": {"shape": "box"},
    "derivational": {"shape": "box", "style": "filled,dashed"},
    "class": {"shape": "box", "style": "filled,rounded", "height": "0.3"},
    "more": {"shape": "box", "style": "dotted,rounded"},
}
_WITHOUT_LABEL = {"width": "0.2", "height": "0.2", "fixedsize": "true"}
# A circle around several lines would be very large.
_SHAPES_FOR_SEVERAL_LINES = {
    "state": {"shape": "ellipse", "peripheries": "1", "margin": "0"},
    "final": {"shape": "ellipse", "peripheries": "2", "margin": "0"},
}

# The layout keeps heavy arrows short and straight, and fits those of no weight around them.
_ANY_ARROW = {"color": _INK, "arrowsize": "0.7", **_FONT}
_PLAIN_ARROW = {"weight": "3"}
_FAINT_ARROW = {"color": _FAINT_INK, "fontcolor": _FAINT_INK, "class": "faint", "weight": "0"}
_LIT_ARROW = {"color": _LIT_INK, "fontcolor": _LIT_INK, "penwidth": "2", "class": "lit", "weight": "3"}

_TIMEOUT_SECONDS = 60


def to_dot(diagram: Diagram, *, captioned: bool = True) -> str:
    """The nodes are named n0, n1 and so on, in their order."""
    caption = [diagram.title, *diagram.notes] if captioned else []
    graph = graphviz.Digraph(
        graph_attr={**_GRAPH, "label": _label(caption)}, node_attr=_ANY_NODE, edge_attr=_ANY_ARROW
    )
    if diagram.is_tree:
        graph.graph_attr.update(rankdir="TB", ordering="out")
        graph.edge_attr.update(arrowhead="none")
    else:
        # The arrow that marks the start comes from a node that cannot be seen.
        graph.node("entry", "", shape="none", style="", width="0.01", height="0.01")
    for number, node in enumerate(diagram.nodes):
        graph.node(f"n{number}", _label(node.label.split("\n")), **_node_attributes(node))
    if not diagram.is_tree:
        graph.edge("entry", "n0")
    for arrow in diagram.arrows:
        attributes = _arrow_attributes(arrow, diagram.nodes[arrow.target])
        graph.edge(f"n{arrow.source}", f"n{arrow.target}", _arrow_label(arrow), **attributes)
    return str(graph.source)


def _node_attributes(node: DiagramNode) -> dict[str, str]:
    attributes = dict(_SHAPES[node.kind])
    if not node.label:
        attributes |= _WITHOUT_LABEL
    if node.lit:
        attributes |= _LIT_NODE
    if node.ends:
        attributes["peripheries"] = "2"
    if "\n" in node.label:
        attributes |= _SHAPES_FOR_SEVERAL_LINES.get(node.kind, {})
    return attributes


def _arrow_attributes(arrow: Arrow, target: DiagramNode) -> dict[str, str]:
    if arrow.steps or arrow.lit:
        return _LIT_ARROW
    if arrow.faint or target.kind == "more":
        return _FAINT_ARROW
    return _PLAIN_ARROW


def _arrow_label(arrow: Arrow) -> str:
    lines = list(arrow.label)
    if arrow.steps:
        lines.append(f"({' '.join(map(str, arrow.steps))})")
    return _label(lines)


def _label(lines: Iterable[str]) -> str:
    """Graphviz reads backslashes, entities and angle brackets in a label, unless each is protected."""
    escaped = [
        displayed(made_visible(line)).replace("&", "&amp;").replace("\\", "&#92;&#92;").replace('"', "&quot;")
        for line in lines
    ]
    label: str = graphviz.nohtml("\\n".join(escaped))
    return label


def to_svg(dot: str) -> str:
    """Laid out by the system's dot, or else by graphviz-pure, which is installed with the workbench."""
    program = find_program("dot") or find_program("graphviz-pure", sysconfig.get_path("scripts"))
    if program is None:
        message = "neither dot nor graphviz-pure was found; install Graphviz, or ask for a .dot file"
        raise WorkbenchError(message)
    try:
        finished = subprocess.run(
            [program, "-q", "-Tsvg"],
            input=dot.encode(),
            capture_output=True,
            check=True,
            timeout=_TIMEOUT_SECONDS,
        )
    except subprocess.SubprocessError as error:
        message = f"Graphviz could not lay out the picture ({error}); ask for a .dot file"
        raise WorkbenchError(message) from None
    svg = _TEXT_IN_SVG.sub(_with_font_for_marks, finished.stdout.decode())
    return re.sub(r'(<text [^>]*?)font-family="[^"]*"', rf'\1font-family="{_FONTS_IN_SVG}"', svg)


def _with_font_for_marks(text: re.Match[str]) -> str:
    return _ACCENT_ON_CIRCLE.sub(rf'<tspan font-family="{_FONTS_FOR_MARKS}">\g<0></tspan>', text[0])
