"""Lets the C extension write the JSON of `recognize`, with no Python object for a word or an analysis.

What the JSON looks like is still decided by `answers.analysis_json` alone. That is run once for each shape of
word, on an analysis that has *blanks* for its own texts, and C fills those in.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from workbench.model.results import Parse
from workbench.model.specs import Derive
from workbench.present.answers import analysis_json
from workbench.present.json_records import json_line
from workbench.runtime.built import JsonTemplate, JsonTemplates, Transcriber

# Every run of `recognize` imports this module, and most need no engine.
if TYPE_CHECKING:
    from workbench.loading.word_shapes import WordShape, WordShapes
    from workbench.runtime.entry_kinds import StoredPath
    from workbench.wordgrammar.parser import Parser

# The blanks are numbered as in runtime/extension/json.c. Three more follow for each entry of the path.
_LEXICAL, _GLOSS, _LEMMA, _WEIGHT, _FIRST_OF_ENTRIES = range(5)
_ENTRY_FORM, _ENTRY_FORM_IN_TREE, _ENTRY_GLOSS, _BLANKS_PER_ENTRY = range(4)

# No description can have a lone surrogate in it.
_BLANK_MARK = "\ud800"


def json_transcriber(shapes: WordShapes, derive: Derive) -> Transcriber | None:
    templates = _Templates(shapes)
    has_word_grammar = shapes.compiled.parser is not None
    return shapes.file.json_transcriber(
        derive, JsonTemplates(shapes.groups, templates.by_shape, templates.of, has_word_grammar)
    )


class _Templates:
    """`by_shape` has the template for the lemmas that no mapping names, or None if a shape has none."""

    def __init__(self, shapes: WordShapes) -> None:
        self.by_shape: dict[bytes, JsonTemplate | None] = {}
        self._shapes = shapes
        self._ud = shapes.compiled.mappings.ud
        self._by_ud_tags: dict[object, JsonTemplate] = {}

    def of(self, path: StoredPath, lemma: str) -> JsonTemplate | None:
        """C asks this for a shape that it has not met, and for a lemma that a mapping names."""
        key = self._shapes.key(path)
        shape = self._shapes.shape(path)
        if not shape.is_shared:
            self.by_shape[key] = None
            return None
        if key not in self.by_shape:
            self.by_shape[key] = self._template(key, shape, "")
        return self._template(key, shape, lemma)

    def _template(self, key: bytes, shape: WordShape, lemma: str) -> JsonTemplate:
        example = shape.example
        ud_tags = self._ud.ud_tags(lemma, example.pos, example.tags)
        if (key, ud_tags) in self._by_ud_tags:
            return self._by_ud_tags[key, ud_tags]
        lemma_blank = None if example.lemma is None else _blank(_LEMMA)
        parser = self._shapes.compiled.parser
        with_blanks = replace(
            example,
            lexical=_blank(_LEXICAL),
            gloss=_blank(_GLOSS),
            lemma=lemma_blank,
            root=lemma_blank,
            upos=ud_tags.upos,
            feats=dict(ud_tags.feats),
            _parses=None if parser is None else partial(_parses_with_blanks, parser, shape),
        )
        record = analysis_json(with_blanks)
        if "weight" in record:
            record["weight"] = _blank(_WEIGHT)
        text = json_line(record).replace(f'"{_blank(_WEIGHT)}"', _blank(_WEIGHT))
        parts = text.split(_BLANK_MARK)
        pieces = tuple(int(part) if place % 2 else part.encode() for place, part in enumerate(parts))
        template = self._by_ud_tags[key, ud_tags] = JsonTemplate(pieces, self._ud.is_named(example.pos))
        return template


def _blank(number: int) -> str:
    return f"{_BLANK_MARK}{number}{_BLANK_MARK}"


def _parses_with_blanks(parser: Parser, shape: WordShape) -> Iterator[Parse]:
    """A form has two blanks, since in a tree it may need quotes."""
    in_trees = []
    in_features = []
    for place, entry in enumerate(shape.path):
        if not parser.index.is_morpheme(entry):
            continue
        first = _FIRST_OF_ENTRIES + _BLANKS_PER_ENTRY * place
        gloss = _blank(first + _ENTRY_GLOSS)
        has_form = bool(parser.index.form(entry))
        in_trees.append((_blank(first + _ENTRY_FORM_IN_TREE) if has_form else "", gloss))
        in_features.append((_blank(first + _ENTRY_FORM), gloss))
    shared = parser.shared_parses(shape.path)
    pairs = zip(shared.parses_of(tuple(in_trees)), shared.parses_of(tuple(in_features)), strict=True)
    for with_tree, with_features in pairs:
        yield Parse(with_tree.tree, with_features.features)
