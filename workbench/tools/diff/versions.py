"""Loads the two versions of a description that are to be compared."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory

from workbench.engine.compiled import Compiled
from workbench.loading.revisions import load_version


def load_versions(old: str, new: str) -> tuple[Compiled, Compiled]:
    """Each name is a description, or PATH@REVISION for one in Git."""
    with TemporaryDirectory() as scratch:
        before = load_version(old, Path(scratch, "old").resolve())
        after = load_version(new, Path(scratch, "new").resolve())
    # Two files of rules alone have the same empty dictionary, which must not pass for an all-clear.
    before.require_lexicon()
    after.require_lexicon()
    return before, after
