"""Text is read as people save it, from a file or a stream, and what is not text is refused."""

import pytest

from workbench import WorkbenchError
from workbench.storage import text
from workbench.storage.streams import read_lines
from workbench.storage.text import read_source, read_tlm

TEXT = "café\nœuf\nfin"


def streamed(data, size, encoding=None):
    """The lines that `data` gives when it arrives `size` bytes at a time, and the warnings."""
    chunks = [data[start : start + size] for start in range(0, len(data), size)]
    lines = []
    warnings = []
    for batch in read_lines(chunks, "in", warnings.append, encoding):
        lines += batch
    return lines, warnings


@pytest.mark.parametrize("size", [1, 3, 1000])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_text_as_people_save_it(codec, end, size):
    lines, warnings = streamed(TEXT.replace("\n", end).encode(codec), size)
    assert lines == TEXT.split("\n")
    if codec == "cp1252":
        [warning] = warnings
        assert "read as Windows-1252" in warning.message
    else:
        assert warnings == []


@pytest.mark.parametrize(
    ("data", "encoding", "wanted"),
    [
        ("ışık".encode("cp1254"), "cp1254", ["ışık"]),
        ("мир".encode("utf-16-be") + b"\0\n", "utf-16", ["мир"]),
        ("é".encode("utf-8-sig"), "cp1252", ["é"]),
        ("a\n".encode("utf-8-sig") * 2 + b"\x1a", None, ["a", "a", ""]),
        ("ice\u00a0cream".encode(), None, ["ice cream"]),
    ],
)
def test_marks_and_named_encodings(data, encoding, wanted):
    assert streamed(data, 1000, encoding) == (wanted, [])


@pytest.mark.parametrize("size", [1, 1000])
def test_windows_text_that_is_partly_utf8_by_chance(size):
    lines, _ = streamed("thé\n«\u00a0café\u00a0»\nCAFÉ’S\n".encode("cp1252"), size)
    assert lines == ["thé", "« café »", "CAFÉ’S"]


@pytest.mark.parametrize("size", [1, 1000])
def test_a_stream_joined_from_two_encodings(size):
    lines, [warning] = streamed("é\n".encode() + b"caf\xe9\n" + "où\n".encode(), size)
    assert (lines, str(warning.span)) == (["é", "café", "où"], "in:2:4")


def test_a_bad_byte_spoils_only_its_line():
    lines, warnings = streamed(b"a\n" + ("é".encode() + b"\xff\n") * 7 + b"b\0\nc", 1000)
    assert lines == ["a", *["é\ufffd"] * 7, "b\ufffd", "c"]
    assert [str(warning.span) for warning in warnings] == [*(f"in:{line}:2" for line in range(2, 7)), "in"]
    assert "8 lines" in warnings[-1].message


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("é\r".encode() + b"caf\xe9", None, "in:2:4: error: the byte 0xE9 is not valid utf-8"),
        (b"caf\xe9", "utf-8", "in:1:4"),
        (b"some text\n\0", None, "not text"),
        ("мирмирмир\n".encode("utf-16-le"), None, "UTF-16 with no byte-order mark"),
        ("ab".encode("utf-16")[:-1], None, "cut short"),
        (b"PK\x03\x04 and so on", None, "a spreadsheet"),
        (rb"{\rtf1\ansi cats}", None, "rich text"),
        (b"a", "klingon", "unknown encoding"),
        (b"a", "hex", "unknown encoding"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused(write, data, encoding, message):
    with pytest.raises(WorkbenchError, match=message):
        read_source(write("in", data), print, encoding)


def test_a_file_past_the_limit_is_refused(write, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10)
    with pytest.raises(WorkbenchError, match="larger than the limit"):
        read_source(write("in", "a" * 11), print)


@pytest.mark.parametrize("codec", ["utf-8", "cp1251"])
def test_an_encoding_named_for_some_files_does_not_garble_the_others(write, codec):
    assert read_tlm(write("in", "мир".encode(codec)), print, "cp1251").text == "мир"
