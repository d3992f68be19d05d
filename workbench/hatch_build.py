"""Compiles the optional C extensions into the wheel. Without a compiler, the wheel is plain Python."""

from __future__ import annotations

import shutil
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from setuptools import Distribution, Extension

# Each module, and the folders of its sources beside it.
_EXTENSIONS = {"workbench/engine/_search": ["extension"], "workbench/runtime/_native": ["c", "extension"]}


class ExtensionHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.mkdtemp()
        try:
            modules = [self._compile(Path(module), folders) for module, folders in _EXTENSIONS.items()]
        except Exception as error:
            self.app.display_warning(f"The C extensions were not compiled, so Python will stand in: {error}")
            return
        for built, target in modules:
            if version == "editable":
                Path(self.root, target).unlink(missing_ok=True)
                shutil.copy(built, Path(self.root, target))
            else:
                build_data["force_include"][str(built)] = target.as_posix()
                platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
                build_data.update(pure_python=False, tag=f"cp311-abi3-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch, ignore_errors=True)

    def _compile(self, module: Path, folders: list[str]) -> tuple[Path, Path]:
        """The library, and its place in the package."""
        sources = [str(path) for folder in folders for path in sorted((module.parent / folder).glob("*.c"))]
        extension = Extension(module.name, sources, py_limited_api=True)
        command: Any = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
        command.build_lib = command.build_temp = self._scratch
        command.ensure_finalized()
        command.run()
        built = Path(command.get_ext_fullpath(module.name))
        return built, module.parent / built.name
