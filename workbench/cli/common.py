"""The options, exit statuses and messages that commands share."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from workbench.engine.compiled import Compiled

FAILED = 1
UNUSABLE = 2

format_option = click.option(
    "--format",
    "output",
    type=click.Choice(["text", "json"]),
    default="text",
    help="How to print the results.",
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The encoding of the input, where it is not UTF-8 or UTF-16."
)


def note(message: object) -> None:
    click.echo(str(message), err=True)


def complain(error: Exception) -> None:
    from workbench.model.diagnostics import DescriptionError

    if isinstance(error, OSError):
        note(f"error: {f'{error.filename}: ' if error.filename else ''}{error.strerror}")
    else:
        note(error if isinstance(error, DescriptionError) else f"error: {error}")


def open_description(description: str) -> Compiled:
    from workbench.loading.loader import Loader
    from workbench.loading.locations import locate

    compiled = Loader().compiled(locate(description))
    for warning in compiled.warnings:
        note(warning)
    return compiled
