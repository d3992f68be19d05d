"""Builds the textX metamodel. Importing textX is slow, so only a cache miss comes here."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from textx import metamodel_from_str

from workbench.dsl.tokens import BLANKS, PATTERNS


def build_metamodel() -> Any:
    grammar = Path(__file__).with_name("tlm.tx").read_text(encoding="utf-8")
    grammar = re.sub(r"@([A-Z]+)@", lambda name: f"(?:{PATTERNS[name[1]]})", grammar)
    return metamodel_from_str(grammar, ws=BLANKS)
