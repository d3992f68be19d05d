"""The speed of French: dictionary words, derived words, and the specs' verdict after a rule is edited.

    python tests/benchmarks/french.py

Every figure is for a whole process with a warm cache, and is the best of five runs. No word comes twice.
"""

import json
import random
import shutil
import sys
import tempfile
from pathlib import Path

from measuring import WITHOUT_C, WORKBENCH, run

from workbench.loading.locations import locate

sys.path.append(str(Path(__file__).parent.parent))

from support.dictionaries import dictionary

RUNS = 5
DICTIONARY_WORDS = 100_000
DERIVED_WORDS = 30_000
SPECS = Path(__file__).parent.parent.parent / "specs" / "french"


def is_plain_word(form):
    return form.isalpha() and form.islower() and len(form) > 4


def is_regular_infinitive(form, analysis):
    """Whether this is an infinitive in -er whose stem is spelt the same before any suffix."""
    return analysis.pos == "V" and analysis.tags == ("W",) and form.endswith("er") and form[-3] in "bdmnprstv"


def only_drops_its_e(noun):
    """Whether the loss of a final e is all that happens to this noun before a suffix."""
    return noun[-1] == "e" and noun[-2] in "dmnprtv" and "è" not in noun and not noun.endswith("aire")


def coinages(forms, chance):
    """New words, spelt here without the rules: prefixed, suffixed, both, and compounds."""
    plain = [(form, analysis) for form, analysis in forms if is_plain_word(form)]
    for form, analysis in plain:
        if is_regular_infinitive(form, analysis):
            suffix = chance.choice(["able", "abilité", "ages", "ations", "euse"])
            yield chance.choice(["", "sur"]) + form.removesuffix("er") + suffix
        elif analysis.pos == "V" and form[0] in "bcdfglmnptv" and chance.random() < 0.03:
            yield chance.choice(["re", "dé", "co", "auto-"]) + form
        elif analysis.pos == "A" and chance.random() < 0.1:
            yield chance.choice(["anti", "hyper", "néo-", "pseudo-", "afro"]) + form

    nouns = [form for form, analysis in plain if analysis.pos == "N" and form == analysis.lemma]
    for noun in chance.sample(nouns, len(nouns) // 4):
        if only_drops_its_e(noun):
            yield noun.removesuffix("e") + chance.choice(["iser", "isation", "iste", "iques", "isables"])
        else:
            yield f"{noun}-{chance.choice(nouns)}"


def fastest(runs):
    return min(runs, key=lambda each: each.seconds)


def time_recognition(name, words, *, derived):
    """`derived` says whether the first analysis of each word ought to be a derived one."""
    arguments = ["recognize", "french", "--format", "json"]
    text = "\n".join(words)
    best = fastest(run([*WORKBENCH, *arguments], stdin=text) for _ in range(RUNS))
    without_c = run([*WITHOUT_C, *arguments], stdin=text)
    assert without_c.output == best.output

    as_expected = 0
    for line in best.output.splitlines():
        analyses = json.loads(line)["analyses"]
        if analyses and analyses[0]["derived"] == derived:
            as_expected += 1
    print(
        f"{len(words):,} {name} words, {as_expected:,} recognized as such: {best.seconds:.2f} s, "
        f"{best.megabytes:.0f} MB, {len(words) / best.seconds:,.0f} words/s; "
        f"with no C extension, once: {len(words) / without_c.seconds:,.0f}"
    )


def time_specs(scratch):
    grammar = shutil.copytree(locate("french"), scratch / "grammar")
    specs = shutil.copytree(SPECS, scratch / "specs")
    for spec in specs.iterdir():
        spec.write_text(spec.read_text("utf-8").replace("use french", 'use "../grammar"'), "utf-8")
    rules = grammar / "rules.tlm"
    original = rules.read_text("utf-8")

    def run_after_edit(number):
        edited = original.replace("| v r]", f"| v r | q^{number + 2}]")
        assert edited != original
        rules.write_text(edited, "utf-8")
        result = run([*WORKBENCH, "test", specs, grammar], cache=scratch / "cache")
        assert result.status == 0, result.output
        return result

    cold = run_after_edit(0)
    best = fastest(run_after_edit(number) for number in range(1, RUNS + 1))
    print(f"{best.output.strip()}: {best.seconds:.2f} s after an edit, {cold.seconds:.2f} s with no cache")


def main():
    chance = random.Random(0)
    _, forms = dictionary("french")
    known = {form for form, _ in forms}
    coined = sorted(set(coinages(forms, chance)) - known)
    time_recognition("dictionary", chance.sample(sorted(known), DICTIONARY_WORDS), derived=False)
    time_recognition("derived", chance.sample(coined, DERIVED_WORDS), derived=True)
    with tempfile.TemporaryDirectory() as folder:
        time_specs(Path(folder))


if __name__ == "__main__":
    main()
