"""What the name in an entry's continuation stands for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from workbench.model.description import Description
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, ContinuationClass, Lexicon, Start

START = ""
"""The name of the class in which words begin. No declared name is empty."""

# A class that leads straight to more entries than this is taken to hold stems.
_LARGE = 2000


class Classes:
    """The names of a description's lexicons and continuation classes.

    Wherever a method takes a `continuation`, that may be the name of a class, of a lexicon, START or END.
    A name that nothing declares has no members here; `validation` reports it.
    """

    def __init__(self, description: Description, sizes: Mapping[str, int]) -> None:
        """`sizes` gives the number of entries in each lexicon, in written order."""
        self._sizes = sizes
        self.declarations = description.all(ContinuationClass)
        self._written_members = {
            declaration.name.text: [member.text for member in declaration.members]
            for declaration in self.declarations
        }
        self.class_names = list(self._written_members)
        self.lexicon_names = list(sizes)
        self.derivational = frozenset(
            block.name.text for block in description.all(Lexicon) if block.derivational
        )
        self._written_members[START] = [
            member.text for start in description.all(Start) for member in start.members
        ]
        self._members = LazyDict(self._resolve)
        self._is_large = LazyDict(self._has_many_entries)

    def is_lexicon(self, name: str) -> bool:
        return name in self._sizes

    def is_class(self, name: str) -> bool:
        return name in self._written_members

    def size(self, lexicon: str) -> int:
        return self._sizes.get(lexicon, 0)

    def written_members(self, name: str) -> Sequence[str]:
        """The members of a class as its declaration lists them. They may be classes themselves."""
        return self._written_members.get(name, ())

    def members(self, continuation: str) -> Sequence[str]:
        """The lexicons that a continuation stands for, and END if it has that, in written order."""
        return self._members[continuation]

    def way_to(self, continuation: str, member: str) -> list[str]:
        """The names by which a continuation leads to one of its `members`, from the one to the other.

        Of several ways, it is the first in written order.
        """
        # Classes may name one another in a circle, so each name is tried once.
        tried = set()
        pending = [[continuation]]
        while pending:
            way = pending.pop()
            name = way[-1]
            if name == member:
                return way
            if name not in tried:
                tried.add(name)
                pending += [[*way, following] for following in reversed(self.written_members(name))]
        raise ValueError(f"'{member}' is no member of '{continuation}'")

    def ends_word(self, continuation: str) -> bool:
        """Whether a word may end here, with no further entry."""
        return END in self._members[continuation]

    def lexicons_in(self, continuation: str, *, derived: bool) -> frozenset[str]:
        """The lexicons that a word may enter next, with or without derivation."""
        lexicons = frozenset(self._members[continuation]) - {END}
        if derived:
            return lexicons
        return lexicons - self.derivational

    def is_large(self, continuation: str) -> bool:
        """Whether it leads straight to so many entries that they should not be copied or remembered."""
        return self._is_large[continuation]

    def _resolve(self, continuation: str) -> tuple[str, ...]:
        # Classes may name one another in a circle, so each name is expanded once.
        seen: dict[str, None] = {}
        pending = [continuation]
        while pending:
            name = pending.pop()
            if name not in seen:
                seen[name] = None
                pending += reversed(self.written_members(name))
        return tuple(name for name in seen if self.is_lexicon(name) or name == END)

    def _has_many_entries(self, continuation: str) -> bool:
        return sum(self.size(member) for member in self._members[continuation]) > _LARGE
