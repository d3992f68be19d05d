"""All that a word grammar can see of an entry, but for its form and gloss: a row of labels."""

from __future__ import annotations

from workbench.lexicon.index import LexiconIndex
from workbench.model.patterns import written_name
from workbench.wordgrammar.grammar import WordGrammar

Labels = tuple[str, ...]
"""The name of an entry's lexicon, and then the templates and lexical rules that apply to it, in order.

The lexicon's name is a label like the rest, so a template of that name applies to all its entries.
"""

_NO_MORPHEME: Labels = ("",)


class EntryLabels(dict[int, Labels]):
    """The labels of each entry, worked out on first use. As a dictionary, it answers with no Python call.

    The entry `foxes End "N(fox) PL" [rare]` of the lexicon ROOT has the labels ROOT, N, PL and rare, if
    N and PL are templates.
    """

    def __init__(self, grammar: WordGrammar, index: LexiconIndex) -> None:
        self._grammar = grammar
        self._index = index
        # A large lexicon has a few hundred distinct rows, and its entries share one copy of each.
        self._distinct: dict[Labels, Labels] = {}

    def __missing__(self, entry: int) -> Labels:
        index = self._index
        if index.is_morpheme(entry):
            lexicon = written_name(index.lexicon_of(entry))
            labels = (lexicon, *self._implied_templates(entry), *index.extras(entry).features)
        else:
            labels = _NO_MORPHEME
        shared = self[entry] = self._distinct.setdefault(labels, labels)
        return shared

    def _implied_templates(self, entry: int) -> list[str]:
        """The templates that are named after an entry's part of speech, continuation class or tags.

        Only a description whose glosses are words with spaces between has them.
        """
        index = self._index
        if index.notation.joiner != " ":
            return []
        gloss = index.gloss(entry)
        continuation = index.continuation(entry)
        names = []
        if gloss.pos:
            names.append(gloss.pos)
        if index.classes.is_class(continuation):
            names.append(continuation)
        names += gloss.tags
        templates = self._grammar.templates
        return [name for name in names if name in templates]
