"""The `import` commands, one for each tool whose grammars we read."""

from __future__ import annotations

from collections.abc import Container
from pathlib import Path
from typing import get_args

import click

from workbench.cli.common import note
from workbench.cli.options import encoding_option
from workbench.cli.progress import working
from workbench.formats.hfst.translate import Conventions, HfstOptions
from workbench.formats.kimmo.comparison_files import COMPARISON_SUFFIXES
from workbench.present.imports import import_warnings
from workbench.tools.importing.draft import ImportedDescription
from workbench.tools.importing.hfst import YAML_SUFFIXES, import_hfst
from workbench.tools.importing.kimmo import KimmoFiles, import_kimmo

_FILE = click.Path(path_type=Path)
_folder_option = click.option(
    "-o",
    "--output",
    "folder",
    metavar="FOLDER",
    type=_FILE,
    required=True,
    help="Where to write the description.",
)
_all_warnings_option = click.option(
    "--all-warnings", is_flag=True, help="Show every warning, and not just a few of each kind."
)


@click.group("import")
def import_() -> None:
    """Turn another tool's grammar into a description.

    \b
    Example:
      workbench import hfst rules.twol lexicon.lexc -o imported
    """


@import_.command()
@click.argument("rules", type=_FILE)
@click.argument("files", nargs=-1, type=_FILE, metavar="[LEXICON [GRAMMAR]] [TEST]...")
@_folder_option
@_all_warnings_option
@encoding_option
def kimmo(
    rules: Path, files: tuple[Path, ...], folder: Path, all_warnings: bool, encoding: str | None
) -> None:
    """Import PC-KIMMO's rule tables, lexicon and word grammar.

    Its .rec, .gen, .pai and .syn files become specs.

    \b
    Example:
      workbench import kimmo english.rul english.lex -o imported
    """
    tests = _test_files(rules, files, COMPARISON_SUFFIXES)
    others = [file for file in files if file not in tests]
    if len(others) > 2:
        raise click.UsageError(
            f"'{others[2]}' is neither the lexicon, the grammar nor a .rec, .gen, .pai or .syn file"
        )
    lexicon = others[0] if others else None
    grammar = others[1] if len(others) == 2 else None
    with working("Importing"):
        imported = import_kimmo(KimmoFiles(rules, lexicon, grammar, tests), folder, encoding)
    _write(imported, all_warnings=all_warnings)


@import_.command()
@click.argument("first", type=_FILE, metavar="[TWOL]...")
@click.argument("others", nargs=-1, type=_FILE, metavar="[LEXC or LEXD]... [YAML]...")
@_folder_option
@click.option(
    "--conventions",
    type=click.Choice(get_args(Conventions)),
    help="Also do what these projects' builds do: directions, boundary marks, hidden tags.",
)
@click.option(
    "--without", metavar="MARK", multiple=True, help="Make comments of the entries whose line has this text."
)
@click.option("--resolve", is_flag=True, help="Resolve left-arrow conflicts, as hfst-twolc -R does.")
@click.option("--separate", is_flag=True, help="Do not merge right-arrow rules, as with hfst-twolc -D.")
@_all_warnings_option
@encoding_option
def hfst(
    first: Path,
    others: tuple[Path, ...],
    folder: Path,
    conventions: Conventions | None,
    without: tuple[str, ...],
    resolve: bool,
    separate: bool,
    all_warnings: bool,
    encoding: str | None,
) -> None:
    """Import twolc rules and lexc or lexd files. GiellaLT's .yaml tests become specs.

    The rule files come first, in the order in which they are applied. There may be none.

    \b
    Example:
      workbench import hfst rules.twol lexicon.lexc -o imported
    """
    if "" in without:
        raise click.UsageError("--without needs some text, such as Err/Orth")
    tests = _test_files(first, others, YAML_SUFFIXES)
    grammar = [file for file in (first, *others) if file not in tests]
    options = HfstOptions(resolve, separate, conventions, without)
    with working("Importing"):
        imported = import_hfst(grammar, tests, folder, options, encoding)
    _write(imported, all_warnings=all_warnings)


def _test_files(rules: Path, files: tuple[Path, ...], suffixes: Container[str]) -> list[Path]:
    """The files that are tests, which may stand anywhere after the rules file."""
    if rules.suffix.lower() in suffixes:
        raise click.UsageError(f"'{rules}' is a test file, but the rules file comes first")
    return [file for file in files if file.suffix.lower() in suffixes]


def _write(imported: ImportedDescription, *, all_warnings: bool) -> None:
    for warning in import_warnings(imported.warnings, every=all_warnings):
        note(warning)
    for path in imported.write():
        click.echo(path)
