"""Parses the text of a file, or takes its model from the cache if that text has been parsed before."""

from __future__ import annotations

from itertools import pairwise

from workbench.dsl import tokens
from workbench.dsl.reader import Parsed, parse
from workbench.model.description import Description, Statement
from workbench.model.source import Source, Span
from workbench.storage import cache, model_json

# Fewer rules are soon parsed. A longer file is mostly lexicon, which is not worth storing twice.
_MIN_RULES = 8
_MAX_LENGTH = 200_000


def parse_cached(source: Source) -> Parsed:
    stored = cache.fetch("file", source.text)
    if stored is not None:
        return Parsed(model_json.from_json(stored, source), ())
    parsed = _parse_changed_rules(source) or parse(source)
    # The cache keeps no diagnostics, so a text that has any must be parsed each time.
    if not parsed.diagnostics:
        cache.store(model_json.to_json(parsed.description), "file", source.text)
    return parsed


def _parse_changed_rules(source: Source) -> Parsed | None:
    """Parse a file of many rules a rule at a time, taking from the cache those that it had the last time.

    It gives None if some part does not stand alone, as with a mistake or within a stage.
    """
    text = source.text
    cuts = tokens.rule_heads(text) if len(text) <= _MAX_LENGTH else []
    if len(cuts) < _MIN_RULES:
        return None
    earlier = cache.fetch("parts", source.path) or {}
    parts = {}
    statements: list[Statement] = []
    lines_above = 0
    for start, end in pairwise([0, *cuts, len(text)]):
        part = text[start:end]
        if part in earlier:
            parts[part] = earlier[part]
        else:
            parsed = parse(Source(source.path, part))
            if parsed.diagnostics:
                return None
            parts[part] = model_json.to_json(parsed.description.statements)
        statements += model_json.from_json(parts[part], source, lines_above)
        lines_above += part.count("\n")
    cache.store(parts, "parts", source.path)
    return Parsed(Description(tuple(statements), Span(source)))
