"""Reads GiellaLT's YAML tests as specs.

Under `Tests` stand titles, under each title glosses, and after each gloss its form or a list of forms.
A form that begins with ~ must not be given.
"""

from __future__ import annotations

import re
from collections.abc import Callable

import yaml

from workbench.formats.scanning import TOO_DEEP
from workbench.formats.translation import import_error
from workbench.model.diagnostics import DescriptionError
from workbench.model.source import Source, Span
from workbench.model.specs import Spec, Transcript

Synthesize = Callable[[str], list[str]]
"""Gives the surface forms that the imported grammar has for a gloss."""

_BOUNDARY_MARKS = re.compile("[<>#«»]")
_TAB_IN_INDENT = re.compile(r"^ *\t[ \t]*\S", re.MULTILINE)


def read_yaml_tests(source: Source, synthesize: Synthesize) -> list[Spec]:
    """A spec for each title."""
    sections = dict(_mapping(_document(source), source))
    specs = []
    for title, tests in _mapping(sections.get("Tests"), source):
        transcripts = [
            _transcript(gloss, _forms(node, source), synthesize) for gloss, node in _mapping(tests, source)
        ]
        specs.append(Spec(title, tuple(transcripts)))
    return specs


def _transcript(gloss: str, forms: list[str], synthesize: Synthesize) -> Transcript:
    synthesized = synthesize(gloss)
    expected = []
    forbidden = []
    for form in forms:
        if form.startswith("~"):
            forbidden += _with_boundary_marks(form.removeprefix("~"), synthesized)
        else:
            expected += _with_boundary_marks(form, synthesized)
    return Transcript("synthesizer", gloss, tuple(expected), tuple(forbidden), none=not forms)


def _with_boundary_marks(form: str, synthesized: list[str]) -> list[str]:
    """The ways in which the grammar spells a listed form, or the form itself if there are none.

    The tests' forms lack the boundary marks that twolc's output still has, and that a later step removes.
    """
    marked = [surface for surface in synthesized if _BOUNDARY_MARKS.sub("", surface) == form]
    return marked or [form]


def _document(source: Source) -> yaml.Node | None:
    """The file's nodes, which know their places, and in which a word such as `no` stays a string."""
    try:
        node: yaml.Node | None = yaml.compose(source.text.replace("\t", " "), yaml.BaseLoader)
    except RecursionError:
        raise import_error(TOO_DEEP, Span(source)) from None
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, source) from None
    except yaml.YAMLError as error:
        raise import_error(f"this is not YAML: {error}", Span(source)) from None
    return node


def _syntax_error(error: yaml.MarkedYAMLError, source: Source) -> DescriptionError:
    """PyYAML's words, unless there is a likelier cause that they would not point to."""
    span = _span(source, error.problem_mark)
    if span.line_text.startswith("```"):
        return import_error("this is Markdown's fence, and not YAML", span, "Remove the lines with ```.")
    if tab := _TAB_IN_INDENT.search(source.text):
        message = f"this is not YAML, and line {source.span_at(tab.start()).line} is indented with a tab"
        return import_error(f"{message}: {error.problem}", span, "Indent with spaces only.")
    return import_error(f"this is not YAML: {error.problem}", span)


def _mapping(node: yaml.Node | None, source: Source) -> list[tuple[str, yaml.Node]]:
    """The keys and values of a mapping, in order and with any repeats."""
    if not isinstance(node, yaml.MappingNode):
        span = _span(source, node.start_mark) if node else Span(source)
        raise import_error("expected Tests, with titles under it and analyses under each", span)
    return [(_text(key, source), value) for key, value in node.value]


def _forms(node: yaml.Node, source: Source) -> list[str]:
    items = node.value if isinstance(node, yaml.SequenceNode) else [node]
    forms = [_text(item, source) for item in items]
    return [form for form in forms if form]


def _text(node: yaml.Node, source: Source) -> str:
    if not isinstance(node, yaml.ScalarNode):
        message = "expected one word or title here; put it in quotes"
        raise import_error(message, _span(source, node.start_mark))
    return " ".join(node.value.split())


def _span(source: Source, mark: yaml.Mark | None) -> Span:
    if mark is None:
        return Span(source)
    return Span(source, mark.line + 1, mark.column + 1)
