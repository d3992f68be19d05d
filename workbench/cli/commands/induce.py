"""The `induce` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import UNUSABLE, note, piped_chunks
from workbench.cli.descriptions import open_description
from workbench.cli.options import encoding_option, force_option, format_option, output_option
from workbench.cli.output import deliver
from workbench.cli.progress import working
from workbench.formats.wordlists import WordListFormat
from workbench.model.diagnostics import Report
from workbench.model.source import shown_path
from workbench.present.induction import account_text, entries_json, entries_text
from workbench.rules.symbols import nfc
from workbench.storage.output_files import as_it_is_now, refuse_to_overwrite
from workbench.storage.text import read_chunks
from workbench.tools.induce.files import read_forms_file, refuse_to_replace_grammar, usable_rows
from workbench.tools.induce.induction import Inducer


def _renames(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    for value in values:
        if "=" not in value:
            raise click.BadParameter(f"'{value}' has no =; write it like PST=PAST")
    return dict(nfc(value).rsplit("=", 1) for value in values)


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
@click.option("--pos", metavar="TAG", help="The part of speech of the forms whose tags name none.")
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
    pos: str | None,
    target: Path | None,
    force: bool,
    output: str,
    encoding: str | None,
) -> None:
    """Make lexicon entries from a list of inflected forms.

    Each lemma gets the stem and class that give the most of its forms and no wrong one. The other
    forms become entries of their own, and the commonest of those are reported. WORDLIST may be a paradigm
    table, or - for standard input.

    \b
    Example:
      workbench induce grammar nouns.tsv -o grammar/nouns.tlm
    """
    expected = as_it_is_now(target)
    refuse_to_overwrite(target, force=force)
    refuse_to_replace_grammar(target)
    compiled = open_description(description, without=target).compiled
    if wordlist == "-":
        name, chunks = "<standard input>", piped_chunks()
    else:
        name, chunks = wordlist, read_chunks(Path(wordlist))
    contents = read_forms_file(chunks, name, note, encoding)
    report = Report()
    with working("Fitting the classes"):
        inducer = Inducer(compiled, renames, lexicon, pos)
        result = inducer.induce(usable_rows(contents, wordlist, kind, inducer, report))
    if output == "json":
        deliver(entries_json(result), target, expected)
    else:
        deliver(entries_text(result, compiled.lexicon.written.classes.lexicon_names), target, expected)
    note(account_text(result, shown_path(name), report))
    if result.refused or report.has_errors:
        click.get_current_context().exit(UNUSABLE)
