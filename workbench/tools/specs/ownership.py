"""Finds the description that a file's cases test: the one its `use` line names, or the one it is part of."""

from __future__ import annotations

from pathlib import Path

from workbench.loading.loader import Loader
from workbench.loading.locations import beside, exists, shipped_languages, suggestion
from workbench.model.description import LANGUAGE, Comment
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.lexicon import Start
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Alphabet
from workbench.model.specs import Spec, Transcript, Use

# How far above a file its description's folder may be.
_FOLDERS_UP = 3


def tested_root(file: Path, loader: Loader, *, named: bool) -> Path:
    """The root of the description that a file tests, which need not compile.

    `named` tells that the user asked for this very file. Raises WorkbenchError if its `use` line is wrong.
    """
    if use_lines(file, loader):
        return used_root(file, loader)
    return _Neighbourhood(file, loader, named=named).root()


def use_lines(file: Path, loader: Loader) -> list[Use]:
    """A file that has any is a spec file, and is no part of a description."""
    return loader.parsed(file).description.all(Use)


def uses(file: Path, root: Path, loader: Loader) -> bool:
    """Whether a file's `use` line names this description. Other mistakes in the file do not matter."""
    lines = use_lines(file, loader)
    if not lines:
        return False
    use = lines[0]
    path = beside(file, use.target)
    if use.is_path and exists(path):
        return path.resolve() == root
    return shipped_languages().get(use.target) == root


def used_root(file: Path, loader: Loader) -> Path:
    """The description that a spec file names. Raises DescriptionError with all the file's mistakes."""
    parsed = loader.parsed(file)
    report = Report()
    report.extend(parsed.diagnostics)
    use, *others = use_lines(file, loader)
    for other in others:
        if other != use:
            message = "a file tests one description"
            report.error("duplicate-setting", message, other.span, "Split it.", use.span)
    statements = parsed.description.statements
    if not all(isinstance(statement, Use | Spec | Transcript | Comment) for statement in statements):
        remedy = "Move its rules and lexicons into the description. To add a file to one, write include."
        report.error("not-a-description", "a file with a use line holds only specs", use.span, remedy)
    root = _target_of(use, file, loader, report)
    report.raise_errors()
    return root


def _target_of(use: Use, file: Path, loader: Loader, report: Report) -> Path:
    """Where a `use` line leads. If that is to no description, it is reported."""
    path = beside(file, use.target)
    if use.is_path and loader.exists(path) and (path.is_file() or path.is_dir()):
        root = path.resolve()
        if not loader.members(root):
            remedy = "The path starts from this file's folder; for the one above, write two dots."
            report.error("missing-file", "that folder has no rules or lexicons", use.span, remedy)
        return root
    shipped = shipped_languages()
    if use.target in shipped:
        return shipped[use.target]
    if use.is_path:
        remedy = f"{suggestion(path, [])} The path starts from this file's folder."
        report.error("missing-file", f"there is no file or folder '{use.target}'", use.span, remedy)
    else:
        remedy = did_you_mean(use.target, shipped)
        if not remedy:
            remedy = f'Shipped are: {", ".join(shipped)}. For your own, quote its path: use "../grammar"'
        report.error("missing-file", f"there is no shipped language '{use.target}'", use.span, remedy)
    return path


class _Neighbourhood:
    """The files around one that has no `use` line. They tell what it is a part of.

    A folder may be one description, or hold several that are a file each. A file with a `language` line is
    called a main file here.
    """

    def __init__(self, file: Path, loader: Loader, *, named: bool) -> None:
        self._file = file
        self._loader = loader
        self._named = named

    def root(self) -> Path:
        """The description that the file is a part of; failing any, the file alone."""
        for folder in self._file.parents[:_FOLDERS_UP]:
            main_files = [member for member in self._loader.members(folder) if self._language_of(member)]
            if main_files:
                root = self._root_among(main_files, folder)
                if root is not None:
                    return root
            elif folder == self._file.parent and self._is_part_of_own_folder():
                return folder
        return self._file

    def _root_among(self, main_files: list[Path], folder: Path) -> Path | None:
        """The description in this folder that has the file, as a member or by an include."""
        file = self._file
        roots = [folder] if self._is_one_description(folder, main_files) else main_files
        for root in roots:
            if file not in self._loader.files(root, Report()):
                continue
            if root == file and len(roots) == 1 and not self._stands_alone():
                return folder
            return root
        return None

    def _is_one_description(self, folder: Path, main_files: list[Path]) -> bool:
        languages = {self._language_of(main_file) for main_file in main_files}
        if len(languages) > 1:
            return False
        if self._compiles(folder):
            return True
        # The folder is broken, or it is a heap of versions. A main file may then be meant by itself.
        may_be_meant_alone = self._file in main_files and (self._named or len(main_files) > 1)
        return not may_be_meant_alone

    def _is_part_of_own_folder(self) -> bool:
        """For a folder that has no main file."""
        folder = self._file.parent
        if self._file not in self._loader.members(folder):
            return False
        if self._stands_alone():
            return not self._named and self._compiles(folder)
        return self._compiles(self._file) or self._compiles(folder)

    def _stands_alone(self) -> bool:
        """Rules compile by themselves, but are only a part if their lexicon lies beside them."""
        file = self._file
        if not self._compiles(file):
            return False
        if self._has_start(file):
            return True
        others = [member for member in self._loader.members(file.parent) if member != file]
        return not any(self._is_lexicon_without_alphabet(other) for other in others)

    def _is_lexicon_without_alphabet(self, file: Path) -> bool:
        return self._has_start(file) and not self._loader.parsed(file).description.all(Alphabet)

    def _has_start(self, file: Path) -> bool:
        """Whether it, or a file that it includes, has a `start` line."""
        files = self._loader.files(file, Report())
        return any(self._loader.parsed(each).description.all(Start) for each in files)

    def _language_of(self, file: Path) -> str:
        return self._loader.parsed(file).description.setting(LANGUAGE)

    def _compiles(self, root: Path) -> bool:
        try:
            self._loader.compiled(root)
        except WorkbenchError:
            return False
        return True
