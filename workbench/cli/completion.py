"""Lets the shell complete the arguments that are plain text only because they may be more than a path."""

from __future__ import annotations

from pathlib import Path

import click
from click.shell_completion import CompletionItem

from workbench.loading.locations import SUFFIX, shipped_languages

_DESCRIPTION_PARAMETERS = ("description", "old", "new", "paths")
_PATH_PARAMETERS = ("corpora", "specs", "text", "target")


def complete_paths(command: click.Command) -> None:
    for parameter in command.params:
        if parameter.name in _DESCRIPTION_PARAMETERS:
            parameter.type = _DescriptionName()
        elif parameter.name in _PATH_PARAMETERS and parameter.type is click.STRING:
            parameter.type = click.Path(readable=False)


class _DescriptionName(click.types.StringParamType):
    """Any text, which the shell completes as a shipped language or a path."""

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> list[CompletionItem]:
        names = [name for name in shipped_languages() if name.startswith(incomplete)]
        if not names:
            return [CompletionItem(incomplete, type="file")]
        # Bash drops all other items where it is asked to complete a file, so files are listed here.
        pattern = f"{incomplete}*" if incomplete else "[!.]*"
        for path in sorted(Path().glob(pattern)):
            if path.is_dir():
                names.append(f"{path.name}/")
            elif path.suffix.lower() == SUFFIX:
                names.append(path.name)
        return [CompletionItem(name) for name in names]
