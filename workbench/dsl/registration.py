"""The entry point through which textX's own tools, such as `textx check`, find the language."""

from __future__ import annotations

from typing import Any

from textx import LanguageDesc, TextXSyntaxError

from workbench.dsl.metamodel import build_metamodel
from workbench.dsl.reader import parse
from workbench.model.source import Source


def _checking_metamodel() -> Any:
    metamodel = build_metamodel()
    metamodel.register_model_processor(_raise_first_error)
    return metamodel


def _raise_first_error(model: Any, _metamodel: Any) -> None:
    """The grammar accepts any text, so it is our reader that must find the mistakes."""
    if not hasattr(model, "_tx_parser"):
        return  # The model of an empty file is a string.
    text = model._tx_parser.input.removeprefix("\ufeff")
    source = Source(model._tx_filename or "<text>", text)
    for diagnostic in parse(source).diagnostics:
        if diagnostic.severity == "error":
            span = diagnostic.span
            message = f"{diagnostic.message}. {diagnostic.remedy}"
            raise TextXSyntaxError(message, span.line, span.column, filename=span.source.path)


language = LanguageDesc(
    "tlm",
    pattern="*.tlm",
    description="Two-level morphology: rules, lexicons and specs",
    metamodel=_checking_metamodel,
)
