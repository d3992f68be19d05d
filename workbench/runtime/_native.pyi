from array import array
from collections.abc import Callable, Mapping

from workbench.model.results import Analysis

def open(data: memoryview, /) -> object: ...
def paths(file: object, word: str, derive: bool, /) -> list[tuple[tuple[int, str], ...]] | None: ...
def lookup(file: object, word: bytes, derive: int, /) -> list[tuple[str, str, bool]] | None: ...
def lemma(
    file: object, word: str, unknown: str | None, /
) -> str | list[tuple[tuple[int, str], ...]] | None: ...
def records(
    file: object, record: type[Analysis], word: str, derive: int, rest: object, /
) -> list[Analysis] | None: ...
def details(
    file: object, word: str, derive: int, lexical: str, gloss: str, /
) -> tuple[tuple[tuple[int, str], ...], float] | None: ...
def transcribe_as_json(
    file: object,
    lines: bytes,
    derive: int,
    groups: array[int],
    by_shape: Mapping[bytes, object],
    find_template: Callable[[tuple[tuple[int, str], ...], str], object],
    has_word_grammar: bool,
    /,
) -> list[bytes | str]: ...
def entries(file: object, text: bytes, /) -> tuple[set[tuple[int, str]], set[tuple[int, str]]] | None: ...
def transcribe(
    file: object,
    lines: bytes,
    normal: bytes,
    derive: int,
    reserved: tuple[bytes, ...],
    width: Callable[[str], int],
    /,
) -> list[bytes | str]: ...
