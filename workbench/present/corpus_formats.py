"""Says in what format each file of a corpus was read."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PurePath

from workbench.formats.corpus_files import CorpusFormat, FileFormat

_NAMES: dict[CorpusFormat, str] = {
    "text": "running text",
    "words": "a word list",
    "frequencies": "a frequency list",
    "vertical": "vertical text",
    "conllu": "CoNLL-U",
}
_FILES_NAMED = 3


def format_lines(files: Sequence[FileFormat]) -> list[str]:
    """A sentence for each way in which files were read. A page may be published, so it omits folders."""
    names_by_format: dict[str, list[str]] = {}
    for file in files:
        names_by_format.setdefault(_described(file), []).append(PurePath(file.name).name)
    lines = []
    for described, names in names_by_format.items():
        listed = ", ".join(names[:_FILES_NAMED])
        if len(names) > _FILES_NAMED:
            listed += f" and {len(names) - _FILES_NAMED:,} more"
        lines.append(f"Read {listed} as {described}.")
    return lines


def _described(file: FileFormat) -> str:
    described = _NAMES[file.kind]
    if file.word_column is not None:
        described += f", with the word in column {file.word_column}"
    if file.count_column is not None:
        described += f" and the count in column {file.count_column}"
    return described


def format_records(files: Sequence[FileFormat]) -> list[dict[str, object]]:
    return [
        {
            "file": file.name,
            "format": file.kind,
            "word_column": file.word_column,
            "count_column": file.count_column,
        }
        for file in files
    ]
