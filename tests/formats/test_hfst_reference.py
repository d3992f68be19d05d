"""Imported grammars against the recorded output of HFST itself."""

import json
import re
from itertools import product

import pytest

import workbench
from workbench.loading.loader import Loader
from workbench.rules.machine import Machine

# Each of these is listed, with its reason, in docs/from-hfst.md.
SEMANTICS_APART = {"centre-set-undeclared", "ins-outside-edge", "where-context-D"}
SEMANTICS_APART |= {"x-zero-elsewhere", "x-zero-in-alphabet", "zero-alone"}
LEXC_APART = {"basic.punctuation", "xre.any-variations"}


@pytest.fixture
def hfst(reference_data):
    return reference_data / "hfst"


@pytest.mark.parametrize("language", ["quz", "kum", "kaz", "fao"])
def test_real_grammars_give_the_same_analyses(cli, hfst, tmp_path, language):
    folder = hfst / language
    assert (
        cli("import", "hfst", folder / "rules.twol", folder / "lexicon.lexc", "-o", tmp_path).exit_code == 0
    )
    analyser = workbench.load(tmp_path)
    rows = [line.split("\t") for line in (folder / "analyses.tsv").read_text("utf-8").splitlines()]
    found = {word: {analysis.gloss for analysis in analyser.recognize(word)} for word, *_ in rows}
    assert {word: found[word] ^ set(glosses) for word, *glosses in rows if found[word] != set(glosses)} == {}
    assert sum(map(bool, found.values())) > 250


def test_tuvan_runs(cli, hfst, tmp_path):
    cli("import", "hfst", hfst / "tyv/rules.twol", hfst / "tyv/lexicon.lexc", "-o", tmp_path)
    analysis = min(workbench.load(tmp_path).recognize("номнарда"), key=lambda each: len(each.gloss))
    assert (analysis.gloss, analysis.lemma, analysis.pos, analysis.tags) == (
        "ном<n><pl><loc>",
        "ном",
        "n",
        ("pl", "loc"),
    )


def test_the_meaning_of_each_construct(cli, hfst, tmp_path):
    differing = set()
    for name, case in json.loads((hfst / "semantics/observed.json").read_text("utf-8")).items():
        inputs = {text: text.replace("@0@", "").split() for text in case.get("outputs", {})}
        symbols = {re.sub(r"(?<!@)[\W0](?![\w.]*@)", r"%\g<0>", s) for each in inputs.values() for s in each}
        entries = "".join(
            f"n{n}n".replace("0", "%0")
            + ":"
            + "0".join(s if s[0] == "@" else re.sub(r"[\W0]", r"%\g<0>", s) for s in each)
            + " # ;\n"
            for n, each in enumerate(inputs.values())
        )
        lexc = tmp_path / f"{name}.lexc"
        lexc.write_text(f"Multichar_Symbols {' '.join(symbols)}\nLEXICON Root\n{entries}x # ;", "utf-8")
        options = {"-R": ["--resolve"], "-D": ["--separate"]}.get(case["flags"], [])
        result = cli("import", "hfst", hfst / f"semantics/{name}.twol", lexc, "-o", tmp_path / name, *options)
        if bool(result.exit_code) != bool(case["exit"]):
            differing.add(name)
        for number, text in enumerate(inputs if not result.exit_code else ()):
            expected = {re.sub("@.*?@", "", each) for each in case["outputs"][text]}
            try:
                same = set(workbench.load(tmp_path / name).synthesize(f"n{number}n")) == expected
            except workbench.LimitError:
                same = "...INFINITE" in expected
            differing |= set() if same else {name}
    assert differing == SEMANTICS_APART


def att_accepts(automata, word):
    """Whether every rule's automaton takes a row of pairs, between its two edges."""
    for arcs, finals in automata:
        state = "0"
        for pair in [("@#@", "@0@"), *word, ("@#@", "@0@")]:
            state = arcs.get((state, *pair))
        if state not in finals:
            return False
    return True


