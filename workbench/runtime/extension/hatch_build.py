"""Compiles the optional C extension into the wheel. Without a compiler, the wheel is plain Python."""

from __future__ import annotations

import shutil
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension

_PACKAGE = "workbench/runtime"


class ExtensionHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.mkdtemp()
        try:
            built = self._compile()
        except Exception as error:
            self.app.display_warning(
                f"The C reader was not compiled, so Python will stand in for it: {error}"
            )
            return
        if version == "editable":
            target = Path(self.root, _PACKAGE, built.name)
            target.unlink(missing_ok=True)
            shutil.copy(built, target)
        else:
            build_data["force_include"][str(built)] = f"{_PACKAGE}/{built.name}"
            platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
            build_data.update(pure_python=False, tag=f"cp311-abi3-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)

    def _compile(self) -> Path:
        sources = [
            str(path) for folder in ("c", "extension") for path in sorted(Path(_PACKAGE, folder).glob("*.c"))
        ]
        extension = Extension("_native", sources, py_limited_api=True)
        command: Any = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
        command.build_lib = command.build_temp = self._scratch
        command.ensure_finalized()
        command.run()
        return Path(command.get_ext_fullpath("_native"))
