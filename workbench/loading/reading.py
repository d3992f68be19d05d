"""Text to model, through the cache."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from workbench.dsl.reader import Parsed, parse
from workbench.model.source import Source
from workbench.storage import cache, model_json


def parse_cached(source: Source) -> Parsed:
    if (stored := cache.fetch("file", source.text)) is not None:
        return Parsed(model_json.from_json(stored, source), ())
    parsed = parse(source)
    if not parsed.diagnostics:
        cache.store(model_json.to_json(parsed.description), "file", source.text)
    return parsed


@contextmanager
def no_collection() -> Iterator[None]:
    """Loading makes many objects and little garbage; the collector would scan them over and over."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
