"""The options that several commands have, so that each means the same in all of them."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import click

from workbench.storage.description_encoding import descriptions_in


def _file_or_dash(_context: click.Context, _option: click.Parameter, value: str | None) -> Path | None:
    if value is None or value == "-":
        return None
    return Path(value)


def _use_for_descriptions(context: click.Context, _option: click.Parameter, value: str | None) -> str | None:
    if value is not None:
        context.with_resource(descriptions_in(value))
    return value


format_option = click.option(
    "--format",
    "output",
    type=click.Choice(["text", "json"]),
    default="text",
    help="How to print the results.",
)
_encoding = partial(
    click.option,
    "--encoding",
    metavar="NAME",
    callback=_use_for_descriptions,
    help="The encoding of the input and the description, where it is not UTF-8 or UTF-16.",
)
encoding_option = _encoding()
# This is for a command that reads nothing but descriptions, and so has no use for the value.
description_encoding_option = _encoding(expose_value=False)
derive_option = click.option(
    "--derive",
    type=click.Choice(["never", "fallback", "always"]),
    default="fallback",
    show_default=True,
    help="When to try word formation. With fallback, only where the dictionary has no answer.",
)
guess_option = click.option(
    "--guess", is_flag=True, help="Where the lexicon lacks a word, go by how the words of its shape inflect."
)
output_option = click.option(
    "-o",
    "--output",
    "target",
    metavar="FILE",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True),
    callback=_file_or_dash,
    help="Write to this new file, and not to standard output.",
)
force_option = click.option("--force", is_flag=True, help="Overwrite a file that is in the way.")
