"""Reads the blocks `tags hidden`, `tags optional`, `tags excluded` and `tags for` a direction."""

from __future__ import annotations

from typing import cast

from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.tag_uses import TagGroup, TagUse, TagUses


def read_tag_uses(reader: FileReader, node: SyntaxNode) -> TagUses | None:
    if not reader.check_braces(node, "block"):
        return None
    groups = [_read_group(reader, line) for line in node.lines]
    use = cast(TagUse, " ".join(node.use.split()))
    return TagUses(use, tuple(group for group in groups if group is not None), reader.span(node))


def _read_group(reader: FileReader, line: SyntaxNode) -> TagGroup | None:
    words = [item.text for item in line.items]
    names = tuple(reader.name(item) for item in line.items)
    group = TagGroup(names)
    if "after" in words:
        keyword = words.index("after")
        excepting = words[:keyword][-1:] == ["except"]
        tags = names[: keyword - 1] if excepting else names[:keyword]
        group = TagGroup(tags, names[keyword + 1 :], excepting)
    has_stray_keyword = words.count("after") > 1 or words.count("except") != int(group.excepting)
    lacks_a_tag = not group.tags or words[-1] == "after" or not all(name.text for name in names)
    if has_stray_keyword or lacks_a_tag:
        remedy = "A line has tags, and may go on with after or except after, and the tags before them."
        reader.error("cannot read this line of tags", reader.span(line), remedy)
        return None
    return group
