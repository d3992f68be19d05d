"""The files of `weigh`: those with the counts, and the one that the weights will replace."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, count
from pathlib import Path

from workbench.formats.row_log import Line, RowLog, Warn
from workbench.formats.tagged_counts import CountsFormat, Observed, read_tagged_counts
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX
from workbench.model.description import Comment
from workbench.model.diagnostics import WorkbenchError
from workbench.model.weights import WeightTable
from workbench.rules.symbols import nfc
from workbench.storage.streams import read_lines
from workbench.storage.text import read_chunks
from workbench.tools.corpus.sources import files_at


class CountSources:
    """Adds up the `counts` of any number of files. `kind` and `columns` are as the user has stated."""

    def __init__(
        self, warn: Warn, kind: CountsFormat | None, columns: Sequence[str], encoding: str | None
    ) -> None:
        self.counts: dict[Observed, float] = {}
        self._warn = warn
        self._kind = kind
        self._columns = columns
        self._encoding = encoding

    def read_path(self, path: Path) -> None:
        """A file, or all those under a folder."""
        for file in files_at(path):
            self.read(read_chunks(file), str(file))

    def read(self, chunks: Iterable[bytes], name: str) -> None:
        texts = chain.from_iterable(read_lines(chunks, name, self._warn, self._encoding))
        lines = map(Line, count(1), map(nfc, texts))
        for observed, number in read_tagged_counts(
            lines, RowLog(name, self._warn), self._kind, self._columns
        ):
            if number > 0:
                self.counts[observed] = self.counts.get(observed, 0) + number


def refuse_to_replace_more_than_weights(target: Path | None) -> None:
    """Weights can be learnt again, but rules and entries that were overwritten would be lost."""
    if target is None or target.suffix != SUFFIX or not target.exists():
        return
    parsed = Loader().parsed(target.resolve())
    statements = parsed.description.statements
    if parsed.diagnostics or not all(
        isinstance(statement, WeightTable | Comment) for statement in statements
    ):
        raise WorkbenchError(f"'{target}' holds more than weights, so it is not replaced; name another file")
