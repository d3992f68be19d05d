"""The `report` command."""

from __future__ import annotations

from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.common import complain, note
from workbench.cli.corpora import corpus_option, kind_option, read_corpus
from workbench.cli.options import derive_option, encoding_option
from workbench.cli.progress import working

if TYPE_CHECKING:
    from workbench.formats.corpora import CorpusFormat
    from workbench.model.specs import Derive

_MAX_TREES = 40


@click.command()
@click.argument("description")
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="FOLDER",
    type=click.Path(path_type=Path),
    default="reports",
    show_default=True,
    help="Write to this folder.",
)
@click.option(
    "--specs",
    metavar="PATH",
    multiple=True,
    help="Where its specs are, if not in a specs/ folder here or in it.",
)
@corpus_option
@click.option("--mutate", is_flag=True, help="Also try small changes to the rules against the specs.")
@kind_option
@derive_option
@encoding_option
def report(
    description: str,
    folder: Path,
    specs: tuple[str, ...],
    corpora: tuple[str, ...],
    mutate: bool,
    kind: CorpusFormat | None,
    derive: Derive,
    encoding: str | None,
) -> None:
    """Write a site that opens from disk.

    It shows the lexicon, the specs' results, the rules and the coverage.

    \b
    Example:
      workbench report grammar --corpus novel.txt -o site
    """
    from workbench.dictionary.statistics import statistics
    from workbench.dsl.writer import write
    from workbench.loading.loader import Loader
    from workbench.loading.locations import locate
    from workbench.model.description import Description
    from workbench.model.diagnostics import WorkbenchError
    from workbench.model.grammar import Template, WordRule
    from workbench.present.site import Findings, report_pages
    from workbench.tools.check.findings import check
    from workbench.tools.corpus.coverage import measure
    from workbench.tools.corpus.tokens import Tokeniser
    from workbench.tools.diagrams.class_diagram import class_diagram
    from workbench.tools.diagrams.rule_automaton import RuleAutomaton
    from workbench.tools.diagrams.rule_diagram import rule_diagram
    from workbench.tools.diagrams.state_table import state_table
    from workbench.tools.report.publishing import publish, refuse_foreign_pages
    from workbench.tools.specs.mutation import trials
    from workbench.tools.specs.runner import run_specs_of
    from workbench.tools.specs.usage import stated_trees, usage

    refuse_foreign_pages(folder)
    with working("Running the specs"):
        subject, run = run_specs_of(locate(description), specs, Loader(encoding))
    for warning in subject.compiled.warnings:
        note(warning)
    for error in run.errors:
        complain(error)
    compiled = subject.compiled
    corpus = read_corpus(corpora, kind, encoding) if corpora else None
    passing = [outcome.case for outcome in run.outcomes if outcome.status == "passed"]
    with working("Examining the description"):
        automata = [RuleAutomaton(compiled.rules, number) for number in range(len(compiled.rules.rules))]
        findings = Findings(
            name=subject.engine.name or subject.root.stem,
            rules=compiled.rules.rules,
            diagrams=[rule_diagram(automaton) for automaton in automata],
            tables=[state_table(automaton) for automaton in automata],
            classes=class_diagram(compiled.lexicon) if compiled.lexicon.blocks else None,
            grammar=write(
                Description(
                    tuple(s for s in compiled.description.statements if isinstance(s, WordRule | Template))
                )
            ),
            trees=list(islice(stated_trees(run.outcomes), _MAX_TREES)),
            census=statistics(compiled),
            outcomes=run.outcomes,
            errors=list(map(str, run.errors)),
            checks=check(compiled),
            usage=usage(subject, [outcome.case for outcome in run.outcomes]),
            trials=list(trials(subject, passing)) if mutate else None,
            corpora=[Path(name).name for name in corpora],
            coverage=measure(corpus, Tokeniser(subject.engine, subject.compiled.description, derive))
            if corpus
            else None,
        )
    with working("Drawing the pages"):
        entrance = publish(folder, report_pages(findings))
    click.echo(entrance)
    if run.errors:
        raise WorkbenchError("some spec files could not be run; the report names them")
