"""Divides a token into the words that a treebank has for it, as the description's `split tokens` says."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import plain_spelling
from workbench.lexicon.tag_conditions import all_hold
from workbench.model.results import Analysis
from workbench.model.tag_maps import REST, TokenWord
from workbench.tools.corpus.tokens import Token

_TOKENS_KEPT = 1 << 14


class TokenSplitter:
    def __init__(self, compiled: Compiled, look_up: Callable[[str], Token]) -> None:
        self._lines = compiled.mappings.splits
        self._ud = compiled.mappings.ud
        self._notation = compiled.lexicon.notation
        self._plain = plain_spelling(compiled.description)
        self._look_up = look_up
        self.words = lru_cache(_TOKENS_KEPT)(self._words)

    def _words(self, token: Token) -> Sequence[Token]:
        """The token's words by its first analysis and the last line that applies; or the token alone."""
        # CoNLL-U allows no space in a multiword token.
        if not token.analyses or token.text.split() != [token.text]:
            return [token]
        whole = token.analyses[0]
        for line in reversed(self._lines):
            if not all_hold(line.conditions, whole.lemma or "", whole.pos, whole.tags):
                continue
            texts = self._texts(token.text, [word.form for word in line.words])
            if texts is None:
                continue
            words: list[Token] = []
            for text, word in zip(texts, line.words, strict=True):
                part = Token(text, self._analyses(text, word, whole))
                if word.form == REST:
                    # It is shorter than the token, so this ends: I'd've is I'd and 've, and then I and 'd.
                    words += self.words(part)
                else:
                    words.append(part)
            return words
        return [token]

    def _texts(self, text: str, forms: list[str]) -> list[str] | None:
        """The words as written in this token. None if those around a REST are not there."""
        if REST not in forms:
            return _in_case_of(text, forms)
        rest = forms.index(REST)
        lengths = [len(form) for form in forms]
        lengths[rest] = len(text) - sum(lengths[:rest]) - sum(lengths[rest + 1 :])
        if lengths[rest] <= 0:
            return None
        texts = []
        for form, length in zip(forms, lengths, strict=True):
            written, text = text[:length], text[length:]
            if form != REST and self._plain(written) != self._plain(form):
                return None
            texts.append(written)
        return texts

    def _analyses(self, text: str, word: TokenWord, whole: Analysis) -> tuple[Analysis, ...]:
        """A word has one analysis, since the token's has been chosen; or none, if it is unknown."""
        if word.gloss:
            return (self._stated(text, word.gloss),)
        analyses = self._look_up(text).analyses
        if not analyses:
            return ()
        return (max(analyses, key=partial(self._likeness, whole)),)

    def _stated(self, text: str, written_gloss: str) -> Analysis:
        gloss = self._notation.parse(written_gloss)
        upos, feats = self._ud.ud_tags(gloss.lemma, gloss.pos, gloss.tags)
        return Analysis(
            text,
            gloss.text,
            gloss.lemma,
            gloss.lemma,
            gloss.pos,
            gloss.tags,
            derived=False,
            upos=upos,
            feats=dict(feats),
        )

    def _likeness(self, whole: Analysis, part: Analysis) -> tuple[bool, int]:
        """Whether a word's lemma is in the token's gloss, and how many of its tags are."""
        notation = self._notation
        is_in_gloss = part.root is not None and notation.written_lemma(part.root) in whole.gloss
        shared = notation.labels_in_all([part.gloss]) & notation.labels_in_all([whole.gloss])
        return is_in_gloss, len(shared)


def _in_case_of(text: str, forms: list[str]) -> list[str]:
    """Du is De and le."""
    if len(text) > 1 and text.isupper():
        return [form.upper() for form in forms]
    if text[0].isupper():
        return [forms[0][0].upper() + forms[0][1:], *forms[1:]]
    return forms
