"""Reads specs, transcripts and `use`. What each line of a transcript is, `dsl.transcripts` decides."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, cast, get_args

from workbench.dsl import tokens
from workbench.dsl.parses import is_features, is_tree, read_features
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode, node_type
from workbench.dsl.reading.settings import ONE_STATEMENT_A_LINE
from workbench.dsl.reading.tables import NO_BLOCK, read_table_clause
from workbench.dsl.transcripts import (
    ELLIPSES,
    is_forbidden_result,
    is_none,
    is_slip,
    single_spaced,
    split_input,
)
from workbench.model.near_names import did_you_mean
from workbench.model.source import Span
from workbench.model.specs import NONE, Derive, Detail, Prompt, ResultLine, Spec, Transcript, Use

_PROMPTS = get_args(Prompt)
_PROMPTS_ARE = "The prompts are recognizer>>, generator>> and synthesizer>>."
# The words after a spec's title, each followed by one space.
_OPTIONS = re.compile(
    r"(?:derive (?P<derive>never|fallback|always) |(?P<known_to_fail>known to fail )|(?P<ordered>in order ))*"
)


def read_use(reader: FileReader, node: SyntaxNode) -> Use | None:
    if node.target is None:
        reader.incomplete(node, "a language or a path", 'use "../grammar"')
        return None
    reader.unexpected(node.junk, ONE_STATEMENT_A_LINE)
    target = reader.name(node.target)
    return Use(target.text, is_path=tokens.is_string(node.target.text), span=target.span)


def read_spec(reader: FileReader, node: SyntaxNode) -> Spec | None:
    if not reader.check_braces(node, "spec"):
        return None
    title = tokens.unquote(node.title.text) if node.title else ""
    options = _read_options(reader, node.options)
    transcripts = _read_transcripts(reader, node.transcripts)
    if options.ordered:
        transcripts = tuple(replace(transcript, ordered=True) for transcript in transcripts)
    return Spec(title, transcripts, options.derive, options.known_to_fail, reader.span(node))


def read_table_spec(reader: FileReader, node: SyntaxNode) -> Spec | None:
    clause = read_table_clause(reader, node, 'spec "Nouns" from "nouns.csv"')
    if clause is None:
        return None
    options = _read_options(reader, [*node.options, *clause.rest])
    reader.unexpected(node.junk, NO_BLOCK)
    table = replace(clause.table, ordered=options.ordered)
    title = tokens.unquote(node.title.text)
    return Spec(title, (), options.derive, options.known_to_fail, reader.span(node), table)


class _SpecOptions(NamedTuple):
    derive: Derive = "fallback"
    known_to_fail: bool = False
    ordered: bool = False


def _read_options(reader: FileReader, words: list[SyntaxNode]) -> _SpecOptions:
    options = _OPTIONS.fullmatch("".join(f"{word.text} " for word in words))
    if options is not None:
        derive = cast(Derive, options["derive"] or "fallback")
        return _SpecOptions(derive, options["known_to_fail"] is not None, options["ordered"] is not None)
    has_wrong_mode = words[0].text == "derive" and len(words) > 1
    remedy = (
        "Put the title in quotes. "
        "Then may come derive never, fallback or always; in order; and known to fail."
    )
    reader.unexpected(words[1] if has_wrong_mode else words[0], remedy)
    return _SpecOptions()


def _read_transcripts(reader: FileReader, nodes: list[SyntaxNode]) -> tuple[Transcript, ...]:
    """Read the body of a spec. Of a run of lines that belong to no prompt, only the first is reported."""
    transcripts = []
    is_after_junk = False
    for node in nodes:
        is_junk = node_type(node) != "Transcript"
        if is_junk:
            if not is_after_junk:
                reader.unexpected(node, f"Results must follow a prompt. {_PROMPTS_ARE}")
        elif transcript := read_transcript(reader, node):
            transcripts.append(transcript)
        is_after_junk = is_junk
    return tuple(transcripts)


def read_transcript(reader: FileReader, node: SyntaxNode) -> Transcript | None:
    span = reader.span(node)
    prompt = _read_prompt(reader, node.prompt, span)
    if prompt is None:
        return None
    if node.input is None:
        reader.error("this prompt has no input", span, "Write the input after >>, on the same line.")
        return None
    input_text, result_on_same_line = split_input(prompt, node.input.text.strip())
    body = _TranscriptBody(reader, prompt, input_text)
    for line, line_span in _result_lines(reader, node, result_on_same_line):
        body.read_line(line, line_span)
    return body.finish(span)


def _read_prompt(reader: FileReader, written: str, span: Span) -> Prompt | None:
    name = written.rstrip(">").strip()
    if not written.endswith(">>"):
        reader.error("a prompt ends in >>", span.find(">"), f"Write {name}>>")
    if name not in _PROMPTS:
        reader.error(
            f"unknown prompt '{name}'", span.find(name), did_you_mean(name, _PROMPTS) or _PROMPTS_ARE
        )
        return None
    return cast(Prompt, name)


def _result_lines(reader: FileReader, node: SyntaxNode, on_same_line: str) -> Iterator[tuple[str, Span]]:
    """Each line that follows the input, stripped, with its place. The first may share the input's line."""
    if on_same_line:
        offset = len(node.input.text.rstrip()) - len(on_same_line)
        yield on_same_line, reader.span(node.input, offset, len(on_same_line))
    for result in node.results:
        line = result.text.strip()
        yield line, reader.span(result, length=len(line))


