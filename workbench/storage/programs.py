"""Finds another program to run."""

from __future__ import annotations

import os
from pathlib import Path


def find_program(name: str, *more_folders: str) -> str | None:
    """The path of the program `name` in `more_folders` or else on the PATH, if it is there.

    The working folder may hold somebody else's files. So relative folders are passed over, and
    `shutil.which`, which on Windows looks there first, is not used.
    """
    file_name = f"{name}.exe" if os.name == "nt" else name
    for folder in (*more_folders, *os.get_exec_path()):
        path = Path(folder, file_name)
        if path.is_absolute() and os.access(path, os.X_OK) and path.is_file():
            return str(path)
    return None
