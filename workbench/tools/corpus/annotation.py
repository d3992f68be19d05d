"""Gives a text back as sentences of analysed tokens."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator

from workbench.engine.ranking import by_weight
from workbench.formats.corpus_files import MAX_SENTENCE, CorpusFile
from workbench.formats.running_text import stretches_by_line
from workbench.formats.treebanks import WrittenToken
from workbench.model.invisible import DIRECTION_MARKS, INVISIBLE
from workbench.tools.corpus.tokeniser import SpacedToken, Tokeniser, goes_on_in_any
from workbench.tools.corpus.tokens import Token

_STOPS = frozenset(".!?…。؟।")
_CLOSING_CATEGORIES = ("Pe", "Pf")  # Unicode's closing brackets and final quotation marks

Sentence = list[SpacedToken]


def sentences(file: CorpusFile, tokeniser: Tokeniser) -> Iterator[Sentence]:
    """Vertical text and treebanks keep their own tokens and sentences. Each row of a list is a sentence."""
    if file.format.kind == "text":
        yield from map(_with_start_in_any_case, _sentences_of_text(file.lines(), tokeniser))
    elif file.format.kind in ("words", "frequencies"):
        for word, _ in file.counted_words():
            yield [SpacedToken(tokeniser.word(word), space_after=True)]
    else:
        for written in file.sentences():
            yield _with_start_in_any_case(
                [spaced for token in written for spaced in _analysed(token, tokeniser)]
            )


def _with_start_in_any_case(sentence: Sentence) -> Sentence:
    """The capital that starts a sentence is no sign of a name, so the weights alone rank its first word."""
    for position, spaced in enumerate(sentence):
        token = spaced.token
        if token.is_word:
            has_later_capitals = any(map(str.isupper, token.text[1:]))
            if token.text[0].isupper() and not has_later_capitals:
                ranked = token._replace(analyses=tuple(sorted(token.analyses, key=by_weight)))
                sentence[position] = spaced._replace(token=ranked)
            break
    return sentence


def _analysed(written: WrittenToken, tokeniser: Tokeniser) -> list[SpacedToken]:
    """A multiword token is divided as the description divides it, if at all."""
    if len(written.words) > 1 and written.form.split() == [written.form]:
        *others, last = tokeniser.split(written.form)
        return [*others, SpacedToken(last.token, written.space_after)]
    return [SpacedToken(tokeniser.word(written.form), written.space_after)]


def _sentences_of_text(lines: Iterable[str], tokeniser: Tokeniser) -> Iterator[Sentence]:
    """A sentence ends at an empty line, or after a stop that is followed by a space and no small letter.

    The stop of an abbreviation is part of its token, and so ends none.
    """
    sentence: Sentence = []
    after_stop = False
    for stretches in stretches_by_line(lines, goes_on_in_any([tokeniser])):
        if sentence and not stretches:
            yield sentence
            sentence = []
        for stretch in stretches:
            for spaced in tokeniser.split(stretch):
                if spaced.token.text in DIRECTION_MARKS and not spaced.token.analyses:
                    # It is no token, but a space after it still divides its neighbours.
                    if sentence and spaced.space_after:
                        sentence[-1] = sentence[-1]._replace(space_after=True)
                    continue
                if _starts_anew(sentence, spaced.token, after_stop=after_stop):
                    yield sentence
                    sentence = []
                sentence.append(spaced)
                if spaced.token.text in _STOPS:
                    after_stop = True
                elif after_stop and spaced.token.text not in INVISIBLE:
                    after_stop = _trails_stop(sentence, spaced.token)
    if sentence:
        yield sentence


def _starts_anew(sentence: Sentence, token: Token, *, after_stop: bool) -> bool:
    """Whether the sentence so far is over before this token."""
    if not sentence or not sentence[-1].space_after:
        return False
    if len(sentence) >= MAX_SENTENCE:
        return True
    return after_stop and not _is_closing_sign(token) and not token.text[0].islower()


def _trails_stop(sentence: Sentence, token: Token) -> bool:
    """Whether the token just added closes a bracket or a quotation, and so leaves the stop in force."""
    # A straight quotation mark that starts a sentence is an opening one.
    return len(sentence) > 1 and (_is_closing_sign(token) or token.text == '"')


def _is_closing_sign(token: Token) -> bool:
    return len(token.text) == 1 and unicodedata.category(token.text) in _CLOSING_CATEGORIES


def text_of(sentence: Sentence) -> str:
    """The sentence on one line, with a single space wherever it had any."""
    pieces = []
    for spaced in sentence:
        pieces.append(spaced.token.text)
        if spaced.space_after:
            pieces.append(" ")
    return "".join(pieces).rstrip()
