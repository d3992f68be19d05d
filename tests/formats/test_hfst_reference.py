"""Imported grammars against the recorded output of HFST itself."""

import json
import re
from typing import NamedTuple

import pytest

import workbench
from workbench.loading.loader import Loader
from workbench.rules.machine import Machine

# Where we differ from HFST. Each of these is listed, with its reason, in docs/from-hfst.md.
SEMANTICS_APART = {
    "centre-set-undeclared",
    "ins-outside-edge",
    "where-context-D",
    "x-zero-elsewhere",
    "x-zero-in-alphabet",
    "zero-alone",
}
LEXC_APART = {"basic.punctuation", "xre.any-variations"}

OPTIONS_FOR_TWOLC_FLAG = {"-R": ["--resolve"], "-D": ["--separate"]}
ATT_NULL = "@0@"
ATT_EDGE = ("@#@", ATT_NULL)
PROLOG_ARC = re.compile(r'arc\(\w+, (\d+), (\d+), "((?:\\.|[^"])*)"(?::"((?:\\.|[^"])*)")?')


@pytest.fixture
def hfst(reference_data):
    return reference_data / "hfst"


@pytest.fixture
def imported(cli, hfst, tmp_path):
    def imported(language):
        folder = hfst / language
        result = cli("import", "hfst", folder / "rules.twol", folder / "lexicon.lexc", "-o", tmp_path)
        assert result.exit_code == 0
        return workbench.load(tmp_path)

    return imported


def glosses_of(language, word):
    return {analysis.gloss for analysis in language.recognize(word)}


@pytest.mark.parametrize(
    "code",
    [
        "quz",
        "kum",
        pytest.param("kaz", marks=pytest.mark.thorough),
        pytest.param("fao", marks=pytest.mark.thorough),
    ],
)
def test_real_grammars_give_the_same_analyses(imported, hfst, code):
    language = imported(code)
    recognized = 0
    for line in (hfst / code / "analyses.tsv").read_text("utf-8").splitlines():
        word, *glosses = line.split("\t")
        assert glosses_of(language, word) == set(glosses), word
        if glosses:
            recognized += 1
    assert recognized > 250


@pytest.mark.thorough
def test_tuvan_runs(imported):
    shortest = min(imported("tyv").recognize("номнарда"), key=lambda analysis: len(analysis.gloss))
    assert shortest.gloss == "ном<n><pl><loc>"
    assert (shortest.lemma, shortest.pos, shortest.tags) == ("ном", "n", ("pl", "loc"))


def lexc_symbol(symbol):
    """A symbol as lexc writes it. A flag needs no escapes."""
    if symbol.startswith("@"):
        return symbol
    return re.sub(r"[\W0]", r"%\g<0>", symbol)


def gloss_of_input(number):
    return f"n{number}n"


def lexicon_of(inputs):
    """A lexc file with an entry for each input to the rules, which is a row of symbols between spaces."""
    declared = set()
    entries = []
    for number, text in enumerate(inputs):
        symbols = [lexc_symbol(symbol) for symbol in text.replace(ATT_NULL, "").split()]
        declared.update(symbols)
        # The nulls keep lexc from reading two symbols as one.
        entries.append(f"{lexc_symbol(gloss_of_input(number))}:{'0'.join(symbols)} # ;\n")
    return f"Multichar_Symbols {' '.join(sorted(declared))}\nLEXICON Root\n{''.join(entries)}x # ;"


def gives_the_same_outputs(language, outputs_by_input):
    for number, outputs in enumerate(outputs_by_input.values()):
        expected = {re.sub("@.*?@", "", output) for output in outputs}
        try:
            same = set(language.synthesize(gloss_of_input(number))) == expected
        except workbench.LimitError:
            same = "...INFINITE" in expected
        if not same:
            return False
    return True


def test_the_meaning_of_each_construct(cli, hfst, write):
    cases = json.loads((hfst / "semantics/observed.json").read_text("utf-8"))
    differing = set()
    for name, case in cases.items():
        outputs_by_input = case.get("outputs", {})
        lexc = write(f"{name}.lexc", lexicon_of(outputs_by_input))
        options = OPTIONS_FOR_TWOLC_FLAG.get(case["flags"], [])
        result = cli("import", "hfst", hfst / f"semantics/{name}.twol", lexc, "-o", name, *options)
        if result.exit_code != 0:
            same = case["exit"] != 0
        else:
            same = case["exit"] == 0 and gives_the_same_outputs(workbench.load(name), outputs_by_input)
        if not same:
            differing.add(name)
    assert differing == SEMANTICS_APART


class AttAutomaton(NamedTuple):
    """One rule as hfst-twolc compiled it. `arcs` gives the target for a state and a pair."""

    arcs: dict
    finals: set


def read_att(path):
    automata = []
    for part in path.read_text("utf-8").split("--\n"):
        automaton = AttAutomaton({}, set())
        for line in part.splitlines():
            cells = line.replace("@_EPSILON_SYMBOL_@", ATT_NULL).replace("@_SPACE_@", " ").split("\t")
            if len(cells) > 3:
                source, target, lexical, surface = cells[:4]
                automaton.arcs[source, (lexical, surface)] = target
            else:
                automaton.finals.add(cells[0])
        automata.append(automaton)
    return automata


