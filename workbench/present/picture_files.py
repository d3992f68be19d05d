"""Diagrams as files: their names, their kinds, and the signature that shows that nobody has edited one."""

from __future__ import annotations

import zlib
from pathlib import Path
from typing import Literal, NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.model.diagrams import Diagram
from workbench.present.file_names import file_stem
from workbench.present.graphs import to_dot, to_svg
from workbench.tools.diagrams.pictures import Pictures

PictureFormat = Literal["svg", "dot"]

STANDARD_OUTPUT = "-"

_FORMAT_OF_SUFFIX: dict[str, PictureFormat] = {".svg": "svg", ".dot": "dot", ".gv": "dot"}
_OTHER_PICTURE_SUFFIXES = (".png", ".pdf", ".jpg")


class PictureFile(NamedTuple):
    path: Path
    diagram: Diagram
    format: PictureFormat

    def text(self) -> str:
        dot = to_dot(self.diagram)
        return dot if self.format == "dot" else to_svg(dot)

    def signed(self) -> bytes:
        """The text, with a checksum of it in a last line."""
        return _with_signature(self.text().encode(), self.format)

    def replaces_own_work(self) -> bool:
        """Whether the path holds a signed picture that has not been changed since, and so is safe to lose."""
        if not self.path.is_file():
            return False
        existing = _with_plain_line_ends(self.path.read_bytes())
        picture, _, _signature = existing.rstrip().rpartition(b"\n")
        return existing == _with_signature(picture, self.format)


def picture_files(pictures: Pictures, target: str, wanted: PictureFormat | None) -> list[PictureFile]:
    """`target` is a folder, unless it has a picture's suffix or is STANDARD_OUTPUT."""
    path = Path(target)
    suffix = path.suffix.lower()
    if suffix in _OTHER_PICTURE_SUFFIXES:
        raise WorkbenchError("draw writes .svg and .dot files; Graphviz can make other kinds from the .dot")
    by_stem = _by_file_stem(pictures)
    is_one_file = target == STANDARD_OUTPUT or suffix in _FORMAT_OF_SUFFIX
    if not by_stem or (is_one_file and len(by_stem) > 1):
        remedy = "give a folder" if pictures.subrules else "name one rule or --classes, or give a folder"
        raise WorkbenchError(f"there are {len(by_stem)} pictures to draw; {remedy}")
    chosen = wanted or _FORMAT_OF_SUFFIX.get(suffix, "svg")
    if is_one_file:
        [diagram] = by_stem.values()
        return [PictureFile(path, diagram, chosen)]
    return [PictureFile(path / f"{stem}.{chosen}", diagram, chosen) for stem, diagram in by_stem.items()]


def _by_file_stem(pictures: Pictures) -> dict[str, Diagram]:
    by_stem = {file_stem(number, diagram.title): diagram for number, diagram in pictures.rules.items()}
    for number, diagrams in pictures.subrules.items():
        for place, diagram in enumerate(diagrams, 1):
            by_stem[f"{file_stem(number, diagram.title)}.{place}"] = diagram
    if pictures.classes is not None:
        by_stem["classes"] = pictures.classes
    if pictures.tree is not None:
        by_stem["tree"] = pictures.tree
    return by_stem


def _with_signature(picture: bytes, picture_format: PictureFormat) -> bytes:
    picture = _with_plain_line_ends(picture).rstrip() + b"\n"
    signature = f"Drawn by twolevel-workbench, {zlib.crc32(picture):08x}"
    comment = f"// {signature}\n" if picture_format == "dot" else f"<!-- {signature} -->\n"
    return picture + comment.encode()


def _with_plain_line_ends(text: bytes) -> bytes:
    """Git may change the line ends of a file, and that is no edit."""
    return text.replace(b"\r\n", b"\n")
