"""The entry point through which textX's own tools, such as `textx check`, find the language."""

from __future__ import annotations

from typing import Any

from textx import LanguageDesc, TextXSyntaxError


def _metamodel() -> Any:
    from workbench.dsl.grammar import build_metamodel

    metamodel = build_metamodel()
    metamodel.register_model_processor(_check)
    return metamodel


def _check(model: Any, _metamodel: Any) -> None:
    """The grammar accepts any text, so the first mistake must be raised here."""
    from workbench.dsl.reader import parse
    from workbench.model.source import Source

    if not hasattr(model, "_tx_parser"):
        return
    text = model._tx_parser.input.removeprefix("\ufeff")
    for mistake in parse(Source(model._tx_filename or "<text>", text)).diagnostics:
        if mistake.severity == "error":
            span = mistake.span
            message = f"{mistake.message}. {mistake.remedy}"
            raise TextXSyntaxError(message, span.line, span.column, filename=span.source.path)


language = LanguageDesc(
    "tlm",
    pattern="*.tlm",
    description="Two-level morphology: rules, lexicons and specs",
    metamodel=_metamodel,
)
