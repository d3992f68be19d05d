"""The TextMate grammar keeps up with the language."""

import json
import re
from pathlib import Path

from workbench.dsl import tokens

GRAMMAR = Path(__file__).parents[2] / "editors/vscode/tlm.tmLanguage.json"


def test_every_keyword_is_highlighted():
    patterns = json.loads(GRAMMAR.read_text("utf-8"))["repository"]
    for name, words in (("keyword", tokens.KEYWORDS), ("rule-keyword", tokens.RULE_KEYWORDS)):
        assert [word for word in words if not re.match(patterns[name]["match"], f"{word} x")] == []
        assert not re.match(patterns[name]["match"], f"{words[0]}s x")
