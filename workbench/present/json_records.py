"""What the JSON of every command has in common."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from workbench.model.source import Span, TableSource

json_line = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
"""A record as one line of JSON, with no newline. One encoder serves all, since there may be millions."""


def place_record(span: Span) -> dict[str, Any]:
    """A file and a line. The path has forward slashes on every system. A cell has its column too."""
    record = {"file": Path(span.source.name).as_posix(), "line": span.line}
    if isinstance(span.source, TableSource) and span.length:
        record["column"] = span.source.column_of(span)
    return record
