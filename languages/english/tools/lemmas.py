"""Decides which lemmas English has, under which parts of speech."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator

from irregular import IRREGULAR_NOUNS, IRREGULAR_VERBS, VERB_PREFIX, as_compound
from sources import (
    COMMON,
    KNOWN,
    PAST,
    PLURAL,
    PRESENT,
    PROGRESSIVE,
    RARE,
    WORD,
    Lexeme,
    Scowl,
    Sources,
)

# For words that SCOWL alone has, with no inflection to tell their part of speech. The first match counts.
_SUFFIXES_BY_POS = {
    "Adv": r"ly|wise|wards?",
    "N": r"ness|ity|ism|ists?|tion|sion|ment|[ae]nc[ey]|ship|hood|dom|[eo]r|logy|graphy"
    r"|ia|ware|ium|sis|man|ette",
    "A": r"[ai]ble|al|ic|ous|ive|less|ful|ish|like|ary|ory|[ae]nt|ed|ing|[^aeiou]y|ar|oid|proof|ian",
}
# Likewise for capitalised words, which are otherwise names.
_SUFFIXES_OF_CAPITALISED = {
    "V": r"(?:an|ic|in|al|[^s]t|ra|ec|on|en|da|am)i[sz]e",
    "N": r"ism|i[sz]ation|(?:an|ish|i)ness",
    "A": r"ic|ical|esque",
    "Adv": r"ically",
}
# WordNet's verbs of two words are compounds, as cross examine is, unless the first word is the verb.
_VERBS_THAT_BEGIN_PHRASES = re.compile(
    r"become|carry|change|clean|commit|court|curry|dress|drop|express|follow|gain|join|look|open|pass|remain"
    r"|stay|talk|tickle|touch|turn|weigh"
)
_ADVERBS_THAT_END_PHRASES = ("back", "forward", "home", "open")
_CLITIC = re.compile(r"'(?:s|m|d|ll|ve|re)$")


def listed_lexemes(sources: Sources, function_words: set[str]) -> set[Lexeme]:
    """The lexemes in small letters, and the capitalised adjectives and verbs.

    WordNet and SPECIALIST are trusted. AGID guesses parts of speech, so SCOWL must bear it out.
    """
    trusted = sources.wordnet.lexemes | sources.specialist.keys()
    trusted_words = {lexeme.lemma for lexeme in trusted}
    lexemes = set()
    for lexeme in trusted:
        is_in_small_letters = lexeme.lemma.islower() and len(lexeme.lemma) > 1
        if is_in_small_letters or _is_capitalised_adjective_or_verb(sources.scowl, lexeme):
            lexemes.add(lexeme)

    # The verbs come first, since a verb accounts for an -s form that would otherwise show a noun.
    for lexeme in sources.agid:
        if lexeme.pos == "V" and _is_sound_verb(sources, lexeme, trusted_words):
            lexemes.add(lexeme)
    for lexeme in sources.agid:
        if lexeme.pos == "V" or not lexeme.lemma.islower() or lexeme.lemma in function_words:
            continue
        if lexeme.lemma in trusted_words:
            is_sound = _is_also_a_noun(sources, lexeme, lexemes)
        else:
            is_sound = _is_rare_noun(sources, lexeme) or _is_borne_out(sources, lexeme, KNOWN)
        if is_sound:
            lexemes.add(lexeme)

    new_words = set(_new_words(sources.scowl, lexemes, function_words))
    lexemes |= new_words | set(_converted_participles(sources))
    lexemes |= set(_compound_verbs(sources, lexemes, function_words))
    return lexemes | set(_irregular_lexemes(sources, trusted_words))


def _compound_verbs(sources: Sources, known: set[Lexeme], function_words: set[str]) -> Iterator[Lexeme]:
    """The verbs that WordNet writes with a space, and that a text has with a hyphen."""
    for first, second in sources.wordnet.verb_phrases:
        if first in IRREGULAR_VERBS or first in function_words or _VERBS_THAT_BEGIN_PHRASES.fullmatch(first):
            continue
        if Lexeme(second, "V") in known and second not in (*function_words, *_ADVERBS_THAT_END_PHRASES):
            yield Lexeme(f"{first}-{second}", "V")


def _irregular_lexemes(sources: Sources, trusted_words: set[str]) -> Iterator[Lexeme]:
    """Those in the tables, and the compounds of irregular verbs that a list has and SCOWL bears out."""
    yield from (Lexeme(lemma, "N") for lemma in IRREGULAR_NOUNS)
    yield from (Lexeme(lemma, "V") for lemma in IRREGULAR_VERBS)
    for verb in sources.agid.keys() | sources.wordnet.exceptions.keys():
        if verb.pos != "V" or not verb.lemma.islower() or not WORD.fullmatch(verb.lemma):
            continue
        compound = as_compound(sources, verb.lemma)
        if compound is None:
            continue
        if verb in sources.wordnet.exceptions:
            yield verb
            continue
        pasts = sources.agid.forms(verb, PAST)
        if all(past.endswith("ed") and len(past) > len(verb.lemma) for past in pasts):
            continue
        # It takes more to make a verb of a listed word, such as sunrise, or of two words run together.
        is_plain = verb.lemma not in trusted_words and VERB_PREFIX.fullmatch(compound.front)
        progressives = sources.agid.forms(verb, PROGRESSIVE)
        if sources.scowl.attests_all([verb.lemma, *progressives[:1]], RARE if is_plain else KNOWN):
            yield verb


def _is_capitalised_adjective_or_verb(scowl: Scowl, lexeme: Lexeme) -> bool:
    word = lexeme.lemma
    if word.islower() or word.isupper():
        return False
    if lexeme.pos == "V":
        return word.endswith(("ise", "ize", "ify"))
    return lexeme.pos == "A" and scowl.size_of(word) <= RARE


def _is_sound_verb(sources: Sources, verb: Lexeme, trusted_words: set[str]) -> bool:
    """Whether SCOWL bears out a verb of AGID's. It takes more to make a verb of a word that is listed."""
    word = verb.lemma
    past = sources.agid.forms(verb, PAST)
    progressive = sources.agid.forms(verb, PROGRESSIVE)
    present = sources.agid.forms(verb, PRESENT)
    if not (word.islower() and len(word) > 2 and past and progressive and present):
        return False
    # The forms may be another verb's: hoped is not from hop, nor stoped from stop.
    for rival in (word + "e", word[:-1], word + word[-1]):
        if progressive[0] in sources.specialist.forms(Lexeme(rival, "V"), PROGRESSIVE):
            return False
    size = COMMON if word in trusted_words else KNOWN
    return sources.scowl.attests_all([word, past[0], progressive[0], present[0]], size)


