"""Writing any model and reading it back gives the same model."""

import json
import re
import unicodedata
from importlib.resources import files
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workbench.dsl.reader import parse
from workbench.dsl.reading.statements import READERS
from workbench.dsl.writer import write
from workbench.loading.locations import shipped_languages
from workbench.model.description import (
    GLOSS_JOIN,
    LANGUAGE,
    LEFT_CONFLICTS,
    Comment,
    Description,
    Include,
    Setting,
    Statement,
)
from workbench.model.expressions import NULL, Edge, Infix, Name, Pair, Prefix, Repeat, Sequence
from workbench.model.grammar import Atom, Choice, Equation, FeaturePath, Structure, Template, WordRule
from workbench.model.lexicon import (
    NO_EXTRAS,
    ContinuationClass,
    Entries,
    Entry,
    Extras,
    Flag,
    Lexicon,
    Spelling,
    Spellings,
    Start,
    Tags,
)
from workbench.model.patterns import (
    Affix,
    Division,
    FieldTest,
    Pattern,
    Shape,
    ShapeItem,
    Slot,
    SlotChoice,
    SlotRepeat,
    SlotRow,
)
from workbench.model.rules import (
    Alphabet,
    Clause,
    Context,
    Definition,
    Example,
    Ignore,
    Rule,
    SymbolSet,
    Table,
    TableRow,
    Variable,
    Where,
)
from workbench.model.source import Source
from workbench.model.specs import Spec, Transcript, Use
from workbench.model.stages import StageEnd, StageStart
from workbench.model.tag_maps import (
    SCHEMES,
    TagCondition,
    TagLine,
    TagMap,
    TokenSplit,
    TokenSplits,
    TokenWord,
)
from workbench.model.tag_uses import TagGroup, TagUse, TagUses
from workbench.model.weights import UNLISTED, WeightLine, WeightTable
from workbench.storage import model_json

AWKWARD = [
    *"ab0+-:#?_|&~\\$^*/;=<>()[]{}@.,'\"“” é",
    "ɛ̃",
    "//",
    "...",
    "not",
    "not ",
    "except",
    "in",
    "rule",
    "End",
]
texts = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=3).map("".join)
lines = texts.map(lambda text: " ".join(text.split())).filter(bool)
plain = st.sampled_from(["A", "N_Root2", "Voyelle_é", "start", "set"])


def tuples(items, least=0, most=3):
    return st.lists(items, min_size=least, max_size=most).map(tuple)


