"""Fills the browser tool's templates. Jinja2 escapes every value that is not Markup."""

from __future__ import annotations

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from workbench import __version__
from workbench.model.diagnostics import DescriptionError
from workbench.model.wording import counted
from workbench.present import diff_wording, suggestions
from workbench.present.grids import word_grids
from workbench.present.page_text import with_readable_text
from workbench.web.query import link

MAX_ROWS = 500
"""A table is cut here, and says so."""


def error_text(error: Exception) -> str:
    """An error as the command line would print it."""
    if isinstance(error, DescriptionError):
        return str(error)  # Each of its diagnostics gives its own place and severity.
    if not isinstance(error, OSError):
        return f"error: {error}"
    if error.filename:
        return f"error: {error.filename}: {error.strerror}"
    return f"error: {error.strerror}"


_ENVIRONMENT = Environment(
    # The report's templates stand behind ours, for the style, script and macros that the two share.
    loader=ChoiceLoader([PackageLoader("workbench.web"), PackageLoader("workbench.present")]),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_ENVIRONMENT.filters.update(number="{:,}".format, error_text=error_text)
_ENVIRONMENT.globals.update(
    link=link,
    diff_wording=diff_wording,
    counted=counted,
    word_grids=word_grids,
    MAX_ROWS=MAX_ROWS,
    release=__version__,
)
_ENVIRONMENT.globals.update(suggestions=suggestions)


def render(template: str, **values: object) -> str:
    text = _ENVIRONMENT.get_template(template).render(values)
    return with_readable_text(text) if template.endswith(".html") else text
