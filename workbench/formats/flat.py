"""Reads and writes the flat file of the XTAG morphological database: a word and all its analyses on a line.

    saw ⇥⇥saw⇥N 3sg#see⇥V PAST STR

Each analysis is a root, a tab, and a part of speech with its attributes.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from workbench.formats.tagged_forms import TaggedForm, lemma_to_write, pos_to_write
from workbench.lexicon.gloss import HeadNotation
from workbench.model.description import Description
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.expressions import Name
from workbench.model.lexicon import END, Entries, Lexicon, Start
from workbench.model.results import Form
from workbench.model.rules import Alphabet
from workbench.model.source import Source, Span
from workbench.model.wording import quoted

COMMENT = ";;;"
SHAPE = "a word, two tabs, then root⇥POS attributes, joined by #"

_LINE = re.compile(r"(\S[^\t]*?)[^\S\t]*\t\t(.+\t.+)")
# A root may have a #, and attributes may not.
_ANALYSIS = re.compile(r"([^\t]+)\t([^\t#]+)(?:#(?!\Z)|\Z)")
_LEXICON = "Words"
_NOTATION = HeadNotation()


class FlatFile(NamedTuple):
    """A flat file as a description. `notice` is its comment lines, which often state its terms of use."""

    description: Description
    notice: list[str]


class _FlatEntry(NamedTuple):
    """One analysis of one word, the `place`th on its line. The entries are sorted by these fields.

    In the order of their roots, entries take the least room in a built file. An analysis that would then
    overtake an earlier one of its word goes into a later `layer`, so that a word's analyses keep their order.
    """

    layer: int
    folded_root: bytes
    root: str
    word: str
    line: int
    place: int
    gloss: str


def analyses_in(line: str) -> list[TaggedForm]:
    """The analyses of a line, with their roots as lemmas. A malformed line has none."""
    match = _LINE.fullmatch(line.strip())
    if match is None:
        return []
    word, analyses = match.groups()
    if _ANALYSIS.sub("", analyses):
        # Some of the line is no part of any analysis.
        return []
    return [TaggedForm(word, root.strip(), tags.split()) for root, tags in _ANALYSIS.findall(analyses)]


def is_flat(lines: Iterable[str]) -> bool:
    """Whether the first line that is neither blank nor a comment is one of a flat file."""
    for line in lines:
        if line.strip() and not _is_comment(line):
            return bool(analyses_in(line))
    return False


def read_flat(source: Source, report: Report) -> FlatFile:
    """A description with one entry for each analysis, and no rules. Any bad line is an error."""
    entries: dict[tuple[str, str], _FlatEntry] = {}
    notice = []
    for number, line in enumerate(source.lines, 1):
        if _is_comment(line):
            notice.append(line.strip().removeprefix(COMMENT))
        elif line.strip():
            for entry in _read_line(source, number, report):
                # Of an analysis that is repeated, the first is kept.
                entries.setdefault((entry.word, entry.gloss), entry)
    if not entries and not report.has_errors:
        report.error("no-lexicon", "this flat file has no words", Span(source), f"A line has {SHAPE}.")
    report.raise_errors()
    return FlatFile(_description(sorted(entries.values()), Span(source)), notice)


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(COMMENT)


def _read_line(source: Source, number: int, report: Report) -> list[_FlatEntry]:
    line = source.lines[number - 1]
    analyses = analyses_in(line)
    if not analyses:
        remedy = f"A line has {SHAPE}. A description's file ends in .tlm."
        report.error(
            "bad-row", "cannot read this line of a flat file", Span(source, number, 1, len(line)), remedy
        )
    entries = []
    layer = 0
    previous_key = (b"", "")
    for place, (word, root, attributes) in enumerate(analyses):
        gloss = _gloss(root, attributes)
        if gloss is None:
            message = f"cannot make a gloss for {quoted(root)}"
            remedy = "Give a part of speech, and no brackets in it or in the attributes."
            if root != " ".join(root.split()):
                remedy = "Type one plain space between the words of the root."
            report.error("bad-row", message, Span(source, number, 1, len(line)), remedy)
            continue
        folded_root = root.encode().lower()
        key = (folded_root, root)
        if key < previous_key:
            layer += 1
        previous_key = key
        entries.append(_FlatEntry(layer, folded_root, root, word, number, place, gloss))
    return entries


def _gloss(root: str, attributes: list[str]) -> str | None:
    """The gloss of an analysis, or None if it would not read back as this root and these attributes."""
    if not attributes:
        return None
    pos = attributes[0]
    gloss = _NOTATION.build(root, pos, attributes[1:])
    return gloss if _NOTATION.has_sole_head(gloss, root, pos) else None


def _description(entries: list[_FlatEntry], span: Span) -> Description:
    words = tuple([entry.word for entry in entries])
    columns = Entries(
        forms=words,
        continuations=(END,) * len(entries),
        glosses=tuple([entry.gloss for entry in entries]),
        lines=tuple([entry.line for entry in entries]),
        span=span,
    )
    letters = tuple(Name(letter, span) for letter in sorted(set("".join(words))))
    name = Name(_LEXICON, span)
    return Description((Alphabet(letters, span), Start((name,), span), Lexicon(name, columns)), span)


def flat_lines(forms: Iterable[Form], notice: Sequence[str] = ()) -> Iterator[str]:
    """The notice as comments, then a line for each word, sorted. A word that would be lost is an error."""
    analyses_by_word: dict[str, list[str]] = {}
    for form in forms:
        analysis = form.analysis
        text = _analysis_text(lemma_to_write(analysis), [pos_to_write(analysis), *analysis.tags])
        analyses_by_word.setdefault(form.surface, []).append(text)
    for line in notice:
        yield COMMENT + line
    for word in sorted(analyses_by_word):
        yield _line(word, list(dict.fromkeys(analyses_by_word[word])))


def _analysis_text(root: str, attributes: list[str]) -> str:
    return f"{root}\t{' '.join(attributes)}"


def _line(word: str, analyses: list[str]) -> str:
    """The line for a word. The format has no escapes, so the line is read back to see that it is true."""
    line = f"{word} \t\t{'#'.join(analyses)}"
    read_back = [(form, _analysis_text(root, attributes)) for form, root, attributes in analyses_in(line)]
    if not word.startswith(COMMENT) and read_back == [(word, analysis) for analysis in analyses]:
        return line
    if any("#" in analysis.rpartition("\t")[2] for analysis in analyses):
        reason = "one of its tags has a #"
    else:
        reason = f"it or its root is empty, has a tab, has a blank at one end, or starts with {COMMENT}"
    raise WorkbenchError(
        f"a flat file cannot hold the word {quoted(word)}: {reason}; export unimorph or dela"
    )
