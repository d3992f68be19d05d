"""An open built file."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from workbench.model.diagnostics import WorkbenchError
from workbench.model.results import Analysis
from workbench.model.specs import Derive
from workbench.model.wording import display_width
from workbench.runtime.layout import MALFORMED, Container, Section, Settings, Trait

if TYPE_CHECKING:
    from workbench.runtime.reader import PythonReader, StoredPath
    from workbench.runtime.tables import Tables

try:
    from workbench.runtime import _native as native
except ImportError:
    native = None  # type: ignore[assignment]

HAS_EXTENSION = native is not None


class BuiltFile:
    """Look-ups go through the C extension where there is one."""

    def __init__(self, path: Path) -> None:
        self.container = Container.mapped(path)
        with self.guard():
            traits = Trait(Settings(*self.container.table(Section.SETTINGS)[0]).traits)
            self._handle: Any = native and native.open(self.container.data)
        self._form: Any = "NFD" if Trait.DECOMPOSED in traits else "NFC"

    @cached_property
    def tables(self) -> Tables:
        from workbench.runtime.tables import Tables

        with self.guard():
            return Tables(self.container)

    @cached_property
    def _reader(self) -> PythonReader:
        from workbench.runtime.reader import PythonReader

        return PythonReader(self.tables)

    @contextmanager
    def guard(self) -> Iterator[None]:
        """Anyone can mend a checksum, so a file that has passed it may still make no sense."""
        try:
            yield
        except MALFORMED:
            raise self.damaged() from None

    def damaged(self) -> WorkbenchError:
        return self.container.refusal("is damaged")

    def paths(self, word: str, derive: bool) -> Sequence[StoredPath]:
        """In the order of their analyses, for a word in the file's normal form.

        May raise one of MALFORMED.
        """
        found = native.paths(self._handle, word, derive) if self._handle else None
        # Where C meets a limit, Python can say which.
        return self._reader.paths(word, derive) if found is None else found

    def shown(self, word: str, derive: Derive) -> list[Analysis] | None:
        """Analyses with only what a transcript shows, if the C library can vouch for them.

        That spares unpacking the grammar.
        """
        mode, normal = get_args(Derive).index(derive), unicodedata.normalize(self._form, word)
        with self.guard():
            rows = (
                native.lookup(self._handle, normal.encode(errors="surrogatepass"), mode)
                if self._handle
                else None
            )
        if rows is None:
            return None
        return [
            Analysis(unicodedata.normalize("NFC", lexical), gloss, None, None, None, (), derived)
            for lexical, gloss, derived in rows
        ]

    def transcriber(
        self, derive: Derive, reserved: Sequence[str]
    ) -> Callable[[str], list[bytes | str]] | None:
        """A function from lines of words to their transcripts in UTF-8, if there is a C extension.

        It gives a line back as it is if its answer needs the word grammar, meets a limit, or might need
        quotes, as it might when it starts with one of `reserved`. Threads may call it at once.
        """
        mode, starts = get_args(Derive).index(derive), tuple(each.encode() for each in reserved)

        def transcribe(lines: str) -> list[bytes | str]:
            typed = normal = lines.encode(errors="surrogatepass")
            if not unicodedata.is_normalized(self._form, lines):
                normal = unicodedata.normalize(self._form, lines).encode(errors="surrogatepass")
            return native.transcribe(self._handle, typed, normal, mode, starts, _width_if_normal)

        return transcribe if self._handle else None


def _width_if_normal(lexical: str) -> int:
    return display_width(lexical) if unicodedata.is_normalized("NFC", lexical) else -1
