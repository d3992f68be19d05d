"""Specs and transcripts, in both directions: what is printed at a prompt must read back as a test."""

from __future__ import annotations

import re
from typing import Any, get_args

from workbench.dsl import tokens
from workbench.dsl.nodes import Node, Reading, kind
from workbench.dsl.parses import is_features, is_tree, read_features
from workbench.model.near_names import did_you_mean
from workbench.model.specs import NONE, Detail, Prompt, ResultLine, Spec, Transcript

_NONE = re.compile(r"\*\*\*\s*NONE\s*\*\*\*\Z")
_OPTIONS = re.compile(r"(?:derive (?P<derive>never|fallback|always) |(?P<fails>known to fail ))*")
_SLIP = re.compile(r"(?:recogni[sz]er?|generat(?:or|e)|synthesi[sz]er?)[\s:>]|>>|[#;!] ", re.IGNORECASE)
_PROMPTS = "The prompts are recognizer>>, generator>> and synthesizer>>."

# A line with one of these would be read as something other than its text.
_MISREAD = re.compile(
    rf'\A(?:\.\.\.\Z|…\Z|\Z|["“}}]|{tokens.PROMPT}|{tokens.HEADER})|(?:\A|\s)(?://|[{{}}]\Z)|\*\*\*\Z'
)

RESERVED_STARTS = (
    *("not", "recognizer", "recogniser", "generator", "synthesizer", "synthesiser"),
    *("recognize", "recognise", "generate", "synthesize", "synthesise"),
    *("derivational", "extend", "lexicon", "rule", "spec", "alphabet", "spellings", "set", "class", "define"),
)
"""The words that can make a result or an input need quotes, by standing first in it."""


def read_spec(reading: Reading, node: Node) -> Spec | None:
    if not reading.is_closed(node, "spec"):
        return None
    options = _OPTIONS.fullmatch("".join(f"{word.text} " for word in node.options))
    if options is None:
        remedy = "Put the title in quotes. Then may come derive never, fallback or always, and known to fail."
        reading.unexpected(node.options[node.options[0].text == "derive" and len(node.options) > 1], remedy)
    derive: Any = (options and options["derive"]) or "fallback"
    transcripts = []
    spoilt = False
    for line in node.transcripts:
        if kind(line) == "Transcript":
            transcripts.append(read_transcript(reading, line))
        elif not spoilt:
            reading.unexpected(line, f"Results must follow a prompt. {_PROMPTS}")
        spoilt = kind(line) != "Transcript"
    title = tokens.unquote(node.title.text) if node.title else ""
    return Spec(
        title,
        tuple(filter(None, transcripts)),
        derive,
        bool(options and options["fails"]),
        reading.span(node),
    )


def read_transcript(reading: Reading, node: Node) -> Transcript | None:
    span = reading.span(node)
    prompt = node.prompt.rstrip(">").strip()
    if not node.prompt.endswith(">>"):
        reading.error("a prompt ends in >>", span.find(">"), f"Write {prompt}>>")
    if prompt not in get_args(Prompt):
        remedy = did_you_mean(prompt, get_args(Prompt)) or _PROMPTS
        reading.error(f"unknown prompt '{prompt}'", span.find(prompt), remedy)
        return None
    if node.input is None:
        reading.error("this prompt has no input", span, "Write the input after >>, on the same line.")
        return None
    text, rest = _split_input(prompt, node.input.text.strip())
    expected: list[str] = []
    forbidden, none, more = [], False, False
    written = [
        (result.text.strip(), reading.span(result, 0, len(result.text.strip()))) for result in node.results
    ]
    if rest:
        written.insert(
            0, (rest, reading.span(node.input, len(node.input.text.rstrip()) - len(rest), len(rest)))
        )
    lines, details = [], []
    for line, place in written:
        if _NONE.match(line):
            none = True
            lines.append(ResultLine(NONE, place))
        elif _is_slip(line, text):
            remedy = f"{_PROMPTS} A comment starts with //. If this is a result, put it in quotes."
            reading.error("this looks like a mistyped prompt or comment", place, remedy)
        elif line in ("...", "…"):
            more = True
        elif expected and prompt == "recognizer" and (is_tree(line) or is_features(line)):
            details.append(Detail(len(expected) - 1, " ".join(line.split())))
            if is_features(line) and read_features(line) is None:
                reading.error(
                    "cannot read these features", place, "Write them like this: [pos: N head: [case: GEN]]"
                )
        elif _forbids(line, text):
            forbidden.append(_result(line[3:].strip()))
        else:
            expected.append(_result(line))
            lines.append(ResultLine(expected[-1], place))
    if none and (expected or more):
        reading.error(f"this transcript expects both results and {NONE}", span, "Remove one or the other.")
    return Transcript(
        prompt, text, tuple(expected), tuple(forbidden), none, more, tuple(details), span, tuple(lines)
    )


def _split_input(prompt: str, line: str) -> tuple[str, str]:
    """The input, and any result on the same line. A gloss has spaces, so it runs to the line's end."""
    if string := re.match(tokens.STRING, line):
        return tokens.unquote(string[0]), line[string.end() :].strip()
    if none := _NONE.search(line):
        return " ".join(line[: none.start()].split()), none[0]
    if prompt == "synthesizer":
        return " ".join(line.split()), ""
    first, *rest = line.split(maxsplit=1) or [""]
    return first, "".join(rest)


def _forbids(line: str, text: str) -> bool:
    """Whether `line` starts with the keyword `not`.

    When the input is that very word, its results start so too, and the keyword must be followed
    by a second `not` or by a quote.
    """
    words = line.split()
    if len(words) < 2 or words[0] != "not":
        return False
    return text.casefold().split()[:1] != ["not"] or words[1] == "not" or words[1][0] in '"“'


def _is_slip(line: str, text: str) -> bool:
    """Taken for a wrong result, such a line would be deleted by --update."""
    slip = _SLIP.match(line)
    return slip is not None and slip[0][:5].strip().lower() not in text.lower()


def _result(line: str) -> str:
    return " ".join(tokens.unquote(line).split())


def prompt_line(prompt: str, text: str) -> str:
    plain = _split_input(prompt, text) == (text, "") and not _MISREAD.search(text)
    return f"{prompt}>>{text if plain else tokens.quote(text)}"


def result_line(result: str, text: str) -> str:
    """A result of the input `text`, in quotes if it would otherwise be read as something else."""
    odd = (
        _MISREAD.search(result)
        or _forbids(result, text)
        or _is_slip(result, text)
        or (result[0] in "([" and (is_tree(result) or is_features(result)))
    )
    return tokens.quote(result) if odd else result


def write_transcript(transcript: Transcript) -> list[str]:
    text = transcript.input
    forbidden = []
    for result in transcript.forbidden:
        plain = _forbids(f"not {result}", text) and not _MISREAD.search(result)
        forbidden.append(f"not {result if plain else tokens.quote(result)}")
    return [
        prompt_line(transcript.prompt, text),
        *(
            line
            for number, result in enumerate(transcript.expected)
            for line in (
                result_line(result, text),
                *(f"  {d.text}" for d in transcript.details if d.result == number),
            )
        ),
        *forbidden,
        *[NONE] * transcript.none,
        *["..."] * transcript.open,
    ]
