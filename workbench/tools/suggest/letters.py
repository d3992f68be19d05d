"""What letters usually sound like, for a description that does not say so in sets of its own.

These are guesses from the Latin, Greek and Cyrillic alphabets and the IPA, and hold for no language exactly.
A class is proposed only where it fits the examples, and then as a `set` that the author can correct.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

VOWEL = "Vowel"
CONSONANT = "Consonant"

_FRONT = "eiyäöüæøœɛɪʏəεηιеиэәөүіӓӧӱ"
_BACK = "aouıåɑɒɔʊʌɯɤɨɐαουωаоуыұяюё"
_ROUNDED = "ouyöüøœåɒɔʊʏουωоуөүұӧӱюё"
_HIGH = "iuyüıɪʊʏɯɨιυиуыүұіӱю"
_GLIDES = "yw"

_CONSONANT_CLASSES = {
    "Voiceless": "ptkqfsšşśʃcçčćhxθπτκφσςχпткқфсшщчцх",
    "Voiced": "bdgvzžźʒğðβδγζбдгғвзж",
    "Labial": "pbmπβμпбм",
    "Velar": "kgqŋκγχкгқғхң",
    "Sibilant": "szxšžşśźčʃʒßσςζξсзшжщчц",
    "Nasal": "mnñŋɲμνмнң",
    "Liquid": "lrλρлр",
    "Stop": "ptkqbdgπτκпткқбдг",
}

_STOPS_BY_VOICE = ("bp", "dt", "gk", "бп", "дт", "гк")
_FRICATIVES_BY_VOICE = ("vf", "zs", "žš", "ʒʃ", "вф", "зс", "жш")

VOICING_SERIES = [[(pair[0], pair[1]) for pair in kind] for kind in (_STOPS_BY_VOICE, _FRICATIVES_BY_VOICE)]
"""The voiced and the voiceless letter of each place, for stops and for fricatives."""


def natural_classes(
    symbols: Iterable[str], declared: Mapping[str, list[str]], words: Sequence[Sequence[str]]
) -> dict[str, list[str]]:
    """Classes of `symbols` by name, the two major ones first. `words` show how y and w are used."""
    letters = [symbol for symbol in symbols if symbol[0].isalpha() and not symbol[0].isupper()]
    vowels = [letter for letter in letters if _is_vowel(letter, declared, words)]
    if not vowels:
        vowels = _alternating(letters, words)
    consonants = [letter for letter in letters if letter not in vowels]
    classes = {VOWEL: vowels, CONSONANT: consonants}
    for place, of_place in (("Front", _FRONT), ("Back", _BACK)):
        members = [vowel for vowel in vowels if _plain(vowel) in of_place]
        classes[f"{place}Vowel"] = members
        classes[f"{place}Rounded"] = [vowel for vowel in members if _plain(vowel) in _ROUNDED]
        classes[f"{place}Unrounded"] = [vowel for vowel in members if _plain(vowel) not in _ROUNDED]
    classes["Rounded"] = [vowel for vowel in vowels if _plain(vowel) in _ROUNDED]
    classes["Unrounded"] = [vowel for vowel in vowels if _plain(vowel) not in _ROUNDED]
    classes["HighVowel"] = [vowel for vowel in vowels if _plain(vowel) in _HIGH]
    for name, members_anywhere in _CONSONANT_CLASSES.items():
        classes[name] = [letter for letter in consonants if letter in set(members_anywhere)]
    return {name: members for name, members in classes.items() if len(members) > 1}


def looks_like_vowel(symbol: str) -> bool:
    """Also for an archiphoneme such as A or {I}."""
    letters = symbol.strip("{}").lower()
    return bool(letters) and _plain(letters) in _FRONT + _BACK


def is_glide(symbol: str) -> bool:
    return symbol in set(_GLIDES)


def is_mark(symbol: str) -> bool:
    """Whether a symbol is a boundary or the like, and no letter."""
    return bool(symbol) and not any(character.isalnum() or _is_accent(character) for character in symbol)


def _is_accent(character: str) -> bool:
    return unicodedata.category(character).startswith("M")


def _plain(letter: str) -> str:
    """A letter less the accents that do not change its class: those of length, stress and tone."""
    decomposed = unicodedata.normalize("NFD", letter)
    if decomposed[1:2] == "\u0306" and decomposed[0] == "и":
        return letter[0]
    if decomposed[1:2] == "\u030b":
        return unicodedata.normalize("NFC", decomposed[0] + "\u0308")
    return letter[0] if letter[0] in _FRONT + _BACK else decomposed[0]


def _is_vowel(letter: str, declared: Mapping[str, list[str]], words: Sequence[Sequence[str]]) -> bool:
    if not is_glide(letter):
        return looks_like_vowel(letter)
    for members in declared.values():
        vowels = [member for member in members if looks_like_vowel(member)]
        if letter in members and len(members) > 2 and len(vowels) == len(members):
            return True
    # A glide has a vowel beside it, and a vowel mostly has not.
    votes = 0
    for word in words:
        for index, symbol in enumerate(word):
            if symbol == letter:
                neighbours = [*word[max(0, index - 1) : index], *word[index + 1 : index + 2]]
                votes += -1 if any(map(looks_like_vowel, neighbours)) else 1
    return votes > 0


def _alternating(letters: list[str], words: Sequence[Sequence[str]]) -> list[str]:
    """Sukhotin's guess for any other script: vowels stand next to consonants more than to one another."""
    neighbours: dict[str, list[str]] = {letter: [] for letter in letters}
    for word in words:
        for first, second in pairwise(symbol for symbol in word if symbol in neighbours):
            if first != second:
                neighbours[first].append(second)
                neighbours[second].append(first)
    balance = {letter: len(others) for letter, others in neighbours.items()}
    vowels = []
    while balance and max(balance.values()) > 0:
        vowel = max(balance, key=balance.__getitem__)
        vowels.append(vowel)
        del balance[vowel]
        for other in neighbours[vowel]:
            if other in balance:
                balance[other] -= 2
    return vowels
