"""Writes the blocks that say what some tags do."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.writing.layout import block, write_word
from workbench.model.expressions import Name
from workbench.model.tag_uses import TagUses


def write_tag_uses(uses: TagUses) -> list[str]:
    lines = []
    for group in uses.groups:
        words = [_tag(name) for name in group.tags]
        if group.after:
            words.append("except after" if group.excepting else "after")
            words += [_tag(name) for name in group.after]
        lines.append(" ".join(words))
    return block(f"tags {uses.use}", lines)


def _tag(name: Name) -> str:
    return tokens.quote(name.text) if name.text in ("after", "except") else write_word(name.text)