names = st.builds(Name, texts)
symbols = names | st.just(Name(NULL))
pairs = st.builds(Pair, st.none() | symbols, st.none() | symbols)
terms = symbols | pairs | st.just(Edge())
expressions = st.recursive(
    terms | st.just(Sequence()),
    lambda inner: st.one_of(
        st.builds(Sequence, tuples(inner, 2)),
        st.builds(Infix, st.sampled_from("|&-/"), tuples(inner, 2)),
        st.builds(Prefix, st.sampled_from(["~", "\\", "$", "$."]), inner),
        st.builds(
            lambda operand, bounds: Repeat(operand, *bounds),
            inner,
            st.sampled_from([(0, 1), (0, None), (1, None), (2, 2), (1, 3)]),
        ),
    ),
    max_leaves=5,
)
contexts = st.builds(Context, expressions, expressions)
wheres = st.builds(
    Where,
    tuples(st.builds(Variable, names, tuples(symbols, 1)), 1),
    st.sampled_from(["freely", "matched", "mixed"]),
)
operators = st.sampled_from(["=>", "<=", "<=>", "/<="])
clauses = st.builds(
    Clause,
    expressions,
    operators,
    tuples(contexts, 1, 2),
    tuples(contexts, 0, 2),
    tuples(wheres, 0, 2),
    st.booleans(),
)
tables = st.builds(
    Table,
    tuples(terms, 2, 2),
    tuples(st.builds(TableRow, st.booleans(), tuples(st.integers(0, 2), 2, 2)), 2, 2),
)
flags = st.sampled_from([Flag("U", "Case", "Gen"), Flag("C", "Case"), Flag("R", "Neg")])
costs = st.integers(-20_000, 20_000)
directions = st.sampled_from([None, "recognition", "generation"])
tag_names = tuples(st.builds(Name, texts.filter(bool) | st.sampled_from(["after", "except"])), 1)
tag_groups = st.builds(TagGroup, tag_names) | st.builds(TagGroup, tag_names, tag_names, st.booleans())
extras = st.builds(
    Extras, tuples(plain), tuples(flags), tuples(st.tuples(plain, texts)), st.none() | costs, directions
)
weight_lines = st.builds(
    WeightLine,
    st.tuples(lines | st.just(UNLISTED), lines),
    tuples(lines.filter(lambda tag: " " not in tag)),
    costs,
)
entries = st.builds(Entry, texts | st.just(""), plain, texts | st.just(""), st.just(NO_EXTRAS) | extras)
shape_items = st.builds(ShapeItem, names, st.sampled_from(["", "?", "*", "+"]))
shapes = st.builds(Shape, tuples(shape_items | st.just(ShapeItem(None)), 1))
field_tests = tuples(st.builds(FieldTest, st.builds(Name, plain), tuples(plain, 1), st.booleans()), 0, 2)
slots = st.builds(
    Slot, names, st.integers(0, 2), st.sampled_from(["both", "form", "gloss"]), tests=field_tests
)
slots |= st.builds(Slot, names, side=st.just("form"), shape=st.builds(Shape, tuples(shape_items, 1)))
slot_rows = st.recursive(
    slots | st.builds(Affix, texts | st.just(""), texts | st.just("")),
    lambda inner: st.one_of(
        st.builds(SlotRow, tuples(inner, 2)),
        st.builds(SlotChoice, tuples(inner, 2)),
        st.builds(SlotRepeat, inner, st.sampled_from("?*+")),
    ),
    max_leaves=4,
)
divisions = st.builds(Division, names, tuples(shapes, 1))
patterns = st.builds(Pattern, names, tuples(slot_rows, 1, 2), tuples(names, 0, 2), tuples(divisions, 0, 1))
prompts = st.sampled_from(["recognizer", "generator", "synthesizer"])
transcripts = st.builds(
    Transcript, prompts, lines, tuples(lines), tuples(lines), st.just(False), st.booleans()
)
transcripts |= st.builds(Transcript, prompts, lines, none=st.just(True))

paths = st.builds(FeaturePath, tuples(texts, 1, 2))
values = st.deferred(
    lambda: (
        st.builds(Atom, texts, st.booleans()) | paths | structures | st.builds(Choice, tuples(values, 1, 2))
    )
)
equations = st.builds(Equation, paths, values)
structures = st.deferred(lambda: st.builds(Structure, tuples(equations | names | choices, 1, 2)))
choices = st.builds(Choice, tuples(structures, 1, 2))
expansions = st.recursive(
    names,
    lambda inner: st.one_of(
        st.builds(Sequence, tuples(inner, 2)),
        st.builds(Infix, st.just("|"), tuples(inner, 2)),
        st.builds(Repeat, inner, st.just(0), st.just(1)),
    ),
    max_leaves=4,
)

conditions = tuples(st.builds(TagCondition, names, st.booleans()), 1)
tag_lines = st.builds(TagLine, conditions, tuples(tuples(names, 1), 1))
token_words = st.builds(TokenWord, texts.filter(lambda text: text != "*"), texts | st.just(""))

