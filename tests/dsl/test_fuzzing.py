"""Whatever is done to a description, only our own messages come out.

For a long run: WORKBENCH_FUZZ_ROUNDS=50000 pytest tests/dsl/test_fuzzing.py
"""

import os
import random
import re
from collections import Counter
from pathlib import Path

from workbench import DescriptionError
from workbench.dsl.reader import parse, parse_in_parts
from workbench.dsl.tokens import KEYWORDS, RULE_KEYWORDS
from workbench.engine.compiled import compile_description
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.source import Source
from workbench.storage import model_json
from workbench.storage.text import normalised
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.tested import DescriptionUnderTest

ROOT = Path(__file__).parents[2]
ROUNDS = int(os.environ.get("WORKBENCH_FUZZ_ROUNDS", "60"))
PIECES = [
    *KEYWORDS,
    *RULE_KEYWORDS,
    *"{}[]()<>|&~\\$^*+-/?:_#\"“”'=!@.,;0 \n\t\u00a0\u0301\u2028\x0c\x1f\x85²٣\U000f0000",
    *("<=>", "=>", "<=", "/<=", "<[", "]>", "->", "//", "...", "^0", "^3,1", "0:0", "0:e", "?:?", '""', "$."),
    *(".#.", "End", "not", "in", "matched", "mixed", "@U.a.b@", "[a]", "a=b", "1:", "9" * 5000),
    *("recognizer>>", "generator>>", "synthesizer>>", "*** NONE ***", "[a: b]", "(a b)"),
]


def seeds():
    tutorial = "\n".join(path.read_text("utf-8") for path in sorted(ROOT.glob("languages/tutorial/*.tlm")))
    yield tutorial
    for page in ("README.md", "docs/rules.md", "docs/lexicons.md", "docs/grammar.md", "docs/specs.md"):
        blocks = re.findall(r"^```tlm\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)
        text = "\n".join(blocks)
        yield re.sub(r"(?m)^use .*", lambda _: tutorial, text)


def mutated(text, chance):
    for _ in range(chance.choice([1, 1, 1, 2, 3, 8])):
        parts = re.findall(chance.choice([r"(?s).", r"\w+|\W", r"\S+|\s+", r".*\n?"]), text) or [""]
        at = chance.randrange(len(parts))
        other, piece = chance.choice(parts), chance.choice(PIECES)
        own = parts[at]
        parts[at] = chance.choice(["", other, piece, own + other, own + piece, f"{own} {piece} ", own * 2])
        text = "".join(parts[: at + 1] if chance.random() < 0.03 else parts)
    return text


def outcome(text):
    source = Source("fuzzed.tlm", normalised(text))
    parsed = parse(source)
    assert model_json.from_json(model_json.to_json(parsed.description), source) == parsed.description
    report = Report()
    report.extend(parsed.diagnostics)
    try:
        subject = DescriptionUnderTest(Path(source.path), compile_description(parsed.description, report, {}))
        for case in cases_in(parsed.description, subject):
            case.run()
    except DescriptionError as error:
        for each in error.diagnostics:
            assert each.span.source is source
            assert each.span.line <= len(source.lines)
            assert f"[{each.code}]" in str(each)
        return "refused"
    except WorkbenchError:
        return "refused"
    return "compiled"


def test_a_file_read_a_rule_at_a_time_is_the_same_as_read_whole():
    """Spans and all, also when an edit has moved the rules that are remembered."""
    texts = [(ROOT / "languages/tutorial/rules.tlm").read_text("utf-8"), *seeds()]
    sound = 0
    for seed in range(ROUNDS):
        source = Source("edited.tlm", normalised(mutated(texts[seed % len(texts)], random.Random(seed))))
        whole, parsed = parse_in_parts(source, ()), parse(source)
        assert parsed == whole, seed
        assert model_json.to_json(parsed.description) == model_json.to_json(whole.description), seed
        sound += not parsed.diagnostics
    assert ROUNDS // 10 < sound < ROUNDS


def test_only_our_own_messages_come_out():
    texts, outcomes = list(seeds()), Counter()
    for seed in range(ROUNDS):
        text = mutated(texts[seed % len(texts)], random.Random(seed))
        try:
            outcomes[outcome(text)] += 1
        except Exception as error:
            error.add_note(f"Seed {seed} gave:\n{text}")
            raise
    assert min(outcomes["refused"], outcomes["compiled"]) > ROUNDS // 10
