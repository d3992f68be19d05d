"""Whatever is done to a description, only our own messages come out.

For a long run: WORKBENCH_FUZZ_ROUNDS=50000 pytest tests/dsl/test_fuzzing.py
"""

import json
import os
import random
import re
from collections import Counter
from pathlib import Path

import pytest
from support.compiling import compiled

from workbench import DescriptionError
from workbench.dsl.reader import parse
from workbench.dsl.reading.files import read_file, read_in_one_piece
from workbench.dsl.tokens import KEYWORDS, RULE_KEYWORDS
from workbench.engine.compiled import compile_description
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.source import Source
from workbench.storage import model_json
from workbench.storage.text import normalised
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.outcomes import run_case
from workbench.tools.specs.tested import DescriptionUnderTest

ROOT = Path(__file__).parents[2]
ROUNDS = [int(os.environ.get("WORKBENCH_FUZZ_ROUNDS", "18")), pytest.param(120, marks=pytest.mark.thorough)]
PIECES = [
    *KEYWORDS,
    *RULE_KEYWORDS,
    *"{}[]()<>|&~\\$^*+-/?:_#\"“”'=!@.,;0 \n\t\u00a0\u0301\u2028\x0c\x1f\x85²٣\U000f0000",
    *("<=>", "=>", "<=", "/<=", "<[", "]>", "->", "//", "...", "^0", "^3,1", "0:0", "0:e", "?:?", '""', "$."),
    *(".#.", "End", "not", "in", "matched", "mixed", "@U.a.b@", "[a]", "a=b", "1:", "9" * 5000),
    *("recognizer>>", "generator>>", "synthesizer>>", "*** NONE ***", "[a: b]", "(a b)"),
]
# Pieces of the notation itself, with which nearly every edit makes a mistake.
PUNCTUATION = [
    *'{}[]()"_:;|/\\#0+-<=>@\n \x0c\x85\u2028“',
    "where ",
    "table ",
    "1: ",
    "generator>>",
    "spec ",
    "",
]


def tutorial_text():
    return "\n".join(path.read_text("utf-8") for path in sorted(ROOT.glob("languages/tutorial/*.tlm")))


def sound_texts():
    """The tutorial, and the examples of each page of the manual."""
    tutorial = tutorial_text()
    yield tutorial
    for page in ("README.md", "docs/rules.md", "docs/lexicons.md", "docs/grammar.md", "docs/specs.md"):
        blocks = re.findall(r"^```tlm\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)
        # Nothing is loaded here, so the tutorial itself takes the place of a line that uses it.
        yield re.sub(r"(?m)^use .*", lambda _: tutorial, "\n".join(blocks))


def mutated(text, chance):
    for _ in range(chance.choice([1, 1, 1, 2, 3, 8])):
        text = mutated_once(text, chance)
    return text


def mutated_once(text, chance):
    """The text with one character, token, word or line changed, and once in a while cut off there."""
    unit = chance.choice([r"(?s).", r"\w+|\W", r"\S+|\s+", r".*\n?"])
    parts = re.findall(unit, text) or [""]
    index = chance.randrange(len(parts))
    part = parts[index]
    copied = chance.choice(parts)
    piece = chance.choice(PIECES)
    parts[index] = chance.choice(
        ["", copied, piece, part + copied, part + piece, f"{part} {piece} ", part * 2]
    )
    if chance.random() < 0.03:
        del parts[index + 1 :]
    return "".join(parts)


def with_stray_punctuation(text, chance):
    for _ in range(chance.randint(1, 6)):
        start = chance.randrange(len(text))
        piece = chance.choice(PUNCTUATION)
        end = start + chance.choice([0, 1, 1, 30])
        text = text[:start] + piece + text[end:]
    return text


def outcome(text):
    """Read, compile and test the text, and tell whether it was "compiled" or "refused"."""
    source = Source("fuzzed.tlm", normalised(text))
    parsed = parse(source)
    cached = json.dumps(model_json.to_json(parsed.description))
    assert model_json.from_json(json.loads(cached), source) == parsed.description
    report = Report()
    report.extend(parsed.diagnostics)
    try:
        subject = DescriptionUnderTest(Path(source.path), compile_description(parsed.description, report, {}))
        for case in cases_in(parsed.description, subject):
            run_case(case)
    except DescriptionError as error:
        for diagnostic in error.diagnostics:
            assert diagnostic.span.source is source
            assert diagnostic.span.line <= len(source.lines)
            assert f"[{diagnostic.code}]" in str(diagnostic)
        return "refused"
    except WorkbenchError:
        return "refused"
    return "compiled"


def with_spans(statements):
    """The statements in a form whose equality does not ignore their spans."""
    return model_json.to_json(tuple(statements))


@pytest.mark.parametrize("rounds", ROUNDS)
def test_a_file_read_a_rule_at_a_time_is_the_same_as_read_whole(rounds):
    """Spans and all, also when an edit has moved the rules that are remembered."""
    texts = [(ROOT / "languages/tutorial/rules.tlm").read_text("utf-8"), *sound_texts()]
    sound = 0
    for seed in range(rounds):
        source = Source("edited.tlm", normalised(mutated(texts[seed % len(texts)], random.Random(seed))))
        whole = read_in_one_piece(source)
        in_parts = read_file(source)
        assert in_parts.statements == whole.statements, seed
        assert with_spans(in_parts.statements) == with_spans(whole.statements), seed
        assert in_parts.report.diagnostics == whole.report.diagnostics, seed
        assert in_parts.unread == whole.unread, seed
        if not whole.report.diagnostics:
            sound += 1
    assert rounds // 10 < sound < rounds


@pytest.mark.parametrize("rounds", ROUNDS)
def test_only_our_own_messages_come_out(rounds):
    texts = list(sound_texts())
    outcomes = Counter()
    for seed in range(rounds):
        text = mutated(texts[seed % len(texts)], random.Random(seed))
        try:
            outcomes[outcome(text)] += 1
        except Exception as error:
            error.add_note(f"Seed {seed} gave:\n{text}")
            raise
    assert min(outcomes["refused"], outcomes["compiled"]) > rounds // 10


@pytest.mark.parametrize("rounds", [8, pytest.param(100, marks=pytest.mark.thorough)])
def test_every_mistake_has_a_line_and_a_remedy(rounds):
    # Damage to a comment would show nothing.
    text = "\n".join(line for line in tutorial_text().split("\n") if not line.startswith("//"))
    chance = random.Random(1)
    refused = 0
    for _ in range(rounds):
        try:
            compiled(with_stray_punctuation(text, chance))
        except DescriptionError as error:
            refused += 1
            assert all(mistake.span.line and mistake.remedy for mistake in error.diagnostics), error
    assert refused > rounds // 2
