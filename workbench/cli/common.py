"""The options, exit statuses and messages that commands share."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from workbench.cli.progress import working

if TYPE_CHECKING:
    from workbench.engine.compiled import Compiled
    from workbench.engine.engine import Engine
    from workbench.loading.loader import Loader
    from workbench.model.analyser import Analyser

FAILED = 1
UNUSABLE = 2

_CHUNK = 1 << 19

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
derive_option = click.option(
    "--derive",
    type=click.Choice(["never", "fallback", "always"]),
    default="fallback",
    show_default=True,
    help="When to try word formation. With fallback, only where the dictionary has no answer.",
)


def piped_chunks() -> Iterator[bytes]:
    """Standard input, as soon as any has arrived."""
    stream: Any = sys.stdin and sys.stdin.buffer
    return iter(lambda: stream.read1(_CHUNK), b"") if stream else iter(())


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

    `without` is a file that is about to be replaced, and so counts as empty. `file` is the description if
    that is a built file, of which no more is unpacked than the command asks for.
    """

    def __init__(self, description: str, without: Path | None = None) -> None:
        from workbench.loading.locations import locate
        from workbench.runtime.built import BuiltFile
        from workbench.runtime.layout import is_built

        self.root = locate(description)
        self.file = BuiltFile(self.root) if is_built(self.root) else None
        self._without = without
        self._loader: Loader | None = None
        if not self.file:
            self._load()

    @cached_property
    def compiled(self) -> Compiled:
        self._load()
        return self.compiled

    @cached_property
    def grammar(self) -> Compiled:
        """The description, perhaps without its stems."""
        from workbench.loading.built import Unpacked

        return Unpacked(self.file).grammar_only if self.file else self.compiled

    @cached_property
    def engine(self) -> Engine:
        from workbench.engine.engine import Engine

        return Engine(self.compiled)

    @cached_property
    def analyser(self) -> Analyser:
        from workbench.loading.opening import load

        return load(self.root, self.file) if self.file else self.engine

    def refresh(self) -> bool:
        """Load again if a source file has changed, and tell whether one had."""
        changed = not self.file and self._loader is not None and self._loader.is_stale()
        if changed:
            self._load()
            for name in ("grammar", "engine", "analyser"):
                vars(self).pop(name, None)
        return changed

    def _load(self) -> None:
        from workbench.loading.loader import Loader

        loader = Loader()
        if self._without:
            loader.substitute(self._without.resolve(), "")
        with working("Compiling"):
            self.compiled = loader.compiled(self.root)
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
