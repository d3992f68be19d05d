"""Text to model. Reading never raises: mistakes come back beside whatever could be read."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span


@dataclass(frozen=True, slots=True)
class Parsed:
    """One file. `unread` is the text that its mistakes made the reader pass over, or None for all of it."""

    description: Description
    diagnostics: tuple[Diagnostic, ...] = ()
    unread: str | None = ""


def parse(source: Source) -> Parsed:
    # This brings in textX, which is slow to import, and which a run that hits the cache never needs.
    from workbench.dsl.reading.files import read_file

    try:
        reader = read_file(source)
    except DescriptionError as past_a_limit:
        return Parsed(Description((), Span(source)), past_a_limit.diagnostics, unread=None)
    description = Description(tuple(reader.statements), Span(source))
    return Parsed(description, reader.report.diagnostics, "\n".join(reader.unread))
