"""What the analyses of a built file have in common if their entries differ only in their letters.

A large language has a million analyses, and a few hundred such *shapes*. The engine works each out once.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator
from functools import partial
from threading import Lock
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.model.numbering import Numbering
from workbench.model.results import LATE_FIELDS, Analysis, Parse
from workbench.model.specs import Derive
from workbench.runtime.built import BuiltFile
from workbench.runtime.decoded_file import DecodedFile
from workbench.runtime.entry_kinds import NO_TEXT, StoredPath
from workbench.runtime.layout import Section


class WordShape(NamedTuple):
    """One analysis that has the shape, and its path in the engine.

    Others have its `pos`, `tags` and `fields`, and its parses but for their own forms and glosses. That is so
    only if it `is_shared`, which it is not where the word grammar compares a form or a gloss.
    """

    example: Analysis
    path: Path
    is_shared: bool


class WordShapes:
    """`groups` numbers each kind of entry, from 1, so that kinds which give one shape have one number.

    It has 0 for a kind that no word has had yet. The C extension reads it.
    """

    def __init__(
        self, file: BuiltFile, decoded: DecodedFile, engine: Engine, adopt: Callable[[StoredPath], Path]
    ) -> None:
        """`adopt` gives the engine's numbers for some entries of the file."""
        self.file = file
        self.compiled = engine.compiled
        self.groups = array("I", [0]) * len(file.container.table(Section.KINDS))
        self._decoded = decoded
        self._engine = engine
        self._adopt = adopt
        self._group_numbers = Numbering[object]()
        self._shapes: dict[bytes, WordShape] = {}
        self._lock = Lock()

    def key(self, path: StoredPath) -> bytes:
        """What paths of one shape share: the groups of their entries, as they lie in memory."""
        groups = self.groups
        return array("I", [groups[kind] or self._find_group(kind) for kind, _ in path]).tobytes()

    def shape(self, path: StoredPath) -> WordShape:
        key = self.key(path)
        shape = self._shapes.get(key)
        if shape is None:
            with self.file.reporting_damage():
                entries = self._adopt(path)
            parser = self.compiled.parser
            is_shared = parser is None or parser.admits_all_like(entries)
            shape = self._shapes[key] = WordShape(self.compiled.analyses.of(entries), entries, is_shared)
        return shape

    def fill(self, analysis: Analysis, word: str, derive: Derive) -> None:
        """Give an analysis from the C extension its LATE_FIELDS."""
        path, weight = self.file.path_and_weight(word, derive, analysis.lexical, analysis.gloss)
        example, _, is_shared = self.shape(path)
        # The record is frozen.
        put = object.__setattr__
        if not is_shared:
            whole = self._from_engine(word, derive, analysis.lexical, analysis.gloss)
            for name in LATE_FIELDS:
                put(analysis, name, getattr(whole, name))
            return
        upos, feats = self.compiled.mappings.ud.ud_tags(analysis.lemma, example.pos, example.tags)
        parses = None
        if self.compiled.parser is not None:
            parses = partial(self._parses, word, derive, analysis.lexical, analysis.gloss)
        put(analysis, "pos", example.pos)
        put(analysis, "tags", example.tags)
        put(analysis, "fields", example.fields)
        put(analysis, "_parses", parses)
        put(analysis, "weight", weight)
        put(analysis, "upos", upos)
        put(analysis, "feats", dict(feats))

    def _parses(self, word: str, derive: Derive, lexical: str, gloss: str) -> Iterator[Parse]:
        return self._from_engine(word, derive, lexical, gloss).parses()

    def _from_engine(self, word: str, derive: Derive, lexical: str, gloss: str) -> Analysis:
        for analysis in self._engine.recognize(word, derive=derive):
            if analysis.lexical == lexical and analysis.gloss == gloss:
                return analysis
        raise self.file.damaged()

    def _find_group(self, number: int) -> int:
        with self.file.reporting_damage():
            kind = self._decoded.kinds[number]
        traits: tuple[object, ...] = (kind.before, kind.has_lemma, kind.after, kind.extras.fields)
        if self.compiled.parser is not None:
            traits += (kind.lexicon, kind.continuation, kind.extras.features, kind.form == NO_TEXT)
        with self._lock:
            self.groups[number] = self._group_numbers[traits] + 1
        return self.groups[number]
