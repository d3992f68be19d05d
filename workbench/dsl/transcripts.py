"""The lines of a transcript: how to tell their kinds apart, and how to write them.

What is printed at a prompt must read back as a test. So `reading.specs` tells lines apart with the same
functions that decide here whether an input or a result needs quotes.
"""

from __future__ import annotations

import re

from workbench.dsl import tokens
from workbench.dsl.parses import is_features, is_tree
from workbench.model.specs import NONE, Transcript

RESERVED_STARTS = (
    # The keyword of a forbidden result.
    "not",
    # What `is_slip` takes for a mistyped prompt.
    *("recognizer", "recogniser", "generator", "synthesizer", "synthesiser"),
    *("recognize", "recognise", "generate", "synthesize", "synthesise"),
    # The first words of `tokens.HEADER`.
    *("derivational", "extend", "lexicon", "rule", "spec", "alphabet", "spellings", "set", "class", "define"),
)
"""The words that can make a result or an input need quotes, by standing first in it."""

ELLIPSES = ("...", "…")
"""The line which says that there may be more results than are listed."""

_NONE_AT_END = re.compile(r"\*\*\*\s*NONE\s*\*\*\*\Z")
_SLIP = re.compile(r"(?:recogni[sz]er?|generat(?:or|e)|synthesi[sz]er?)[\s:>]|>>|[#;!] ", re.IGNORECASE)
# How much of a slip must occur in the input for the line to be a result of it after all.
_SLIP_STEM_LENGTH = 5

# A line that matches would be read as something other than its text.
_MISREAD = re.compile(
    r"\A(?:\.\.\.\Z|…\Z|\Z"  # an ellipsis, or nothing at all
    rf'|["“}}]|{tokens.PROMPT}|{tokens.HEADER})'  # a string, the end of the spec, or a new statement
    r"|(?:\A|\s)(?://|[{}]\Z)"  # a comment, or a brace at the end
    r"|\*\*\*\Z"  # the end of *** NONE ***
)


def split_input(prompt: str, line: str) -> tuple[str, str]:
    """Divide what follows a prompt into the input and the result on the same line, which may be empty."""
    if line.startswith(tokens.OPENING_QUOTES) and (string := re.match(tokens.STRING, line)):
        return tokens.unquote(string[0]), line[string.end() :].strip()
    if none := _NONE_AT_END.search(line):
        return single_spaced(line[: none.start()]), none[0]
    words = line.split(maxsplit=1)
    # The synthesizer's input is a gloss, which has spaces, so it runs to the line's end.
    if prompt == "synthesizer" or len(words) < 2:
        return single_spaced(line), ""
    word, result = words
    return word, result


def single_spaced(text: str) -> str:
    return " ".join(text.split())


def is_none(line: str) -> bool:
    """Whether the line is *** NONE ***, however it is spaced."""
    return _NONE_AT_END.match(line) is not None


def is_forbidden_result(line: str, input_text: str) -> bool:
    """Whether `line` starts with the keyword `not`.

    When the input is that very word, its results start so too, and the keyword must be followed
    by a second `not` or by a quote.
    """
    words = line.split()
    if len(words) < 2 or words[0] != "not":
        return False
    input_words = input_text.casefold().split()
    if input_words and input_words[0] == "not":
        return words[1] == "not" or words[1].startswith(tokens.OPENING_QUOTES)
    return True


def is_slip(line: str, input_text: str) -> bool:
    """Whether the line looks like a mistyped prompt, or like a comment of some other language.

    Taken for a wrong result, such a line would be deleted by --update. But the results of a word such as
    "generated" do start like a prompt, so a line is no slip if the input has its first letters.
    """
    slip = _SLIP.match(line)
    if slip is None:
        return False
    stem = slip[0][:_SLIP_STEM_LENGTH].strip().lower()
    return stem not in input_text.lower()


def prompt_line(prompt: str, input_text: str) -> str:
    """A prompt with its input, which is in quotes if it would otherwise be read as something else."""
    if split_input(prompt, input_text) != (input_text, "") or _MISREAD.search(input_text):
        return f"{prompt}>>{tokens.quote(input_text)}"
    return f"{prompt}>>{input_text}"


def result_line(result: str, input_text: str) -> str:
    """A result of this input, in quotes if it would otherwise be read as something else."""
    if _MISREAD.search(result) or is_forbidden_result(result, input_text) or is_slip(result, input_text):
        return tokens.quote(result)
    # Every printed result passes here, and the first character spares most of them two patterns.
    if result[0] in "([" and (is_tree(result) or is_features(result)):
        return tokens.quote(result)
    return result


def _forbidden_line(result: str, input_text: str) -> str:
    line = f"not {result}"
    if is_forbidden_result(line, input_text) and not _MISREAD.search(result):
        return line
    return f"not {tokens.quote(result)}"


def write_transcript(transcript: Transcript) -> list[str]:
    lines = [prompt_line(transcript.prompt, transcript.input)]
    for number, result in enumerate(transcript.expected):
        lines.append(result_line(result, transcript.input))
        lines += [f"  {detail.text}" for detail in transcript.details if detail.result == number]
    lines += [_forbidden_line(result, transcript.input) for result in transcript.forbidden]
    if transcript.none:
        lines.append(NONE)
    if transcript.open:
        lines.append("...")
    return lines
