"""Built files, beside hfst-optimized-lookup and flookup in the same run. Needs Linux, cc, HFST and foma.

    python tests/benchmarks/deployment.py [english] [french] [kazakh]

Kazakh needs WORKBENCH_REFERENCE_DATA. Each time is the median of five whole processes, taken in turns, that
read words from a file and write text to a file. No word comes twice.
"""

import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import WITHOUT_C, WORKBENCH, run

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.building import compile_c

WORDS = 500_000
ROUNDS = 5


def shell(command):
    return subprocess.run(command, shell=True, check=True, capture_output=True, encoding="utf-8").stdout


def built(name, description):
    result = run([*WORKBENCH, "build", description, "-o", f"{name}.tlx"], cache=f"{name}-cache")
    size = Path(f"{name}.tlx").stat().st_size
    print(
        f"{name}: {size:,} bytes, built with an empty cache in "
        f"{result.seconds:.1f} s and {result.megabytes:.0f} MB"
    )


def race(name, words, peers):
    Path("words").write_text("".join(f"{word}\n" for word in words), "utf-8")
    recognize = f"{' '.join(WORKBENCH)} recognize {name}.tlx"
    core = min(os.sched_getaffinity(0))
    commands = {"workbench": recognize, "one-core": f"taskset -c {core} {recognize}", **peers}
    times = {label: [] for label in commands}
    for _ in range(ROUNDS):
        for label, command in commands.items():
            times[label].append(run(["sh", "-c", f"{command} < words > {label}.out"]).seconds)
    ours = statistics.median(times["workbench"])
    for label, seconds in ((label, statistics.median(each)) for label, each in times.items()):
        unknown = len(re.findall(r"\+\?|\*\*\* NONE", Path(f"{label}.out").read_text("utf-8")))
        print(
            f"  {label}: {seconds:.2f} s for {len(words):,} words, {len(words) / seconds:,.0f} a "
            f"second, {seconds / ours:.1f} times ours; {unknown} unknown"
        )
    passes = [shell(f"./lookups {name}.tlx < words").split() for _ in range(ROUNDS)]
    opening, rate = (statistics.median(float(each[column]) for each in passes) for column in (0, 1))
    print(f"  C library: opens in {opening:.1f} ms, {rate:,.0f} words/s")
    some = words[:50_000]
    for label, command in (
        ("JSON", [*WORKBENCH, "recognize", f"{name}.tlx", "--format", "json"]),
        ("text, no C extension", [*WITHOUT_C, "recognize", f"{name}.tlx"]),
    ):
        result = run(command, stdin="\n".join(some))
        print(f"  {label}: {len(some) / result.seconds:,.0f} words/s, {result.megabytes:.0f} MB")


def shipped(name):
    """The peers get what suits them: a minimal transducer of the full forms, with the tags after the
    lemma.
    """
    built(name, name)
    rows = [
        line.split("\t") for line in run([*WORKBENCH, "export", name, "--to", "unimorph"]).output.splitlines()
    ]

    def escaped(text):
        return re.sub(r"[\W0]", r"%\g<0>", text)

    tags = {each: ["%+" + escaped(tag) for tag in each.split(";")] for each in {row[2] for row in rows}}
    symbols = " ".join({tag for each in tags.values() for tag in each})
    entries = "".join(
        f"{escaped(lemma)}{''.join(tags[own])}:{escaped(form)} # ;\n" for lemma, form, own in rows
    )
    Path("forms.lexc").write_text(f"Multichar_Symbols {symbols}\nLEXICON Root\n{entries}", "utf-8")
    shell(
        "foma -e 'read lexc forms.lexc' -e 'sort out' -e 'save stack forms.foma' -e 'write att forms.att' -s"
    )
    Path("forms.att").write_bytes(Path("forms.att").read_bytes().replace(b" ", b"@_SPACE_@"))
    shell("hfst-txt2fst forms.att | hfst-invert | hfst-minimize | hfst-fst2fst -O -o forms.hfstol")
    forms = sorted({row[1] for row in rows})
    words = random.Random(1).sample(forms, min(WORDS, len(forms)))
    race(name, words, {"hfst": "hfst-optimized-lookup forms.hfstol", "flookup": "flookup forms.foma"})


def kazakh(data):
    twol, lexc = data / "hfst/kaz/rules.twol", data / "hfst/kaz/lexicon.lexc"
    subprocess.run(
        [*WORKBENCH, "import", "hfst", twol, lexc, "-o", "kazakh"], check=True, capture_output=True
    )
    built("kazakh", "kazakh")
    shell(f"hfst-twolc -q -i {twol} -o rules && hfst-lexc -q {lexc} -o lexicon")
    shell(
        "hfst-compose-intersect -1 lexicon -2 rules | hfst-invert | "
        "hfst-minimize | hfst-fst2fst -O -o kaz.hfstol"
    )
    print(f"  HFST's file has {Path('kaz.hfstol').stat().st_size:,} bytes")
    # The dictionary is endless, so the words are the noun stems with a few common endings.
    stems = set(re.findall(r"^\s*([а-яәғқңөұүһі]+):\1 N1 ;", lexc.read_text("utf-8"), re.MULTILINE))
    endings = (
        "<nom>",
        "<pl><nom>",
        "<px3sp><dat>",
        "<px1sg><loc>",
        "<pl><px1pl><abl>",
        "<gen>",
        "<ins>",
        "<pl><acc>",
    )
    glosses = "\n".join(f"{stem}<n>{ending}" for stem in sorted(stems) for ending in endings)
    lines = run([*WORKBENCH, "synthesize", "kazakh"], stdin=glosses).output.splitlines()
    words = sorted(filter(str.isalpha, set(lines)))
    race("kazakh", random.Random(1).sample(words, len(words)), {"hfst": "hfst-optimized-lookup kaz.hfstol"})


if __name__ == "__main__":
    data = Path(os.environ.get("WORKBENCH_REFERENCE_DATA", "")).resolve()
    source = Path(__file__).with_name("lookups.c").resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compile_c("lookups", "-O2", source)
        for language in sys.argv[1:] or ["english", "french", "kazakh"]:
            kazakh(data) if language == "kazakh" else shipped(language)
