"""A test-driven workbench for two-level morphology.

>>> import workbench
>>> workbench.load("tutorial").recognize("funkier")[0].gloss
'A(funky) COMP'

The names in `__all__` are the public interface. Everything in the subpackages may change.
"""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from workbench.model.analyser import Analyser
    from workbench.model.diagnostics import DescriptionError, Diagnostic, LimitError, WorkbenchError
    from workbench.model.results import Analysis, Form, Parse, Tree

__version__ = "0.1.0"

__all__ = [
    "Analyser",
    "Analysis",
    "DescriptionError",
    "Diagnostic",
    "Form",
    "LimitError",
    "Parse",
    "Tree",
    "WorkbenchError",
    "load",
]


def load(description: str | os.PathLike[str]) -> Analyser:
    """Open a shipped language by name, a folder of .tlm files, one such file, or a built .tlx file.

    Raises DescriptionError, with every mistake found, or WorkbenchError if there is no such description or a
    built file cannot be used.
    """
    from workbench.loading.opening import load

    return load(description)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use: every run of the command, and of pytest with our plugin, starts here."""
        if name not in __all__:
            raise AttributeError(f"module 'workbench' has no attribute '{name}'")
        modules = map(
            import_module, (".model.diagnostics", ".model.results", ".model.analyser"), [__name__] * 3
        )
        return next(getattr(module, name) for module in modules if hasattr(module, name))
