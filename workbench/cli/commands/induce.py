"""The `induce` command."""

from __future__ import annotations

import json
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.common import UNUSABLE, note, piped_chunks
from workbench.cli.descriptions import open_description
from workbench.cli.options import encoding_option, force_option, format_option, output_option
from workbench.cli.output import deliver
from workbench.cli.progress import working
from workbench.storage.output_files import refuse_to_overwrite

if TYPE_CHECKING:
    from workbench.formats.wordlists import WordListFormat
    from workbench.model.source import Source
    from workbench.tools.induce.induction import Induction

_SHOWN = 15


def _renames(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    if wrong := [value for value in values if "=" not in value]:
        raise click.BadParameter(f"'{wrong[0]}' has no =; write it like PST=PAST")
    return dict(unicodedata.normalize("NFC", value).rsplit("=", 1) for value in values)


@click.command()
@click.argument("description")
@click.argument("wordlist", type=click.Path(readable=False, allow_dash=True))
@click.option(
    "--from", "kind", type=click.Choice(["tsv", "unimorph", "dela", "xtag"]), help="The list's format."
)
@click.option(
    "--tag",
    "renames",
    metavar="OLD=NEW",
    multiple=True,
    callback=_renames,
    help="Rename a tag of the list, to any number of tags. POS:OLD renames it for one part of speech.",
)
@click.option(
    "--lexicon", metavar="NAME", help="The lexicon for the entries. By default, where their like are."
)
@output_option
@force_option
@format_option
@encoding_option
def induce(
    description: str,
    wordlist: str,
    kind: WordListFormat | None,
    renames: dict[str, str],
    lexicon: str | None,
    target: Path | None,
    force: bool,
    output: str,
    encoding: str | None,
) -> None:
    """Make lexicon entries from a list of inflected forms.

    Each lemma gets the continuation class that gives the most of its forms and no wrong one. The other
    forms become entries of their own, and the commonest of those are reported. WORDLIST may be -, for
    standard input.

    \b
    Example:
      workbench induce grammar nouns.tsv -o grammar/nouns.tlm
    """
    from workbench.dsl.writer import write
    from workbench.formats.wordlists import read_wordlist
    from workbench.loading.loader import Loader
    from workbench.model.description import Comment
    from workbench.model.diagnostics import DescriptionError, Report, WorkbenchError
    from workbench.model.lexicon import Lexicon
    from workbench.tools.induce import induction

    refuse_to_overwrite(target, force=force)
    if target and target.exists() and target.suffix == ".tlm":
        statements = Loader().parsed(target.resolve()).description.statements
        if not all(isinstance(each, Lexicon | Comment) for each in statements):
            raise WorkbenchError(
                f"'{target}' holds more than entries, so it is not replaced; name another file"
            )
    compiled = open_description(description, without=target).compiled
    report = Report()
    source = _source(wordlist, encoding)
    rows = read_wordlist(source, report, kind)
    # A few bad lines do not lose the rest; so many mean that the format is another.
    if sum(each.severity == "error" for each in report.diagnostics) > len(rows):
        report.raise_errors()
    if not rows:
        raise WorkbenchError(f"'{wordlist}' lists no forms")
    with working("Fitting the classes"):
        result = induction.induce(compiled, rows, renames, lexicon)
    text = (
        "".join(_records(result))
        if output == "json"
        else write(result.description(compiled.lexicon.classes.lexicon_names))
    )
    deliver(text, target)
    note("\n".join(_account(result, source.name)))
    if report.diagnostics:
        shown = [DescriptionError(report.diagnostics)] if report.has_errors else report.diagnostics
        note("".join(f"\n{each}" for each in shown))
    if result.refused or report.has_errors:
        click.get_current_context().exit(UNUSABLE)


def _source(wordlist: str, encoding: str | None) -> Source:
    from workbench.storage.text import read_chunks, read_list

    if wordlist == "-":
        return read_list(piped_chunks(), "<standard input>", note, encoding)
    return read_list(read_chunks(Path(wordlist)), wordlist, note, encoding)


def _records(result: Induction) -> Iterator[str]:
    for lemma, pos, entry, lexicon, regular in result.entries:
        record = {"lemma": lemma, "pos": pos, "form": entry.form, "continuation": entry.continuation}
        yield (
            json.dumps(
                {**record, "gloss": entry.gloss, "lexicon": lexicon, "regular": regular}, ensure_ascii=False
            )
            + "\n"
        )


def _account(result: Induction, name: str) -> Iterator[str]:
    from workbench.model.wording import counted

    classes = Counter(each.entry.continuation for each in result.entries if each.regular)
    listed = len(result.entries) - classes.total()
    yield (
        f"{counted(result.forms, 'form')} of {counted(result.lemmas, 'lemma')}: "
        f"{counted(classes.total(), 'stem')} and {counted(listed, 'listed form')}"
        + f"; {result.known:,} more are in the description already"
        * bool(result.known)
    )
    yield from (f"{count:>9,}  {each}" for each, count in classes.most_common())
    if result.leftovers:
        yield "\nThe commonest forms that no class gives:"
    for pattern, rows in sorted(result.leftovers.items(), key=lambda item: -len(item[1]))[:_SHOWN]:
        change = f"-{pattern.lemma_end} -> -{pattern.form_end}"
        examples = ", ".join(row.form for row in rows[:3])
        yield f"{len(rows):>9,}  {f'{pattern.pos} {pattern.tags}':<16}  {change:<20}  {examples}"
    if result.undeclared:
        yield f"\nThe description does not declare these tags: {' '.join(result.undeclared)}"
        yield "Add them to its tags, or rename them with --tag OLD=NEW."
    if result.refused:
        yield f"\nerror: {counted(len(result.refused), 'form')} got no entry:"
    yield from (f"{name}:{row.line}: {row.form}: {reason}" for row, reason in result.refused)
