"""A file that is not what it should be gets a clear error, from every reader."""

import pickle
import random
import struct
import subprocess
import zlib
from contextlib import suppress
from pathlib import Path

import pytest

import workbench
from workbench.runtime.layout import VERSION

WORDS = ["foxes", "CAFÉS", "fœtuses", "rerebakers", "unpackable", "echoyable", "saw", "mice", "zzz"]

FAULTS = {
    "empty": (lambda data: b"", "not a built file"),
    "foreign": (lambda data: b"SQLite format 3\0" + data, "not a built file"),
    "sent as text": (lambda data: data.replace(b"\r\n", b"\n"), "not a built file"),
    "half a header": (lambda data: data[:13], "cut short"),
    "half a file": (lambda data: data[: len(data) // 2], "cut short"),
    "one byte short": (lambda data: data[:-1], "cut short"),
    "one byte more": (lambda data: data + b"\0", "damaged"),
    "an early bit": (lambda data: data[:90] + bytes([data[90] ^ 1]) + data[91:], "damaged"),
    "a late bit": (lambda data: data[:-9] + bytes([data[-9] ^ 1]) + data[-8:], "damaged"),
    "newer": (lambda data: data[:8] + bytes([VERSION + 1]) + data[9:], "format"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_command_says_what_is_wrong(cli, sample, write, fault):
    spoil, message = FAULTS[fault]
    write("spoilt.tlx", spoil(sample.read_bytes()))
    for command in ("recognize", "generate", "why"):
        result = cli(command, "spoilt.tlx", "fox")
        assert (result.exit_code, result.stdout) == (2, "")
        assert result.stderr.startswith("error: 'spoilt.tlx' ")
        assert message in result.stderr


@pytest.mark.parametrize("fault", FAULTS)
def test_the_c_library_says_what_is_wrong(lookup, sample, write, fault):
    spoil, message = FAULTS[fault]
    path = write("spoilt.tlx", spoil(sample.read_bytes()))
    done = subprocess.run([lookup, path], input="fox", capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_the_c_library_refuses_what_is_no_file_or_no_word(lookup, sample, tmp_path):
    for path, message in ((tmp_path, b"not a built file"), (tmp_path / "absent", b"cannot be read")):
        assert message in subprocess.run([lookup, path], input=b"", capture_output=True).stderr
    done = subprocess.run([lookup, sample], input=b"caf\xe9\n" + b"a" * 1001 + b"\nfox", capture_output=True)
    assert (b"not UTF-8" in done.stderr, b"1,000" in done.stderr, done.stdout[:4]) == (True, True, b"fox\t")


@pytest.mark.thorough
@pytest.mark.parametrize("description", ["sample", "tutorial"])
def test_fuzzing_under_the_sanitizers(c_program, build, sample, description):
    sanitizers = "-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"
    try:
        fuzz = c_program(*sanitizers, Path(__file__).with_name("fuzz.c"))
    except subprocess.CalledProcessError:
        pytest.skip("needs a C compiler with the address and undefined-behaviour sanitizers")
    path = sample if description == "sample" else build(description)
    words = "\n".join([*WORDS, "funkier", "spies", "dying"]).encode()
    done = subprocess.run([fuzz, path, "1", "2000"], input=words, capture_output=True)
    assert (done.returncode, done.stderr.decode()) == (0, "")
    opened, analyses = map(int, done.stdout.split())
    assert opened > 500
    assert analyses > 1000


@pytest.mark.usefixtures("_each_reader")
def test_damage_under_a_mended_checksum_gives_only_our_own_errors(cli, sample, tmp_path):
    sound, dice, refused = sample.read_bytes(), random.Random(2), 0
    for number in range(200):
        data = bytearray(sound)
        for _ in range(dice.randint(1, 3)):
            data[dice.randrange(24, struct.unpack_from("<I", sound, 80)[0] + 30)] = dice.randrange(256)
        data[12:16] = struct.pack("<I", zlib.crc32(data[16:]))
        path = tmp_path / f"{number}.tlx"
        path.write_bytes(data)
        try:
            analyser = workbench.load(path)
            for word in WORDS:
                with suppress(workbench.LimitError):
                    analyser.recognize(word, derive="always")
                    analyser.lemmatize(word)
                    for analysis in analyser.recognize(word):
                        pickle.dumps(analysis)
            if number % 4 == 0:
                assert cli("recognize", path, "--format", "json", *WORDS).exit_code in (0, 2)
            analyser.paradigm("fox")
        except workbench.WorkbenchError:
            refused += 1
    assert 20 < refused < 200
