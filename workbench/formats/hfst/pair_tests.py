"""Reads the pair tests in a twolc file's comments.

Two lines that start with !!€ are a lexical and a surface string, aligned symbol by symbol, which every rule
must accept. Two that start with !!$ are a pair that some rule must reject.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

from workbench.formats.hfst.symbols import unescaped
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL
from workbench.model.source import Source, Span

_LINE = re.compile(r"^[ \t]*!(?P<comment>!(?P<mark>[€$])[ \t]*(?P<text>\S.*?))[ \t]*$", re.MULTILINE)
# Stands for %0, the digit, until the nulls have been found.
_DIGIT_ZERO = "\1"


class PairTest(NamedTuple):
    """`comments` are its two lines, less the ! that makes them comments."""

    accept: bool
    lexical: list[str]
    surface: list[str]
    comments: tuple[str, str]
    span: Span


def read_pair_tests(source: Source, symbols: Collection[str], report: Report) -> list[PairTest]:
    """The strings are split into the longest of `symbols`, and otherwise into characters."""
    longest_first = sorted((symbol for symbol in symbols if len(symbol) > 1), key=len, reverse=True)
    digits = [re.escape(symbol).replace("0", f"[0{_DIGIT_ZERO}]") for symbol in longest_first]
    pattern = re.compile("|".join([*digits, "."]))
    lines = list(_LINE.finditer(source.text))
    tests = []
    while lines:
        first = lines.pop(0)
        span = source.span_at(first.start("text"), len(first["text"]))
        if not lines or lines[0]["mark"] != first["mark"]:
            remedy = "A pair test is a lexical line and then a surface line, with the same mark."
            report.warning("import", "this pair test has no second line, so it stays a comment", span, remedy)
            continue
        second = lines.pop(0)
        lexical, surface = (_symbols(line["text"], pattern) for line in (first, second))
        if _is_spaced_out(lexical) and _is_spaced_out(surface):
            lexical, surface = ([symbol for symbol in row if symbol != " "] for row in (lexical, surface))
        tests.append(
            PairTest(first["mark"] == "€", lexical, surface, (first["comment"], second["comment"]), span)
        )
    return tests


def _symbols(text: str, pattern: re.Pattern[str]) -> list[str]:
    symbols = pattern.findall(unescaped(text.replace("%0", _DIGIT_ZERO).replace("\t", " ")))
    return [NULL if symbol == "0" else symbol.replace(_DIGIT_ZERO, "0") for symbol in symbols]


def _is_spaced_out(row: list[str]) -> bool:
    """Whether there are spaces between all the symbols, which only lay them out."""
    return all(" " in neighbours for neighbours in pairwise(row))
