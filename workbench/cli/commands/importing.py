"""The `import` commands."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.common import note
from workbench.cli.options import encoding_option
from workbench.cli.progress import working

if TYPE_CHECKING:
    from workbench.model.diagnostics import Report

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
_WARNINGS_SHOWN = 30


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
@encoding_option
def kimmo(rules: Path, files: tuple[Path, ...], folder: Path, encoding: str | None) -> None:
    """Import PC-KIMMO's rule tables, lexicon and word grammar.

    Its .rec, .gen, .pai and .syn files become specs.

    \b
    Example:
      workbench import kimmo english.rul english.lex -o imported
    """
    from workbench.formats.kimmo.comparisons import PROMPTS, read_comparisons
    from workbench.formats.kimmo.importing import import_kimmo
    from workbench.formats.kimmo.tables import comment_character
    from workbench.formats.sniffing import of_kind
    from workbench.tools.importing.files import Target, foreign_file, included_file

    tests = _tests(rules, files, PROMPTS)
    parts = [file for file in files if file not in tests]
    if parts[2:]:
        raise click.UsageError(
            f"'{parts[2]}' is neither the lexicon, the grammar nor a .rec, .gen, .pai or .syn file"
        )
    with _importing() as report:
        target, read = Target(folder), foreign_file(report, encoding)
        table = of_kind(read(rules), "rules")
        lexicon = of_kind(read(parts[0]), "lexicon") if parts else None
        grammar = of_kind(read(parts[1]), "grammar") if parts[1:] else None
        target.check(
            import_kimmo(_name(folder), table, lexicon, grammar, included_file(read), report), report
        )
        for file in tests:
            source = read(file)
            target.add_specs(file.name, [read_comparisons(source, comment_character(table), report)], source)
    _write(target.write)


@import_.command()
@click.argument("twol", type=_FILE)
@click.argument("files", nargs=-1, type=_FILE, metavar="[LEXC]... [YAML]...")
@_folder_option
@click.option("--resolve", is_flag=True, help="Resolve left-arrow conflicts, as hfst-twolc -R does.")
@click.option("--separate", is_flag=True, help="Do not merge right-arrow rules, as with hfst-twolc -D.")
@encoding_option
def hfst(
    twol: Path, files: tuple[Path, ...], folder: Path, resolve: bool, separate: bool, encoding: str | None
) -> None:
    """Import twolc rules and lexc files. GiellaLT's .yaml tests become specs.

    \b
    Example:
      workbench import hfst rules.twol lexicon.lexc -o imported
    """
    from workbench.formats.hfst.importing import import_hfst
    from workbench.formats.sniffing import of_kind
    from workbench.tools.importing.files import Target, foreign_file

    tests = _tests(twol, files, (".yaml", ".yml"))
    with _importing() as report:
        target, read = Target(folder), foreign_file(report, encoding)
        rules = of_kind(read(twol), "twolc")
        lexc = [of_kind(read(file), "lexc") for file in files if file not in tests]
        target.check(
            import_hfst(_name(folder), rules, lexc, report, resolve=resolve, separate=separate), report
        )
        for file in tests:
            from workbench.formats.hfst.yaml_tests import read_yaml_tests

            source = read(file)
            target.add_specs(file.stem, list(read_yaml_tests(source, target.synthesize)), source)
    _write(target.write)


def _tests(rules: Path, files: tuple[Path, ...], suffixes: Container[str]) -> list[Path]:
    if rules.suffix.lower() in suffixes:
        raise click.UsageError(f"'{rules}' is a test file, but the rules file comes first")
    return [file for file in files if file.suffix.lower() in suffixes]


@contextmanager
def _importing() -> Iterator[Report]:
    from workbench.automata.dfa import TooManyStatesError
    from workbench.model.diagnostics import DescriptionError, Report, WorkbenchError

    report = Report()
    try:
        with working("Importing"):
            yield report
    except DescriptionError as error:
        # A warning, as of the encoding, may be what explains the error.
        report.extend(error.diagnostics)
        found = sorted(report.diagnostics, key=lambda each: each.severity != "error")
        raise DescriptionError(found) from None
    except (RecursionError, TooManyStatesError):
        raise WorkbenchError("an expression is nested too deeply, or is too large, to be imported") from None
    warnings = report.diagnostics
    for warning in warnings[:_WARNINGS_SHOWN]:
        note(f"{warning}\n")
    for warning in warnings[_WARNINGS_SHOWN:]:
        note(str(warning).partition("\n")[0])


def _write(write: Callable[[], list[Path]]) -> None:
    for path in write():
        click.echo(path)


def _name(folder: Path) -> str:
    return re.sub(r"\W+", "_", folder.resolve().name).strip("_") or "imported"
