from collections.abc import Callable

def open(data: memoryview, /) -> object: ...
def paths(file: object, word: str, derive: bool, /) -> list[tuple[tuple[int, str], ...]] | None: ...
def lookup(file: object, word: bytes, derive: int, /) -> list[tuple[str, str, bool]] | None: ...
def transcribe(
    file: object,
    lines: bytes,
    normal: bytes,
    derive: int,
    reserved: tuple[bytes, ...],
    width: Callable[[str], int],
    /,
) -> list[bytes | str]: ...
