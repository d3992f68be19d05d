"""The `serve` and `lsp` commands. Each needs an extra."""

from __future__ import annotations

from importlib.util import find_spec
from pathlib import Path

import click

from workbench.cli.common import note

_FILE = click.Path(dir_okay=False, path_type=Path)


def _require(command: str, extra: str, *modules: str) -> None:
    from workbench.model.diagnostics import WorkbenchError

    if missing := [module for module in modules if find_spec(module) is None]:
        raise WorkbenchError(
            f'{command} needs {" and ".join(missing)}; run: pip install "twolevel-workbench[{extra}]", '
            f'or in a clone: pip install ".[{extra}]"'
        )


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
def serve(
    description: str,
    port: int,
    no_browser: bool,
    specs: tuple[Path, ...],
    built: Path | None,
    flat: Path | None,
) -> None:
    """Look words up, maintain the lexicon and watch the specs, in the browser.

    \b
    Example:
      workbench serve grammar --port 8000
    """
    _require("serve", "web", "flask", "waitress")
    import webbrowser
    from threading import Thread

    from workbench.loading.locations import locate
    from workbench.tools.editing.outputs import Outputs
    from workbench.tools.editing.project import Project
    from workbench.web import server

    def announce(address: str) -> None:
        click.echo(address)
        note("Ctrl-C ends.")
        if not no_browser:
            # Opening a browser that runs in the terminal returns only when that browser ends.
            Thread(target=webbrowser.open, args=[address], daemon=True).start()

    server.serve(Project(locate(description), specs), port, announce, Outputs(built, flat))


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False, help="Some editors always pass it.")
def lsp() -> None:
    """Run the language server, for an editor, over standard input and output.

    \b
    Example:
      workbench lsp
    """
    _require("lsp", "lsp", "pygls")
    import signal

    from workbench.lsp.server import run

    # The server holds nothing that could be lost, and its reading thread would outlive an orderly end.
    for name in {"SIGINT", "SIGPIPE"} & vars(signal).keys():
        signal.signal(getattr(signal, name), signal.SIG_DFL)
    run()
