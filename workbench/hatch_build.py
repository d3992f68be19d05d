"""Compiles the optional C extensions into the wheel.

Without a working compiler the wheel is plain Python, which gives the same results more slowly. Where that
must not pass unnoticed, as in CI, set WORKBENCH_REQUIRE_C=1: a failed compile then fails the install.
"""

from __future__ import annotations

import os
import shutil
import sysconfig
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension

_REQUIRE_C = "WORKBENCH_REQUIRE_C"

# The extensions keep to the stable ABI of Python 3.11, so one wheel serves every later version too.
_PYTHON_AND_ABI_TAG = "cp311-abi3"


# Hatchling runs this file without entering it in sys.modules, where a dataclass would look for it.
class _Module(NamedTuple):
    """An extension module. Its package is a path from the project's root, where a build runs."""

    package: Path
    name: str
    source_folders: tuple[str, ...]

    def sources(self) -> list[Path]:
        """The C files in its source folders, which lie in its package."""
        found = []
        for folder in self.source_folders:
            found += sorted((self.package / folder).glob("*.c"))
        return found


class _Library(NamedTuple):
    """A compiled module: where the compiler left it, and where it belongs, from the project's root."""

    built: Path
    target: Path


_MODULES = (
    _Module(Path("workbench/engine"), "_search", source_folders=("extension",)),
    _Module(Path("workbench/runtime"), "_native", source_folders=("c", "extension")),
)


class ExtensionHook(BuildHookInterface):
    """Hatchling calls `initialize` before it writes a wheel, and `finalize` afterwards."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The wheel is written from this folder, so it must last until `finalize`.
        self._scratch = tempfile.mkdtemp()
        try:
            libraries = [_compile(module, self._scratch) for module in _MODULES]
        except Exception as error:
            # What setuptools raises for a missing or failing compiler differs by system and by version.
            self._handle_failed_compile(error)
            return
        if version == "editable":
            _copy_into_checkout(libraries, Path(self.root))
        else:
            _add_to_wheel(libraries, build_data)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._remove_scratch()

    def _handle_failed_compile(self, error: Exception) -> None:
        """Warns, or fails the build if C is required. The compiler has printed its own message already."""
        # `finalize` is not called after a failure.
        self._remove_scratch()
        if os.environ.get(_REQUIRE_C) == "1":
            raise RuntimeError(
                f"The C extensions were not compiled, and {_REQUIRE_C} is 1: {error}"
            ) from error
        self.app.display_warning(f"The C extensions were not compiled, so Python will stand in: {error}")

    def _remove_scratch(self) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)


def _compile(module: _Module, scratch: str) -> _Library:
    """Compiles with setuptools, which knows the compiler and the flags that suit this Python."""
    sources = [str(path) for path in module.sources()]
    extension = Extension(module.name, sources, py_limited_api=True)
    command: Any = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib = scratch
    command.build_temp = scratch
    command.ensure_finalized()
    command.run()
    built = Path(command.get_ext_fullpath(module.name))
    return _Library(built, target=module.package / built.name)


def _copy_into_checkout(libraries: list[_Library], root: Path) -> None:
    for library in libraries:
        target = root / library.target
        # Writing over a library would crash any process that has it loaded.
        target.unlink(missing_ok=True)
        shutil.copy(library.built, target)


def _add_to_wheel(libraries: list[_Library], build_data: dict[str, Any]) -> None:
    for library in libraries:
        build_data["force_include"][str(library.built)] = library.target.as_posix()
    platform_tag = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    build_data["pure_python"] = False
    build_data["tag"] = f"{_PYTHON_AND_ABI_TAG}-{platform_tag}"
