"""The tags that a user asks for: the description's own, UD's or UniMorph's, and which analyses have them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from workbench.lexicon.gloss import written_tags
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.mapping_compiler import Mappings
from workbench.lexicon.tag_mapping import POS_SLOT, Bundle, TagMapping
from workbench.model.diagnostics import UnknownTagError
from workbench.model.near_names import did_you_mean
from workbench.model.standard_tags import UD_FEATURES, UNIMORPH_DIMENSIONS, UNIMORPH_POS, UNIMORPH_TAGS, UPOS
from workbench.model.wording import quoted

# A treebank takes these from the sentence, so it gives them to forms that do not show them: `walked` may be
# the third person. A form that says nothing of one of them therefore fits any value.
_CONTEXTUAL = ("Person", "Number", "Gender", "Voice")
_UD_CONTEXTUAL = {f"{name}={value}": name for name in _CONTEXTUAL for value in UD_FEATURES[name]}
_UNIMORPH_CONTEXTUAL = {tag: name for name in _CONTEXTUAL for tag in UNIMORPH_DIMENSIONS[name]}
_CONTEXTUAL_FEATURE = _UD_CONTEXTUAL | _UNIMORPH_CONTEXTUAL

_TAGS_SHOWN = 40

Wanted = frozenset[str]
"""Standard tags of which an analysis must have one: a single tag, or the values in `VerbForm=Fin,Inf`."""


class Fit(NamedTuple):
    """How an analysis meets a request.

    `unstated` counts the tags asked for that it allows but does not have. `standard` has the standard tags
    of the use that fits, and `lines` the lines of the mapping that gave those asked for.
    """

    unstated: int
    lines: tuple[int, ...]
    standard: frozenset[str]


@dataclass(frozen=True, slots=True)
class TagRequest:
    """`standard` has what is wanted of each mapping."""

    own: frozenset[str]
    standard: tuple[tuple[TagMapping, tuple[Wanted, ...]], ...]

    def fit(self, lemma: str | None, pos: str | None, tags: tuple[str, ...]) -> Fit | None:
        if any(tag != pos and tag not in tags for tag in self.own):
            return None
        total = Fit(0, (), frozenset())
        for mapping, wanted in self.standard:
            fit = _best_fit(mapping.bundles(lemma, pos, tags), wanted)
            if fit is None:
                return None
            total = Fit(total.unstated + fit.unstated, total.lines + fit.lines, total.standard | fit.standard)
        return total

    def deciding_tags(self) -> frozenset[str]:
        """The description's tags on which it depends whether an analysis fits, and how closely."""
        tags = set(self.own)
        for mapping, wanted in self.standard:
            features = {_feature(text) for choices in wanted for text in choices}
            rivals = {text for text in mapping.all_tags() if _feature(text) in features}
            tags |= mapping.conditions_for(rivals)
        return frozenset(tags)

    def only_pos(self, own_parts_of_speech: Collection[str]) -> TagRequest:
        """This request, less all but its part of speech."""
        standard = []
        for mapping, wanted in self.standard:
            parts = [choices for choices in wanted if _feature(min(choices)) == POS_SLOT]
            standard.append((mapping, tuple(parts)))
        return TagRequest(self.own.intersection(own_parts_of_speech), tuple(standard))


def _feature(text: str) -> str:
    """What a standard tag is a value of."""
    if text in UPOS or text in UNIMORPH_POS:
        return POS_SLOT
    return _CONTEXTUAL_FEATURE.get(text) or text.partition("=")[0]


def _best_fit(bundles: Sequence[Bundle], wanted: Sequence[Wanted]) -> Fit | None:
    in_any = {tag.text for bundle in bundles for tag in bundle}
    asked = {text for choices in wanted for text in choices}
    fits = []
    for bundle in bundles:
        texts = frozenset(tag.text for tag in bundle)
        lacking = [choices for choices in wanted if choices.isdisjoint(texts)]
        if all(_is_left_open(choices, texts) for choices in lacking):
            lines = sorted(tag.line for tag in bundle if tag.text in asked and tag.slot != POS_SLOT)
            unstated = asked.difference(in_any).union(*lacking)
            fits.append(Fit(len(unstated), tuple(lines), texts))
    return min(fits, key=lambda fit: (fit.unstated, fit.lines, len(fit.standard)), default=None)


def _is_left_open(choices: Wanted, texts: Iterable[str]) -> bool:
    text = min(choices)
    return text in _CONTEXTUAL_FEATURE and _feature(text) not in map(_feature, texts)


