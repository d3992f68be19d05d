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
from typing import NamedTuple

from measuring import WORKBENCH, median, run

from workbench.loading.locations import locate

DEFAULT_SIZES = [100_000, 1_000_000]
RUNS = 5
TRANSCRIPTS = 500
ONSETS = "b c d f g h l m n p r s t v w br ch cl gr pl sh st tr"
CODAS = "b d ck g l m n nd p r s sh t x y"


class PartOfSpeech(NamedTuple):
    """Where its stems go in the tutorial, and the one form of each that a transcript checks."""

    name: str
    lexicon: str
    continuation: str
    surface_ending: str
    lexical_ending: str
    tags: str

    def entry(self, stem):
        return f'  {stem}  {self.continuation}  "{self.name}({stem})"\n'

    def transcript(self, stem):
        analysis = f"{stem}{self.lexical_ending}  {self.name}({stem}) {self.tags}"
        return f"recognizer>>{stem}{self.surface_ending}\n{analysis}\n..."


# Forms that are right whatever the stem, so that the expected results owe nothing to the engine.
PARTS_OF_SPEECH = [
    PartOfSpeech("N", "Nouns", "N_Root2", surface_ending="'s", lexical_ending="+'s", tags="SG GEN"),
    PartOfSpeech("V", "Verbs", "V_Root8", surface_ending="", lexical_ending="", tags="INF"),
    PartOfSpeech("A", "Adjectives", "A_Root2", surface_ending="", lexical_ending="", tags=""),
]


def stems(count):
    """Distinct made-up stems, which are always the same for the same count."""
    chance = random.Random(count)
    onsets, codas = ONSETS.split(), CODAS.split()
    found = {}
    while len(found) < count:
        syllables = [chance.choice(onsets) + chance.choice("aeiou") for _ in range(chance.randint(2, 4))]
        stem = "".join(syllables) + chance.choice(codas)
        found[stem] = None
    return list(found)


def inflected(stem, pos):
    if pos == "V":
        return stem + "ing"
    if pos == "A":
        return stem + "est"
    if stem.endswith(("s", "sh", "x")):
        return stem + "es"
    return stem + "s"


def build(folder, count):
    """Write a description of `count` stems and its specs, and return an inflected word for each stem."""
    shutil.copytree(locate("tutorial"), folder / "grammar")
    all_stems = stems(count)
    blocks = []
    words = []
    spec = ['use "grammar"']
    for number, pos in enumerate(PARTS_OF_SPEECH):
        own_stems = all_stems[number :: len(PARTS_OF_SPEECH)]
        checked_stems = all_stems[number : TRANSCRIPTS : len(PARTS_OF_SPEECH)]
        entries = "".join(pos.entry(stem) for stem in sorted(own_stems))
        blocks.append(f"extend lexicon {pos.lexicon} {{\n{entries}}}\n")
        words.extend(inflected(stem, pos.name) for stem in own_stems)
        spec.extend(pos.transcript(stem) for stem in checked_stems)
    (folder / "grammar" / "large.tlm").write_text("".join(blocks), "utf-8")
    (folder / "spec.tlm").write_text("\n".join(spec), "utf-8")
    random.Random(0).shuffle(words)
    return list(dict.fromkeys(words))


def run_specs(folder, cache):
    result = run([*WORKBENCH, "test", folder / "spec.tlm"], cache=cache)
    assert result.output.startswith(f"{TRANSCRIPTS} passed"), result.output
    return result


def run_specs_after_edits(folder, cache):
    """Each edit is a new one, so that the cache never has the edited rule."""
    rules = folder / "grammar" / "rules.tlm"
    original = rules.read_text("utf-8")
    for number in range(RUNS):
        edited = original.replace("except _ +: [i | ']", f"except _ +: [i | ' | q^{number + 2}]")
        assert edited != original
        rules.write_text(edited, "utf-8")
        yield run_specs(folder, cache)


def recognize_all(folder, words, cache):
    command = [*WORKBENCH, "recognize", folder / "grammar", "--format", "json"]
    result = median(run(command, cache=cache, stdin="\n".join(words)) for _ in range(RUNS))
    known = [line for line in result.output.splitlines() if json.loads(line)["analyses"]]
    assert len(known) == len(words), f"only {len(known)} of {len(words)} words were recognized"
    return result


def measure(folder, count):
    words = build(folder, count)
    caches = [folder / f"cache{number}" for number in range(RUNS)]
    cold = median(run_specs(folder, cache) for cache in caches)
    warm_cache = caches[0]
    edit = median(run_specs_after_edits(folder, warm_cache))
    batch = recognize_all(folder, words, warm_cache)

    print(f"{count:,} entries")
    print(f"  {TRANSCRIPTS} transcripts, empty cache     {cold.seconds:6.2f} s {cold.megabytes:6.0f} MB")
    print(f"  {TRANSCRIPTS} transcripts, one rule edited {edit.seconds:6.2f} s {edit.megabytes:6.0f} MB")
    print(
        f"  {len(words):>9,} distinct words, to JSON {batch.seconds:5.2f} s {batch.megabytes:6.0f} MB  "
        f"{len(words) / batch.seconds:,.0f} words/s"
    )


def main():
    for size in sys.argv[1:] or DEFAULT_SIZES:
        with tempfile.TemporaryDirectory() as scratch:
            measure(Path(scratch), int(size))


if __name__ == "__main__":
    main()
