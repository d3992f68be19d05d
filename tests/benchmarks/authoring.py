"""The edit-and-test loop, and the speed of recognition, on made-up stems with the tutorial's rules.

    python tests/benchmarks/authoring.py [ENTRIES...]

Every figure is for a whole process, and is the median of five runs.
"""

import json
import random
import shutil
import sys
import tempfile
from pathlib import Path

from measuring import WORKBENCH, median, run

from workbench.loading.locations import locate

RUNS = 5
TRANSCRIPTS = 500
ONSETS = "b c d f g h l m n p r s t v w br ch cl gr pl sh st tr"
CODAS = "b d ck g l m n nd p r s sh t x y"

# Forms that are right whatever the stem, so that the expected results owe nothing to the engine.
KINDS = [
    ("Nouns", "N_Root2", "N", "'s", "+'s", "SG GEN"),
    ("Verbs", "V_Root8", "V", "", "", "INF"),
    ("Adjectives", "A_Root2", "A", "", "", ""),
]


def stems(count):
    chance, found = random.Random(count), {}
    onsets, codas = ONSETS.split(), CODAS.split()
    while len(found) < count:
        syllables = (chance.choice(onsets) + chance.choice("aeiou") for _ in range(chance.randint(2, 4)))
        found["".join(syllables) + chance.choice(codas)] = None
    return list(found)


def inflected(stem, pos):
    if pos == "N":
        return stem + ("es" if stem.endswith(("s", "sh", "x")) else "s")
    return stem + ("ing" if pos == "V" else "est")


def build(folder, count):
    """Writes the description and its specs. Returns as many distinct inflected words as there are entries."""
    shutil.copytree(locate("tutorial"), folder / "grammar")
    made_up, blocks, words, spec = stems(count), [], [], ['use "grammar"']
    for number, (lexicon, continuation, pos, surface, lexical, tags) in enumerate(KINDS):
        own = made_up[number :: len(KINDS)]
        entries = "".join(f'  {stem}  {continuation}  "{pos}({stem})"\n' for stem in sorted(own))
        blocks.append(f"extend lexicon {lexicon} {{\n{entries}}}\n")
        words += (inflected(stem, pos) for stem in own)
        for stem in made_up[number : TRANSCRIPTS : len(KINDS)]:
            spec.append(f"recognizer>>{stem}{surface}\n{stem}{lexical}  {pos}({stem}) {tags}\n...")
    (folder / "grammar" / "large.tlm").write_text("".join(blocks), "utf-8")
    (folder / "spec.tlm").write_text("\n".join(spec), "utf-8")
    random.Random(0).shuffle(words)
    return list(dict.fromkeys(words))


def measure(folder, count):
    words = build(folder, count)
    rules = folder / "grammar" / "rules.tlm"
    original = rules.read_text("utf-8")

    def verdict(cache):
        result = run([*WORKBENCH, "test", folder / "spec.tlm"], cache=folder / cache)
        assert result.output.startswith(f"{TRANSCRIPTS} passed"), result.output
        return result

    def after_edit(number):
        edited = original.replace("except _ +: [i | ']", f"except _ +: [i | ' | q^{number + 2}]")
        assert edited != original
        rules.write_text(edited, "utf-8")
        return verdict("cache0")

    cold = median(verdict(f"cache{number}") for number in range(RUNS))
    edit = median(map(after_edit, range(RUNS)))
    command = [*WORKBENCH, "recognize", folder / "grammar", "--format", "json"]
    batch = median(run(command, cache=folder / "cache0", stdin="\n".join(words)) for _ in range(RUNS))
    known = sum(bool(json.loads(line)["analyses"]) for line in batch.output.splitlines())
    assert known == len(words), f"only {known} of {len(words)} words were recognized"
    print(f"{count:,} entries")
    print(f"  {TRANSCRIPTS} transcripts, empty cache     {cold.seconds:6.2f} s {cold.megabytes:6.0f} MB")
    print(f"  {TRANSCRIPTS} transcripts, one rule edited {edit.seconds:6.2f} s {edit.megabytes:6.0f} MB")
    rate = f"{len(words) / batch.seconds:,.0f} words/s"
    print(
        f"  {len(words):>9,} distinct words, to JSON {batch.seconds:5.2f} s {batch.megabytes:6.0f} MB  {rate}"
    )


if __name__ == "__main__":
    for size in map(int, sys.argv[1:] or [100_000, 1_000_000]):
        with tempfile.TemporaryDirectory() as scratch:
            measure(Path(scratch), size)
