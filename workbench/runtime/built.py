"""Opens a built file, and looks words up in it through the C extension."""

from __future__ import annotations

import math
import sys
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

from workbench.model.diagnostics import WorkbenchError
from workbench.model.invisible import has_invisible
from workbench.model.results import Analysis
from workbench.model.specs import Derive
from workbench.model.stacked_marks import has_stack
from workbench.model.wording import display_width
from workbench.runtime.container import MALFORMED, Container
from workbench.runtime.layout import Trait

if TYPE_CHECKING:
    from array import array

    from workbench.runtime.entry_kinds import StoredEntry, StoredPath

try:
    from workbench.runtime import _native as native
except ImportError:
    native = None  # type: ignore[assignment]

HAS_EXTENSION = native is not None

Transcriber = Callable[[str], list[bytes | str]]
"""From lines of words to their transcripts in UTF-8. A line that it cannot answer comes back as a str."""

# The C library numbers the choices in the same order.
DERIVE_NUMBERS = {derive: number for number, derive in enumerate(get_args(Derive))}


class QuickLookups(NamedTuple):
    """`lemma` and `records` are the C extension's own. Each gives None where the engine must answer.

    `lemma` takes a word, and what to give if it has no lemma. For a derived word it gives the paths that have
    a root, the likeliest first, and `cite` makes the lemma of those.

    `records` takes a word, one of DERIVE_NUMBERS, and the `_rest` of the analyses, which have none of their
    LATE_FIELDS until `fill` is called.
    """

    lemma: Callable[[str, str | None], str | list[StoredPath] | None]
    records: Callable[[str, int, object], list[Analysis] | None]
    cite: Callable[[str, list[StoredPath]], str | None]
    fill: Callable[[Analysis, str, Derive], None]


class FoundEntries(NamedTuple):
    """The entries that were `wanted`, and as `samples` one entry of each kind."""

    wanted: set[StoredEntry]
    samples: set[StoredEntry]


class JsonTemplate(NamedTuple):
    """The JSON of an analysis: fixed texts, with the number of a blank between each two.

    A lemma for which `is_named` does not give None may need another template.
    """

    pieces: tuple[bytes | int, ...]
    is_named: Callable[[str], object] | None


class JsonTemplates(NamedTuple):
    """What C needs to write JSON. It seeks the `groups` of a path's kinds in `by_shape`, and failing that
    calls `find` with the path and its lemma. A template of None leaves the word to Python."""

    groups: array[int]
    by_shape: Mapping[bytes, JsonTemplate | None]
    find: Callable[[StoredPath, str], JsonTemplate | None]
    has_word_grammar: bool


@cache
def say_once_that_c_is_missing() -> None:
    if sys.stderr is not None:
        sys.stderr.write(
            "This installation of twolevel-workbench has no C extension, so it looks words up slowly. "
            "Install it with a C compiler.\n"
        )