class _TranscriptBody:
    """Gathers what the lines after one prompt say, for the fields of a Transcript."""

    def __init__(self, reader: FileReader, prompt: Prompt, input_text: str) -> None:
        self._reader = reader
        self._prompt: Prompt = prompt
        self._input = input_text
        self._expected: list[str] = []
        self._forbidden: list[str] = []
        self._details: list[Detail] = []
        self._lines: list[ResultLine] = []
        self._expects_none = False
        self._is_open = False

    def read_line(self, line: str, span: Span) -> None:
        if is_none(line):
            self._expects_none = True
            self._lines.append(ResultLine(NONE, span))
        elif is_slip(line, self._input):
            remedy = f"{_PROMPTS_ARE} A comment starts with //. If this is a result, put it in quotes."
            self._reader.error("this looks like a mistyped prompt or comment", span, remedy)
        elif line in ELLIPSES:
            self._is_open = True
        elif self._is_detail(line):
            self._read_detail(line, span)
        elif is_forbidden_result(line, self._input):
            self._forbidden.append(_result(line.removeprefix("not").strip()))
        else:
            result = _result(line)
            self._expected.append(result)
            self._lines.append(ResultLine(result, span))

    def _is_detail(self, line: str) -> bool:
        """A tree or features can only stand under an analysis. Anywhere else, such a line is a result."""
        if self._prompt != "recognizer" or not self._expected:
            return False
        return is_tree(line) or is_features(line)

    def _read_detail(self, line: str, span: Span) -> None:
        self._details.append(Detail(result=len(self._expected) - 1, text=single_spaced(line)))
        if is_features(line) and read_features(line) is None:
            remedy = "Write them like this: [pos: N head: [case: GEN]]"
            self._reader.error("cannot read these features", span, remedy)

    def finish(self, span: Span) -> Transcript:
        if self._expects_none and (self._expected or self._is_open):
            message = f"this transcript expects both results and {NONE}"
            self._reader.error(message, span, "Remove one or the other.")
        return Transcript(
            self._prompt,
            self._input,
            expected=tuple(self._expected),
            forbidden=tuple(self._forbidden),
            none=self._expects_none,
            open=self._is_open,
            details=tuple(self._details),
            span=span,
            lines=tuple(self._lines),
        )


def _result(line: str) -> str:
    return single_spaced(tokens.unquote(line))
