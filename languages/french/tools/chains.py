"""Chooses the one reading that each word has as a member of a hyphen chain. compounds.tlm says why.

A stem is a member in all its forms or in none. What the chosen stems do not give is listed form by form.
"""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from delaf import Lexeme
from lexique import Count
from stem_files import DELAF, LEXIQUE, MEMBER_CLASS, NOTATION, Origin, Stem, stem_of

from workbench.dictionary.listing import Lister
from workbench.engine.engine import Engine

_BARRED = "@D.Chain@"
# Of a word's readings, the one that comes first here is chosen. Any other part of speech comes last.
_LINKING_WORDS = ("PREP", "CONJC", "DET", "PRO", "CONJS", "INTJ")
_PREFERRED = (*_LINKING_WORDS, "N", "A", "ADV")
# Verbs have too many forms to list, so only those are members that Lexique has this often in a million words.
_COMMON = 10.0


class _Word(NamedTuple):
    """A stem, with the tags of the first reading of each of its forms. No script made one with no origin."""

    stem: Stem
    origin: Origin | None
    is_function_word: bool
    forms: dict[str, tuple[str, ...]]


class _Members:
    """The forms that have their reading. Of those that share a plain spelling, Mo and MO, one is enough."""

    def __init__(self) -> None:
        self.forms: set[str] = set()
        self._marked: set[str] = set()

    def __contains__(self, form: str) -> bool:
        if form == _plain(form):
            return form in self.forms
        return _plain(form) in self._marked

    def add(self, form: str) -> None:
        self.forms.add(form)
        if form != _plain(form):
            self._marked.add(_plain(form))


def with_members(
    engine: Engine, stems_by_origin: dict[Origin, list[Stem]], lexique: list[Count]
) -> dict[Origin, list[Stem]]:
    """The stems with their flags, and the listed members. `engine` has the stems without either."""
    words = sorted(_words(engine, stems_by_origin), key=_precedence)
    members = _Members()
    listed: list[tuple[Origin, Stem]] = []

    def list_if_new(origin: Origin | None, form: str, lexeme: Lexeme, tags: tuple[str, ...]) -> None:
        if _can_be_member(form) and form not in members:
            members.add(form)
            listed.append((origin or DELAF, Stem(form, MEMBER_CLASS, lexeme, tags)))

    chosen: dict[Stem, list[str]] = {}
    barred: set[Stem] = set()
    for word in words:
        forms = list(filter(_can_be_member, word.forms))
        if word.stem.lexeme.pos in _LINKING_WORDS:
            for form in forms:
                list_if_new(word.origin, form, word.stem.lexeme, word.forms[form])
        elif word.is_function_word:
            continue
        elif any(form in members for form in forms):
            barred.add(word.stem)
        else:
            chosen[word.stem] = forms
            for form in forms:
                members.add(form)

    for word in words:
        for form, tags in word.forms.items():
            list_if_new(word.origin, form, word.stem.lexeme, tags)
    for form, lexeme, code in _common_verb_forms(engine, lexique):
        list_if_new(LEXIQUE, form, lexeme, (code,))
    # A word with a hyphen is a member by its parts: week-end.
    for word in words:
        for form in word.forms:
            for part in form.split("-"):
                list_if_new(word.origin, part, Lexeme(part, "X"), ())

    twins = _twin_flags(members.forms)
    flagged: dict[Origin, list[Stem]] = {origin: [] for origin in (*stems_by_origin, LEXIQUE)}
    for origin, stems in stems_by_origin.items():
        for stem in stems:
            flags = {flag for form in chosen.get(stem, ()) for flag in twins[form]}
            if stem in barred:
                flags = {_BARRED}
            flagged[origin].append(stem._replace(flags=tuple(sorted(flags))))
    for origin, stem in sorted(listed, key=lambda each: (each[1].lexeme, each[1].form)):
        flagged[origin].append(stem._replace(flags=tuple(sorted(twins[stem.form]))))
    return flagged


def _words(engine: Engine, stems_by_origin: dict[Origin, list[Stem]]) -> list[_Word]:
    """All but the verbs."""
    index = engine.compiled.lexicon
    origins = {stem: origin for origin, stems in stems_by_origin.items() for stem in stems}
    lister = Lister(engine.compiled, lambda lexicon: () if lexicon == "Verbs" else index.entries_of(lexicon))
    words: dict[int, _Word] = {}
    for surface, path in sorted(lister.forms(), key=lambda listed: (listed[1], listed[0])):
        entry = path[0]
        if entry not in words:
            stem = stem_of(index, entry)
            words[entry] = _Word(stem, origins.get(stem), index.lexicon_of(entry) == "FunctionWords", {})
        words[entry].forms.setdefault(surface, index.word_gloss(path).tags)
    return list(words.values())


def _precedence(word: _Word) -> tuple[bool, bool, int, int, int]:
    """Written stems cannot be barred, so they choose early. So do long paradigms, which spares listing."""
    pos = word.stem.lexeme.pos
    rank = _PREFERRED.index(pos) if pos in _PREFERRED else len(_PREFERRED)
    if pos in _LINKING_WORDS:
        return False, False, 0, 0, rank
    capitals = sum(map(str.isupper, word.stem.form))
    return True, word.origin is not None, capitals, -len(word.forms), rank


def _can_be_member(form: str) -> bool:
    return bool(form) and "-" not in form and not form.endswith(("'", ".")) and not form[0].isdigit()


def _common_verb_forms(engine: Engine, lexique: list[Count]) -> Iterator[tuple[str, Lexeme, str]]:
    """The commonest first, each with the first of Lexique's codes that the dictionary confirms."""
    for count in sorted(lexique, key=lambda count: -count.in_books):
        if count.pos == "V" and max(count.in_books, count.in_subtitles) >= _COMMON:
            known = {analysis.gloss for analysis in engine.recognize(count.form, derive="never")}
            # The imperative is listed first, but is the rarer reading.
            for code in sorted(count.codes, key=lambda code: code.startswith("Y")):
                if NOTATION.build(count.lemma, "V", (code,)) in known:
                    yield count.form, Lexeme(count.lemma, "V"), code
                    break


def _twin_flags(forms: set[str]) -> defaultdict[str, set[str]]:
    """The flags of the forms that one word, typed with a capital or a ligature, may stand for."""
    alike: defaultdict[str, list[str]] = defaultdict(list)
    for form in forms:
        alike[_plain(_without_accent(form[0]) + form[1:])].append(form)
    flags: defaultdict[str, set[str]] = defaultdict(set)
    for twins in alike.values():
        if len({form == _plain(form) for form in twins}) > 1:
            for form in twins:
                flags[form].add("@U.Spelling.plain@" if form == _plain(form) else "@U.Spelling.marked@")
        if len({_plain(form)[0] for form in twins}) > 1:
            for form in twins:
                flags[form].add("@U.Accent.none@" if _plain(form)[0].isascii() else "@U.Accent.some@")
    return flags


def _plain(form: str) -> str:
    return form.lower().replace("œ", "oe").replace("æ", "ae")


def _without_accent(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0]
