"""GiellaLT's YAML tests as specs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

import yaml

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span
from workbench.model.specs import Spec, Transcript

_BOUNDARIES = re.compile("[<>#«»]")


def read_yaml_tests(source: Source, synthesize: Callable[[str], list[str]]) -> Iterator[Spec]:
    """Their forms lack the boundary marks that twolc's output still has, and that a later step removes.

    So a listed form is expected with its marks wherever `synthesize` gives it with some.
    """
    for title, tests in _pairs(dict(_pairs(_document(source), source)).get("Tests"), source):
        transcripts = []
        for gloss, node in _pairs(tests, source):
            listed = node.value if isinstance(node, yaml.SequenceNode) else [node]
            forms = list(filter(None, (_text(each, source) for each in listed)))
            given = synthesize(gloss)

            def marked(form: str, given: list[str] = given) -> list[str]:
                return [each for each in given if _BOUNDARIES.sub("", each) == form] or [form]

            expected = tuple(each for form in forms if form[0] != "~" for each in marked(form))
            forbidden = tuple(each for form in forms if form[0] == "~" for each in marked(form[1:]))
            transcripts.append(Transcript("synthesizer", gloss, expected, forbidden, none=not forms))
        yield Spec(title, tuple(transcripts))


def _document(source: Source) -> yaml.Node | None:
    try:
        node: yaml.Node | None = yaml.compose(source.text.replace("\t", " "), yaml.BaseLoader)
    except RecursionError:
        raise _refusal(source, None, "this is nested too deeply to be imported") from None
    except yaml.YAMLError as error:
        raise _refusal(
            source,
            getattr(error, "problem_mark", None),
            f"this is not YAML: {getattr(error, 'problem', error)}",
        ) from None
    return node


def _pairs(node: yaml.Node | None, source: Source) -> list[tuple[str, yaml.Node]]:
    if not isinstance(node, yaml.MappingNode):
        raise _refusal(
            source, node and node.start_mark, "expected Tests, with titles under it and analyses under each"
        )
    return [(_text(key, source), value) for key, value in node.value]


def _text(node: yaml.Node, source: Source) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise _refusal(source, node.start_mark, "expected one word or title here; put it in quotes")
    return " ".join(node.value.split())


def _refusal(source: Source, mark: object, message: str) -> DescriptionError:
    span = Span(source, getattr(mark, "line", -1) + 1, getattr(mark, "column", 0) + 1)
    return DescriptionError([Diagnostic("import", message, span, "Mend the file, and import it again.")])
