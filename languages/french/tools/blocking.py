"""Finds the stems on which an affix would give nothing but a misspelling of an everyday word.

Hotesse is hôtesse without its accent, and not hot with -esse. So the usual slips are made in each everyday
word, and where derivation accepts the result, the stem gets a flag that refuses that one affix. A written
affix can be refused only if it has the other half of the flag: see prefixes.tlm and suffixes.tlm.
"""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict

from delaf import Lexeme, Paradigms
from stem_files import Stem, stem_of

from workbench.engine.engine import Engine
from workbench.lexicon.index import LexiconIndex, Path

_LEARNED = "LearnedPrefixes"
# The other forms of a verb are rare, or have the same stem as one of these.
_VERB_CODES = ("W", "G", "Kms", "Kfs", "P3s", "P3p", "I3s", "F3s")
_ACCENTED = re.compile("[àâçèéêëîïôùûü]")
_DOUBLE_CONSONANT = re.compile(r"([bcdfglmnprst])\1")
_SINGLE_CONSONANT = re.compile(r"(?<=[aeiouy])[cflmnprt](?=[aeiouéè])")
# Irregular adverbs, and the endings that the rules would give them: présentement, gentiment, brièvement.
_REGULAR_ADVERB_ENDINGS = {"ntement": "mment", "iment": "illement", "ièvement": "èvement"}


def blocking_flags(engine: Engine, everyday: Paradigms) -> dict[Stem, set[str]]:
    index = engine.compiled.lexicon
    paths = []
    for word in _words(everyday):
        for slip in _slips(word):
            paths += _absurd_paths(engine, slip, word)
    flags: defaultdict[Stem, set[str]] = defaultdict(set)
    # The shortest go first, as the flag against one often stops the longer ones too.
    for path in sorted(paths, key=lambda path: (len(path), path)):
        place = _place_of_stem(index, path)
        prefix = _nearest_prefix(index, path[:place])
        remedies = _against_suffixes(index, path[place + 1 :])
        if prefix is not None:
            remedies.insert(0, f"@D.Prefix.{index.lemma(prefix)}@")
        stem = stem_of(index, path[place])
        if remedies and flags[stem].isdisjoint(remedies):
            flags[stem].add(remedies[0])
            if prefix is not None and index.lexicon_of(prefix) == _LEARNED:
                name = index.lemma(prefix)
                flags[Stem(name, "PFX", Lexeme(name, "PFX"), ())].add(f"@P.Prefix.{name}@")
    return dict(flags)


def _absurd_paths(engine: Engine, slip: str, word: str) -> list[Path]:
    """A derivation that gives the word itself too is sound, as co+inculp gives coïnculpé and coïnculpe."""
    paths = engine.paths(slip, "always")
    if not paths or engine.paths(slip, "never"):
        return []
    index = engine.compiled.lexicon
    sound = {_derivation(index, path) for path in engine.paths(word, "always")}
    return [path for path in paths if _derivation(index, path) not in sound]


def _derivation(index: LexiconIndex, path: Path) -> Path:
    """Its stem and affixes, without the endings."""
    return tuple(entry for entry in path if index.has_lemma(entry))


def _words(everyday: Paradigms) -> set[str]:
    words = set()
    for lexeme, cells in everyday.items():
        for form, code in cells:
            if form.isalpha() and form.islower() and (lexeme.pos != "V" or code in _VERB_CODES):
                words.add(form)
    return words


def _slips(word: str) -> set[str]:
    """The word less an accent or all of them, with a consonant wrongly single or double, or made regular."""
    slips = {_ACCENTED.sub(_without_accent, word)}
    for match in _ACCENTED.finditer(word):
        slips.add(_replaced(match, _without_accent(match)))
    for match in _DOUBLE_CONSONANT.finditer(word):
        slips.add(_replaced(match, match[1]))
    for match in _SINGLE_CONSONANT.finditer(word):
        slips.add(_replaced(match, match[0] * 2))
    for ending, regular in _REGULAR_ADVERB_ENDINGS.items():
        if word.endswith(ending):
            slips.add(word.removesuffix(ending) + regular)
    return slips - {word}


def _without_accent(letter: re.Match[str]) -> str:
    return unicodedata.normalize("NFD", letter[0])[0]


def _replaced(match: re.Match[str], replacement: str) -> str:
    return match.string[: match.start()] + replacement + match.string[match.end() :]


def _place_of_stem(index: LexiconIndex, path: Path) -> int:
    for place, entry in enumerate(path):
        if index.has_lemma(entry) and not index.is_derivational(entry):
            return place
    raise ValueError("a word of letters has a stem")


def _nearest_prefix(index: LexiconIndex, prefixes: Path) -> int | None:
    """The last that can be refused: one that has its flag, or a learned one, which can be given it."""
    for entry in reversed(prefixes):
        if index.lexicon_of(entry) == _LEARNED or any(
            flag.feature == "Prefix" for flag in index.flags(entry)
        ):
            return entry
    return None


def _against_suffixes(index: LexiconIndex, suffixes: Path) -> list[str]:
    """The flags that refuse these suffixes. The last comes first, since the word before it may be sound."""
    flags = [flag for entry in reversed(suffixes) for flag in index.flags(entry)]
    return [f"@P.{flag.feature}.yes@" for flag in flags if flag.feature.startswith("No-")]
