"""What every importer makes, a Translation, and the names and statements that they all need for it."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from workbench.model.description import Comment, Description, Statement
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.expressions import Name, Pair
from workbench.model.lexicon import END
from workbench.model.rules import Alphabet
from workbench.model.source import Source, Span

MEND_THE_FILE = "Mend the file, and import it again."

_NOT_IN_A_NAME = re.compile(r'[\s"“”@\[\]{}|=]|//')


class TranslatedFile(NamedTuple):
    """One file in our notation, and the foreign file that it is a translation of."""

    description: Description
    origin: Source


@dataclass
class Translation:
    """The files of a new description, by their names, in the order in which they were made."""

    files: dict[str, TranslatedFile] = field(default_factory=dict)

    def add(self, stem: str, statements: Iterable[Statement], origin: Source) -> str:
        """Add a file whose name is as near to `stem` as it can be, and give that name."""
        name = free_file_name(stem, self.files)
        self.files[name] = TranslatedFile(Description(tuple(statements)), origin)
        return name


def free_file_name(stem: str, taken: Container[str]) -> str:
    """A name for a .tlm file that is not taken. It is in lower case, as some drives ignore case."""
    stem = re.sub(r"[^\w.-]+", "_", stem).strip("._").lower() or "file"
    while f"{stem}.tlm" in taken:
        stem += "_"
    return f"{stem}.tlm"


class Renamer:
    """Gives each foreign name one that our notation can hold: the same, where that can be."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {END, *taken}
        self._given: dict[str, str] = {}

    def rename(self, foreign: str) -> str:
        """Our name for a foreign one, which is the same each time that it is asked for."""
        if foreign not in self._given:
            self._given[foreign] = self.fresh(foreign)
        return self._given[foreign]

    def fresh(self, wanted: str) -> str:
        """A name like `wanted` that nothing else has."""
        name = _NOT_IN_A_NAME.sub("_", wanted) or "_"
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        return name

    def numbered(self, wanted: str) -> str:
        """As `fresh`, for a name that is wanted many times: the second has 2 after it, and so on."""
        name = _NOT_IN_A_NAME.sub("_", wanted)
        candidates = (name if number == 1 else f"{name}{number}" for number in count(1))
        return self.fresh(next(candidate for candidate in candidates if candidate not in self._taken))


class SymbolPair(NamedTuple):
    """A lexical symbol and a surface symbol, either of which may be null."""

    lexical: str
    surface: str

    def matches(self, lexical: Container[str] | None, surface: Container[str] | None) -> bool:
        """Whether each side is among the symbols given for it. None allows any."""
        return (lexical is None or self.lexical in lexical) and (surface is None or self.surface in surface)


def alphabet_of(pairs: Iterable[SymbolPair]) -> Alphabet:
    """The statement that declares these pairs. A symbol that is paired with itself stands alone."""
    declared: list[Name | Pair] = []
    for lexical, surface in pairs:
        if lexical == surface:
            declared.append(Name(lexical))
        else:
            declared.append(Pair(Name(lexical), Name(surface)))
    return Alphabet(tuple(declared))


def comment_statements(lines: Iterable[str]) -> list[Comment]:
    """One comment that has these lines, or no statement if there are none."""
    stripped = tuple(line.rstrip() for line in lines)
    return [Comment(stripped)] if stripped else []


def import_error(message: str, span: Span, remedy: str = MEND_THE_FILE) -> DescriptionError:
    """The error for a mistake after which a file cannot be read any further."""
    return DescriptionError([Diagnostic("import", message, span, remedy)])
