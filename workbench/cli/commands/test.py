"""The `test` command."""

from __future__ import annotations

import re
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from workbench.cli.common import FAILED, UNUSABLE, complain, note
from workbench.cli.options import encoding_option, format_option
from workbench.cli.output import deliver
from workbench.cli.progress import working

if TYPE_CHECKING:
    from workbench.loading.loader import Loader
    from workbench.tools.specs.runner import SpecRun


@dataclass(frozen=True)
class _Options:
    paths: tuple[str, ...]
    keyword: str
    verbose: bool
    update: bool
    yes: bool
    coverage: bool
    mutate: bool
    junit: Path | None
    output: str
    encoding: str | None


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "-k", "keyword", metavar="TEXT", default="", help="Run only the cases whose name has this text."
)
@click.option("-v", "--verbose", is_flag=True, help="List the cases that pass too.")
@click.option("--update", is_flag=True, help="Show each difference, and offer to record the new results.")
@click.option("-y", "--yes", is_flag=True, help="With --update, record them all without asking.")
@click.option("--watch", is_flag=True, help="Run again whenever a file is saved.")
@click.option(
    "--coverage", is_flag=True, help="List the rules, contexts, classes and affixes that no spec uses."
)
@click.option("--mutate", is_flag=True, help="List the small changes to the rules that no spec would notice.")
@click.option(
    "--junit", metavar="FILE", type=click.Path(path_type=Path), help="Also write JUnit XML to this file."
)
@format_option
@encoding_option
def test(watch: bool, **given: Any) -> None:
    """Run the transcripts and rule examples in files or folders.

    With no PATH, it runs specs/, the files in this folder, and those of your descriptions that they use.

    \b
    Examples:
      workbench test tutorial
      workbench test grammar -k plural --update
    """
    from workbench.loading.loader import Loader

    options = _Options(**given)
    if (watch and options.update) or (options.yes and not options.update):
        raise click.UsageError(
            "--update cannot go with --watch" if options.update else "--yes goes with --update"
        )
    if options.junit and not _may_replace(options.junit):
        raise click.UsageError(f"--junit names the file to write, and '{options.junit}' is not JUnit XML")
    if watch:
        _watch(options)
    else:
        click.get_current_context().exit(_test(options, Loader(options.encoding)))


def _may_replace(junit: Path) -> bool:
    old = junit.read_bytes() if junit.is_file() else b""
    return not old or re.match(rb"(?:<\?xml[^>]*>)?\s*<testsuite", old) is not None


def _test(options: _Options, loader: Loader) -> int:
    from workbench.model.diagnostics import WorkbenchError
    from workbench.present.outcomes import Printer
    from workbench.tools.specs.cases import by_subject
    from workbench.tools.specs.runner import run

    printer = Printer(json=options.output == "json")
    with working("Running the specs"):
        result = run(options.paths, loader, options.keyword)
    for warning in result.warnings:
        note(warning)
    if options.update:
        result = _update(result, options)
    for outcome in result.outcomes:
        printer.outcome(outcome, verbose=options.verbose)
    for error in result.errors:
        complain(error)
    if options.junit:
        from workbench.present.junit import junit_xml

        deliver(junit_xml(result), options.junit)
    if not result.outcomes and not result.errors:
        matching = f" with '{options.keyword}' in their name" if options.keyword else ""
        raise WorkbenchError(
            f"no transcripts or examples{matching} were found in {', '.join(result.searched)}"
        )
    printer.summary(result)
    failed = any(outcome.status == "failed" for outcome in result.outcomes)
    for subject, outcomes in (
        by_subject(result.outcomes).items() if options.coverage or options.mutate else ()
    ):
        from workbench.tools.specs.mutation import mutations, trials
        from workbench.tools.specs.runner import passing_cases
        from workbench.tools.specs.usage import usage

        cases = passing_cases(subject, outcomes, loader)
        if options.coverage:
            printer.usage(subject, usage(subject, cases))
        if options.mutate:
            with working("Trying changes", len(list(mutations(subject.compiled.rules.resolved)))) as progress:
                results = list(progress.counting(trials(subject, cases)))
            printer.trials(subject, results)
            failed = failed or any(trial.result == "missed" for trial in results)
    return UNUSABLE if result.errors else FAILED if failed else 0


def _update(result: SpecRun, options: _Options) -> SpecRun:
    """Returns the run as it stands afterwards. Stopping at a question records nothing."""
    from workbench.loading.loader import Loader
    from workbench.model.diagnostics import WorkbenchError
    from workbench.model.wording import counted
    from workbench.present.outcomes import outcome_text
    from workbench.tools.specs.runner import run
    from workbench.tools.specs.updating import can_update, update

    if result.errors:
        note("Nothing is recorded while a file has errors.")
        return result
    chosen, everything = [], options.yes
    for outcome in filter(can_update, result.outcomes):
        note(outcome_text(outcome))
        choices = click.Choice(["yes", "no", "all", "quit", "y", "n", "a", "q"])
        question = "Is the new result right? (yes, no, all, quit)"
        try:
            answer = (
                "y"
                if everything
                else click.prompt(question, "no", type=choices, show_choices=False, err=True)[0]
            )
        except click.Abort:
            if sys.stdin.isatty():
                raise
            note("")
            raise WorkbenchError(
                "no answer came, so nothing was recorded; --yes records without asking"
            ) from None
        if answer == "q":
            break
        everything = everything or answer == "a"
        chosen += [outcome] * (answer != "n")
    update(chosen, options.encoding)
    note(f"Recorded {counted(len(chosen), 'transcript')}.")
    return run(options.paths, Loader(options.encoding), options.keyword) if chosen else result


def _watch(options: _Options) -> None:
    from workbench.loading.loader import Loader
    from workbench.model.diagnostics import WorkbenchError
    from workbench.tools.specs.discovery import files_under

    def present() -> object:
        try:
            return files_under(options.paths)
        except WorkbenchError:
            return None

    files_under(options.paths)
    loader = Loader(options.encoding)
    try:
        while True:
            loader = loader.renewed()
            loader.watcher.watch_listing(present)
            try:
                _test(options, loader)
            except WorkbenchError as error:
                complain(error)
            note("Watching for changes. Ctrl-C ends.")
            loader.watcher.wait_for_change()
            note(time.strftime("\n--- %H:%M:%S ---"))
    except KeyboardInterrupt:
        note("")
