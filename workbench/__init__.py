"""A test-driven workbench for two-level morphology.

>>> import workbench
>>> workbench.load("tutorial").recognize("funkier")[0].gloss
'A(funky) COMP'

The names in `__all__` are the public interface. Everything in the subpackages may change.
"""

from __future__ import annotations

from importlib import import_module

# Type checkers take this name to be true, and `typing` would be most of the time that this import takes.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from workbench.loading.opening import load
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

# Every run of the command, and of pytest with our plugin, starts here. So a name is imported on first use.
_MODULE_OF = {
    "Analyser": "workbench.model.analyser",
    "Analysis": "workbench.model.results",
    "DescriptionError": "workbench.model.diagnostics",
    "Diagnostic": "workbench.model.diagnostics",
    "Form": "workbench.model.results",
    "LimitError": "workbench.model.diagnostics",
    "Parse": "workbench.model.results",
    "Tree": "workbench.model.results",
    "WorkbenchError": "workbench.model.diagnostics",
    "load": "workbench.loading.opening",
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


# A type checker that saw this would accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'workbench' has no attribute '{name}'")
        return getattr(import_module(_MODULE_OF[name]), name)
