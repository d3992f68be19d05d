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
        """Add a constituent and all that is under it, and return the number of its node."""
        number = len(nodes)
        nodes.append(_node(tree))
        for child in tree.children:
            arrows.append(Arrow(number, add(child)))
        return number

    if parse.tree:
        add(parse.tree)
    else:
        nodes.append(DiagramNode(word, "class"))
    nodes[0] = DiagramNode("\n".join([nodes[0].label, *_feature_lines(parse)]), "class", lit=True)
    return Diagram(word, tuple(nodes), tuple(arrows), is_tree=True)


def _node(tree: Tree) -> DiagramNode:
    if tree.form is None:
        return DiagramNode(tree.category, "class")
    return DiagramNode(f"{tree.category}\n{tree.form or '0'}\n{tree.gloss}".strip(), "lexicon")


def _feature_lines(parse: Parse) -> list[str]:
    """One for each feature but the category, which is the root's label."""
    return [
        write_features({feature: value}).removeprefix("[").removesuffix("]")
        for feature, value in parse.features.items()
        if feature != "cat"
    ]
