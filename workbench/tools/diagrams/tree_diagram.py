"""A parse as a diagram."""

from __future__ import annotations

from workbench.dsl.parses import write_features
from workbench.model.diagrams import Arrow, Diagram, DiagramNode
from workbench.model.results import Parse, Tree


def tree_diagram(word: str, parse: Parse) -> Diagram:
    """The root has the word's features, and each leaf its morpheme."""
    nodes: list[DiagramNode] = []
    arrows: list[Arrow] = []

    def add(tree: Tree) -> int:
        number = len(nodes)
        if tree.form is None:
            nodes.append(DiagramNode(tree.category, "class"))
        else:
            nodes.append(DiagramNode(f"{tree.category}\n{tree.form or 0}\n{tree.gloss}".strip(), "lexicon"))
        for child in tree.children:
            arrows.append(Arrow(number, add(child)))
        return number

    if parse.tree:
        add(parse.tree)
    else:
        nodes.append(DiagramNode(word, "class"))
    features = (
        write_features({feature: value})[1:-1]
        for feature, value in parse.features.items()
        if feature != "cat"
    )
    nodes[0] = DiagramNode("\n".join([nodes[0].label, *features]), "class", lit=True)
    return Diagram(word, tuple(nodes), tuple(arrows), is_tree=True)
