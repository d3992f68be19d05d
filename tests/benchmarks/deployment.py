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
WORDS_FOR_SLOW_MODES = 50_000
ROUNDS = 5
LOOKUPS_SOURCE = Path(__file__).with_name("lookups.c").resolve()

# How the peers, and how we, print a word that has no analysis.
UNKNOWN = re.compile(r"\+\?|\*\*\* NONE")

KAZAKH_NOUN = re.compile(r"^\s*([а-яәғқңөұүһі]+):\1 N1 ;", re.MULTILINE)
KAZAKH_ENDINGS = [
    "<nom>",
    "<pl><nom>",
    "<px3sp><dat>",
    "<px1sg><loc>",
    "<pl><px1pl><abl>",
    "<gen>",
    "<ins>",
    "<pl><acc>",
]


def shell(command):
    return subprocess.run(command, shell=True, check=True, capture_output=True, encoding="utf-8").stdout


def time_build(name):
    """Build the description called `name` into NAME.tlx."""
    result = run([*WORKBENCH, "build", name, "-o", f"{name}.tlx"], cache=f"{name}-cache")
    size = Path(f"{name}.tlx").stat().st_size
    print(
        f"{name}: {size:,} bytes, built with an empty cache in "
        f"{result.seconds:.1f} s and {result.megabytes:.0f} MB"
    )


def time_lookups(name, words, peers):
    """Time every way of looking words up in NAME.tlx. `peers` has the other tools' commands, by label."""
    Path("words").write_text("".join(f"{word}\n" for word in words), "utf-8")
    time_commands(name, len(words), peers)
    time_library(name)
    time_slow_modes(name, words[:WORDS_FOR_SLOW_MODES])


def time_commands(name, word_count, peers):
    recognize = f"{' '.join(WORKBENCH)} recognize {name}.tlx"
    core = min(os.sched_getaffinity(0))
    commands = {"workbench": recognize, "one-core": f"taskset -c {core} {recognize}", **peers}
    times = {label: [] for label in commands}
    for _ in range(ROUNDS):
        for label, command in commands.items():
            times[label].append(run(["sh", "-c", f"{command} < words > {label}.out"]).seconds)

    ours = statistics.median(times["workbench"])
    for label in commands:
        seconds = statistics.median(times[label])
        unknown = len(UNKNOWN.findall(Path(f"{label}.out").read_text("utf-8")))
        print(
            f"  {label}: {seconds:.2f} s for {word_count:,} words, {word_count / seconds:,.0f} a "
            f"second, {seconds / ours:.1f} times ours; {unknown} unknown"
        )


def time_library(name):
    opening_times = []
    rates = []
    for _ in range(ROUNDS):
        milliseconds, rate, *_ = shell(f"./lookups {name}.tlx < words").split()
        opening_times.append(float(milliseconds))
        rates.append(float(rate))
    opening = statistics.median(opening_times)
    print(f"  C library: opens in {opening:.1f} ms, {statistics.median(rates):,.0f} words/s")


def time_slow_modes(name, words):
    commands = {
        "JSON": [*WORKBENCH, "recognize", f"{name}.tlx", "--format", "json"],
        "text, no C extension": [*WITHOUT_C, "recognize", f"{name}.tlx"],
    }
    for label, command in commands.items():
        result = run(command, stdin="\n".join(words))
        print(f"  {label}: {len(words) / result.seconds:,.0f} words/s, {result.megabytes:.0f} MB")


def lexc_escaped(text):
    return re.sub(r"[\W0]", r"%\g<0>", text)


def full_form_lexc(rows):
    """A lexc file with an entry for each UniMorph row, in which the tags follow the lemma."""
    symbols = set()
    entries = []
    for lemma, form, tags in rows:
        tag_symbols = ["%+" + lexc_escaped(tag) for tag in tags.split(";")]
        symbols.update(tag_symbols)
        entries.append(f"{lexc_escaped(lemma)}{''.join(tag_symbols)}:{lexc_escaped(form)} # ;\n")
    return f"Multichar_Symbols {' '.join(sorted(symbols))}\nLEXICON Root\n{''.join(entries)}"


def compile_for_peers(rows):
    """Make forms.foma and forms.hfstol: minimal transducers of the full forms, which suit the peers best."""
    Path("forms.lexc").write_text(full_form_lexc(rows), "utf-8")
    shell(
        "foma -e 'read lexc forms.lexc' -e 'sort out' -e 'save stack forms.foma' -e 'write att forms.att' -s"
    )
    att = Path("forms.att")
    att.write_bytes(att.read_bytes().replace(b" ", b"@_SPACE_@"))
    shell("hfst-txt2fst forms.att | hfst-invert | hfst-minimize | hfst-fst2fst -O -o forms.hfstol")


def measure_shipped(name):
    time_build(name)
    exported = run([*WORKBENCH, "export", name, "--to", "unimorph"]).output
    rows = [line.split("\t") for line in exported.splitlines()]
    compile_for_peers(rows)
    forms = sorted({form for _, form, _ in rows})
    words = random.Random(1).sample(forms, min(WORDS, len(forms)))
    peers = {"hfst": "hfst-optimized-lookup forms.hfstol", "flookup": "flookup forms.foma"}
    time_lookups(name, words, peers)


def kazakh_words(lexc):
    """The dictionary is endless, so the words are the noun stems with a few common endings."""
    glosses = []
    for stem in sorted(set(KAZAKH_NOUN.findall(lexc.read_text("utf-8")))):
        glosses.extend(f"{stem}<n>{ending}" for ending in KAZAKH_ENDINGS)
    lines = run([*WORKBENCH, "synthesize", "kazakh"], stdin="\n".join(glosses)).output.splitlines()
    words = sorted({line for line in lines if line.isalpha()})
    return random.Random(1).sample(words, len(words))


def measure_kazakh(data):
    twol = data / "hfst/kaz/rules.twol"
    lexc = data / "hfst/kaz/lexicon.lexc"
    subprocess.run(
        [*WORKBENCH, "import", "hfst", twol, lexc, "-o", "kazakh"], check=True, capture_output=True
    )
    time_build("kazakh")
    shell(f"hfst-twolc -q -i {twol} -o rules && hfst-lexc -q {lexc} -o lexicon")
    shell(
        "hfst-compose-intersect -1 lexicon -2 rules | hfst-invert | "
        "hfst-minimize | hfst-fst2fst -O -o kaz.hfstol"
    )
    print(f"  HFST's file has {Path('kaz.hfstol').stat().st_size:,} bytes")
    time_lookups("kazakh", kazakh_words(lexc), {"hfst": "hfst-optimized-lookup kaz.hfstol"})


def main():
    data = Path(os.environ.get("WORKBENCH_REFERENCE_DATA", "")).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        compile_c("lookups", "-O2", LOOKUPS_SOURCE)
        for language in sys.argv[1:] or ["english", "french", "kazakh"]:
            if language == "kazakh":
                measure_kazakh(data)
            else:
                measure_shipped(language)


if __name__ == "__main__":
    main()
