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


def coinages(forms, chance):
    """New words, spelt here without the rules: prefixed, suffixed, both, and compounds."""
    plain = [(form, each) for form, each in forms if form.isalpha() and form.islower() and len(form) > 4]
    nouns = [form for form, each in plain if each.pos == "N" and form == each.lemma]
    for form, each in plain:
        if each.pos == "V" and each.tags == ("W",) and form.endswith("er") and form[-3] in "bdmnprstv":
            suffix = chance.choice(["able", "abilité", "ages", "ations", "euse"])
            yield chance.choice(["", "sur"]) + form[:-2] + suffix
        elif each.pos == "V" and form[0] in "bcdfglmnptv" and chance.random() < 0.03:
            yield chance.choice(["re", "dé", "co", "auto-"]) + form
        elif each.pos == "A" and chance.random() < 0.1:
            yield chance.choice(["anti", "hyper", "néo-", "pseudo-", "afro"]) + form
    for noun in chance.sample(nouns, len(nouns) // 4):
        if noun[-1] == "e" and noun[-2] in "dmnprtv" and "è" not in noun and not noun.endswith("aire"):
            yield noun[:-1] + chance.choice(["iser", "isation", "iste", "iques", "isables"])
        else:
            yield f"{noun}-{chance.choice(nouns)}"


def speed(name, words, *, derived):
    arguments, text = ["recognize", "french", "--format", "json"], "\n".join(words)
    best = min(run([*WORKBENCH, *arguments], stdin=text) for _ in range(RUNS))
    plain = run([*WITHOUT_C, *arguments], stdin=text)
    assert plain.output == best.output
    answers = [json.loads(line)["analyses"] for line in best.output.splitlines()]
    right = sum(bool(analyses) and analyses[0]["derived"] == derived for analyses in answers)
    print(
        f"{len(words):,} {name} words, {right:,} recognized as such: {best.seconds:.2f} s, "
        f"{best.megabytes:.0f} MB, {len(words) / best.seconds:,.0f} words/s; "
        f"with no C extension, once: {len(words) / plain.seconds:,.0f}"
    )


def verdict(scratch):
    grammar = shutil.copytree(locate("french"), scratch / "grammar")
    specs = shutil.copytree(SPECS, scratch / "specs")
    for spec in specs.iterdir():
        spec.write_text(spec.read_text("utf-8").replace("use french", 'use "../grammar"'), "utf-8")
    rules = grammar / "rules.tlm"
    original = rules.read_text("utf-8")

    def after_edit(number):
        edited = original.replace("| v r]", f"| v r | q^{number + 2}]")
        assert edited != original
        rules.write_text(edited, "utf-8")
        result = run([*WORKBENCH, "test", specs, grammar], cache=scratch / "cache")
        assert result.status == 0, result.output
        return result

    cold, *edits = map(after_edit, range(RUNS + 1))
    best = min(edits)
    print(f"{best.output.strip()}: {best.seconds:.2f} s after an edit, {cold.seconds:.2f} s with no cache")


if __name__ == "__main__":
    chance = random.Random(0)
    _, forms = dictionary("french")
    known = {form for form, _ in forms}
    new = sorted(set(coinages(forms, chance)) - known)
    speed("dictionary", chance.sample(sorted(known), DICTIONARY_WORDS), derived=False)
    speed("derived", chance.sample(new, DERIVED_WORDS), derived=True)
    with tempfile.TemporaryDirectory() as folder:
        verdict(Path(folder))
