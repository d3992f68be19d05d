"""Makes stems/ from the DELAF and the hunspell dictionary.

    apt-get install hunspell-fr-classical
    pip install --no-deps -r languages/requirements.txt
    python languages/french/tools/build_french.py [FOLDER]

It lists every form of every lemma, and lets `workbench induce` find the entries that give them.
FOLDER is the description to work on: by default, the one that this script lies in.
"""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
import tempfile
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from delaf import Dictionary, Key, read_delaf
from dicollecte import lacking, read_hunspell
from reform import reformed

FILES = {
    "FunctionWords": "function-words.tlm",
    "Verbs": "verbs.tlm",
    "Nouns": "nouns.tlm",
    "Adjectives": "adjectives.tlm",
    "Adverbs": "adverbs.tlm",
    "Short": "short.tlm",
    "Names": "names.tlm",
    "LearnedPrefixes": "prefixes.tlm",
}
_HOMES = {"V": "Verbs", "N": "Nouns", "A": "Adjectives", "ADV": "Adverbs"}
_MADE = "// Made by tools/build_french.py, and replaced when it runs: put changes in additions.tlm.\n"
_LGPLLR = "// It is under the LGPLLR. The licence and the dated notice of changes are in notices/.\n"
NOTICES = {
    "delaf": "// This is the LADL's DELAF, turned into stems and classes.\n" + _LGPLLR,
    "reform": "// This is derived from the LADL's DELAF, respelt by the rules of 1990.\n" + _LGPLLR,
    "hunspell": "// This is derived from the Dicollecte dictionary of French, by Olivier R. and others.\n"
    "// It is under the Mozilla Public License 2.0, which is in notices/.\n",
}
# prefixes.tlm has these, with their own spellings and limits.
_WRITTEN_PREFIXES = {"anti", "co", "ex", "re", "ré"}
_ENTRY = re.compile(r'^ +([^\s/]+) +\S+ +"(\w+)\((\S+)\) ?(\w*)', re.MULTILINE)
_WIDEST = 22


class Stem(NamedTuple):
    lemma: str
    pos: str
    form: str
    continuation: str
    tags: str


def main(folder: Path) -> None:
    delaf = read_delaf()
    reform = reformed(delaf)
    known = {key: delaf.get(key, set()) | reform.get(key, set()) for key in delaf.keys() | reform.keys()}
    for form, pos, lemma, code in _ENTRY.findall((folder / "additions.tlm").read_text("utf-8")):
        known.setdefault((lemma, pos), set()).add((form, code))
    with tempfile.TemporaryDirectory() as scratch:
        bare = _without_stems(folder, Path(scratch, "french"))
        stems = {
            "delaf": _induced(bare, delaf),
            "reform": _induced_variants(bare, reform),
            "hunspell": _induced(bare, lacking(read_hunspell(), known)),
        }
    for source, entries in stems.items():
        _write(folder / "stems" / source, source, entries)


def _without_stems(folder: Path, target: Path) -> Path:
    shutil.copytree(folder, target, ignore=shutil.ignore_patterns("tools", "notices", "stems"))
    for source in NOTICES:
        (target / "stems" / source).mkdir(parents=True)
        text = "".join(f"lexicon {name} {{\n}}\n" for name in FILES if source == "delaf")
        (target / "stems" / source / "empty.tlm").write_text(text, "utf-8")
    return target


def _induced(description: Path, dictionary: Dictionary) -> list[Stem]:
    wordlist = description.with_name("forms.tsv")
    rows = (
        f"{form}\t{lemma}\t{pos} {code}\n"
        for (lemma, pos), cells in sorted(dictionary.items())
        for form, code in sorted(cells)
    )
    wordlist.write_text("".join(rows), "utf-8")
    command = ["-m", "workbench", "induce", str(description), str(wordlist), "--from=tsv", "--format=json"]
    lines = subprocess.check_output([sys.executable, *command], encoding="utf-8").splitlines()
    return [
        Stem(each["lemma"], each["pos"], each["form"], each["continuation"], each["gloss"].rpartition(")")[2])
        for each in map(json.loads, lines)
    ]


def _induced_variants(description: Path, variants: Dictionary) -> list[Stem]:
    """`induce` cuts stems from the lemma, so it is shown cèd for céder, and the lemma is put back."""
    lemmas: dict[Key, list[str]] = {}
    respelt: Dictionary = {}
    stems: list[Stem] = []
    for (lemma, pos), cells in sorted(variants.items()):
        forms = [form for form, _ in cells]
        key = lemma, pos
        if pos == "V" and lemma not in forms:
            key = re.sub("(er?|t)$", "", commonprefix(forms)) or lemma, pos
        if respelt.setdefault(key, cells) == cells:
            lemmas.setdefault(key, []).append(lemma)
        else:
            respelt[lemma, pos], lemmas[lemma, pos] = cells, [lemma]
    for stem in _induced(description, respelt):
        stems += (stem._replace(lemma=lemma) for lemma in lemmas[stem.lemma, stem.pos])
    return stems


def _home(stem: Stem) -> str:
    if stem.pos in ("N", "A") and not stem.lemma.islower():
        return "Names"
    if stem.pos in ("N", "A") and len(stem.lemma) < 3:
        return "Short"
    return _HOMES.get(stem.pos, "FunctionWords")


def _write(folder: Path, source: str, stems: list[Stem]) -> None:
    blocks: dict[str, list[Stem]] = {}
    for stem in stems:
        blocks.setdefault(_home(stem), []).append(stem)
        if stem.pos == "PFX" and stem.lemma not in _WRITTEN_PREFIXES:
            productive = stem._replace(form=f"{stem.form}=", continuation="NominalBase")
            blocks.setdefault("LearnedPrefixes", []).append(productive)
    folder.mkdir(parents=True, exist_ok=True)
    for file in FILES.values():
        (folder / file).unlink(missing_ok=True)
    for name, block in blocks.items():
        width = min(_WIDEST, max(len(stem.form) for stem in block))
        lines = "".join(
            f'  {form or "0":<{width}}  {continuation:<12}  "{pos}({lemma}){tags}"\n'
            for lemma, pos, form, continuation, tags in block
        )
        kind = "extend " if source != "delaf" else "derivational " if name == "LearnedPrefixes" else ""
        text = f"{_MADE}{NOTICES[source]}\n{kind}lexicon {name} {{\n{lines}}}\n"
        (folder / FILES[name]).write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
