"""The left side of a line in `tags as …` or `split tokens`: which analyses the line is for."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from fnmatch import translate
from functools import cached_property
from typing import NamedTuple

from workbench.lexicon.gloss import HeadNotation
from workbench.lexicon.index import LexiconIndex
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import Tags
from workbench.model.near_names import did_you_mean
from workbench.model.tag_maps import TagCondition
from workbench.model.wording import quoted


class Condition(NamedTuple):
    """A tag or a part of speech. With `lemmas`, it is a part of speech, and the lemma must match too."""

    tag: str
    lemmas: re.Pattern[str] | None
    negated: bool

    def holds(self, lemma: str, pos: str | None, tags: Collection[str]) -> bool:
        if self.lemmas is None:
            found = self.tag == pos or self.tag in tags
        else:
            found = self.tag == pos and self.lemmas.match(lemma) is not None
        return found != self.negated


def all_hold(conditions: Iterable[Condition], lemma: str, pos: str | None, tags: Collection[str]) -> bool:
    return all(condition.holds(lemma, pos, tags) for condition in conditions)


class ConditionCompiler:
    """Compiles conditions, and reports the tags in them that the description does not have."""

    def __init__(self, description: Description, index: LexiconIndex, report: Report) -> None:
        self._index = index
        self._report = report
        self._declared: set[str] = set()
        if not index.notation.tag_mark:
            self._declared = {name.text for tags in description.all(Tags) for name in tags.names}

    def compile(self, conditions: Iterable[TagCondition]) -> tuple[Condition, ...]:
        return tuple(self._compile_one(condition) for condition in conditions)

    def check_tag(self, tag: str, name: Name) -> None:
        """Where no tags are declared this only warns, since a grammar may be ahead of its lexicon."""
        if tag in self._known:
            return
        remedy = did_you_mean(tag, sorted(self._known))
        if self._declared:
            message = f"{quoted(tag)} is not a declared tag"
            self._report.missing(tag, "unknown-tag", message, name.span, remedy or "Add it to the tags.")
        else:
            message = f"no gloss has the tag {quoted(tag)}"
            self._report.warning("unused-mapping", message, name.span, remedy or "Remove this line.")

    @cached_property
    def _known(self) -> Collection[str]:
        return self._declared or self._index.used_labels

    def _compile_one(self, condition: TagCondition) -> Condition:
        # A lemma is named as POS(lemma) whatever the notation of the glosses is.
        head = HeadNotation().parse(condition.name.text)
        tag = condition.name.text
        lemmas = None
        if head.pos is not None and head.lemma is not None and not head.tags:
            tag = head.pos
            lemmas = re.compile("|".join(translate(pattern) for pattern in head.lemma.split("|")))
        tag = self._index.notation.bare_tag(tag)
        self.check_tag(tag, condition.name)
        return Condition(tag, lemmas, condition.negated)
