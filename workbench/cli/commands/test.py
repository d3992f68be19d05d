"""The `test` command."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from typing import Any, NamedTuple

import click

from workbench.cli.common import FAILED, UNUSABLE, complain, note
from workbench.cli.options import encoding_option, format_option
from workbench.cli.output import deliver
from workbench.cli.progress import working
from workbench.loading.garbage_collection import collector_paused
from workbench.loading.loader import Loader
from workbench.model.diagnostics import WorkbenchError
from workbench.model.wording import counted
from workbench.present.diff import saved_changes_text
from workbench.present.diff_wording import wide_edit_warning
from workbench.present.junit import is_other_than_junit, junit_xml
from workbench.present.outcomes import Line, outcome_text, run_lines, sentence_line, summary_lines
from workbench.present.spec_gaps import trial_lines, usage_lines
from workbench.tools.diff.budget import DiffCancelledError
from workbench.tools.diff.saves import SaveHistory
from workbench.tools.specs.mutations import mutations
from workbench.tools.specs.runner import SpecRun, passing_cases, require_cases, run_specs
from workbench.tools.specs.trials import trials
from workbench.tools.specs.updating import can_update, is_in_table, update
from workbench.tools.specs.usage import usage
from workbench.tools.specs.watching import loader_for_each_change

_ANSWERS = click.Choice(["yes", "no", "all", "quit", "y", "n", "a", "q"])


class _Options(NamedTuple):
    paths: tuple[str, ...]
    keyword: str
    verbose: bool
    update: bool
    yes: bool
    watch: bool
    coverage: bool
    mutate: bool
    junit: str | None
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
@click.option("--watch", is_flag=True, help="Run again on each save, and show the words that it changed.")
@click.option(
    "--coverage", is_flag=True, help="List the rules, contexts, classes and affixes that no spec uses."
)
@click.option("--mutate", is_flag=True, help="List the small changes to the rules that no spec would notice.")
@click.option(
    "--junit", metavar="FILE", type=click.Path(allow_dash=True), help="Also write JUnit XML to this file."
)
@format_option
@encoding_option
def test(**given: Any) -> None:
    """Run the transcripts and rule examples in files or folders.

    With no PATH, it runs specs/, the files in this folder, and those of your descriptions that they use.

    \b
    Examples:
      workbench test tutorial
      workbench test grammar -k plural --update
    """
    options = _Options(**given)
    if options.update and options.watch:
        raise click.UsageError("--update cannot go with --watch")
    if options.yes and not options.update:
        raise click.UsageError("--yes goes with --update")
    if options.junit == "-" and options.output == "json":
        raise click.UsageError("--junit - cannot go with --format json: both write to standard output")
    if options.junit not in (None, "-") and is_other_than_junit(Path(options.junit)):
        raise click.UsageError(f"--junit names the file to write, and '{options.junit}' is not JUnit XML")
    if options.watch:
        _watch(options)
    else:
        click.get_current_context().exit(_test(options, Loader(options.encoding)))


def _test(options: _Options, loader: Loader) -> int:
    """Run the specs once, and return the exit status."""
    with working("Running the specs"):
        run = run_specs(options.paths, loader, options.keyword)
    for warning in run.warnings:
        note(warning)
    if options.update and _record_new_results(run, options):
        run = run_specs(options.paths, Loader(options.encoding), options.keyword)
    _print(run_lines(run, options.output, verbose=options.verbose), options)
    for error in run.errors:
        complain(error)
    if options.junit is not None:
        deliver(junit_xml(run), None if options.junit == "-" else Path(options.junit))
    require_cases(run, options.keyword)
    _print(summary_lines(run, options.output), options)
    missed_a_change = False
    if options.coverage or options.mutate:
        missed_a_change = _show_gaps(run, options, loader)
    if run.errors:
        return UNUSABLE
    return FAILED if run.statuses["failed"] or missed_a_change else 0


def _show_gaps(run: SpecRun, options: _Options, loader: Loader) -> bool:
    """Carry out --coverage and --mutate. Return whether the specs miss some change to the rules."""
    tried = []
    for subject, cases in passing_cases(run, loader).items():
        if options.coverage:
            _print(usage_lines(subject.root, usage(subject, cases), options.output), options)
        if options.mutate:
            with working("Trying changes", len(mutations(subject))) as progress:
                results = list(progress.counting(trials(subject, cases)))
            _print(trial_lines(subject.root, results, options.output), options)
            tried += results
    return any(trial.result == "missed" for trial in tried)


def _print(lines: Iterable[Line], options: _Options) -> None:
    """With `--junit -`, standard output is left to the XML."""
    for line in lines:
        click.echo(line.text, err=line.is_aside or options.junit == "-")


def _record_new_results(run: SpecRun, options: _Options) -> bool:
    """Carry out --update, and return whether a file has changed. Ctrl-C at a question records nothing."""
    if run.errors:
        note("Nothing is recorded while a file has errors.")
        return False
    chosen = []
    answer = "a" if options.yes else ""
    for outcome in filter(can_update, run.outcomes):
        note(outcome_text(outcome))
        if answer != "a":
            answer = _ask_whether_right()
        if answer == "q":
            break
        if answer != "n":
            chosen.append(outcome)
    update(chosen, options.encoding)
    note(f"Recorded {counted(len(chosen), 'transcript')}.")
    cells = [outcome for outcome in run.outcomes if outcome.status == "failed" and is_in_table(outcome)]
    if cells:
        note(f"A table is only read, so correct its {counted(len(cells), 'failing cell')} yourself.")
    return bool(chosen)


def _ask_whether_right() -> str:
    """The first letter of the answer."""
    question = "Is the new result right? (yes, no, all, quit)"
    try:
        return str(click.prompt(question, "no", type=_ANSWERS, show_choices=False, err=True))[0]
    except click.Abort:
        if sys.stdin.isatty():
            raise
    note("")
    raise WorkbenchError("no answer came, so nothing was recorded; --yes records without asking")


def _watch(options: _Options) -> None:
    history = SaveHistory()
    try:
        for changes, loader in enumerate(loader_for_each_change(options.paths, options.encoding)):
            if changes > 0:
                note(time.strftime("\n--- %H:%M:%S ---"))
            # Garbage can wait until the results are out, except that of trying every change to the rules.
            with nullcontext() if options.mutate else collector_paused():
                try:
                    _test(options, loader)
                except WorkbenchError as error:
                    complain(error)
                _show_changed_words(history, loader, options)
                note("Watching for changes. Ctrl-C ends.")
                history.prepare_for_edits(loader)
    except KeyboardInterrupt:
        note("")


def _show_changed_words(history: SaveHistory, loader: Loader, options: _Options) -> None:
    try:
        for changes in history.changes(loader, lambda reach: note(wide_edit_warning(reach))):
            _print([sentence_line(saved_changes_text(changes), options.output)], options)
    except DiffCancelledError:
        note("A file was saved again, so the changes of this save will be shown with the next.")
