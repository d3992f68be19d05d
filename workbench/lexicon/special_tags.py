"""Finds in a gloss the tags that are hidden or optional, or that keep their entry out of a direction."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from workbench.lexicon.gloss import Notation, notation_of
from workbench.model.description import Description
from workbench.model.expressions import Name
from workbench.model.stages import Direction
from workbench.model.tag_uses import TagGroup, TagUse, TagUses


class _Group(NamedTuple):
    """`before` matches the end of the text before a tag, or is None if that text does not matter."""

    tags: re.Pattern[str]
    before: re.Pattern[str] | None
    excepting: bool


class TagSet:
    """The tags of all the blocks of one use. It is false if there are none."""

    def __init__(self, groups: Sequence[TagGroup], notation: Notation) -> None:
        self._notation = notation
        self._groups = [self._compiled(group) for group in groups]
        self._any = self._any_of([name for group in groups for name in group.tags])

    def __bool__(self) -> bool:
        return bool(self._groups)

    def anywhere_in(self, text: str) -> list[re.Match[str]]:
        """Those that the text has, whatever stands before them."""
        return list(self._any.finditer(text))

    def found_in(self, text: str) -> list[re.Match[str]]:
        """Those that the text has in a place where they count."""
        if not self._any.search(text):
            return []
        return [tag for tag in self._any.finditer(text) if self._counts(tag)]

    def _counts(self, tag: re.Match[str]) -> bool:
        for tags, before, excepting in self._groups:
            if not tags.match(tag.string, tag.start()):
                continue
            if before is None or bool(before.search(tag.string, 0, tag.start())) != excepting:
                return True
        return False

    def _compiled(self, group: TagGroup) -> _Group:
        before = None
        if group.after:
            row = "".join(rf"{self._notation.tag_pattern(name.text)}\s*" for name in group.after)
            before = re.compile(rf"{row}\Z")
        return _Group(self._any_of(group.tags), before, group.excepting)

    def _any_of(self, names: Iterable[Name]) -> re.Pattern[str]:
        return re.compile("|".join(self._notation.tag_pattern(name.text) for name in names) or "(?!)")


class SpecialTags:
    """What a description's `tags hidden`, `tags optional` and other such blocks say."""

    def __init__(self, description: Description) -> None:
        self._notation = notation_of(description)
        self._blocks = description.all(TagUses)
        self.hidden = self._tag_set("hidden")
        self.optional = self._tag_set("optional")
        self.absent_from: dict[Direction, TagSet] = {
            "recognition": self._tag_set("excluded", "for generation"),
            "generation": self._tag_set("excluded", "for recognition"),
        }

    def shown(self, written: str) -> str:
        """The gloss of an entry, less its hidden tags."""
        return self._without(written, self.hidden.found_in(written))

    def required_part(self, gloss: str) -> str:
        """A gloss less every tag that may be optional. A request fits only words that share this part."""
        return self._without(gloss, self.optional.anywhere_in(gloss))

    def fits(self, request: str, shown: str, hidden: Collection[str]) -> bool:
        """Whether `request` asks for the word that has the gloss `shown`, and the tags `hidden` besides.

        A hidden tag has no place in what the user sees. So if it is optional, it may be given anywhere.
        """
        if hidden:
            given = [tag for tag in self.optional.anywhere_in(request) if tag[0] in hidden]
            request = self._without(request, given)
        # What may be left of the request, as more and more of the gloss is read. Spaces do not count.
        remainders = {_unspaced(request)}
        position = 0
        for tag in self.optional.found_in(shown):
            remainders = _after(remainders, shown[position : tag.start()])
            remainders |= _after(remainders, tag[0])
            position = tag.end()
        return "" in _after(remainders, shown[position:])

    def _without(self, text: str, tags: Sequence[re.Match[str]]) -> str:
        if not tags:
            return text
        for tag in reversed(tags):
            text = text[: tag.start()] + text[tag.end() :]
        # In the head notation, a tag leaves behind the space that divided it from its neighbour.
        return self._notation.normal(text) if self._notation.tag_mark else " ".join(text.split())

    def _tag_set(self, *uses: TagUse) -> TagSet:
        groups = [group for block in self._blocks if block.use in uses for group in block.groups]
        return TagSet(groups, self._notation)


def _unspaced(text: str) -> str:
    return "".join(text.split())


def _after(texts: set[str], start: str) -> set[str]:
    """The rest of each text that has this start."""
    start = _unspaced(start)
    return {text[len(start) :] for text in texts if text.startswith(start)}
