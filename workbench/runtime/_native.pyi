from collections.abc import Callable

def open(data: memoryview, /) -> object: ...
def paths(file: object, word: str, derive: bool, /) -> list[tuple[tuple[int, str], ...]] | str: ...
def transcribe(
    file: object,
    words: list[str],
    normal: list[str],
    derive: int,
    reserved: tuple[bytes, ...],
    width: Callable[[str], int],
    /,
) -> list[bytes | str]: ...
