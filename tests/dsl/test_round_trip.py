"""Writing any model and reading it back gives the same model."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workbench.dsl.reader import parse
from workbench.dsl.writer import write
from workbench.loading.locations import shipped_languages
from workbench.model import description as d
from workbench.model import expressions as ex
from workbench.model import grammar as g
from workbench.model import lexicon as lx
from workbench.model import rules as r
from workbench.model import specs as sp
from workbench.model.source import Source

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


names = st.builds(ex.Name, texts)
symbols = names | st.just(ex.Name(ex.NULL))
pairs = st.builds(ex.Pair, st.none() | symbols, st.none() | symbols)
terms = symbols | pairs | st.just(ex.Edge())
expressions = st.recursive(
    terms | st.just(ex.Sequence()),
    lambda inner: st.one_of(
        st.builds(ex.Sequence, tuples(inner, 2)),
        st.builds(ex.Infix, st.sampled_from("|&-/"), tuples(inner, 2)),
        st.builds(ex.Prefix, st.sampled_from(["~", "\\", "$", "$."]), inner),
        st.builds(
            lambda x, n: ex.Repeat(x, *n),
            inner,
            st.sampled_from([(0, 1), (0, None), (1, None), (2, 2), (1, 3)]),
        ),
    ),
    max_leaves=5,
)
contexts = st.builds(r.Context, expressions, expressions)
wheres = st.builds(
    r.Where,
    tuples(st.builds(r.Variable, names, tuples(symbols, 1)), 1),
    st.sampled_from(["freely", "matched", "mixed"]),
)
operators = st.sampled_from(["=>", "<=", "<=>", "/<="])
clauses = st.builds(
    r.Clause,
    expressions,
    operators,
    tuples(contexts, 1, 2),
    tuples(contexts, 0, 2),
    tuples(wheres, 0, 2),
    st.booleans(),
)
tables = st.builds(
    r.Table,
    tuples(terms, 2, 2),
    tuples(st.builds(r.TableRow, st.booleans(), tuples(st.integers(0, 2), 2, 2)), 2, 2),
)
flags = st.sampled_from([lx.Flag("U", "Case", "Gen"), lx.Flag("C", "Case"), lx.Flag("R", "Neg")])
extras = st.builds(lx.Extras, tuples(plain), tuples(flags), tuples(st.tuples(plain, texts)))
entries = st.builds(lx.Entry, texts | st.just(""), plain, texts | st.just(""), st.just(lx.NO_EXTRAS) | extras)
prompts = st.sampled_from(["recognizer", "generator", "synthesizer"])
transcripts = st.builds(
    sp.Transcript, prompts, lines, tuples(lines), tuples(lines), st.just(False), st.booleans()
)
transcripts |= st.builds(sp.Transcript, prompts, lines, none=st.just(True))

paths = st.builds(g.FeaturePath, tuples(texts, 1, 2))
values = st.deferred(
    lambda: (
        st.builds(g.Atom, texts, st.booleans())
        | paths
        | structures
        | st.builds(g.Choice, tuples(values, 1, 2))
    )
)
equations = st.builds(g.Equation, paths, values)
structures = st.deferred(lambda: st.builds(g.Structure, tuples(equations | names | choices, 1, 2)))
choices = st.builds(g.Choice, tuples(structures, 1, 2))
expansions = st.recursive(
    names,
    lambda inner: st.one_of(
        st.builds(ex.Sequence, tuples(inner, 2)),
        st.builds(ex.Infix, st.just("|"), tuples(inner, 2)),
        st.builds(ex.Repeat, inner, st.just(0), st.just(1)),
    ),
    max_leaves=4,
)

STATEMENTS = {
    "grammar": st.builds(g.Template, names, structures, st.booleans())
    | st.builds(g.WordRule, names, expansions, st.builds(g.Structure, tuples(equations | choices, 0, 2))),
    "settings": st.one_of(
        st.builds(d.Setting, st.sampled_from([d.LANGUAGE, d.GLOSS_JOIN]), texts),
        st.just(d.Setting(d.LEFT_CONFLICTS, "resolve")),
        st.builds(d.Include, texts),
        st.builds(sp.Use, texts, st.just(True)),
        st.builds(lx.Spellings, st.booleans(), tuples(st.builds(lx.Spelling, texts, tuples(texts, 1)))),
        st.builds(d.Comment, tuples(lines, 1)),
    ),
    "symbols": st.one_of(
        st.builds(r.Alphabet, tuples(symbols | pairs)),
        st.builds(r.Ignore, tuples(symbols | pairs, 1)),
        st.builds(r.SymbolSet, names, tuples(symbols)),
        st.builds(r.Definition, names, expressions),
    ),
    "rules": st.builds(
        r.Rule,
        texts,
        tuples(clauses | tables, 1, 2),
        tuples(st.builds(r.Example, st.booleans(), texts, texts)),
    ),
    "lexicons": st.one_of(
        st.builds(lx.Lexicon, names, tuples(entries).map(lx.Entries.of), st.booleans(), st.booleans()),
        st.builds(lx.ContinuationClass, names, tuples(names, 1)),
        st.builds(lx.Start, tuples(names, 1)),
        st.builds(lx.Tags, tuples(names, 1)),
    ),
    "specs": transcripts
    | st.builds(sp.Spec, texts, tuples(transcripts), st.sampled_from(["never", "fallback"]), st.booleans()),
}


def reread(description):
    text = write(description)
    assert text == unicodedata.normalize("NFC", text)
    parsed = parse(Source("written.tlm", text))
    assert not parsed.diagnostics, "\n".join(map(str, parsed.diagnostics))
    return parsed.description


@pytest.mark.parametrize("kind", STATEMENTS)
@settings(max_examples=200)
@given(data=st.data())
def test_one_statement(kind, data):
    description = d.Description((data.draw(STATEMENTS[kind]),))
    assert reread(description) == description


@settings(max_examples=200)
@given(tuples(st.one_of(*STATEMENTS.values()), 2, 3))
def test_statements_do_not_run_into_each_other(statements):
    assert reread(d.Description(statements)) == d.Description(statements)


@pytest.mark.parametrize(
    "path", sorted(shipped_languages()["tutorial"].glob("*.tlm")), ids=lambda path: path.name
)
def test_the_tutorial(path):
    description = parse(Source(str(path), path.read_text("utf-8"))).description
    assert description.statements
    assert reread(description) == description
