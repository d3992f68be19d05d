"""Reads GiellaLT's YAML tests.

Under `Tests` stand titles, under each title glosses, and after each gloss its form or a list of forms.
A form that begins with ~ must not be given.
"""

from __future__ import annotations

import re

import yaml

from workbench.formats.hfst.word_tests import WordTests
from workbench.formats.scanning import TOO_DEEP
from workbench.formats.translation import import_error
from workbench.model.diagnostics import DescriptionError
from workbench.model.source import Source, Span

_TAB_IN_INDENT = re.compile(r"^ *\t[ \t]*\S", re.MULTILINE)


def read_yaml_tests(source: Source) -> list[WordTests]:
    """The tests under each title. A gloss that is repeated keeps its last forms, as in GiellaLT's runner."""
    sections = dict(_mapping(_document(source), source))
    groups = []
    for title, tests in _mapping(sections.get("Tests"), source):
        # A title has nothing under it if all its tests have been made comments.
        if tests.value:
            forms = {gloss: _forms(node, source) for gloss, node in _mapping(tests, source)}
            groups.append(WordTests(title, forms))
    return groups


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