def test_the_twolc_suite(cli, hfst, tmp_path):
    differing = set()
    for path in sorted(hfst.glob("twolc-suite/*.txt_fst")):
        automata = []
        for part in path.read_text("utf-8").split("--\n"):
            rows = [
                line.replace("@_EPSILON_SYMBOL_@", "@0@").replace("@_SPACE_@", " ").split("\t")
                for line in part.splitlines()
            ]
            automata.append(
                ({(r[0], r[2], r[3]): r[1] for r in rows if len(r) > 3}, {r[0] for r in rows if len(r) < 3})
            )
        if cli("import", "hfst", path.with_suffix(""), "--resolve", "-o", tmp_path / path.stem).exit_code:
            differing.add(path.stem)
            continue
        rules = Loader().compiled(tmp_path / path.stem).rules
        machine, names = (
            Machine(rules.pairs, rules.constraints),
            {n: tuple(s or "@0@" for s in p) for n, p in rules.pairs.sides.items()},
        )
        for word in (
            word for size in range(6 if len(names) < 7 else 5) for word in product(names, repeat=size)
        ):
            state = machine.start()
            for pair in word:
                state = state and state.alive >> pair & 1 and state.after[pair]
            if bool(state and state.final) != att_accepts(automata, [names[pair] for pair in word]):
                differing.add(path.stem)
                break
    assert len(list(tmp_path.iterdir())) > 55
    assert differing == set()


def prolog_pairs(path, longest=12):
    """Pairs of upper and lower strings from the shortest paths of an expected automaton, flags obeyed
    or absent.
    """
    arcs, finals = {}, set(re.findall(r"final\(\w+, (\d+)", text := path.read_text("utf-8")))
    for source, target, upper, lower in re.findall(
        r'arc\(\w+, (\d+), (\d+), "((?:\\.|[^"])*)"(?::"((?:\\.|[^"])*)")?', text
    ):
        sides = (
            re.sub(r"\\(.)", r"\1", {"0": "", "%0": "0"}.get(side, side)) for side in (upper, lower or upper)
        )
        arcs.setdefault(source, []).append((target, *sides))
    found, level = set(), {("0", "", "")}
    for _ in range(longest * 4):
        found |= {(upper, lower) for state, upper, lower in level if state in finals}
        level = {(to, u + a, w + b) for state, u, w in level for to, a, b in arcs.get(state, ())}
        if len(found) > 200 or len(level) > 300:
            break
    return found, not level


def test_the_lexc_suite(cli, hfst, write, tmp_path):
    rules, differing = write("rules.twol", 'Alphabet ¤ ;\nRules\n"r" ¤ => _ ;'), set()
    for path in sorted(hfst.glob("lexc-suite/*.result.prolog")):
        name = path.name.removesuffix(".lexc.result.prolog")
        files = sorted(path.parent.glob(f"{name}-?.lexc")) or [path.parent / f"{name}.lexc"]
        if cli("import", "hfst", rules, *files, "-o", tmp_path / name).exit_code:
            differing.add(name)
            continue
        pairs, finite = prolog_pairs(path)
        pairs = {pair for pair in pairs if "@" not in pair[0] + pair[1]}
        analyser = workbench.load(tmp_path / name)
        if any(upper not in [each.gloss for each in analyser.recognize(lower)] for upper, lower in pairs):
            differing.add(name)
        if finite and pairs and "flag" not in name:
            listed = cli(
                "diff",
                write("none.tlm", "alphabet { a }\nstart A\nlexicon A {\n}"),
                tmp_path / name,
                "--format",
                "json",
            )
            if {
                (g, each["word"]) for each in json.loads(listed.stdout)["gained"] for g in each["gained"]
            } != pairs:
                differing.add(name)
    assert differing == LEXC_APART
    assert [
        cli("import", "hfst", rules, path, "-o", "x").exit_code
        for path in hfst.glob("lexc-suite/xfail*.lexc")
    ] == [2, 2]
