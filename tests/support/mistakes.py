"""The mistakes in `tests/data/mistakes`, and what it means to name the cause of one first."""

import re
import tomllib
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent.parent / "data" / "mistakes"
MISTAKES = tomllib.loads((FOLDER / "mistakes.toml").read_text("utf-8"))["mistake"]


class Statement(NamedTuple):
    text: str
    line: int | None


def right_text(mistake):
    return (FOLDER / f"{mistake['language']}.tlm").read_text("utf-8")


def wrong_text(mistake):
    text = right_text(mistake)
    for right, wrong in mistake["edits"]:
        assert text.count(right) == 1
        text = text.replace(right, wrong)
    return text


def first_statement(output):
    """The first remark that `why` has printed, with the line that it cites."""
    remark = re.search(r"^ *- (.*?)(?: \(\S+\.tlm:(\d+)\))?$", output, re.MULTILINE)
    if remark is None:
        return Statement("", None)
    return Statement(remark[1], int(remark[2]) if remark[2] else None)


def names_the_cause(statement, mistake):
    if mistake["at"]:
        if statement.line is None:
            return False
        cited = wrong_text(mistake).splitlines()[statement.line - 1]
        if not any(text in cited for text in mistake["at"]):
            return False
    return all(any(_has_term(statement.text, term) for term in terms) for terms in mistake["terms"])


def _has_term(text, term):
    """A term counts only as a whole: the letter n is not in "in", nor is <= in <=>."""
    before = r"(?<![\w<])" if re.match(r"[\w=]", term) else ""
    after = r"(?![\w>])" if re.search(r"[\w=:]$", term) else ""
    return re.search(before + re.escape(term) + after, text) is not None
