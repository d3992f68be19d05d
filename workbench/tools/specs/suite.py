"""Finds the test cases in files, and the description that each file tests."""

from __future__ import annotations

from pathlib import Path

from workbench.loading.loader import Loader
from workbench.loading.locations import beside, exists, shipped_languages, suggestion
from workbench.model.description import LANGUAGE, Comment, Description
from workbench.model.diagnostics import Diagnostic, Report, WorkbenchError
from workbench.model.lexicon import Start
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Alphabet, Rule
from workbench.model.specs import Spec, Transcript, Use
from workbench.tools.specs.cases import Case, cases_in
from workbench.tools.specs.tested import DescriptionUnderTest

_FOLDERS_UP = 3


class Suite:
    """Compiles each description once, however many files test it."""

    def __init__(self, loader: Loader) -> None:
        self._loader = loader
        self._subjects: dict[Path, DescriptionUnderTest] = {}
        self.warnings: dict[Diagnostic, None] = {}

    def cases(self, file: Path, *, named: bool) -> list[Case]:
        """`named` tells that the user asked for this very file. Raises WorkbenchError if it cannot run."""
        file = file.resolve()
        parsed = self._loader.parsed(file)
        if parsed.description.all(Use):
            root = self._used(file)
        elif named or parsed.diagnostics or _has_cases(parsed.description):
            root = self._owner(file, named=named)
        else:
            return []
        subject = self.subject(root)
        self.warnings.update(dict.fromkeys((*parsed.diagnostics, *subject.compiled.warnings)))
        return list(cases_in(parsed.description, subject))

    def subject(self, root: Path) -> DescriptionUnderTest:
        if root not in self._subjects:
            self._subjects[root] = DescriptionUnderTest(root, self._loader.compiled(root))
        return self._subjects[root]

    def is_about(self, file: Path, root: Path) -> bool:
        """Whether a file's `use` line names this description."""
        for use in self._loader.parsed(file).description.all(Use):
            path = beside(file, use.target)
            return root == (
                path.resolve() if use.is_path and exists(path) else shipped_languages().get(use.target)
            )
        return False

    def companions(self, file: Path) -> list[Path]:
        """The files that `file` includes, or those of the user's own description that it uses."""
        file = file.resolve()
        uses = self._loader.parsed(file).description.all(Use)
        if uses and not uses[0].is_path:
            return []
        return self._loader.files(self._used(file) if uses else file, Report())

    def is_spec_file(self, file: Path) -> bool:
        return bool(self._loader.parsed(file.resolve()).description.all(Use))

    def _used(self, file: Path) -> Path:
        parsed = self._loader.parsed(file)
        report = Report()
        report.extend(parsed.diagnostics)
        use, *others = parsed.description.all(Use)
        for other in others:
            if other != use:
                report.error(
                    "duplicate-setting", "a file tests one description", other.span, "Split it.", use.span
                )
        if not all(isinstance(s, Use | Spec | Transcript | Comment) for s in parsed.description.statements):
            remedy = "Move its rules and lexicons into the description. To add a file to one, write include."
            report.error("not-a-description", "a file with a use line holds only specs", use.span, remedy)
        shipped = shipped_languages()
        root = beside(file, use.target)
        if use.is_path and self._loader.exists(root) and (root.is_file() or root.is_dir()):
            root = root.resolve()
            if not self._loader.members(root):
                remedy = "The path starts from this file's folder; for the one above, write two dots."
                report.error("missing-file", "that folder has no rules or lexicons", use.span, remedy)
        elif use.target in shipped:
            root = shipped[use.target]
        elif use.is_path:
            remedy = f"{suggestion(root, [])} The path starts from this file's folder."
            report.error("missing-file", f"there is no file or folder '{use.target}'", use.span, remedy)
        else:
            remedy = did_you_mean(use.target, shipped) or (
                f'Shipped are: {", ".join(shipped)}. For your own, quote its path: use "../grammar"'
            )
            report.error("missing-file", f"there is no shipped language '{use.target}'", use.span, remedy)
        report.raise_errors()
        return root

    def _owner(self, file: Path, *, named: bool) -> Path:
        """The description that `file` is a part of; failing any, the file alone."""
        for folder in file.parents[:_FOLDERS_UP]:
            mains = [member for member in self._loader.members(folder) if self._declares_language(member)]
            names = {self._loader.parsed(main).description.setting(LANGUAGE) for main in mains}
            if len(names) == 1 and (self._compiles(folder) or not (file in mains and (named or mains[1:]))):
                mains = [folder]
            for root in mains:
                if file in self._loader.files(root, Report()):
                    return root if root != file or len(mains) > 1 or self._stands_alone(file) else folder
            unnamed = not mains and folder == file.parent and not (named and self._stands_alone(file))
            is_part = unnamed and self._compiles(file) and not self._stands_alone(file)
            if unnamed and file in self._loader.members(folder) and (is_part or self._compiles(folder)):
                return folder
        return file

    def _declares_language(self, file: Path) -> bool:
        return bool(self._loader.parsed(file).description.setting(LANGUAGE))

    def _stands_alone(self, file: Path) -> bool:
        """Rules compile by themselves, but are only a part if their lexicon lies beside them."""

        def has_start(path: Path) -> bool:
            return any(
                self._loader.parsed(each).description.all(Start)
                for each in self._loader.files(path, Report())
            )

        def is_its_lexicon(other: Path) -> bool:
            return has_start(other) and not self._loader.parsed(other).description.all(Alphabet)

        others = (other for other in self._loader.members(file.parent) if other != file)
        return self._compiles(file) and (has_start(file) or not any(map(is_its_lexicon, others)))

    def _compiles(self, root: Path) -> bool:
        try:
            self._loader.compiled(root)
        except WorkbenchError:
            return False
        return True


def _has_cases(description: Description) -> bool:
    return any(
        isinstance(s, Spec | Transcript) or (isinstance(s, Rule) and s.examples)
        for s in description.statements
    )
