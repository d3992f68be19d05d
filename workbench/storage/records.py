"""The model of one file to JSON values and back. Only the model's own record types can be made."""

from __future__ import annotations

from dataclasses import fields, is_dataclass
from typing import Any

from workbench.model import description, expressions, grammar, lexicon, rules, specs
from workbench.model.source import Source, Span

_RECORDS: dict[str, Any] = {
    name: value
    for module in (description, expressions, grammar, lexicon, rules, specs)
    for name, value in vars(module).items()
    if isinstance(value, type) and is_dataclass(value)
}


def to_json(value: Any) -> Any:
    """A record is an object with one key. Each tuple of the model holds values of one kind."""
    if isinstance(value, Span):
        return {"Span": [value.line, value.column, value.length]}
    if is_dataclass(value):
        return {type(value).__name__: [to_json(getattr(value, field.name)) for field in fields(value)]}
    if isinstance(value, tuple) and not _is_plain(value):
        return [to_json(item) for item in value]
    return value


def from_json(value: Any, source: Source) -> Any:
    if isinstance(value, dict):
        [(name, parts)] = value.items()
        if name == "Span":
            return Span(source, *parts)
        return _RECORDS[name](*[from_json(part, source) for part in parts])
    if isinstance(value, list):
        return tuple(value) if _is_plain(value) else tuple([from_json(item, source) for item in value])
    return value


def _is_plain(items: tuple[Any, ...] | list[Any]) -> bool:
    return not items or (isinstance(items[0], str | int) and isinstance(items[-1], str | int))
