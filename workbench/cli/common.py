"""The options, exit statuses and messages that commands share."""

from __future__ import annotations

from pathlib import Path

import click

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


class Opened:
    """A description given on the command line. Opening it prints its warnings.

    `without` is a file that is about to be replaced, and so counts as empty.
    """

    def __init__(self, description: str, without: Path | None = None) -> None:
        from workbench.loading.locations import locate

        self.root = locate(description)
        self._without = without
        self._load()

    def refresh(self) -> bool:
        """Load again if a file has changed, and tell whether one had."""
        changed = self._loader.is_stale()
        if changed:
            self._load()
        return changed

    def _load(self) -> None:
        from workbench.engine.analyser import Analyser
        from workbench.loading.loader import Loader

        loader = Loader()
        if self._without:
            loader.substitute(self._without.resolve(), "")
        self.compiled = loader.compiled(self.root)
        self.analyser = Analyser(self.compiled)
        self._loader = loader
        for warning in self.compiled.warnings:
            note(warning)


def refuse_to_overwrite(target: Path | None, *, force: bool) -> None:
    from workbench.model.diagnostics import WorkbenchError

    if target and target.exists() and not force:
        raise WorkbenchError(f"'{target}' exists already; give --force to overwrite it")


def deliver(text: str, target: Path | None) -> None:
    """To standard output, or whole to a file."""
    from workbench.storage.atomic import write_atomically

    if target is None:
        click.echo(text, nl=False)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(target, text.encode())
