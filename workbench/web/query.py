"""The fields of a request."""

from __future__ import annotations

from werkzeug.datastructures import MultiDict


class Query:
    """A field that is absent is empty."""

    def __init__(self, fields: MultiDict[str, str]) -> None:
        self._fields = fields

    def __getitem__(self, name: str) -> str:
        return self._fields.get(name, "").strip()

    def all(self, name: str) -> list[str]:
        return self._fields.getlist(name)

    def number(self, name: str) -> int | None:
        return int(self[name]) if self[name].isdecimal() and len(self[name]) < 10 else None
