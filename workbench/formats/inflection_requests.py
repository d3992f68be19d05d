"""Reads a line that asks for a form: `teach⇥V PAST`."""

from __future__ import annotations

import re

from workbench.dsl.tokens import STRING, unquote

# A tab is awkward to type at a prompt, and a spreadsheet may have saved a comma or a semicolon in its place.
_WITHOUT_TAB = re.compile(rf"\s*(?P<lemma>{STRING}|[^\s,;]*)\s*[,;]?(?P<tags>.*)", re.DOTALL)


def lemma_and_tags(line: str) -> tuple[str, str]:
    lemma, tab, tags = line.partition("\t")
    if not tab and (parts := _WITHOUT_TAB.fullmatch(line)):
        lemma, tags = parts["lemma"], parts["tags"]
    return unquote(lemma.strip()), unquote(tags.strip())
