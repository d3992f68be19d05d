"""After an edit, a new process parses only the rule that changed, and gets the same model."""

import pytest

from workbench.dsl.reader import parse
from workbench.loading import cached_parsing
from workbench.model.source import Source
from workbench.storage.model_json import to_json

RULES = "".join(
    f'// number {number}\nrule "r{number}" {{\n  a:b => _ c^{number}\n}}\n' for number in range(1, 10)
)
TEXT = f"alphabet {{ a c a:b }}\n{RULES}start S\nlexicon S {{\n  a End\n  c End\n}}\n"


def test_only_the_changed_rule_is_parsed_and_the_others_move(monkeypatch):
    cached_parsing.parse_cached(Source("moved.tlm", TEXT))
    texts = []
    monkeypatch.setattr(cached_parsing, "parse", lambda source: texts.append(source.text) or parse(source))
    edited = Source("moved.tlm", TEXT.replace("c^3\n", "c^3\n  a _\n"))
    # The JSON has the places too, which a comparison of the records would pass over.
    assert to_json(cached_parsing.parse_cached(edited).description) == to_json(parse(edited).description)
    assert [text.partition("\n")[0] for text in texts] == ['rule "r3" {']


@pytest.mark.parametrize(
    "text", [TEXT.replace("_ c^5", "c^5"), f'alphabet {{ a }}\nstage "s" {{\n{RULES}}}\n']
)
def test_parts_that_do_not_stand_alone_are_read_together(text):
    cached_parsing.parse_cached(Source("whole.tlm", TEXT))
    source = Source("whole.tlm", text)
    assert cached_parsing.parse_cached(source) == parse(source)
