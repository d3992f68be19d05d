"""A diagram as DOT, and DOT laid out as SVG."""

from __future__ import annotations

import re
import subprocess
import sysconfig
from collections.abc import Iterable

import graphviz

from workbench.model.diagnostics import WorkbenchError
from workbench.model.diagrams import Diagram
from workbench.model.wording import is_invisible
from workbench.storage.programs import find_program

_INK, _FAINT, _LIT, _PAPER, _LIT_PAPER = "#22272e", "#7a838e", "#c2410c", "#f3f5f8", "#ffedd5"
# A monospace font is the one whose widths every layout engine gets right, in any script.
_FONT = {"fontname": "Courier", "fontsize": "12", "fontcolor": _INK}
_FONT_STACK = "'DejaVu Sans Mono',Menlo,'Liberation Mono','Courier New',monospace"
_SHAPES = {
    "state": {"shape": "circle", "width": "0.4"},
    "final": {"shape": "doublecircle", "width": "0.34"},
    "lexicon": {"shape": "box"},
    "derivational": {"shape": "box", "style": "filled,dashed"},
    "class": {"shape": "box", "style": "filled,rounded", "height": "0.3"},
    "more": {"shape": "box", "style": "dotted,rounded"},
}
_TIMEOUT = 60


def to_dot(diagram: Diagram, *, captioned: bool = True) -> str:
    caption = _label([diagram.title, *diagram.notes] if captioned else [])
    graph = graphviz.Digraph(
        graph_attr={
            "rankdir": "LR",
            "label": caption,
            "pad": "0.2",
            "nodesep": "0.35",
            "ranksep": "0.3",
            **_FONT,
        },
        node_attr={"style": "filled", "fillcolor": _PAPER, "color": _INK, "margin": "0.07,0.04", **_FONT},
        edge_attr={"color": _INK, "arrowsize": "0.7", **_FONT},
    )
    if diagram.is_tree:
        graph.graph_attr.update(rankdir="TB", ordering="out")
        graph.edge_attr.update(arrowhead="none")
    else:
        graph.node("entry", "", shape="none", style="", width="0.01", height="0.01")
    for number, node in enumerate(diagram.nodes):
        lit = {"color": _LIT, "fillcolor": _LIT_PAPER, "penwidth": "2", "class": "lit"} if node.lit else {}
        ends = {"peripheries": "2"} if node.ends else {}
        if "\n" in node.label and node.kind in ("state", "final"):
            ends = {"shape": "ellipse", "peripheries": str(1 + (node.kind == "final")), "margin": "0"}
        graph.node(f"n{number}", _label(node.label.split("\n")), **{**_SHAPES[node.kind], **lit, **ends})
    if not diagram.is_tree:
        graph.edge("entry", "n0")
    for arrow in diagram.arrows:
        look = (
            {"color": _FAINT, "fontcolor": _FAINT, "class": "faint", "weight": "0"}
            if arrow.faint or diagram.nodes[arrow.target].kind == "more"
            else {"weight": "3"}
        )
        lines = list(arrow.label)
        if arrow.steps:
            look = {"color": _LIT, "fontcolor": _LIT, "penwidth": "2", "class": "lit", "weight": "3"}
            lines.append(f"({' '.join(map(str, arrow.steps))})")
        graph.edge(f"n{arrow.source}", f"n{arrow.target}", _label(lines), **look)
    return str(graph.source)


def _label(lines: Iterable[str]) -> str:
    """Graphviz reads backslashes, entities and angle brackets in a label, unless each is protected."""
    safe = ("".join("\ufffd" if is_invisible(c) else c for c in line) for line in lines)
    escaped = (line.replace("&", "&amp;").replace("\\", "&#92;&#92;").replace('"', "&quot;") for line in safe)
    label: str = graphviz.nohtml("\\n".join(escaped))
    return label


def to_svg(dot: str) -> str:
    """Laid out by the system's dot, or else by graphviz-pure, which is installed with the workbench."""
    program = find_program("dot") or find_program("graphviz-pure", sysconfig.get_path("scripts"))
    if program is None:
        raise WorkbenchError(
            "neither dot nor graphviz-pure was found; install Graphviz, or ask for a .dot file"
        )
    try:
        done = subprocess.run(
            [program, "-q", "-Tsvg"], input=dot.encode(), capture_output=True, check=True, timeout=_TIMEOUT
        )
    except subprocess.SubprocessError as error:
        raise WorkbenchError(
            f"Graphviz could not lay out the picture ({error}); ask for a .dot file"
        ) from None
    return re.sub(
        r'(<text [^>]*?)font-family="[^"]*"', rf'\1font-family="{_FONT_STACK}"', done.stdout.decode()
    )
