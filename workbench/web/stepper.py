"""Presents a word's steps through a rule: the picture, and for each step a sentence and what to light."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from workbench.model.diagrams import Diagram
from workbench.present.graphs import to_dot, to_svg
from workbench.tools.editing.rule_steps import RuleStep, RuleSteps

# `to_dot` calls each node n and its number.
_NODE_OR_EDGE = re.compile(r"^\tn(?P<source>\d+)(?: -> n(?P<target>\d+))? \[", re.MULTILINE)
_TITLE_OR_COMMENT = re.compile(r"<title>.*?</title>|<!--.*?-->", re.DOTALL)


class StepCaption(NamedTuple):
    """A sentence, and the ids in the picture of the node and of any edge that it is about."""

    text: str
    node: str
    edge: str = ""


@dataclass(frozen=True)
class Stepper:
    """The first caption is that of the start, and each of the others is that of a pair."""

    diagram: Diagram
    picture: Markup
    captions: list[StepCaption]


def stepper_for(walked: RuleSteps) -> Stepper:
    diagram = walked.diagram
    # The script lights one node at a time.
    unlit = replace(diagram, nodes=tuple(replace(node, lit=False) for node in diagram.nodes))
    return Stepper(diagram, _picture(to_dot(unlit, captioned=False)), _captions(walked))


def _captions(walked: RuleSteps) -> list[StepCaption]:
    if walked.accepts_nothing:
        return [StepCaption("This rule accepts nothing.", _node_id(0))]
    diagram = walked.diagram
    captions = [StepCaption(f"Starts in state {_state_name(diagram, 0)}.", _node_id(0))]
    captions += [_caption(step, diagram) for step in walked.steps]
    last_step = walked.steps[-1]
    if last_step.action != "rejects":
        if diagram.nodes[last_step.target].kind == "final":
            verdict = "It is final: accepted."
        else:
            verdict = "It is not final: rejected."
        captions[-1] = captions[-1]._replace(text=f"{captions[-1].text} {verdict}")
    return captions


def _caption(step: RuleStep, diagram: Diagram) -> StepCaption:
    source = _state_name(diagram, step.source)
    node = _node_id(step.target)
    match step.action:
        case "rejects":
            return StepCaption(f"State {source} has no move for {step.pair}: rejected.", node)
        case "ignores":
            return StepCaption(f"Looks past {step.pair}, and stays in state {source}.", node)
        case "reads":
            text = f"Reads {step.pair}, from state {source} to state {_state_name(diagram, step.target)}."
            return StepCaption(text, node, _edge_id(step.source, step.target))


def _state_name(diagram: Diagram, node: int) -> str:
    """The first line of a node's label. Any others say how the state differs from the idle one."""
    return diagram.nodes[node].label.partition("\n")[0]


def _node_id(node: int) -> str:
    return f"n{node}"


def _edge_id(source: int, target: int) -> str:
    return f"n{source}_n{target}"


@lru_cache(maxsize=64)
def _picture(dot: str) -> Markup:
    """The SVG element alone, with an id on each node and edge. Laying it out takes a process of its own."""
    svg = to_svg(_NODE_OR_EDGE.sub(_with_id, dot))
    element = svg[svg.index("<svg") :]
    # A browser would show the titles, which are only the names in the DOT text, as tooltips.
    return Markup(_TITLE_OR_COMMENT.sub("", element))


def _with_id(statement: re.Match[str]) -> str:
    source = int(statement["source"])
    if statement["target"] is None:
        part = _node_id(source)
    else:
        part = _edge_id(source, int(statement["target"]))
    return f'{statement[0]}id="{part}" '
