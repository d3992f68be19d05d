"""Trees and features as the prompt prints them and as transcripts state them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from workbench.dsl import tokens
from workbench.model.results import Parse

_TOKEN = re.compile(rf"{tokens.STRING}|[\[\]:]|[^\s\[\]:]+")


def is_tree(line: str) -> bool:
    return re.fullmatch(r"\([^\s()]+ .*\)", line) is not None


def is_features(line: str) -> bool:
    return re.match(r"\[\s*[^\s\[\]:]+\s*:", line) is not None


def parse_lines(parse: Parse) -> list[str]:
    return [str(parse.tree)] * bool(parse.tree) + [write_features(parse.features)] * bool(parse.features)


def write_features(features: Mapping[str, Any]) -> str:
    def written(value: Any) -> str:
        if isinstance(value, str):
            return value if re.fullmatch(r'(?:(?!//)[^\s\[\]:"“])+', value) else tokens.quote(value)
        return "[" + " ".join(f"{written(feature)}: {written(each)}" for feature, each in value.items()) + "]"

    return written(features)


def read_features(line: str) -> dict[str, Any] | None:
    """None if the line is not `[feature: value …]`, where a value is a word or such a list."""
    words = _TOKEN.findall(line)[::-1]
    top: dict[str, Any] = {}
    open_lists = [top] if words.pop() == "[" else []
    while open_lists and words:
        feature = words.pop()
        if feature == "]":
            open_lists.pop()
        elif feature in "[:" or len(words) < 2 or words.pop() != ":" or (value := words.pop()) in "]:":
            return None
        elif value == "[":
            open_lists.append(open_lists[-1].setdefault(tokens.unquote(feature), {}))
            if not isinstance(open_lists[-1], dict):
                return None
        else:
            open_lists[-1][tokens.unquote(feature)] = tokens.unquote(value)
    return None if open_lists or words else top


def subsumes(stated: Any, actual: Any) -> bool:
    """Whether `actual` has every feature that is `stated`, with that value."""
    if isinstance(stated, dict) and isinstance(actual, Mapping):
        return all(subsumes(value, actual.get(feature)) for feature, value in stated.items())
    return bool(stated == actual)