def att_step(automata, states, pair):
    """The state of each automaton after a pair, or None if one of them refuses it."""
    if states is None:
        return None
    targets = tuple(
        automaton.arcs.get((state, pair)) for automaton, state in zip(automata, states, strict=True)
    )
    return None if None in targets else targets


def att_may_end(automata, states):
    last = att_step(automata, states, ATT_EDGE)
    if last is None:
        return False
    return all(state in automaton.finals for automaton, state in zip(automata, last, strict=True))


def accept_the_same_words(rules, automata):
    """Whether our rules and HFST's agree on every row of feasible pairs, of any length.

    The two are stepped side by side. None is the state of one that has refused a pair.
    """
    machine = Machine(rules.pairs, rules.constraints)
    att_pairs = {
        pair: (lexical or ATT_NULL, surface or ATT_NULL)
        for pair, (lexical, surface) in rules.pairs.sides.items()
    }
    start = (machine.start(), att_step(automata, ["0"] * len(automata), ATT_EDGE))
    pending = [start]
    seen = {start}
    for ours, theirs in pending:
        we_may_end = ours is not None and ours.final
        if we_may_end != att_may_end(automata, theirs):
            return False
        our_steps = dict(machine.steps(ours, rules.pairs.anything)) if ours else {}
        for pair, att_pair in att_pairs.items():
            after = (our_steps.get(pair), att_step(automata, theirs, att_pair))
            if after not in seen:
                seen.add(after)
                pending.append(after)
    return True


def test_the_twolc_suite(cli, hfst, tmp_path):
    compiled_by_hfst = sorted(hfst.glob("twolc-suite/*.txt_fst"))
    assert len(compiled_by_hfst) > 55
    differing = []
    for path in compiled_by_hfst:
        folder = tmp_path / path.stem
        assert cli("import", "hfst", path.with_suffix(""), "--resolve", "-o", folder).exit_code == 0, (
            path.stem
        )
        if not accept_the_same_words(Loader().compiled(folder).rules, read_att(path)):
            differing.append(path.stem)
    assert differing == []


class LexcResult(NamedTuple):
    """Upper and lower strings of a compiled lexicon. They are all that it has if it is `complete`."""

    pairs: set
    complete: bool


def prolog_symbol(text):
    if text == "0":
        return ""
    if text == "%0":
        return "0"
    return re.sub(r"\\(.)", r"\1", text)


def read_prolog(path):
    """The strings on the shortest paths of a transducer, less those that have a flag or a special symbol."""
    text = path.read_text("utf-8")
    finals = set(re.findall(r"final\(\w+, (\d+)", text))
    arcs = {}
    for source, target, upper, lower in PROLOG_ARC.findall(text):
        arcs.setdefault(source, []).append((target, prolog_symbol(upper), prolog_symbol(lower or upper)))

    pairs = set()
    paths = {("0", "", "")}
    for _ in range(48):
        longer = set()
        for state, upper, lower in paths:
            if state in finals:
                pairs.add((upper, lower))
            for target, upper_symbol, lower_symbol in arcs.get(state, []):
                longer.add((target, upper + upper_symbol, lower + lower_symbol))
        paths = longer
        if len(pairs) > 200 or len(paths) > 300:
            break
    plain = {(upper, lower) for upper, lower in pairs if "@" not in upper + lower}
    return LexcResult(plain, complete=not paths)


@pytest.fixture
def idle_rules(write):
    return write("rules.twol", 'Alphabet ¤ ;\nRules\n"r" ¤ => _ ;')


@pytest.fixture
def all_pairs(cli, write):
    """Gives every gloss and word of a description, as what it gains over an empty one."""
    empty = write("empty.tlm", "alphabet { a }\nstart A\nlexicon A {\n}")

    def all_pairs(folder):
        pairs = set()
        for change in json.loads(cli("diff", empty, folder, "--format", "json").stdout)["gained"]:
            pairs.update((gloss, change["word"]) for gloss in change["gained"])
        return pairs

    return all_pairs


def test_the_lexc_suite(cli, hfst, idle_rules, all_pairs):
    differing = set()
    for path in sorted(hfst.glob("lexc-suite/*.result.prolog")):
        name = path.name.removesuffix(".lexc.result.prolog")
        files = sorted(path.parent.glob(f"{name}-?.lexc")) or [path.parent / f"{name}.lexc"]
        if cli("import", "hfst", idle_rules, *files, "-o", name).exit_code != 0:
            differing.add(name)
            continue
        expected = read_prolog(path)
        language = workbench.load(name)
        if any(upper not in glosses_of(language, lower) for upper, lower in expected.pairs):
            differing.add(name)
        is_whole_dictionary = expected.complete and expected.pairs and "flag" not in name
        if is_whole_dictionary and all_pairs(name) != expected.pairs:
            differing.add(name)
    assert differing == LEXC_APART


@pytest.mark.parametrize("name", ["lexicon-semicolon", "sublexicon-defined-more-than-once"])
def test_lexc_that_hfst_refuses_is_refused(cli, hfst, idle_rules, name):
    result = cli("import", "hfst", idle_rules, hfst / f"lexc-suite/xfail.{name}.lexc", "-o", "out")
    assert result.exit_code == 2
    assert re.search(rf"{name}\.lexc:\d+:\d+: error", result.stderr)
