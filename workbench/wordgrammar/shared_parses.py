"""The parses of a row of labels, which all the words that have those labels share.

A grammar may pass a morpheme's form or gloss up to the word, as in `<Word root> = <ROOT gloss>`. So that
*cats* and *dogs* can still share their parses, forms and glosses are parsed as *holes*: atoms that say
which morpheme's form or gloss belongs there. Each word fills them with its own text.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from workbench.model.results import MAX_PARSES, Parse, Shape, Tree
from workbench.wordgrammar.features import HOLE, Features, as_dictionaries, atom_at
from workbench.wordgrammar.forest import Constituent, shapes
from workbench.wordgrammar.morphemes import MorphemeText

Texts = tuple[tuple[str, str], ...]
"""The form and gloss of each morpheme of a word."""


class WordStructure(NamedTuple):
    """The features of a whole word, and the ways to build it, of which there are none without word rules."""

    features: Features
    constituent: Constituent | None


class _OpenParse(NamedTuple):
    """A parse less its morphemes: a tree with no leaves, and features with holes."""

    shape: Shape | None
    features: dict[str, Any]


class SharedParses:
    """What the grammar makes of a row of labels. It is compared by identity.

    Attributes:
        structures: The distinct feature structures of the whole. With none, the row is no word.
        pos: The feature `pos` of the first.
    """

    __slots__ = ("_first_parses", "pos", "structures")

    def __init__(self, structures: list[WordStructure]) -> None:
        self.structures = structures
        self.pos = atom_at(structures[0].features, "pos") if structures else None
        self._first_parses: list[_OpenParse] | None = None

    def parses_of(self, texts: Texts) -> Iterator[Parse]:
        """The parses of the word whose morphemes have `texts`."""
        for shape, features in self._open_parses():
            tree = None if shape is None else Tree(shape, texts)
            yield Parse(tree, _filled(features, texts))

    def _open_parses(self) -> Iterable[_OpenParse]:
        """They are kept for the next word if they are few, and else read from the forest each time."""
        if self._first_parses is None:
            self._first_parses = list(islice(self._read_forest(), MAX_PARSES))
        if len(self._first_parses) < MAX_PARSES:
            return self._first_parses
        return self._read_forest()

    def _read_forest(self) -> Iterator[_OpenParse]:
        for features, constituent in self.structures:
            values = as_dictionaries(features)
            if constituent is None:
                yield _OpenParse(None, values)
            else:
                for shape in shapes(constituent):
                    yield _OpenParse(shape, values)


def holes(morpheme: int) -> MorphemeText:
    """What stands for the text of a word's morpheme so numbered. A hole holds its two indexes in `Texts`."""
    return MorphemeText(form=f"{HOLE}{morpheme} 0", gloss=f"{HOLE}{morpheme} 1")


def _filled(features: dict[str, Any], texts: Texts) -> dict[str, Any]:
    """A copy with each hole filled. It is a copy even with no holes, since the caller may change it."""
    filled = features.copy()
    for feature, value in features.items():
        if not isinstance(value, str):
            filled[feature] = _filled(value, texts)
        elif value[:1] == HOLE:  # This is asked of every atom, and `startswith` takes twice as long.
            morpheme, side = value[1:].split()
            filled[feature] = texts[int(morpheme)][int(side)]
    return filled
