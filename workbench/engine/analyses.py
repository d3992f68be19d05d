"""Reads glosses: a path of entries becomes an Analysis."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from typing import TYPE_CHECKING, NamedTuple

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.lexicon import HEAD
from workbench.model.results import Analysis
from workbench.rules.symbols import nfc

if TYPE_CHECKING:
    from workbench.wordgrammar.parser import Parser

_CLOSERS = {"<": ">", "[": "]"}
_KEPT = 1 << 14


class Gloss(NamedTuple):
    """One entry's gloss. With several heads, it is the last and the tags after it."""

    text: str
    pos: str | None
    lemma: str | None
    tags: tuple[str, ...]


_Part = tuple[str, bool, tuple[tuple[str, str], ...], str, str | None, str | None, tuple[str, ...]]
"""What an entry gives an analysis: its form, whether it is derivational, its fields, then its Gloss."""


class Glosses:
    def __init__(self, index: LexiconIndex) -> None:
        self._index = index
        self.parser: Parser | None = None
        self.of = lru_cache(maxsize=_KEPT)(self._read)
        self._part = lru_cache(maxsize=_KEPT)(self._gather)

    def _read(self, entry: int) -> Gloss:
        text = self._index.glosses[entry]
        if self._index.join == " ":
            text = " ".join(text.split())
        if mark := self._index.tag_mark:
            lemma, *tags = text.split(mark)
            closer = _CLOSERS.get(mark, "")
            return Gloss(
                text, None, lemma or None, tuple(tag.partition(closer)[0] if closer else tag for tag in tags)
            )
        parts = HEAD.split(text)
        if len(parts) == 1:
            return Gloss(text, None, None, tuple(text.split()))
        before = parts[0].split() if len(parts) == 4 else []
        return Gloss(text, parts[-3], parts[-2], (*before, *parts[-1].split()))

    def _gather(self, entry: int) -> _Part:
        index = self._index
        fields = index.extras[entry].fields if entry in index.extras else ()
        return index.forms[entry], index.lexicon_of[entry] in index.derivational, fields, *self.of(entry)

    def analysis(self, path: Path, cite: Callable[[Path], str] | None = None) -> Analysis:
        """`cite` gives the lemma of a derived word, which is otherwise left as its root."""
        index = self._index
        lexical, texts, derived = "", [], False
        pos = root = None
        rooted = False
        tags: tuple[str, ...] = ()
        fields: tuple[tuple[str, str], ...] = ()
        for form, affix, own_fields, text, own_pos, own_lemma, own_tags in map(self._part, path):
            lexical += form
            if affix:
                derived = True
            if text:
                texts.append(text)
                tags = own_tags if pos and own_pos else tags + own_tags
            if own_pos:
                pos = own_pos
                if not (affix and rooted):
                    root, rooted = own_lemma, not affix
            if own_fields:
                fields += own_fields
        if index.tag_mark:
            root = index.join.join(texts).partition(index.tag_mark)[0] or None
            pos, tags = tags[0] if tags else None, tags[1:]
        parses = None
        if self.parser:
            pos, parses = self.parser.outcome(path).pos or pos, partial(self.parser.parses, path)
        lemma = cite(path) if cite and derived and root is not None else root
        return Analysis(nfc(lexical), index.join.join(texts), lemma, root, pos, tags, derived, fields, parses)
