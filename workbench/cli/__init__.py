"""The `workbench` command. To add a command, write it in `commands` and list it in `command_table`."""

from __future__ import annotations

import gc
import os
from typing import Any

import click

from workbench import __version__
from workbench.cli.command_table import LazyGroup
from workbench.cli.process import orderly_end, prepare


class _Commands(LazyGroup):
    """Both parsing and running end in order, since --help and --version print while parsing."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with orderly_end():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        if os.environ.get("NO_COLOR"):
            ctx.color = False
        with orderly_end():
            return super().invoke(ctx)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="workbench")
def workbench() -> None:
    """Write, run and test two-level morphologies.

    A DESCRIPTION is a shipped language's name, a folder of .tlm files, or one .tlm file.

    Exit status: 0 success, 1 failed specs or checks, 2 unusable input.

    \b
    Examples:
      workbench recognize tutorial funkier
      workbench new swahili
    """


def main() -> None:
    prepare()
    # The lexicon's tree is millions of small containers that never become garbage.
    gc.set_threshold(100_000, 20, 100)
    try:
        workbench(prog_name="workbench")
    finally:
        gc.freeze()  # Spares the interpreter from taking the tree apart on its way out.
