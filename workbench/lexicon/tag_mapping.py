"""Gives an analysis its standard tags: those of Universal Dependencies, or those of UniMorph.

Both are handled alike. A standard tag is a text such as `NOUN`, `Tense=Past` or `PST`, and fills a *slot*:
the part of speech, or the UD feature that it is a value of. Any other UniMorph tag is a slot to itself. Every
line whose conditions hold adds its tags, and takes over the slots that earlier lines had filled.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from workbench.lexicon.tag_conditions import Condition, all_hold
from workbench.model.lazy import LazyDict

POS_SLOT = ""


class StandardTag(NamedTuple):
    """`line` counts the lines of the mapping, up to the one that gave the tag."""

    text: str
    slot: str
    line: int


Bundle = tuple[StandardTag, ...]
"""The standard tags of one use of a form, with the part of speech first. A form may have several uses."""


class MappingLine(NamedTuple):
    conditions: tuple[Condition, ...]
    choices: tuple[Bundle, ...]


class UdTags(NamedTuple):
    """The features are in UD's order, and so are the values of one that has several."""

    upos: str | None
    feats: tuple[tuple[str, str], ...]


_Word = tuple[str, str | None, tuple[str, ...]]
"""All that a mapping sees of an analysis: a lemma, empty unless some line asks for it, a part of speech and
tags. One is made for every analysis, and a named tuple would take longer than the rest of the look-up."""


class TagMapping:
    """The lines of one scheme. A description that has none has an empty mapping, which is false."""

    def __init__(self, lines: Sequence[MappingLine]) -> None:
        self._lines = lines
        self._lemma_patterns = LazyDict(self._find_lemma_patterns)
        self._is_named = LazyDict(self._find_is_named)
        self._first_lemmas: dict[tuple[str | None, tuple[bool, ...]], str] = {}
        self._bundles = LazyDict(self._find_bundles)
        self._ud_tags = LazyDict(self._find_ud_tags)

    def __bool__(self) -> bool:
        return bool(self._lines)

    def all_tags(self) -> set[str]:
        return {tag.text for line in self._lines for choice in line.choices for tag in choice}

    def conditions_for(self, texts: set[str]) -> set[str]:
        """The description's tags that stand in the conditions of the lines which give any of these."""
        tags: set[str] = set()
        for line in self._lines:
            if any(tag.text in texts for choice in line.choices for tag in choice):
                tags.update(condition.tag for condition in line.conditions)
        return tags

    def bundles(self, lemma: str | None, pos: str | None, tags: tuple[str, ...]) -> Sequence[Bundle]:
        """There is at least one, which is empty if no line applies."""
        return self._bundles[self._word(lemma, pos, tags)]

    def ud_tags(self, lemma: str | None, pos: str | None, tags: tuple[str, ...]) -> UdTags:
        """The part of speech of the first bundle, and the features of them all."""
        return self._ud_tags[self._word(lemma, pos, tags)]

    def _word(self, lemma: str | None, pos: str | None, tags: tuple[str, ...]) -> _Word:
        """One lemma stands for all that match the same lines, so most words share what is worked out."""
        is_named = self._is_named[pos]
        if not lemma or is_named is None or not is_named(lemma):
            return "", pos, tags
        matches = tuple([condition.holds(lemma, pos, ()) for condition in self._lemma_patterns[pos]])
        return self._first_lemmas.setdefault((pos, matches), lemma), pos, tags

    def is_named(self, pos: str | None) -> Callable[[str], object] | None:
        """A test for the lemmas that some line names, if any does. All others get the same tags."""
        return self._is_named[pos]

    def _find_is_named(self, pos: str | None) -> Callable[[str], object] | None:
        patterns = [each.lemmas.pattern for each in self._lemma_patterns[pos] if each.lemmas is not None]
        return re.compile("|".join(patterns)).match if patterns else None

    def _find_lemma_patterns(self, pos: str | None) -> list[Condition]:
        conditions = dict.fromkeys(condition for line in self._lines for condition in line.conditions)
        return [
            condition for condition in conditions if condition.tag == pos and condition.lemmas is not None
        ]

    def _find_bundles(self, word: _Word) -> list[Bundle]:
        bundles: list[Bundle] = [()]
        for line in self._lines:
            if all_hold(line.conditions, *word):
                joined = [_joined(bundle, choice) for bundle in bundles for choice in line.choices]
                bundles = list(dict.fromkeys(joined))
        return bundles

    def _find_ud_tags(self, word: _Word) -> UdTags:
        upos = None
        values: dict[str, set[str]] = {}
        for bundle in self._bundles[word]:
            for tag in bundle:
                if tag.slot != POS_SLOT:
                    values.setdefault(tag.slot, set()).add(tag.text.partition("=")[2])
                elif upos is None:
                    upos = tag.text
        return UdTags(
            upos, tuple((name, ",".join(_in_ud_order(values[name]))) for name in _in_ud_order(values))
        )


def _joined(earlier: Bundle, later: Bundle) -> Bundle:
    taken_over = {tag.slot for tag in later}
    tags = [tag for tag in earlier if tag.slot not in taken_over]
    tags += later
    return tuple(sorted(tags, key=lambda tag: tag.slot != POS_SLOT))


def _in_ud_order(names: Iterable[str]) -> list[str]:
    """UD sorts without regard to case, so that Number comes before NumType."""
    return sorted(names, key=str.lower)