def _is_borne_out(sources: Sources, lexeme: Lexeme, size_of_forms: int) -> bool:
    """Whether SCOWL has a lemma of AGID's, and its usual forms too."""
    word = lexeme.lemma
    if len(word) <= 2 or sources.scowl.size_of(word) > KNOWN:
        return False
    forms = sources.agid.usual_forms(lexeme)
    # Such a word is an adjective, and a plural that is just the same shows nothing.
    if lexeme.pos == "N" and forms == [word] and word.endswith(("ing", "less")):
        return False
    return sources.scowl.attests_all(forms, size_of_forms)


def _is_also_a_noun(sources: Sources, lexeme: Lexeme, known: set[Lexeme]) -> bool:
    """Whether AGID is right that a listed word is a noun: it has a genitive, or an -s that is no verb's."""
    if lexeme.pos != "N" or not _is_borne_out(sources, lexeme, COMMON):
        return False
    word = lexeme.lemma
    if sources.scowl.size_of(f"{word}'s") <= COMMON:
        return True
    is_verb_form = Lexeme(word, "V") in known or word.endswith("ing")
    return not is_verb_form and sources.agid.usual_forms(lexeme) != [word]


def _is_rare_noun(sources: Sources, lexeme: Lexeme) -> bool:
    """Whether a lexeme of AGID's is a rare noun that is worth having.

    Short rare words are left out: in a text they are more often slips for common ones.
    """
    word = lexeme.lemma
    if lexeme.pos != "N" or len(word) <= 6 or Lexeme(word, "V") in sources.agid:
        return False
    if sources.scowl.size_of(word) <= KNOWN:
        return False
    usual_plural = sources.agid.forms(lexeme, PLURAL)[:1]
    return usual_plural != [word] and sources.scowl.attests_all([word, *usual_plural], RARE)


def _new_words(scowl: Scowl, known: set[Lexeme], function_words: set[str]) -> Iterator[Lexeme]:
    """Words newer than the lists, such as text and podcast, are known by the inflections that SCOWL has."""
    common = {word for word in scowl.words_up_to(COMMON) if word.islower()}
    for word in common - function_words:
        if len(word) <= 3 or not word.isalpha() or word.endswith(("s", "ed", "ing")):
            continue
        if f"{word}s" not in common:
            continue
        if f"{word}'s" in common:
            yield Lexeme(word, "N")
        stem = word.removesuffix("e")
        doubled = stem + stem[-1]
        is_inflected = any({f"{base}ed", f"{base}ing"} <= common for base in (stem, doubled))
        rivals = {Lexeme(rival, "V") for rival in (stem, stem + "e", doubled, stem[:-1], word)}
        if is_inflected and rivals.isdisjoint(known):
            yield Lexeme(word, "V")


def _converted_participles(sources: Sources) -> Iterator[Lexeme]:
    """A genitive shows a participle to be a noun too, and -ly, -ness or un- shows it to be an adjective."""
    scowl = sources.scowl
    for word in scowl.words_up_to(COMMON):
        if not (word.islower() and word.isalpha() and word.endswith(("ing", "ed"))):
            continue
        if word.endswith("ing") and scowl.size_of(f"{word}'s") <= KNOWN:
            yield Lexeme(word, "N")
        if sources.is_trusted(Lexeme(f"un{word}", "A")) or scowl.attested([f"{word}ly", f"{word}ness"]):
            yield Lexeme(word, "A")


