"""Takes a rule or a context out of a copy of a shipped language, to see whether `suggest` can put it back."""

import re
import shutil
from pathlib import Path
from typing import NamedTuple

from workbench.loading.loader import Loader
from workbench.model.rules import Clause, Rule
from workbench.tools.suggest import extents

ROOT = Path(__file__).parents[2]


class Removal(NamedTuple):
    """`text` is what the file of this name holds once `what` is gone."""

    what: str
    file: str
    text: str


def copy_of(language, folder):
    """The language in folder/grammar, with its specs in folder/specs."""
    shutil.copytree(ROOT / "languages" / language, folder / "grammar", ignore=shutil.ignore_patterns("tools"))
    (folder / "specs").mkdir()
    for spec in (ROOT / "specs" / language).glob("*.tlm"):
        text = re.sub(rf"(?m)^use {language}\b", 'use "../grammar"', spec.read_text(encoding="utf-8"))
        (folder / "specs" / spec.name).write_text(text, encoding="utf-8")
    return folder / "grammar"


def rules_of(grammar):
    return Loader().compiled(grammar).description.all(Rule)


def without_rule(rule, keep_examples=True):
    """The rule's own examples stay as transcripts, or else go with it."""
    text = rule.span.source.text
    start = text.rindex("rule", 0, extents.offset_of(rule.span))
    rest = text[:start] + text[extents.end_of_block(rule.span) :]
    if not keep_examples:
        return Removal(rule.name, rule.span.source.path, rest)
    for example in rule.examples:
        results = f"{example.surface}\n..." if example.accept else f"not {example.surface}"
        rest += f"\ngenerator>>{example.lexical}\n{results}\n"
    return Removal(rule.name, rule.span.source.path, rest)


def without_each_context(rule, keep_examples=True):
    """A clause goes with its only context, and a rule with its only clause."""
    text = rule.span.source.text
    for clause in rule.parts:
        if not isinstance(clause, Clause):
            continue
        for index, context in enumerate(clause.contexts):
            start, end = extents.offset_of(context.span), extents.end_of_part(context.span)
            what = f"{rule.name}: {' '.join(text[start:end].split())}"
            if len(clause.contexts) == len(rule.parts) == 1:
                yield without_rule(rule, keep_examples)._replace(what=what)
                continue
            if len(clause.contexts) == 1:
                spans = [each.span for each in clause.contexts + clause.exceptions]
                spans += [variable.name.span for where in clause.where for variable in where.variables]
                start, end = extents.offset_of(clause.span), max(map(extents.end_of_part, spans))
            elif index == 0:
                end = extents.offset_of(clause.contexts[1].span)
            yield Removal(what, rule.span.source.path, text[:start] + text[end:])