# How to make each type of statement, by family.
FAMILIES = {
    "word grammar": {
        Template: st.builds(Template, names, structures, st.booleans()),
        WordRule: st.builds(
            WordRule, names, expansions, st.builds(Structure, tuples(equations | choices, 0, 2))
        ),
    },
    "settings": {
        Setting: st.builds(Setting, st.sampled_from([LANGUAGE, GLOSS_JOIN]), texts)
        | st.just(Setting(LEFT_CONFLICTS, "resolve")),
        Include: st.builds(Include, texts),
        Use: st.builds(Use, texts, is_path=st.just(True)),
        Spellings: st.builds(
            Spellings, st.booleans(), tuples(st.builds(Spelling, texts, tuples(texts, 1))), tuples(names)
        ),
        TagUses: st.builds(TagUses, st.sampled_from(get_args(TagUse)), tuples(tag_groups)),
        TagMap: st.builds(TagMap, st.sampled_from(SCHEMES), tuples(tag_lines)),
        TokenSplits: st.builds(
            TokenSplits, tuples(st.builds(TokenSplit, conditions, tuples(token_words, 2)))
        ),
        Comment: st.builds(Comment, tuples(lines, 1)),
    },
    "symbols": {
        Alphabet: st.builds(Alphabet, tuples(symbols | pairs)),
        Ignore: st.builds(Ignore, tuples(symbols | pairs, 1)),
        SymbolSet: st.builds(SymbolSet, names, tuples(symbols)),
        Definition: st.builds(Definition, names, expressions),
    },
    "rules": {
        Rule: st.builds(
            Rule,
            texts,
            tuples(clauses | tables, 1, 2),
            tuples(st.builds(Example, st.booleans(), texts, texts)),
        ),
    },
    "lexicons": {
        Lexicon: st.builds(Lexicon, names, tuples(entries).map(Entries.of), st.booleans(), st.booleans()),
        ContinuationClass: st.builds(ContinuationClass, names, tuples(names, 1)),
        Pattern: patterns,
        Start: st.builds(Start, tuples(names, 1)),
        WeightTable: st.builds(WeightTable.of, st.just(("lemma", "pos", "tags")), tuples(weight_lines)),
        Tags: st.builds(Tags, tuples(names, 1)),
    },
    "specs": {
        Transcript: transcripts,
        Spec: st.builds(
            Spec, texts, tuples(transcripts), st.sampled_from(["never", "fallback"]), st.booleans()
        ),
    },
}
STATEMENTS = {family: st.one_of(*makers.values()) for family, makers in FAMILIES.items()}
EXAMPLES = [40, pytest.param(200, marks=pytest.mark.thorough)]


def reread(description):
    """Write the description and read it back. What is read must come through the cache unchanged too."""
    text = write(description)
    assert text == unicodedata.normalize("NFC", text)
    source = Source("written.tlm", text)
    parsed = parse(source)
    assert not parsed.diagnostics, "\n".join(map(str, parsed.diagnostics))
    cached = json.dumps(model_json.to_json(parsed.description))
    assert model_json.from_json(json.loads(cached), source) == parsed.description
    return parsed.description


def check_round_trips(statement_lists, examples):
    @settings(max_examples=examples)
    @given(statement_lists)
    def check(statements):
        description = Description(statements)
        assert reread(description) == description

    check()


def test_every_type_of_statement_is_tried():
    tried = {statement_type for makers in FAMILIES.values() for statement_type in makers}
    assert tried | {StageStart, StageEnd} == set(get_args(Statement))


def test_stages():
    starts = st.builds(StageStart, texts, st.sampled_from([None, "recognition", "generation"]))
    bodies = tuples(STATEMENTS["symbols"] | STATEMENTS["rules"], 0, 2)
    check_round_trips(st.builds(lambda start, body: (start, *body, StageEnd()), starts, bodies), 20)


def test_every_statement_of_the_grammar_has_a_reader():
    grammar = files("workbench.dsl").joinpath("tlm.tx").read_text("utf-8")
    [choices] = re.findall(r"^Statement:([^;]*);", grammar, re.MULTILINE)
    assert set(re.findall(r"\w+", choices)) == set(READERS)


@pytest.mark.parametrize("examples", EXAMPLES)
@pytest.mark.parametrize("family", STATEMENTS)
def test_one_statement(family, examples):
    check_round_trips(st.tuples(STATEMENTS[family]), examples)


@pytest.mark.parametrize("examples", EXAMPLES)
def test_statements_do_not_run_into_each_other(examples):
    check_round_trips(tuples(st.one_of(*STATEMENTS.values()), 2, 3), examples)


@pytest.mark.parametrize("steps", [("-",), ("a-", "b-")])
def test_a_path_that_ends_in_a_hyphen(steps):
    body = Structure((Equation(FeaturePath(steps), Atom("a")),))
    description = Description((WordRule(Name("Word"), Name("Stem"), body),))
    assert reread(description) == description


@pytest.mark.parametrize(
    "path", sorted(shipped_languages()["tutorial"].glob("*.tlm")), ids=lambda path: path.name
)
def test_the_tutorial(path):
    description = parse(Source(str(path), path.read_text("utf-8"))).description
    assert description.statements
    assert reread(description) == description
