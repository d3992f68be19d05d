"""The tokens of PC-KIMMO's rules and lexicons: runs of characters between blanks, and comments."""

from __future__ import annotations

import re

from workbench.formats.scanning import Scanner
from workbench.model.source import Source

END_OF_FILE = "\x1a"
"""Ctrl-Z, with which DOS ends a file."""

BLANKS = f" \t\n\v\f{END_OF_FILE}"

_DEFAULT_COMMENT_MARK = ";"


def declared_comment_mark(rules_file: Source) -> str:
    """The character that starts a comment in all the files. The rules file may set it with COMMENT."""
    declared: list[str] = re.findall(r"^\s*COMMENT\s+(\S)", rules_file.text, re.MULTILINE)
    return declared[-1] if declared else _DEFAULT_COMMENT_MARK


def scanner_for(source: Source, comment_mark: str, *other_tokens: str) -> Scanner:
    """A scanner of words and comments, and of whatever the patterns `other_tokens` match.

    PC-KIMMO has no escape, so the comment mark starts a comment even within a word.
    """
    mark = re.escape(comment_mark)
    patterns = [rf"(?P<comment>{mark}.*)", *other_tokens, rf"(?P<word>[^{BLANKS}{mark}]+)"]
    return Scanner(source, re.compile("|".join(patterns)), _with_one_comment_mark(source.text, comment_mark))


def _with_one_comment_mark(text: str, comment_mark: str) -> str:
    """A text of the same length, in which `comment_mark` starts every comment and does nothing else."""
    declaration = re.search(r"(?m)^[ \t]*COMMENT\b", text)
    if declaration is None:
        return text
    # The declaration is blanked out, or its own mark would start a comment.
    text = re.sub(
        rf"(?m)^[ \t]*COMMENT[ \t]+{re.escape(comment_mark)}", lambda line: " " * len(line[0]), text
    )
    # Above the declaration, the default mark is still in force.
    above, below = text[: declaration.start()], text[declaration.start() :]
    return above.replace(_DEFAULT_COMMENT_MARK, comment_mark) + below
