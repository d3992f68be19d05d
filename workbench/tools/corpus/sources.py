"""Reads one corpus from the files, folders and standard input that a user has named."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from workbench.formats.corpora import Corpus
from workbench.formats.corpus_files import CorpusFile, FormatChoice
from workbench.formats.row_log import Warn
from workbench.model.diagnostics import WorkbenchError
from workbench.storage.streams import read_lines
from workbench.storage.text import read_chunks
from workbench.tools.corpus.tokeniser import Tokeniser, goes_on_in_any

_STANDARD_INPUT = "-"


class CorpusSources:
    """Each source is read in its own format and encoding, unless these are given for all.

    The corpus can be measured with any of the `tokenisers`, whose entries it keeps together across spaces.
    `size` is that of the files on disk, in bytes.
    """

    def __init__(
        self,
        names: Sequence[str],
        warn: Warn,
        choice: FormatChoice,
        encoding: str | None,
        tokenisers: Sequence[Tokeniser],
    ) -> None:
        self._names = names
        self._warn = warn
        self._choice = choice
        self._goes_on = goes_on_in_any(tokenisers)
        self._encoding = encoding
        self._corpus = Corpus()
        self._paths: list[Path] = []
        for name in names:
            if name != _STANDARD_INPUT:
                self._paths += files_at(Path(name))
        self.size = sum(path.stat().st_size for path in self._paths)

    def read_files(self, progress: Callable[[int], object]) -> None:
        """`progress` is told the length of each stretch that is read from disk."""
        for path in self._paths:
            self._read(read_chunks(path, progress), str(path))

    def read_standard_input(self, chunks: Iterable[bytes]) -> None:
        """The chunks are left unread unless one of the names was a dash."""
        if _STANDARD_INPUT in self._names:
            self._read(chunks, "<standard input>")

    def corpus(self) -> Corpus:
        """All that has been read. Raises WorkbenchError if there is nothing in it."""
        if not self._corpus.stretches and not self._corpus.words:
            raise WorkbenchError(f"there are no words in {', '.join(self._names)}")
        return self._corpus

    def _read(self, chunks: Iterable[bytes], name: str) -> None:
        batches = read_lines(chunks, name, self._warn, self._encoding)
        self._corpus.read(CorpusFile(batches, name, self._warn, self._choice), self._goes_on)


def files_at(path: Path) -> list[Path]:
    """The file itself, or all the files under a folder that are not hidden."""
    if not path.is_dir():
        return [path]
    files = []
    for inner in sorted(path.rglob("*")):
        is_hidden = any(part.startswith(".") for part in inner.relative_to(path).parts)
        if inner.is_file() and not is_hidden:
            files.append(inner)
    return files
