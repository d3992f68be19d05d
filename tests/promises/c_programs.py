"""Compiles the C library as the manual says, and links programs with it."""

import subprocess

from promises.running import output_of, run_process


def compile_library(package, folder):
    library = folder / "libtlx.so"
    sources = sorted((package / "runtime" / "c").glob("*.c"))
    subprocess.run(["cc", "-std=c99", "-shared", "-fPIC", *sources, "-o", library], check=True)
    return library


def compile_program(source, header_folder, library, program):
    # Some compilers only warn where a function's type has changed.
    strict = ["-std=c99", "-Werror=incompatible-pointer-types"]
    subprocess.run(["cc", *strict, "-I", header_folder, source, library, "-o", program], check=True)
    return program


def look_up(program, built, words, derive="always", opening="path"):
    """The lines that a release's program.c prints for these words."""
    stdin = "".join(f"{word}\n" for word in words).encode()
    return output_of(run_process([program, built, derive, opening], stdin=stdin)).splitlines()
