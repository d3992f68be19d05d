"""Makes the result that a user sees, an Analysis, of a path of entries."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from workbench.lexicon.gloss import Gloss
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.tag_mapping import TagMapping
from workbench.lexicon.weights import Weights
from workbench.model.results import Analysis
from workbench.model.weights import Cost, cost_of, weight_of
from workbench.rules.symbols import nfc
from workbench.wordgrammar.morphemes import MorphemeText
from workbench.wordgrammar.parser import Parser

_MORPHEMES_KEPT = 1 << 14


class _Morpheme(NamedTuple):
    """All that an analysis takes from one entry. Endings come again and again, so it is gathered once."""

    form: str
    gloss: Gloss
    is_derivational: bool
    fields: tuple[tuple[str, str], ...]
    cost: Cost


class NewStem(NamedTuple):
    """A guessed stem. In a path, the entry that is its `model` stands for it. `cost` is that of the guess.

    The rules do not see the `foreign` beginning of its form, which ends in a letter that the alphabet lacks.
    """

    model: int
    form: str
    gloss: Gloss
    cost: float
    foreign: str


class Analyses:
    def __init__(
        self, index: LexiconIndex, parser: Parser | None, weights: Weights | None, ud: TagMapping
    ) -> None:
        self._index = index
        self._parser = parser
        self._weights = weights
        self._ud = ud if ud else None
        self._morpheme = lru_cache(_MORPHEMES_KEPT)(self._gather)

    def of(
        self,
        path: Path,
        cite: Callable[[Path], str] | None = None,
        *,
        form: str = "",
        new_stem: NewStem | None = None,
    ) -> Analysis:
        """`cite` gives the lemma of a derived word, which is otherwise left as its root.

        `form` is the word that the path spells, on which its weight may depend.
        """
        lexical = ""
        glosses = []
        derived = False
        fields: tuple[tuple[str, str], ...] = ()
        stem_lemma = None
        cost = 0
        for entry in path:
            if new_stem is not None and entry == new_stem.model:
                # What the model's own lemma costs says nothing of the new one.
                guess_cost = cost_of(new_stem.cost)
                morpheme = _Morpheme(
                    new_stem.form, new_stem.gloss, is_derivational=False, fields=(), cost=guess_cost
                )
            else:
                morpheme = self._morpheme(entry)
            lexical += morpheme.form
            glosses.append(morpheme.gloss)
            fields += morpheme.fields
            cost += morpheme.cost
            if morpheme.is_derivational:
                derived = True
            elif morpheme.gloss.lemma is not None:
                stem_lemma = morpheme.gloss.lemma
        notation = self._index.notation
        gloss = notation.combine(glosses)

        root = gloss.lemma
        if stem_lemma is not None and not notation.tag_mark:
            # A derivational affix has a head of its own, such as N(er), but the root is the last stem's.
            root = stem_lemma
        lemma = root
        if cite is not None and derived and root is not None:
            lemma = cite(path)

        pos = gloss.pos
        parses = None
        if self._parser is not None:
            # The word grammar may settle a part of speech that the gloss leaves open.
            pos = self._parser.shared_parses(path).pos or pos
            parses = partial(self._parser.parses, path)
            if new_stem is not None:
                text = MorphemeText(new_stem.form, new_stem.gloss.text)
                parses = partial(self._parser.parses_with, path, new_stem.model, text)
        weight = None
        if self._weights is not None:
            weight = weight_of(cost + self._weights.word_cost(form, root, gloss))
        upos = None
        feats: tuple[tuple[str, str], ...] = ()
        if self._ud is not None:
            upos, feats = self._ud.ud_tags(lemma, pos, gloss.tags)
        return Analysis(
            nfc(lexical),
            gloss.text,
            lemma,
            root,
            pos,
            gloss.tags,
            derived,
            fields,
            parses,
            weight,
            upos,
            dict(feats),
            guessed=new_stem is not None,
        )

    def _gather(self, entry: int) -> _Morpheme:
        index = self._index
        gloss = index.notation.parse(index.gloss_text(entry))
        cost = 0 if self._weights is None else self._weights.entry_cost(entry, gloss)
        return _Morpheme(
            index.form(entry), gloss, index.is_derivational(entry), index.extras(entry).fields, cost
        )
