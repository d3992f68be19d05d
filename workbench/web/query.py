"""The fields of a request, and the addresses that carry them."""

from __future__ import annotations

from urllib.parse import urlencode

from werkzeug.datastructures import MultiDict

_MAX_DIGITS = 9


class Query:
    """The fields of an address or of a posted form. One that is absent is empty."""

    def __init__(self, fields: MultiDict[str, str]) -> None:
        self._fields = fields

    def __getitem__(self, name: str) -> str:
        return self._fields.get(name, "").strip()

    def all(self, name: str) -> list[str]:
        """Every value of a field that is repeated, just as it was typed."""
        return self._fields.getlist(name)

    def number(self, name: str) -> int | None:
        """None unless the field is a whole number that could count something."""
        text = self[name]
        if text.isdecimal() and len(text) <= _MAX_DIGITS:
            return int(text)
        return None


def link(path: str, /, **fields: object) -> str:
    """An address with these fields. An empty one is left out, and a sequence is repeated."""
    filled = {name: value for name, value in fields.items() if value != ""}
    if not filled:
        return path
    return f"{path}?{urlencode(filled, doseq=True)}"
