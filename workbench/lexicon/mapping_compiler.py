"""Checks the blocks `tags as …` and `split tokens`, and makes them ready for use."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from workbench.lexicon.gloss import written_tags
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.tag_conditions import Condition, ConditionCompiler
from workbench.lexicon.tag_mapping import POS_SLOT, Bundle, MappingLine, StandardTag, TagMapping
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.near_names import did_you_mean
from workbench.model.source import Span
from workbench.model.standard_tags import (
    UD_FEATURES,
    UNIMORPH_FAMILIES,
    UNIMORPH_POS,
    UNIMORPH_TAGS,
    UPOS,
)
from workbench.model.tag_maps import UD, UNIMORPH, TagMap, TokenSplits, TokenWord
from workbench.model.wording import quoted

# What CoNLL-U allows in its column FEATS.
_UD_VALUE = "[A-Z0-9][A-Za-z0-9]*"
_UD_FEATURE = re.compile(
    rf"(?P<slot>(?P<name>[A-Z][A-Za-z0-9]*)(?:\[[a-z0-9]+\])?)=(?P<values>{_UD_VALUE}(?:,{_UD_VALUE})*)"
)
_UNIMORPH_FEATURE = re.compile(r"[^\s=]+")
_IF_MEANT = "If it is meant, add: // allow nonstandard-tag"


class SplitLine(NamedTuple):
    conditions: tuple[Condition, ...]
    words: tuple[TokenWord, ...]


class Mappings(NamedTuple):
    """All that a description says of standard tags."""

    ud: TagMapping
    unimorph: TagMapping
    splits: tuple[SplitLine, ...]


def compile_mappings(description: Description, index: LexiconIndex, report: Report) -> Mappings:
    conditions = ConditionCompiler(description, index, report)
    lines: dict[str, list[MappingLine]] = {UD: [], UNIMORPH: []}
    for tag_map in description.all(TagMap):
        scheme = tag_map.scheme
        for line in tag_map.lines:
            choices = tuple(_bundle(scheme, choice, len(lines[scheme]), report) for choice in line.choices)
            lines[scheme].append(MappingLine(conditions.compile(line.conditions), choices))

    splits = []
    for block in description.all(TokenSplits):
        for split in block.lines:
            splits.append(SplitLine(conditions.compile(split.conditions), split.words))
            for word in split.words:
                for tag in written_tags(index.notation.parse(word.gloss)):
                    conditions.check_tag(tag, Name(tag, word.span.find(tag)))
    return Mappings(TagMapping(lines[UD]), TagMapping(lines[UNIMORPH]), tuple(splits))


def _bundle(scheme: str, names: Iterable[Name], line: int, report: Report) -> Bundle:
    bundle: list[StandardTag] = []
    for text, span in _single_tags(names):
        if scheme == UD:
            tags = _ud_tags(text, span, line, report)
        else:
            tags = _unimorph_tags(text, span, line, report)
        if tags and any(earlier.slot == tags[0].slot for earlier in bundle):
            what = quoted(tags[0].slot) if tags[0].slot != POS_SLOT else "a part of speech"
            remedy = "Keep one, or put the word or between the uses of a form that has several."
            report.error("bad-mapping", f"this line gives {what} twice", span, remedy)
        bundle += tags
    return tuple(bundle)


def _single_tags(names: Iterable[Name]) -> Iterator[tuple[str, Span]]:
    """Tags may be joined as each standard joins them: `Number=Sing|Person=3`, `3;SG`."""
    for name in names:
        for text in re.findall(r"[^;|]+", name.text):
            yield text, name.span.find(text)


def _ud_tags(text: str, span: Span, line: int, report: Report) -> list[StandardTag]:
    """A part of speech, or a tag for each value of a feature."""
    if text in UPOS:
        return [StandardTag(text, POS_SLOT, line)]
    if "=" not in text:
        features = [f"'{name}={text}'" for name, values in UD_FEATURES.items() if text in values]
        if features:
            remedy = f"Did you mean {' or '.join(features)}?"
        else:
            remedy = did_you_mean(text, UPOS) or f"Write Feature=Value, or one of: {' '.join(UPOS)}."
        report.error("bad-mapping", f"{quoted(text)} is not one of UD's parts of speech", span, remedy)
        return []
    feature = _UD_FEATURE.fullmatch(text)
    if feature is None:
        remedy = (
            "Start the name and each value with a capital or a digit, as in Person=3 or VerbForm=Fin,Inf."
        )
        report.error("bad-mapping", f"{quoted(text)} is not a feature as UD writes them", span, remedy)
        return []

    name = feature["name"]
    values = feature["values"].split(",")
    if name not in UD_FEATURES:
        remedy = f"{did_you_mean(name, UD_FEATURES)} {_IF_MEANT}".strip()
        report.warning("nonstandard-tag", f"{quoted(name)} is not a universal feature of UD", span, remedy)
    for value in values:
        if name in UD_FEATURES and value not in UD_FEATURES[name]:
            remedy = f"{did_you_mean(value, UD_FEATURES[name])} {_IF_MEANT}".strip()
            message = f"{quoted(value)} is not a universal value of {name}"
            report.warning("nonstandard-tag", message, span.find(value), remedy)
    return [StandardTag(f"{feature['slot']}={value}", feature["slot"], line) for value in values]


def _unimorph_tags(text: str, span: Span, line: int, report: Report) -> list[StandardTag]:
    if text in UNIMORPH_POS:
        return [StandardTag(text, POS_SLOT, line)]
    if not _UNIMORPH_FEATURE.fullmatch(text):
        remedy = "Write its tags as in 3;SG;PRS. UD's go in a block of their own: tags as ud {"
        report.error("bad-mapping", f"{quoted(text)} is not a tag as UniMorph writes them", span, remedy)
        return []
    # The schema builds tags of others: IN+ESS, MASC/FEM, NOM(3,SG).
    for part in re.findall(r"[^+/(),]+", text):
        if part not in UNIMORPH_TAGS and not part.startswith(UNIMORPH_FAMILIES):
            remedy = f"{did_you_mean(part, UNIMORPH_TAGS)} {_IF_MEANT}".strip()
            report.warning("nonstandard-tag", f"{quoted(part)} is not in UniMorph's schema", span, remedy)
    return [StandardTag(text, text, line)]
