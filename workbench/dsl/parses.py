"""Trees and features, as the prompt prints them and as transcripts state them."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Mapping
from typing import Any

from workbench.dsl import tokens
from workbench.model.results import Parse

_PUNCTUATION = ("[", "]", ":")
_TOKEN = rf"{tokens.STRING}|[\[\]:]|[^\s\[\]:]+"
_BARE_WORD = r'(?:(?!//)[^\s\[\]:"“])+'


def is_tree(line: str) -> bool:
    """Whether the line has the look of `(Category …)`."""
    return re.fullmatch(r"\([^\s()]+ .*\)", line) is not None


def is_features(line: str) -> bool:
    """Whether the line starts as `[feature: …` does. `read_features` tells if the rest is sound."""
    return re.match(r"\[\s*[^\s\[\]:]+\s*:", line) is not None


def parse_lines(parse: Parse) -> list[str]:
    """A line for the parse's tree and one for its features, each only if it has any."""
    lines = []
    if parse.tree is not None:
        lines.append(str(parse.tree))
    if parse.features:
        lines.append(write_features(parse.features))
    return lines


def write_features(features: Mapping[str, Any]) -> str:
    """Nested dictionaries of strings on one line, such as `[pos: N head: [case: GEN]]`."""
    items = []
    for feature, value in features.items():
        written = _word(value) if isinstance(value, str) else write_features(value)
        items.append(f"{_word(feature)}: {written}")
    return f"[{' '.join(items)}]"


def _word(text: str) -> str:
    return text if re.fullmatch(_BARE_WORD, text) else tokens.quote(text)


def read_features(line: str) -> dict[str, Any] | None:
    """The inverse of `write_features`, or None if the line is not in that notation."""
    words: deque[str] = deque(re.findall(_TOKEN, line))
    if not words or words.popleft() != "[":
        return None
    features: dict[str, Any] = {}
    # A stack in place of recursion, since nothing limits how deep a line's brackets go.
    open_structures = [features]
    while open_structures and words:
        feature = words.popleft()
        if feature == "]":
            open_structures.pop()
            continue
        if feature in _PUNCTUATION or len(words) < 2:
            return None
        colon = words.popleft()
        value = words.popleft()
        if colon != ":" or value in ("]", ":"):
            return None
        structure = open_structures[-1]
        if value == "[":
            # A feature that is stated twice has the features of both structures.
            inner = structure.setdefault(tokens.unquote(feature), {})
            if not isinstance(inner, dict):
                return None
            open_structures.append(inner)
        else:
            structure[tokens.unquote(feature)] = tokens.unquote(value)
    if open_structures or words:
        return None
    return features


def subsumes(stated: object, actual: object) -> bool:
    """Whether `actual` has every feature that is `stated`, with that value."""
    if isinstance(stated, dict) and isinstance(actual, Mapping):
        return all(subsumes(value, actual.get(feature)) for feature, value in stated.items())
    return stated == actual
