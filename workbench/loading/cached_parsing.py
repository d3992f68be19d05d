"""Parses the text of a file, or takes its model from the cache if that text has been parsed before."""

from __future__ import annotations

from workbench.dsl.reader import Parsed, parse
from workbench.model.source import Source
from workbench.storage import cache, model_json


def parse_cached(source: Source) -> Parsed:
    stored = cache.fetch("file", source.text)
    if stored is not None:
        return Parsed(model_json.from_json(stored, source), ())
    parsed = parse(source)
    # The cache keeps no diagnostics, so a text that has any must be parsed each time.
    if not parsed.diagnostics:
        cache.store(model_json.to_json(parsed.description), "file", source.text)
    return parsed
