import pytest

from workbench import WorkbenchError
from workbench.storage.text import read_lines

TEXT = "café\nœuf\nfin"


def lines(data, size, encoding=None):
    warnings = []
    chunks = [data[at : at + size] for at in range(0, len(data), size)]
    return [line for batch in read_lines(chunks, "in", warnings.append, encoding) for line in batch], warnings


@pytest.mark.parametrize("size", [1, 3, 1000])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_as_people_save_it(codec, end, size):
    found, warnings = lines(TEXT.replace("\n", end).encode(codec), size)
    assert found == TEXT.split("\n")
    assert len(warnings) == (codec == "cp1252")


def test_a_named_encoding():
    assert lines("ışık".encode("cp1254"), 9, "cp1254") == (["ışık"], [])


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("é\n".encode() + b"caf\xe9", None, "in:2:4: error: the byte 0xE9 is not valid utf-8"),
        (b"caf\xe9", "utf-8", "in:1:4"),
        (b"some text\n\0", None, "not text"),
        (b"a", "klingon", "unknown encoding"),
        (b"a", "hex", "unknown encoding"),
    ],
)
def test_what_cannot_be_read_is_refused(data, encoding, message):
    with pytest.raises(WorkbenchError, match=message):
        lines(data, 1000, encoding)
