"""Describes each entry without its stem, so that entries which differ only in the stem share one record."""

from __future__ import annotations

from os.path import commonprefix
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.gloss import Gloss
from workbench.model.lexicon import Extras


class Kind(NamedTuple):
    """An entry, less its lexical symbols. From those an edit makes the form, and another the lemma: each
    cuts bytes from the end (one fewer than its `cut`, or all if that is 0) and adds a text.
    The gloss is `before`, the lemma and `after`.

    Entries sort by `run`, then by `folded` lemma, then by `place`, into the order in which they were written.
    A sorted lexicon is one run, which an entry's own number could never be.
    """

    lexicon: str
    continuation: str
    extras: Extras
    run: int
    place: int
    form_cut: int
    form_end: str
    lemma_cut: int
    lemma_end: str
    pos: str
    before: str
    after: str

    @property
    def has_lemma(self) -> bool:
        return bool(self.lemma_cut or self.lemma_end)


Stored = tuple[int, str]
"""An entry as a built file has it: the number of its kind, and its lexical symbols."""


def folded(lemma: str) -> bytes:
    """Only ASCII letters are folded, which a reader can do with no tables."""
    return lemma.encode().lower()


def kinds_of(compiled: Compiled) -> tuple[list[Kind], list[int]]:
    """The distinct kinds, and the number of each entry's."""
    index = compiled.lexicon
    numbers: dict[tuple[object, ...], int] = {}
    found = []
    run, place, last = 0, -1, b""
    for entry in index.entries:
        gloss = index.notation.parse(index.gloss_text(entry))
        pos, before, lemma, after = _split(compiled, gloss)
        key = folded(lemma)
        run, place, last = run + (key < last), place + 1 if key == last else 0, key
        symbols = compiled.symbols.expand(index.coded_form(entry))
        kind = (
            *(index.lexicon_of(entry), index.continuation(entry), index.extras(entry)),
            *(run, place, *_edit(symbols, index.form(entry)), *_edit(symbols, lemma), pos, before, after),
        )
        found.append(numbers.setdefault(kind, len(numbers)))
    return list(map(Kind._make, numbers)), found


def _split(compiled: Compiled, gloss: Gloss) -> tuple[str, str, str, str]:
    """The part of speech, and the gloss in three around its lemma."""
    if compiled.lexicon.notation.tag_mark and gloss.lemma is None:
        # The stem may have no tag, and the first that follows it is then the part of speech.
        return next(iter(gloss.tags), ""), "", "", gloss.text
    return gloss.pos or "", gloss.before_lemma, gloss.lemma or "", gloss.after_lemma


def _edit(source: str, target: str) -> tuple[int, str]:
    kept = len(source) if target.startswith(source) else len(commonprefix([source, target]))
    return 1 + len(source[kept:].encode()) if kept else 0, target[kept:]


def edited(symbols: str, cut: int, end: str) -> str:
    return end if not cut else symbols + end if cut == 1 else symbols.encode()[: 1 - cut].decode() + end
