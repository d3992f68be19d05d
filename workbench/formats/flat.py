"""The flat file of the XTAG morphological database: each word on a line, with all its analyses."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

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


class Flat(NamedTuple):
    """`notice` is its comment lines, which often state its terms of use."""

    description: Description
    notice: list[str]


def analyses_in(line: str) -> list[tuple[str, str, list[str]]]:
    """Each is a word, a root, and the part of speech with the attributes. A malformed line has none."""
    match = _LINE.fullmatch(line.strip())
    if not match or _ANALYSIS.sub("", match[2]):
        return []
    return [(match[1], root.strip(), tags.split()) for root, tags in _ANALYSIS.findall(match[2])]


def is_flat(lines: Iterable[str]) -> bool:
    """Judged by the first line that is neither blank nor a comment."""
    rows = (line for line in lines if line.strip() and not line.lstrip().startswith(COMMENT))
    return bool(analyses_in(next(rows, "")))


def read_flat(source: Source, report: Report) -> Flat:
    """A description with one entry for each analysis, and no rules."""
    rows: dict[tuple[str, str], tuple[int, bytes, str, str, int, int]] = {}
    notice = []
    for number, line in enumerate(source.lines, 1):
        if line.lstrip().startswith(COMMENT):
            notice.append(line.strip().removeprefix(COMMENT))
        elif line.strip():
            found, layer, last = analyses_in(line), 0, (b"", "")
            span = Span(source, number, 1, len(line))
            if not found:
                remedy = f"A line has {SHAPE}. A description's file ends in .tlm."
                report.error("bad-row", "cannot read this line of a flat file", span, remedy)
            for place, (word, root, attributes) in enumerate(found):
                if not (gloss := _gloss(root, attributes)):
                    remedy = "Give a part of speech, and no brackets in it or in the attributes."
                    report.error("bad-row", f"cannot make a gloss for {quoted(root)}", span, remedy)
                # In the order of their roots, entries take the least room in a built file. An analysis that
                # would then overtake an earlier one of its word goes into a later layer.
                key = root.encode().lower(), root
                layer, last = layer + (key < last), key
                rows.setdefault((word, gloss), (layer, *key, word, number, place))
    if not rows and not report.has_errors:
        report.error("no-lexicon", "this flat file has no words", Span(source), f"A line has {SHAPE}.")
    report.raise_errors()
    ordered = sorted(rows, key=rows.__getitem__)
    words, glosses = zip(*ordered, strict=True)
    span = Span(source)
    entries = Entries(words, (END,) * len(words), glosses, (), tuple(rows[each][4] for each in ordered), span)
    letters = tuple(Name(each, span) for each in sorted(set("".join(words))))
    name = Name(_LEXICON, span)
    return Flat(
        Description((Alphabet(letters, span), Start((name,), span), Lexicon(name, entries)), span), notice
    )


def _gloss(root: str, attributes: list[str]) -> str:
    """Nothing if the gloss would not read back as this root and these attributes."""
    if not attributes:
        return ""
    notation = HeadNotation()
    pos, *tags = attributes
    gloss = notation.build(root, pos, tags)
    heads = notation.heads(notation.normal(gloss))
    return gloss if [(head.pos, head.lemma) for head in heads] == [(pos, root)] else ""


def flat_lines(forms: Iterable[Form], notice: Sequence[str] = ()) -> Iterator[str]:
    """Sorted by word.

    An analysis with no head has its lexical form for a root, and X for a part of speech.
    """
    words: dict[str, dict[str, None]] = {}
    for form in forms:
        analysis = form.analysis
        text = f"{analysis.lemma or analysis.lexical}\t{' '.join([analysis.pos or 'X', *analysis.tags])}"
        words.setdefault(form.surface, {})[text] = None
    yield from (COMMENT + line for line in notice)
    for word in sorted(words):
        line = f"{word} \t\t{'#'.join(words[word])}"
        read = [(each, f"{root}\t{' '.join(tags)}") for each, root, tags in analyses_in(line)]
        if word.startswith(COMMENT) or read != [(word, text) for text in words[word]]:
            if any("#" in text.rpartition("\t")[2] for text in words[word]):
                reason = "one of its tags has a #"
            else:
                reason = (
                    f"it or its root is empty, has a tab, has a blank at one end, or starts with {COMMENT}"
                )
            raise WorkbenchError(
                f"a flat file cannot hold the word {quoted(word)}: {reason}; export unimorph or dela"
            )
        yield line
