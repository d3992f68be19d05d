"""Builds the textX metamodel from tlm.tx. Importing textX is slow, so only a cache miss comes here."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from textx import metamodel_from_str

from workbench.dsl import tokens

# What each @NAME@ in tlm.tx stands for. textX has no way to build one pattern from others.
_PATTERNS = {
    "BLANK": f"[{tokens.BLANKS}]",
    "FEATURE_WORD": tokens.FEATURE_WORD,
    "HEADER": tokens.HEADER,
    "KEYWORD": "|".join(tokens.KEYWORDS),
    "LEXICON_BODY": tokens.LEXICON_BODY,
    "OPERAND_START": rf"[\[({{~\\$]|{tokens.TERM}",
    "PROMPT": tokens.PROMPT,
    "STRING": tokens.STRING,
    "TERM": tokens.TERM,
    "WORD": tokens.WORD,
}


def build_metamodel() -> Any:
    grammar = Path(__file__).with_name("tlm.tx").read_text(encoding="utf-8")
    grammar = re.sub(r"@([A-Z_]+)@", lambda name: f"(?:{_PATTERNS[name[1]]})", grammar)
    return metamodel_from_str(grammar, ws=tokens.BLANKS)
