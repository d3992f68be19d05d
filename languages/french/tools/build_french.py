"""Makes stems/ from the DELAF, the hunspell dictionary and Lexique.

    apt-get install hunspell-fr-classical
    pip install --no-deps -r languages/requirements.txt
    python languages/french/tools/build_french.py [FOLDER]

It lists every form of every lemma, and lets `workbench induce` find the entries that give them. Then it
flags stems for hyphen chains and against absurd derivations, and works out the weights.
FOLDER is the description to work on: by default, the one that this script lies in.
"""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from os.path import commonprefix
from pathlib import Path

from blocking import blocking_flags
from chains import with_members
from delaf import EVERYDAY, Cell, Lexeme, Paradigms, read_delaf
from dicollecte import additions_to, read_hunspell
from lexique import read_lexique
from reform import reformed
from stem_files import (
    DELAF,
    HUNSPELL,
    MEMBER_CLASS,
    NOTATION,
    REFORM,
    SURNAMES,
    Origin,
    Stem,
    write_empty_lexicons,
    write_stems,
)
from surnames import is_other_name, short_names
from weighting import write_weights

from workbench.dsl.reader import parse
from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.model.diagnostics import DescriptionError
from workbench.model.lexicon import Lexicon
from workbench.model.source import Source

# What is added to the cost of a spelling of 1990, and of Harrison Ford as the lemma of Ford.
_LESS_USUAL = 3


def main(folder: Path) -> None:
    delaf = read_delaf()
    reform = reformed(delaf)
    known = _merged(delaf, reform, _read_written(folder / "additions.tlm"))
    hunspell = additions_to(known, read_hunspell())
    cardinals = {lexeme: hunspell.pop(lexeme) for lexeme in sorted(hunspell) if lexeme.pos == "DET"}
    surnames = short_names(delaf, hunspell)
    lexique = read_lexique()
    with tempfile.TemporaryDirectory() as scratch:
        # The copy has no stems, so that `induce` finds every word missing.
        description = Path(scratch, "french")
        shutil.copytree(folder, description, ignore=shutil.ignore_patterns("tools", "notices", "stems"))
        write_empty_lexicons(description)
        plain_stems = {
            DELAF: _induce(description, delaf),
            REFORM: _induce_variants(description, reform),
            SURNAMES: _induce(description, surnames),
            HUNSPELL: _induce(description, hunspell) + _listed(cardinals),
        }
        engine = _engine_with(description, plain_stems)
    blocks = blocking_flags(engine, read_delaf(EVERYDAY))
    for origin, stems in with_members(engine, plain_stems, lexique).items():
        write_stems(folder, origin, [_finished(stem, origin, blocks, delaf) for stem in stems])
    write_weights(folder, lexique, _merged(delaf, hunspell))


def _engine_with(description: Path, stems_by_origin: dict[Origin, list[Stem]]) -> Engine:
    for origin, stems in stems_by_origin.items():
        write_stems(description, origin, stems)
    return Engine(Loader().compiled(description))


def _finished(stem: Stem, origin: Origin, blocks: dict[Stem, set[str]], delaf: Paradigms) -> Stem:
    """The stem with its weight, and the flags that block affixes."""
    blocking = sorted(blocks.get(stem._replace(flags=()), ()))
    # A word that the reform changes throughout is its own lemma, and has no rival.
    is_reformed = origin == REFORM and stem.lexeme in delaf and stem.continuation != MEMBER_CLASS
    is_less_usual = is_reformed or (origin == DELAF and is_other_name(stem.form, stem.lexeme))
    return stem._replace(flags=(*stem.flags, *blocking), weight=_LESS_USUAL if is_less_usual else 0)


def _read_written(path: Path) -> Paradigms:
    """The words of a .tlm file whose entries are whole forms, each with its code as the first tag."""
    parsed = parse(Source(str(path), path.read_text("utf-8")))
    if parsed.diagnostics:
        raise DescriptionError(parsed.diagnostics)
    paradigms: Paradigms = {}
    for lexicon in parsed.description.all(Lexicon):
        for entry in lexicon.entries:
            gloss = NOTATION.parse(entry.gloss)
            if gloss.lemma is not None and gloss.pos is not None:
                code = gloss.tags[0] if gloss.tags else ""
                paradigms.setdefault(Lexeme(gloss.lemma, gloss.pos), set()).add(Cell(entry.form, code))
    return paradigms


def _merged(*all_paradigms: Paradigms) -> Paradigms:
    merged: Paradigms = {}
    for paradigms in all_paradigms:
        for lexeme, cells in paradigms.items():
            merged.setdefault(lexeme, set()).update(cells)
    return merged


def _induce(description: Path, paradigms: Paradigms) -> list[Stem]:
    """The entries that give these paradigms."""
    rows = []
    for lexeme in sorted(paradigms):
        for cell in sorted(paradigms[lexeme]):
            rows.append(f"{cell.form}\t{lexeme.lemma}\t{lexeme.pos} {cell.code}\n")
    word_list = description.with_name("forms.tsv")
    word_list.write_text("".join(rows), "utf-8")
    arguments = ["induce", str(description), str(word_list), "--from=tsv", "--format=json"]
    output = subprocess.check_output([sys.executable, "-m", "workbench", *arguments], encoding="utf-8")
    stems = []
    for line in output.splitlines():
        entry = json.loads(line)
        lexeme = Lexeme(entry["lemma"], entry["pos"])
        stems.append(Stem(entry["form"], entry["continuation"], lexeme, NOTATION.parse(entry["gloss"]).tags))
    return stems


def _listed(paradigms: Paradigms) -> list[Stem]:
    """An entry for each form. Shown only plurals, `induce` would choose a class that has singulars too."""
    stems = []
    for lexeme, cells in paradigms.items():
        stems += [Stem(form, lexeme.pos, lexeme, (code,)) for form, code in sorted(cells)]
    return stems


def _induce_variants(description: Path, variants: Paradigms) -> list[Stem]:
    """The entries for variant forms, which need not begin as their lemma does.

    `induce` cuts stems from the lemma, so it is shown a stand-in, cèd for céder, and the lemma is put back.
    """
    shown: Paradigms = {}
    true_lexemes: defaultdict[Lexeme, list[Lexeme]] = defaultdict(list)
    for lexeme in sorted(variants):
        cells = variants[lexeme]
        stand_in = _stand_in(lexeme, cells)
        # Two lexemes can share a stand-in only if they have the same forms.
        if stand_in in shown and shown[stand_in] != cells:
            if lexeme in shown:
                raise ValueError(f"the lemma '{lexeme.lemma}' already stands in for another")
            stand_in = lexeme
        shown[stand_in] = cells
        true_lexemes[stand_in].append(lexeme)
    stems = []
    for stem in _induce(description, shown):
        stems += [stem._replace(lexeme=lexeme) for lexeme in true_lexemes[stem.lexeme]]
    return stems


def _stand_in(lexeme: Lexeme, cells: set[Cell]) -> Lexeme:
    """For a verb whose infinitive is not among the forms, the stem that they share. Otherwise the lexeme."""
    forms = [cell.form for cell in cells]
    if lexeme.pos != "V" or lexeme.lemma in forms:
        return lexeme
    stem = re.sub("(er?|t)$", "", commonprefix(forms))
    return Lexeme(stem or lexeme.lemma, lexeme.pos)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
