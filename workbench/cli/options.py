"""What is alike in every command that writes a file or takes a description."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


def _file_or_dash(_context: click.Context, _option: click.Parameter, value: str | None) -> Path | None:
    return None if value in (None, "-") else Path(value)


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


class DescriptionName(click.types.StringParamType):
    """Any text, which the shell completes as a shipped language or a path."""

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> list[CompletionItem]:
        from click.shell_completion import CompletionItem

        from workbench.loading.locations import SUFFIX, shipped_languages

        names = [name for name in shipped_languages() if name.startswith(incomplete)]
        if not names:
            return [CompletionItem(incomplete, type="file")]
        # Bash drops all other items where it is asked to complete a file, so these are listed here.
        names += [
            path.name + "/" * path.is_dir()
            for path in sorted(Path().glob(f"{incomplete or '[!.]'}*"))
            if path.is_dir() or path.suffix.lower() == SUFFIX
        ]
        return list(map(CompletionItem, names))


def complete_paths(command: click.Command) -> None:
    """Lets the shell complete the arguments that are plain text only because they may be more than a path."""
    for parameter in command.params:
        if parameter.name in ("description", "old", "new", "paths"):
            parameter.type = DescriptionName()
        elif parameter.name in ("corpora", "specs", "text", "target") and parameter.type is click.STRING:
            parameter.type = click.Path(readable=False)
