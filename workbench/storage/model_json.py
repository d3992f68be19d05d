"""Turns the model of one file into JSON values for the cache, and back.

A record becomes an object with one key, its type's name, whose value lists the fields in order. A tuple
becomes a list. A span leaves out its source, which is the same throughout a file.

A new record needs no code here if it is a dataclass in one of `_MODEL_MODULES`, and if its fields hold only
strings, numbers, booleans, None, spans, records and tuples of these.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any

from workbench.model import (
    description,
    expressions,
    grammar,
    lexicon,
    patterns,
    rules,
    specs,
    stages,
    tables,
    tag_maps,
    tag_uses,
    weights,
)
from workbench.model.source import Source, Span

_MODEL_MODULES = (
    description,
    expressions,
    grammar,
    lexicon,
    patterns,
    rules,
    specs,
    stages,
    tables,
    tag_maps,
    tag_uses,
    weights,
)


def _record_types() -> dict[str, type]:
    types: dict[str, type] = {}
    for module in _MODEL_MODULES:
        for name, value in vars(module).items():
            if isinstance(value, type) and is_dataclass(value):
                types[name] = value
    return types


# Whatever a cache file says, only these types can be made from it.
_RECORD_TYPES = _record_types()
_COLUMN_OF_EXTRAS = "ColumnOfExtras"
_RANGE = "Range"


def to_json(value: object) -> object:
    """A record, or the value of one of its fields, as something that `json.dumps` accepts."""
    if isinstance(value, Span):
        return {"Span": [value.line, value.column, value.length]}
    if isinstance(value, tuple) and _is_column_of_extras(value):
        return {_COLUMN_OF_EXTRAS: _shared(value)}
    if isinstance(value, tuple) and _is_range(value):
        return {_RANGE: [value[0], value[-1] + 1]}
    if is_dataclass(value):
        return {type(value).__name__: [to_json(getattr(value, field.name)) for field in fields(value)]}
    if isinstance(value, tuple) and not _holds_only_scalars(value):
        return [to_json(item) for item in value]
    return value


def from_json(value: object, source: Source, lines_above: int = 0) -> Any:
    """The inverse of `to_json`. Every span is given this `source`, and is moved down by `lines_above`."""
    if isinstance(value, dict):
        [(type_name, field_values)] = value.items()
        if type_name == "Span":
            line, column, length = field_values
            return Span(source, line + lines_above if line else 0, column, length)
        if type_name == _RANGE:
            return tuple(range(*field_values))
        if type_name == _COLUMN_OF_EXTRAS:
            rows, choices, stored = field_values
            distinct = from_json(stored, source, lines_above)
            return tuple(zip(rows, map(distinct.__getitem__, choices), strict=True))
        return _RECORD_TYPES[type_name](
            *[from_json(field_value, source, lines_above) for field_value in field_values]
        )
    if isinstance(value, list):
        if _holds_only_scalars(value):
            return tuple(value)
        return tuple([from_json(item, source, lines_above) for item in value])
    return value


def _is_range(items: tuple[object, ...]) -> bool:
    """Whether they are three or more numbers in a row, as the lines of a long lexicon usually are."""
    match items[:3]:
        case [int(first), int(), int()]:
            return items == tuple(range(first, first + len(items)))
    return False


def _is_column_of_extras(items: tuple[object, ...]) -> bool:
    match items[:1]:
        case [(int(), lexicon.Extras())]:
            return True
    return False


def _shared(column: tuple[tuple[int, lexicon.Extras], ...]) -> list[object]:
    """Thousands of entries may have the same flags, so equal extras are stored, and later made, only once."""
    numbers: dict[lexicon.Extras, int] = {}
    choices = [numbers.setdefault(extras, len(numbers)) for _, extras in column]
    return [[row for row, _ in column], choices, to_json(tuple(numbers))]


def _holds_only_scalars(items: Sequence[object]) -> bool:
    """Whether the items need no conversion, so that a lexicon's long columns are passed on whole.

    The two ends tell: a tuple of the model is either a pair, or has items of one kind.
    """
    if not items:
        return True
    return isinstance(items[0], (str, int)) and isinstance(items[-1], (str, int))
