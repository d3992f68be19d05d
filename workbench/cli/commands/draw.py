"""The `draw` command."""

from __future__ import annotations

import unicodedata
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.descriptions import open_description
from workbench.cli.options import force_option
from workbench.cli.progress import working
from workbench.loading.opened import OpenedDescription
from workbench.storage.output_files import refuse_to_overwrite

if TYPE_CHECKING:
    from workbench.lexicon.index import Path as EntryPath
    from workbench.model.diagrams import Diagram
    from workbench.rules.pairs import Alignment

_KINDS = {".svg": "svg", ".dot": "dot", ".gv": "dot"}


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
def draw(
    description: str,
    rule: str | None,
    target: str | None,
    classes: bool,
    tree: str | None,
    word: str | None,
    lexical: str | None,
    kind: str | None,
    force: bool,
) -> None:
    """Draw a rule's automaton, or the continuation classes.

    With neither named, draw them all into a folder. Only a picture that is just as draw left it is
    replaced without --force.

    \b
    Examples:
      workbench draw tutorial Epenthesis --word teaches -o epenthesis.svg
      workbench draw tutorial --classes -o classes.dot
    """
    from workbench.model.diagnostics import WorkbenchError
    from workbench.present.file_names import file_stem
    from workbench.present.graphs import to_dot, to_svg
    from workbench.storage.atomic import write_together
    from workbench.tools.diagrams.class_diagram import class_diagram
    from workbench.tools.diagrams.rule_automaton import RuleAutomaton
    from workbench.tools.diagrams.rule_diagram import rule_diagram

    opened = open_description(description)
    rules = opened.compiled.rules
    pairs, path = _trace(opened, word, None if tree else lexical)
    numbers = (
        [_rule_number(opened, unicodedata.normalize("NFC", rule))]
        if rule is not None
        else range(0 if classes or tree else len(rules.rules))
    )
    pictures: dict[str, Diagram] = {
        file_stem(number, rules.rules[number].name): rule_diagram(RuleAutomaton(rules, number, pairs))
        for number in numbers
    }
    if classes or (rule is None and not tree and opened.compiled.lexicon.blocks):
        pictures["classes"] = class_diagram(opened.compiled.lexicon, path)
    if tree:
        pictures["tree"] = _tree(opened, tree, lexical)
    place = Path(target or "reports/pictures")
    one_file = target == "-" or place.suffix.lower() in _KINDS
    if place.suffix.lower() in (".png", ".pdf", ".jpg"):
        raise WorkbenchError("draw writes .svg and .dot files; Graphviz can make other kinds from the .dot")
    if not pictures or (one_file and len(pictures) > 1):
        raise WorkbenchError(
            f"there are {len(pictures)} pictures to draw; name one rule or --classes, or give a folder"
        )
    kind = kind or _KINDS.get(place.suffix.lower(), "svg")
    files = {place if one_file else place / f"{stem}.{kind}": each for stem, each in pictures.items()}
    for file in files if target != "-" else ():
        refuse_to_overwrite(file, force=force or _is_untouched(file, kind))
    with working("Drawing", len(files)) as progress:
        dots = progress.counting((file, to_dot(picture)) for file, picture in files.items())
        texts = {file: dot if kind == "dot" else to_svg(dot) for file, dot in dots}
    if target == "-":
        click.echo(texts[place], nl=False)
    else:
        write_together({file: _signed(text.encode(), kind) for file, text in texts.items()})
        click.echo("\n".join(map(str, files)))


def _signed(picture: bytes, kind: str) -> bytes:
    """The last line has a checksum, by which a later run knows that nobody has worked on the file."""
    picture = picture.replace(b"\r\n", b"\n").rstrip() + b"\n"
    signature = b"Drawn by twolevel-workbench, %08x" % zlib.crc32(picture)
    return picture + (b"// %b\n" if kind == "dot" else b"<!-- %b -->\n") % signature


def _is_untouched(file: Path, kind: str) -> bool:
    data = file.read_bytes().replace(b"\r\n", b"\n") if file.is_file() else b""
    return data == _signed(data.rstrip().rpartition(b"\n")[0], kind)


def _tree(opened: OpenedDescription, word: str, lexical: str | None) -> Diagram:
    from workbench.model.diagnostics import WorkbenchError
    from workbench.tools.diagrams.tree_diagram import tree_diagram

    analyses = opened.engine.recognize(word, derive="fallback" if lexical is None else "always")
    for parse in (parse for each in analyses if lexical in (None, each.lexical) for parse in each.parses()):
        return tree_diagram(word, parse)
    raise WorkbenchError(
        f"{word} has no such parse" if opened.compiled.parser else "there is no word grammar"
    )


def _rule_number(opened: OpenedDescription, name: str) -> int:
    from workbench.model.diagnostics import WorkbenchError
    from workbench.model.near_names import did_you_mean

    names = [rule.name for rule in opened.compiled.rules.rules]
    folded = [each.casefold() for each in names]
    if name.casefold() in folded:
        return names.index(name) if name in names else folded.index(name.casefold())
    if name.isdecimal() and 0 < int(name) <= len(names):
        return int(name) - 1
    raise WorkbenchError(
        f"there is no rule '{name}'. {did_you_mean(name, names) or 'The rules: ' + ', '.join(names)}"
    )


def _trace(
    opened: OpenedDescription, word: str | None, lexical: str | None
) -> tuple[Alignment | None, EntryPath]:
    from workbench.model.diagnostics import WorkbenchError
    from workbench.tools.why.explainer import Explainer

    if word is None and lexical is None:
        return None, ()
    explanation = Explainer(opened.compiled, opened.engine).anything(word, lexical)
    attempt = next((each for each in explanation.attempts if each.pairs), None)
    if attempt is None:
        reasons = [remark.text for each in explanation.attempts for remark in each.faults]
        raise WorkbenchError(
            f"{explanation.input} has no path to light: "
            f"{[*reasons, *(r.text for r in explanation.remarks), ''][0]}"
        )
    follows_classes = not any(fault.kind == "class" for fault in attempt.faults)
    return opened.compiled.rules.pairs.numbers(attempt.pairs), attempt.path if follows_classes else ()
