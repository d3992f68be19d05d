"""Fills the templates of the pages that open from disk. Jinja2 escapes every value that is not Markup."""

from __future__ import annotations

from jinja2 import Environment, PackageLoader, StrictUndefined

from workbench import __version__
from workbench.model.wording import counted
from workbench.present.corpus_formats import format_lines
from workbench.present.grids import word_grids
from workbench.present.numbers import percent, percentage
from workbench.present.page_text import with_readable_text
from workbench.tools.corpus.coverage import STATUSES, known

MAX_ROWS = 2000
"""A table is cut here, and says so."""

_ENVIRONMENT = Environment(
    loader=PackageLoader("workbench.present"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(number="{:,}".format)
_ENVIRONMENT.globals.update(
    percent=percent,
    percentage=percentage,
    counted=counted,
    known=known,
    format_lines=format_lines,
    word_grids=word_grids,
    STATUSES=STATUSES,
    MAX_ROWS=MAX_ROWS,
    version=__version__,
)


def render_page(template: str, **values: object) -> str:
    """`template` is a file in templates/. Every page needs the `name` and the `menu` of its site."""
    return with_readable_text(_ENVIRONMENT.get_template(template).render(values))