class BuiltFile:
    """An open file. A look-up gives None where Python must answer, as it must if there is no C extension."""

    def __init__(self, path: Path) -> None:
        self.container = Container.mapped(path)
        self._handle: object | None = None
        with self.reporting_damage():
            traits = Trait(self.container.settings().traits)
            if native is not None:
                self._handle = native.open(self.container.data)
        # In a file of version 1, C cannot always normalise a word or find its lemma.
        self.has_quick_lookups = self._handle is not None and self.container.version > 1
        self._is_decomposed = Trait.DECOMPOSED in traits
        self._normal_form: Literal["NFC", "NFD"] = "NFD" if self._is_decomposed else "NFC"

    @contextmanager
    def reporting_damage(self) -> Iterator[None]:
        """Anyone can mend a checksum, so a file that has passed it may still make no sense."""
        try:
            yield
        except MALFORMED:
            raise self.damaged() from None

    def damaged(self) -> WorkbenchError:
        return self.container.error("is damaged")

    def paths(self, word: str, derived: bool) -> Sequence[StoredPath] | None:
        """The paths of a word that is in the file's normal form, in the order of their analyses.

        None also means that C has met a limit, and Python can say which. May raise one of MALFORMED.
        """
        if self._handle is None or self._lacks_tables_for(word):
            return None
        return native.paths(self._handle, word, derived)

    def brief_analyses(self, word: str, derive: Derive) -> list[Analysis] | None:
        """Analyses with only what a transcript shows, if the C library can vouch for them.

        That spares unpacking the grammar.
        """
        if self._handle is None or self._lacks_tables_for(word):
            return None
        normal = _utf8(unicodedata.normalize(self._normal_form, word))
        with self.reporting_damage():
            rows = native.lookup(self._handle, normal, DERIVE_NUMBERS[derive])
        if rows is None:
            return None
        return [
            Analysis(unicodedata.normalize("NFC", lexical), gloss, None, None, None, (), derived)
            for lexical, gloss, derived in rows
        ]

    def quick_lookups(
        self,
        cite: Callable[[str, list[StoredPath]], str | None],
        fill: Callable[[Analysis, str, Derive], None],
    ) -> QuickLookups | None:
        if not self.has_quick_lookups:
            return None
        return QuickLookups(
            partial(native.lemma, self._handle), partial(native.records, self._handle, Analysis), cite, fill
        )

    def path_and_weight(
        self, word: str, derive: Derive, lexical: str, gloss: str
    ) -> tuple[StoredPath, float | None]:
        """Those of an analysis that the `quick_lookups` have given."""
        details = native.details(self._handle, word, DERIVE_NUMBERS[derive], lexical, gloss)
        if details is None:
            raise self.damaged()
        path, weight = details
        return path, None if math.isnan(weight) else weight

    def json_transcriber(self, derive: Derive, templates: JsonTemplates) -> Transcriber | None:
        """The same as `transcriber`, for lines of JSON."""
        if not self.has_quick_lookups:
            return None

        def transcribe(lines: str) -> list[bytes | str]:
            return native.transcribe_as_json(self._handle, _utf8(lines), DERIVE_NUMBERS[derive], *templates)

        return transcribe

    def entries_for(self, text: str) -> FoundEntries | None:
        """The graph's entries that have no lemma, or one that is part of `text`. May raise ValueError."""
        if not self.has_quick_lookups:
            return None
        found = native.entries(self._handle, _utf8(text))
        return None if found is None else FoundEntries(*found)

    def transcriber(self, derive: Derive, reserved_starts: Sequence[str]) -> Transcriber | None:
        """A function that answers many words in one call to C. Threads may call it at once.

        It gives a line back as it is if its answer needs the word grammar, meets a limit, or might need
        quotes, as it might when it starts with one of `reserved_starts`.
        """
        if self._handle is None:
            return None
        derive_number = DERIVE_NUMBERS[derive]
        reserved = tuple(start.encode() for start in reserved_starts)

        def transcribe(lines: str) -> list[bytes | str]:
            if self._lacks_tables_for(lines):
                return list(lines.removesuffix("\n").split("\n"))
            typed = _utf8(lines)
            if unicodedata.is_normalized(self._normal_form, lines):
                normal = typed
            else:
                normal = _utf8(unicodedata.normalize(self._normal_form, lines))
            return native.transcribe(self._handle, typed, normal, derive_number, reserved, _width_if_normal)

        return transcribe

    def _lacks_tables_for(self, text: str) -> bool:
        """A file of version 1 does not tell the C library of invisible characters, or of stacks of marks."""
        if self.container.version > 1:
            return False
        if self._is_decomposed and has_stack(unicodedata.normalize("NFD", text)):
            return True
        return has_invisible(text)


def _utf8(text: str) -> bytes:
    """A lone surrogate is passed on, for the C library to refuse."""
    return text.encode(errors="surrogatepass")


def _width_if_normal(lexical: str) -> int:
    """The columns that a lexical form takes, or -1 if it is not in NFC and so cannot be printed as it is."""
    if unicodedata.is_normalized("NFC", lexical):
        return display_width(lexical)
    return -1
