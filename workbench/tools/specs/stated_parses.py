"""Checks the trees and features that a transcript states under its results."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from workbench.dsl.parses import is_tree, parse_lines, read_features, subsumes
from workbench.model.results import MAX_PARSES, Parse
from workbench.model.specs import Detail, Transcript
from workbench.tools.specs.actual_results import ActualResult
from workbench.tools.specs.fault_lines import labelled

_PARSES_SHOWN = 3
_TREE_TOKEN = r"[()]|[^\s()]+"


class _StatedParse(NamedTuple):
    """Lines that must all hold of one parse: a tree, the features under it, or both.

    `result` is the number of the expected result that they stand under.
    """

    result: int
    lines: list[str]


def parse_faults(transcript: Transcript, results: Mapping[str, ActualResult]) -> Iterator[str]:
    """`results` are under the lines that expect them. One that is missing is reported elsewhere."""
    for stated in _stated_parses(transcript.details):
        result = results.get(transcript.expected[stated.result])
        if result is None or result.analysis is None:
            continue
        parses = list(islice(result.analysis.parses(), MAX_PARSES))
        if any(_holds_of(stated, parse) for parse in parses):
            continue
        given = []
        for parse in parses[:_PARSES_SHOWN]:
            given += parse_lines(parse)
        yield from labelled("missing", stated.lines)
        yield from labelled("now gives", given or ["no tree or features"])


def _stated_parses(details: Iterable[Detail]) -> list[_StatedParse]:
    stated: list[_StatedParse] = []
    for detail in details:
        if not stated or stated[-1].result != detail.result or is_tree(detail.text):
            stated.append(_StatedParse(detail.result, []))
        stated[-1].lines.append(detail.text)
    return stated


def _holds_of(stated: _StatedParse, parse: Parse) -> bool:
    return all(_describes(line, parse) for line in stated.lines)


def _describes(line: str, parse: Parse) -> bool:
    """A tree must be the same but for its spacing. Features that are not stated do not matter."""
    if is_tree(line):
        return re.findall(_TREE_TOKEN, line) == re.findall(_TREE_TOKEN, str(parse.tree))
    return subsumes(read_features(line), parse.features)
