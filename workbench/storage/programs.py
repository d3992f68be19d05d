"""Finds another program to run."""

from __future__ import annotations

import os
from pathlib import Path


def find_program(name: str, *more_folders: str) -> str | None:
    """Never one in the working folder, which may hold somebody else's files, though Windows looks there."""
    for folder in (*more_folders, *os.get_exec_path()):
        path = Path(folder, f"{name}.exe" if os.name == "nt" else name)
        if path.is_absolute() and os.access(path, os.X_OK) and path.is_file():
            return str(path)
    return None
