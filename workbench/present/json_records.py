"""What the JSON of every command has in common."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from workbench.model.source import Span

json_line = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def place_record(span: Span) -> dict[str, Any]:
    return {"file": Path(span.source.name).as_posix(), "line": span.line}