def capitalised_lexemes(sources: Sources) -> Iterator[Lexeme]:
    """A capitalised word is a name, unless it has a plural or a telling suffix, or is an abbreviation."""
    for word in _capitalised_words(sources):
        is_instance = word in sources.wordnet.instances
        if not is_instance and _is_inflected(sources, word):
            continue
        is_listed = sources.is_trusted(Lexeme(word, "N"))
        is_adjective = Lexeme(word, "A") in sources.wordnet.lexemes
        if not (is_instance or is_adjective) and (pos := _pos_of_capitalised(sources, word)):
            yield Lexeme(word, pos)
            continue
        is_abbreviation = word.isupper() or word in sources.scowl.abbreviations
        is_common_noun = is_abbreviation or (is_listed and (is_adjective or _has_plural(sources, word)))
        if is_common_noun and (is_listed or not is_instance):
            yield Lexeme(word, "N")
        if is_instance or not (is_common_noun or is_adjective):
            yield Lexeme(word, "PropN")


def _pos_of_capitalised(sources: Sources, word: str) -> str | None:
    for pos, suffixes in _SUFFIXES_OF_CAPITALISED.items():
        if not re.search(rf"..(?:{suffixes})$", word):
            continue
        # Dominic and Arabic are no mere adjectives: one has a genitive, and the other is a listed noun.
        is_noun = sources.is_trusted(Lexeme(word, "N")) or sources.scowl.size_of(f"{word}'s") <= KNOWN
        if pos != "A" or not is_noun:
            return pos
    return None


def _has_plural(sources: Sources, word: str) -> bool:
    """Whether the word is attested with an s, other than as another name: Adams, Kansas."""
    scowl = sources.scowl
    for form in scowl.attested([f"{word}s", f"{word}es"], RARE):
        is_name = form in sources.wordnet.instances or scowl.size_of(f"{form}'s") <= KNOWN
        is_doubtful = word in sources.wordnet.instances or scowl.size_of(form) < scowl.size_of(word)
        if not (is_name and is_doubtful):
            return True
    return False


def _capitalised_words(sources: Sources) -> Iterator[str]:
    words = sources.scowl.words_up_to(KNOWN) | sources.wordnet.instances
    for lexeme in sources.wordnet.lexemes:
        if lexeme.pos == "N" and sources.scowl.size_of(lexeme.lemma) <= RARE:
            words.add(lexeme.lemma)
    for word in words:
        if len(word) > 1 and not word.islower() and WORD.fullmatch(word) and not _CLITIC.search(word):
            yield word


def _is_inflected(sources: Sources, word: str) -> bool:
    """Whether a capitalised word is a form of a noun or a verb: Americans, Americanized."""
    verb_form = re.fullmatch(r"(.*i[sz])(?:es|ed|ing)", word)
    if verb_form and _pos_of_capitalised(sources, verb_form[1] + "e") == "V":
        return True
    if word.endswith("isms"):
        return True
    singulars = [word.removesuffix(ending) for ending in ("s", "es") if word.endswith(ending)]
    return any(Lexeme(singular, "N") in sources.wordnet.lexemes for singular in singulars)


def remaining_lexemes(sources: Sources, known: set[Lexeme], known_forms: set[str]) -> Iterator[Lexeme]:
    """Lexemes for the attested spellings that are still no form of anything."""
    scowl = sources.scowl
    parts_of_speech = defaultdict(list)
    for lexeme in known:
        parts_of_speech[lexeme.lemma].append(lexeme.pos)
    remaining = _remaining_words(sources, known, known_forms)
    for word in remaining:
        unaccented = _without_accents(word)
        singular = word.removesuffix("s")
        if unaccented in parts_of_speech:
            for pos in parts_of_speech[unaccented]:
                yield Lexeme(word, pos)
        elif (
            word.endswith("s")
            and not word.endswith("ss")
            and (singular in remaining or singular in known_forms)
        ):
            yield Lexeme(singular, "N")
        elif word in scowl.abbreviations:
            if scowl.sizes[word] <= COMMON:
                yield Lexeme(word, "N")
        elif scowl.size_of(f"{word}'s") <= RARE:
            yield Lexeme(word, "N")
        elif guessed_pos := _pos_by_suffix(word):
            yield Lexeme(word, guessed_pos)


def _remaining_words(sources: Sources, known: set[Lexeme], known_forms: set[str]) -> set[str]:
    words = set()
    for word in sources.scowl.words_up_to(KNOWN) - known_forms:
        if len(word) > 1 and word.islower() and "'" not in word and WORD.fullmatch(word):
            words.add(word)
    # An inflection that was refused, such as carefuller, must not come back as a lemma.
    for lexeme in known & sources.agid.keys():
        for forms in sources.agid[lexeme]:
            words.difference_update(forms)
    return words


def _without_accents(word: str) -> str:
    return "".join(character for character in unicodedata.normalize("NFD", word) if character.isascii())


def _pos_by_suffix(word: str) -> str | None:
    for pos, suffixes in _SUFFIXES_BY_POS.items():
        if re.search(rf"..(?:{suffixes})$", word):
            return pos
    return None
