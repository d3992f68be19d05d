"""The `draw` command."""

from __future__ import annotations

import click

from workbench.cli.descriptions import open_description
from workbench.cli.options import description_encoding_option, force_option
from workbench.cli.progress import working
from workbench.present.picture_files import STANDARD_OUTPUT, PictureFormat, picture_files
from workbench.storage.atomic import write_together
from workbench.storage.output_files import refuse_to_overwrite
from workbench.tools.diagrams.pictures import PictureRequest, pictures


@click.command()
@click.argument("description")
@click.argument("rule", required=False)
@click.option(
    "-o",
    "--output",
    "target",
    metavar="PATH",
    help="An .svg or .dot file, a folder, or - for standard output.  [default: reports/pictures]",
)
@click.option("--subrules", is_flag=True, help="Draw a small automaton for each subrule, not the whole one.")
@click.option("--classes", is_flag=True, help="Draw the graph of continuation classes.")
@click.option(
    "--tree", metavar="WORD", help="Draw this word's tree and features. --lexical picks the analysis."
)
@click.option("--word", help="Light the path of this word, or of its nearest miss.")
@click.option("--lexical", help="Light the path of this lexical form; with --word, of the two together.")
@click.option(
    "--format",
    "kind",
    type=click.Choice(["svg", "dot"]),
    help="By default, what the file's name says, or svg.",
)
@force_option
@description_encoding_option
def draw(
    description: str,
    rule: str | None,
    target: str | None,
    subrules: bool,
    classes: bool,
    tree: str | None,
    word: str | None,
    lexical: str | None,
    kind: PictureFormat | None,
    force: bool,
) -> None:
    """Draw a rule's automaton, or the continuation classes.

    With neither named, draw them all into a folder. Only a picture that is just as draw left it is
    replaced without --force.

    \b
    Examples:
      workbench draw tutorial Epenthesis --word teaches -o epenthesis.svg
      workbench draw tutorial Elision --subrules -o elision.svg
      workbench draw tutorial --classes -o classes.dot
    """
    request = PictureRequest(rule, classes, tree, word, lexical, subrules)
    drawn = pictures(open_description(description).engine, request)
    files = picture_files(drawn, target or "reports/pictures", kind)
    if target == STANDARD_OUTPUT:
        with working("Drawing"):
            text = files[0].text()
        click.echo(text, nl=False)
        return
    for file in files:
        refuse_to_overwrite(file.path, force=force or file.replaces_own_work())
    with working("Drawing", len(files)) as progress:
        contents = {file.path: file.signed() for file in progress.counting(files)}
    write_together(contents)
    click.echo("\n".join(map(str, contents)))
