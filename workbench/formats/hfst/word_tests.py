"""GiellaLT's tests of words: those in the comments of lexc files, and the specs that any of them become."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from workbench.model.diagnostics import Report
from workbench.model.source import Source
from workbench.model.specs import ANY_LEXICAL_FORM, Spec, Transcript

Synthesize = Callable[[str], list[str]]
"""Gives the surface forms that the imported grammar has for a gloss."""

_BOUNDARY_MARKS = re.compile("[<>#«»]")
_TEST_LINE = re.compile(r"^[ \t]*!!(?P<mark>[€$])(?P<text>.*)", re.MULTILINE)
_HEADER = re.compile(r"(?P<transducer>[^\s:]+):(?P<title>.*)")
# With a colon after it, the form may have spaces. Whatever follows the gloss is a remark.
_TEST = re.compile(r"\s+(?:(?P<form>\S.*?):\s+(?P<gloss>[^+]*\+\S*|\S+)|(?P<word>\S+)\s+(?P<tags>\S+))")


@dataclass
class WordTests:
    """The forms of each gloss, under one title. A form that begins with ~ must not be given."""

    title: str
    forms: dict[str, list[str]] = field(default_factory=dict)


def read_lexc_tests(source: Source, report: Report) -> list[WordTests]:
    """`!!€gt-norm: title` opens a group, `!!€ form: gloss` is a test, and `!!$` forbids a form."""
    groups = [WordTests("Words")]
    for line in _TEST_LINE.finditer(source.text):
        span = source.span_at(line.start("mark"), 1)
        if header := _HEADER.match(line["text"]):
            title = " ".join(header["title"].split()) or header["transducer"]
            groups.append(WordTests(title))
            if "desc" in header["transducer"]:
                message = "these tests are for the descriptive analyser, and may fail with the normative one"
                report.warning("import", message, span, "")
        elif test := _TEST.match(line["text"]):
            form = " ".join((test["form"] or test["word"]).split())
            forms = groups[-1].forms.setdefault(" ".join((test["gloss"] or test["tags"]).split()), [])
            forms.append(form if line["mark"] == "€" else f"~{form}")
        elif line["text"].strip():
            remedy = "A word test is: !!€ form: gloss"
            report.warning("import", "this test cannot be read, so it stays a comment", span, remedy)
    return [group for group in groups if group.forms]


def word_spec(tests: WordTests, *, generate: bool, analyse: bool) -> Spec:
    """A gloss must give exactly its forms. A form must have its glosses, and may have others."""
    transcripts: list[Transcript] = []
    if generate:
        transcripts += [_synthesis(gloss, forms) for gloss, forms in tests.forms.items()]
    if analyse:
        transcripts += _analyses(tests)
    return Spec(tests.title, tuple(transcripts))


def with_boundary_marks(tests: WordTests, synthesize: Synthesize) -> WordTests:
    """The tests for a grammar that has no stage to remove boundary marks, which their forms lack.

    Each form is replaced by the ways in which the grammar spells it, if there are any.
    """
    marked = WordTests(tests.title)
    for gloss, forms in tests.forms.items():
        synthesized = synthesize(gloss)
        marked.forms[gloss] = []
        for form in forms:
            sign = "~" if form.startswith("~") else ""
            spellings = [each for each in synthesized if sign + _BOUNDARY_MARKS.sub("", each) == form]
            marked.forms[gloss] += [sign + spelling for spelling in spellings] or [form]
    return marked


def _synthesis(gloss: str, forms: list[str]) -> Transcript:
    expected = [form for form in forms if not form.startswith("~")]
    forbidden = [form[1:] for form in forms if form.startswith("~")]
    return Transcript("synthesizer", gloss, tuple(expected), tuple(forbidden), none=not forms)


def _analyses(tests: WordTests) -> Iterator[Transcript]:
    words = dict.fromkeys(form.removeprefix("~") for forms in tests.forms.values() for form in forms)
    glosses: dict[str, dict[str, None]] = {}
    for gloss, forms in tests.forms.items():
        for form in forms:
            glosses.setdefault(form, {})[gloss] = None
    for word in filter(None, words):
        expected = tuple(f"{ANY_LEXICAL_FORM} {gloss}" for gloss in glosses.get(word, ()))
        yield Transcript(
            "recognizer", word, expected, tuple(glosses.get(f"~{word}", ())), open=bool(expected)
        )
