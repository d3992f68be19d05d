"""The `serve` and `lsp` commands. Each needs an extra."""

from __future__ import annotations

import signal
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import click

from workbench.cli.common import note
from workbench.cli.options import description_encoding_option
from workbench.model.diagnostics import WorkbenchError

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("description")
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="By default, any free one.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option(
    "--specs",
    metavar="PATH",
    multiple=True,
    type=click.Path(exists=True, path_type=Path),
    help="Where its specs are, if not in a specs/ folder here or in it. The first takes new transcripts.",
)
@click.option("--built", type=_FILE, help="A .tlx file to build again after every change.")
@click.option("--flat", type=_FILE, help="A flat file to dump again after every change.")
@description_encoding_option
def serve(description: str, **options: Any) -> None:
    """Look words up, maintain the lexicon and watch the specs, in the browser.

    \b
    Example:
      workbench serve grammar --port 8000
    """
    _require_extra("web", "serve", ["flask", "waitress"])
    from workbench.web import server  # It imports the optional Flask and waitress.

    server.serve(description, server.ServerOptions(**options), _announce)


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False, help="Some editors always pass it.")
@description_encoding_option
def lsp() -> None:
    """Run the language server, for an editor, over standard input and output.

    \b
    Example:
      workbench lsp
    """
    _require_extra("lsp", "lsp", ["pygls"])
    from workbench.lsp.server import run  # It imports the optional pygls.

    # The server holds nothing that could be lost, and its reading thread would outlive an orderly end.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    run()


def _announce(address: str) -> None:
    click.echo(address)
    note("Ctrl-C ends.")


def _require_extra(extra: str, command: str, modules: list[str]) -> None:
    missing = [module for module in modules if find_spec(module) is None]
    if missing:
        raise WorkbenchError(
            f'{command} needs {" and ".join(missing)}; run: pip install "twolevel-workbench[{extra}]", '
            f'or in a clone: pip install ".[{extra}]"'
        )
