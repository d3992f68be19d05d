"""Writes settings, includes and comments."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.writing.layout import write_word
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Comment, Include, Setting


def write_setting(setting: Setting) -> list[str]:
    """A setting's key is the words with which its statement begins."""
    if setting.key == GLOSS_JOIN:
        return [f"{setting.key} with {tokens.quote(setting.value)}"]
    if setting.key == TAG_MARK:
        return [f"{setting.key} at {tokens.quote(setting.value)}"]
    return [f"{setting.key} {write_word(setting.value)}"]


def write_include(include: Include) -> list[str]:
    return [f"include {tokens.quote(include.path)}"]


def write_comment(comment: Comment) -> list[str]:
    return [f"//{line}" for line in comment.lines]
