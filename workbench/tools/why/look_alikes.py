"""Tells which characters an author or a typist may take for one another."""

from __future__ import annotations

import unicodedata

# Each group has characters of different scripts or uses that most fonts draw alike.
_GROUPS = (
    "aаɑα cсϲ eе gɡ hһ iіι jј kкκ oоο pрρ sѕ uυ vν xхχ yу əәǝ ɛε ɣγ öӧ ëё äӓ şș ţț '’ʼʻ‘′ -‐‑– :ː "
    "AАΑ BВΒ CС EЕΕ HНΗ IІΙ KКΚ MМΜ NΝ OОΟ PРΡ TТΤ XХΧ YУΥ ZΖ ËЁ"
)
_GROUP_OF = {character: group for group in _GROUPS.split() for character in group}


def are_look_alikes(one: str, other: str) -> bool:
    return one != other and one in _GROUP_OF and _GROUP_OF[one] == _GROUP_OF.get(other)


def have_one_base(one: str, other: str) -> bool:
    """Whether two letters differ only in their case or their marks, as a, A and ä do."""
    return bool(one and other) and _base(one) == _base(other)


def named(character: str) -> str:
    """A character with its Unicode name, by which it can be told from its look-alikes."""
    return f"{character} ({unicodedata.name(character, 'unnamed')})"


def _base(letter: str) -> str:
    # By way of the capital, the dotless i is an i.
    return unicodedata.normalize("NFD", letter.upper())[0]
