"""File names for things that users have named."""

from __future__ import annotations

import re
import unicodedata

_MAX_LENGTH = 40


def file_stem(number: int, name: str) -> str:
    """The number keeps apart names that differ only in what no file name may have."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFC", name).lower())
    return "-".join([f"{number + 1:02}", *words])[:_MAX_LENGTH].rstrip("-")
