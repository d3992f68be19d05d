"""Decides which lemmas English has, under which parts of speech."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from sources import WORD, Key, Sources

COMMON, KNOWN, RARE = 60, 70, 80

# For words that SCOWL alone has, with no inflection to tell their part of speech.
_BY_SUFFIX = {
    "Adv": r"ly|wise|wards?",
    "N": r"ness|ity|ism|ists?|tion|sion|ment|[ae]nc[ey]|ship|hood|dom|[eo]r|logy|graphy"
    r"|ia|ware|ium|sis|man|ette",
    "A": r"[ai]ble|al|ic|ous|ive|less|ful|ish|like|ary|ory|[ae]nt|ed|ing|[^aeiou]y|ar|oid|proof|ian",
}
_CLITIC = re.compile(r"'(?:s|m|d|ll|ve|re)$")


def listed_lemmas(sources: Sources, closed: set[str]) -> set[Key]:
    """WordNet and SPECIALIST are trusted. AGID guesses parts of speech, so SCOWL must bear it out."""
    trusted = sources.wordnet | sources.specialist.keys()
    words = {word for word, _ in trusted}
    lemmas = {key for key in trusted if key[0].islower() and len(key[0]) > 1}
    lemmas |= {
        (word, "A") for word, pos in trusted if pos != "N" and _is_capitalised_adjective(word, pos, sources)
    }
    verbs = {(word, pos) for word, pos in sources.agid if pos == "V" and _is_verb(word, words, sources)}
    lemmas |= verbs
    for word, pos in sources.agid:
        if not word.islower() or word in closed:
            continue
        if pos == "N" and word not in words and _is_rare_noun(word, sources):
            lemmas.add((word, pos))
        elif len(word) > 2 and sources.size_of(word) <= KNOWN:
            forms = [slot[0] for slot in sources.agid[word, pos] if slot]
            attested = all(sources.size_of(form) <= (COMMON if word in words else KNOWN) for form in forms)
            if pos == "N" and forms == [word] and word.endswith(("ing", "less")):
                continue
            fits = pos != "V" if word not in words else pos == "N" and _is_noun(word, forms, lemmas, sources)
            if attested and fits:
                lemmas.add((word, pos))
    lemmas |= set(_attested_lemmas(sources, lemmas, closed))
    return lemmas | set(_converted_participles(sources))


def _attested_lemmas(sources: Sources, lemmas: set[Key], closed: set[str]) -> Iterator[Key]:
    """Words newer than the lists, such as text and podcast, are known by the inflections that SCOWL has."""
    common = {word for word, size in sources.size.items() if size <= COMMON and word.islower()}
    for word in common - closed:
        if len(word) > 3 and word.isalpha() and not word.endswith(("s", "ed", "ing")):
            if {f"{word}'s", f"{word}s"} <= common:
                yield word, "N"
            stem = word.removesuffix("e")
            spelt = [
                each for each in (stem, stem + stem[-1]) if {f"{each}ed", f"{each}ing", f"{word}s"} <= common
            ]
            rivals = {(other, "V") for other in (stem, stem + "e", stem + stem[-1], stem[:-1], word)}
            if spelt and not rivals & lemmas:
                yield word, "V"


def _converted_participles(sources: Sources) -> Iterator[Key]:
    """A genitive shows a participle to be a noun too, and -ly, -ness or un- shows it to be an adjective."""
    for word, size in sources.size.items():
        if size <= COMMON and word.islower() and word.isalpha() and word.endswith(("ing", "ed")):
            if word.endswith("ing") and sources.size_of(f"{word}'s") <= KNOWN:
                yield word, "N"
            undone = (f"un{word}", "A") in sources.wordnet or (f"un{word}", "A") in sources.specialist
            if undone or min(sources.size_of(word + ending) for ending in ("ly", "ness")) <= KNOWN:
                yield word, "A"


def _is_capitalised_adjective(word: str, pos: str, sources: Sources) -> bool:
    return pos == "A" and not word.islower() and not word.isupper() and sources.size_of(word) <= RARE


def _is_verb(word: str, words: set[str], sources: Sources) -> bool:
    past, _, ing, present, *_ = sources.agid[word, "V"]
    if not (word.islower() and len(word) > 2 and past and ing and present):
        return False
    limit = COMMON if word in words else KNOWN
    forms = word, past[0], ing[0], present[0]
    # Not if the forms may be another verb's: hoped is not from hop, nor stoped from stop.
    rivals = [word + "e", word[:-1], word + word[-1]]
    taken = any(ing[0] in sources.specialist.get((rival, "V"), [[]] * 4)[2] for rival in rivals)
    return all(sources.size_of(form) <= limit for form in forms) and not taken


def _is_rare_noun(word: str, sources: Sources) -> bool:
    """Short rare words are left out: in a text they are more often slips for common ones."""
    plurals = sources.agid[word, "N"][0][:1]
    attested = plurals != [word] and all(sources.size_of(form) <= RARE for form in (word, *plurals))
    return len(word) > 6 and attested and sources.size_of(word) > KNOWN and (word, "V") not in sources.agid


def _is_noun(word: str, plurals: list[str], lemmas: set[Key], sources: Sources) -> bool:
    """An attested -s form shows a noun only if there is no verb to account for it."""
    unexplained = (word, "V") not in lemmas and plurals != [word] and not word.endswith("ing")
    return unexplained or sources.size_of(f"{word}'s") <= COMMON


def capitalised_lemmas(sources: Sources) -> Iterator[Key]:
    """A capitalised word is a common noun if it has a plural or is an abbreviation, and else a name."""
    adjectives = {word for word, pos in sources.wordnet if pos == "A"}
    words = {word for word, size in sources.size.items() if size <= KNOWN} | sources.instances
    words |= {word for word, pos in sources.wordnet if pos == "N" and sources.size_of(word) <= RARE}
    words = {
        word for word in words if WORD.fullmatch(word) and not word.islower() and not _CLITIC.search(word)
    }
    for word in words:
        if len(word) == 1:
            continue
        listed = (word, "N") in sources.wordnet or (word, "N") in sources.specialist
        singulars = [word.removesuffix(ending) for ending in ("s", "es") if word.endswith(ending)]
        if (
            any((singular, "N") in sources.wordnet for singular in singulars)
            and word not in sources.instances
        ):
            continue
        plural = min(sources.size_of(word + ending) for ending in ("s", "es")) <= RARE
        common = (
            word.isupper() or word in sources.abbreviations or (listed and (plural or word in adjectives))
        )
        if common and (listed or word not in sources.instances):
            yield word, "N"
        if word in sources.instances or not (common or word in adjectives):
            yield word, "PropN"


def remaining_lemmas(sources: Sources, lemmas: set[Key], forms: set[str]) -> Iterator[Key]:
    """The attested spellings that are still no form of anything."""
    parts: dict[str, list[str]] = {}
    for word, pos in lemmas:
        parts.setdefault(word, []).append(pos)
    left = {w for w, size in sources.size.items() if size <= KNOWN and w.islower() and WORD.fullmatch(w)}
    # An inflection that was refused (carefuller) must not come back as a lemma.
    left -= {form for key in lemmas for slot in sources.agid.get(key, ()) for form in slot}
    left = {word for word in left - forms if "'" not in word and len(word) > 1}
    for word in left:
        bare = "".join(c for c in unicodedata.normalize("NFD", word) if c.isascii())
        if bare in parts:
            yield from ((word, pos) for pos in parts[bare])
        elif word.endswith("s") and (word[:-1] in left or word[:-1] in forms):
            yield word[:-1], "N"
        elif word in sources.abbreviations:
            if sources.size[word] <= COMMON:
                yield word, "N"
        elif sources.size_of(f"{word}'s") <= RARE:
            yield word, "N"
        elif pos_of := [pos for pos, suffix in _BY_SUFFIX.items() if re.search(rf"..(?:{suffix})$", word)]:
            yield word, pos_of[0]