class TagVocabulary:
    """The tags by which a description's forms can be asked for."""

    def __init__(self, index: LexiconIndex, declared: Collection[str], mappings: Mappings) -> None:
        self._notation = index.notation
        self._mappings = mappings
        hidden: set[str] = set()
        choices: set[str] = set()
        # Few entries differ in their hidden tags, and one of each sort will do.
        for entry in {
            tuple(index.hidden_tags(each)): each for each in index.entries_with_hidden_tags
        }.values():
            hidden.update(map(index.notation.bare_tag, index.hidden_tags(entry)))
            choices |= index.unseen_choices(entry)
        self._only_hidden = hidden - choices - index.used_labels
        self._own = index.used_labels.union(declared, choices) - self._only_hidden
        self._ud = mappings.ud.all_tags()
        self._unimorph = mappings.unimorph.all_tags()
        if mappings.ud:
            self._ud.update(UPOS, _UD_CONTEXTUAL)
        if mappings.unimorph:
            self._unimorph.update(UNIMORPH_POS, _UNIMORPH_CONTEXTUAL)

    def request(self, text: str) -> TagRequest:
        """Raises UnknownTagError. A tag that several schemes have is read in the one that has the others."""
        words = self._words(text)
        schemes = [self._own, self._ud, self._unimorph]
        if ";" in text:
            schemes.reverse()
        schemes.sort(key=lambda scheme: not all(word <= scheme for word in words))

        own: set[str] = set()
        ud = []
        unimorph = []
        for word in words:
            scheme = next((scheme for scheme in schemes if word <= scheme), None)
            if scheme is self._own:
                own |= word
            elif scheme is self._ud:
                ud.append(word)
            elif scheme is self._unimorph:
                unimorph.append(word)
            else:
                raise self._unknown(min(word - self._ud), semicolons=";" in text)
        asked = [(self._mappings.ud, tuple(ud)), (self._mappings.unimorph, tuple(unimorph))]
        return TagRequest(frozenset(own), tuple((mapping, wanted) for mapping, wanted in asked if wanted))

    def has_pos(self, pos: str) -> bool:
        """Whether it is a tag of the description's own, or a UPOS that the description can tell."""
        return pos in self._own or (pos in UPOS and pos in self._ud)

    def check_pos(self, pos: str) -> None:
        if not self.has_pos(pos):
            raise self._unknown(pos, semicolons=False)

    def _words(self, text: str) -> list[frozenset[str]]:
        words = []
        for piece in text.split():
            # A tag of the description's own may have any character in it.
            parts = [piece] if piece in self._own else re.findall(r"[^;|]+", piece)
            for part in parts:
                words += self._words_in(part)
        return words

    def _words_in(self, part: str) -> list[frozenset[str]]:
        if part in self._own or part in self._unimorph:
            return [frozenset([part])]
        if part == "_":
            # This is how CoNLL-U writes that there are no features.
            return []
        name, equals, values = part.partition("=")
        if equals:
            return [frozenset(f"{name}={value}" for value in values.split(","))]
        mark = self._notation.tag_mark
        if mark and mark in part:
            gloss = self._notation.parse(part if part.startswith(mark) else mark + part)
            return [frozenset([tag]) for tag in written_tags(gloss) if tag]
        return [frozenset([part])]

    def _unknown(self, tag: str, *, semicolons: bool) -> UnknownTagError:
        if tag in self._only_hidden:
            return UnknownTagError(
                f"the tag {quoted(tag)} is hidden and not optional, so it must be left out"
            )
        known = sorted(self._own)
        if "=" in tag or tag in UPOS:
            if not self._mappings.ud:
                return self._unmapped(tag, "UD", "ud")
            known = sorted(self._ud)
            values = [text for text in known if _feature(text) == tag.partition("=")[0]]
            if values:
                return _error(tag, f"Expected one of: {' '.join(values)}")
        elif self._mappings.unimorph and semicolons:
            known = sorted(self._mappings.unimorph.all_tags())
        elif not self._mappings.unimorph and semicolons and tag in UNIMORPH_TAGS:
            return self._unmapped(tag, "UniMorph", "unimorph")
        return _error(tag, did_you_mean(tag, [*self._ud, *known]) or f"Expected one of: {_listed(known)}")

    def _unmapped(self, tag: str, name: str, scheme: str) -> UnknownTagError:
        own = _listed(sorted(self._own))
        return _error(tag, f"For {name}'s tags it needs a block 'tags as {scheme}'. Its own are: {own}")


def _error(tag: str, remedy: str) -> UnknownTagError:
    return UnknownTagError(f"the description has no tag {quoted(tag)}. {remedy}")


def _listed(tags: Sequence[str]) -> str:
    if len(tags) > _TAGS_SHOWN:
        return " ".join([*tags[:_TAGS_SHOWN], "…"])
    return " ".join(tags)
