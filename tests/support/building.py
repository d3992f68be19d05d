"""Builds .tlx files and the C programs that read them."""

import shutil
import subprocess
from pathlib import Path

import workbench
from workbench.lexicon.gloss import HeadNotation
from workbench.runtime import built

RUNTIME = Path(built.__file__).parent
SAMPLE = Path(__file__).parent.parent / "runtime/formats/sample.tlm"
STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]


def compile_c(target, *arguments):
    """Links the library with whatever `arguments` name. Nothing comes of it where there is no compiler."""
    if shutil.which("cc"):
        library = sorted((RUNTIME / "c").glob("*.c"))
        subprocess.run(["cc", *STRICT, "-I", RUNTIME / "c", *arguments, *library, "-o", target], check=True)
        return target
    return None


def without_extension(path):
    native, built.native = built.native, None
    try:
        return workbench.load(path)
    finally:
        built.native = native


def from_c(program, path, words):
    """What the example program finds for each word: lexical form, gloss, root, part of speech and marks."""
    done = subprocess.run([program, path], input="\n".join(words), capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    found = {}
    for word, *cells in (line.split("\t") for line in done.stdout.split("\n")[:-1]):
        found.setdefault(word, []).extend([] if cells == ["?"] else [tuple(cells)])
    return found


def as_from_c(analysis):
    marks = ["derived"] * analysis.derived
    # A word grammar may settle a part of speech that the gloss leaves open, as in N/V.
    pos = HeadNotation().parse(analysis.gloss).pos if analysis.features else analysis.pos
    return analysis.lexical, analysis.gloss, analysis.root or "", pos or "", *marks
