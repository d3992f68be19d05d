"""Lists every form of a dictionary, for the formats that have a line for each."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.dictionary.listing import MAX_FORMS, Lister
from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import WorkbenchError
from workbench.model.results import Form


def full_forms(compiled: Compiled) -> Iterator[Form]:
    """The whole dictionary. One that is too large to list is an error, since a sample would mislead."""
    compiled.require_lexicon()
    listed = Lister(compiled).all_forms()
    if listed is None:
        raise WorkbenchError(
            f"the dictionary is endless, or has over {MAX_FORMS:,} forms; export att or lexc"
        )
    return (Form(surface, compiled.analyses.of(path)) for surface, path in listed)
