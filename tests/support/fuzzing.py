"""Damages other tools' files at random, imports them, and checks what comes of it.

For a long run, in tests/: python -m support.fuzzing FIRST_SEED COUNT
"""

import random
import re
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from click.testing import CliRunner

from support.foreign import ENTRIES, GRM, LEX, LEXC, RUL, TWOL
from workbench.cli import workbench

RICH_TWOL = """Alphabet a e i k l r t s u v g d %{A%}:a %{A%}:e %>:0 ;
Diacritics %' ;
Rule-variables X Y ;
Sets V = a e i ; W = V u ;
Definitions Light = [ V - i ] ( k | t )^1,2 ;
Rules
"One" %{A%}:e <=> .#. ?* :e \\:a* _ ; Light/%>: _ # ; except $[ k k ] & ~[ a+ ] _ ;
"Two" <[ k:g a ]> ==> _ $.W ;
"Three" X:Y /<= _ ; where X in ( k t ) Y in ( g d ) mixed and Z in V ;
"""
RICH_LEXC = """Multichar_Symbols +N +Pl @U.C.x@
Definitions Vow = a | e ; Two = Vow^2 ;
LEXICON Root
<{ka}:{ta} (Two) [k - t]* l/r "+N":0> Noun "gloss" ;
ka% t+N:kat Noun ; ! note
Noun ;
LEXICON Noun
@U.C.x@+Pl:@U.C.x@%>s # ;
END
"""
YAML = (
    'Config: {a: b}\nTests:\n  "Noun - ev":\n    ev<n><pl>: [evler, ~evlar]\n    ev<n>: ev\n    at<x>: []\n'
)
OLD_LEX = """ALTERNATION Next Ending
LEXICON INITIAL
ax Next "N(axe)" ; note
LEXICON Ending
0 # ""
+s # "+PL"
END"""
RICH_GRM = """Parameter Start symbol is Word
Let pl be <number> = PL  [a: !b  c: {d e}]
Let both be {[x: y] pl} ; note
Define up as <out a> = <in a>
Rule {name} Word -> X_1 {Infl / Other} (Infl_2):
  <Word a> = <X_1 a b>
  {<Word c> = d / <Word c> = e}
End
"""
HFST = {"r.twol": TWOL, "l.lexc": LEXC, "t.yaml": YAML}
KIMMO = {"k.rul": RUL, "k.lex": LEX, "k.grm": GRM, "entries.lex": ENTRIES}
# PC-KIMMO's files of tests, which no damage makes unreadable.
TESTS = {
    "k.rec": "; w\naxes\nax+s  ax+PL\n\nbq\n",
    "k.gen": "ax+s\naxes\n",
    "k.pai": "ax+s\naxes",
    "k.syn": "ax <+PL>\naxes\n",
}
# k.lex includes this file, so it is not named on the command line.
_INCLUDED = "entries.lex"


class FuzzTarget(NamedTuple):
    """The `files` to give to `workbench import TOOL`, and the name of the one to damage."""

    tool: str
    files: dict[str, str]
    victim: str


TARGETS = {
    "twolc": FuzzTarget("hfst", HFST, "r.twol"),
    "rich twolc": FuzzTarget("hfst", {"r.twol": RICH_TWOL}, "r.twol"),
    "lexc": FuzzTarget("hfst", HFST, "l.lexc"),
    "rich lexc": FuzzTarget("hfst", {"r.twol": TWOL, "l.lexc": RICH_LEXC}, "l.lexc"),
    "yaml": FuzzTarget("hfst", HFST, "t.yaml"),
    "tables": FuzzTarget("kimmo", KIMMO, "k.rul"),
    "lexicon": FuzzTarget("kimmo", KIMMO, "k.lex"),
    "records": FuzzTarget("kimmo", KIMMO, _INCLUDED),
    "old lexicon": FuzzTarget("kimmo", {"k.rul": RUL, "k.lex": OLD_LEX}, "k.lex"),
    "grammar": FuzzTarget("kimmo", KIMMO | {"k.grm": RICH_GRM}, "k.grm"),
    **{name: FuzzTarget("kimmo", KIMMO | TESTS, name) for name in TESTS},
}

# What has a meaning in one of the formats, or in the language that they are turned into.
_SCRAPS = [
    *";:\"%<>[](){}0#@\\/=!_ \n\t*+^|&-~$?.,'`“”é\u0301\u00a0\u2028\x1a\x01\x0c\x85",
    *("//", "...", "not ", "^99", "End", "END", "0:0", "LEXICON", "rule"),
    *("&a ", "*a ", "999999999999", "recognizer>>", "[derived]"),
]
# Patterns that divide a text into characters, words, tokens or lines.
_UNITS = [r"(?s).", r"\S+|\s+", r"\w+|\W", r".*\n|.+"]
_MAX_LENGTH = 20_000


class DamagedImport(NamedTuple):
    """The exit status of an import, and what is wrong with its outcome. `fault` is empty if nothing is."""

    status: int
    fault: str


def damaged(text, chance):
    for _ in range(chance.choice([1, 1, 2, 4])):
        text = _damaged_once(text, chance)
    return text


def _damaged_once(text, chance):
    """The text with one piece dropped, replaced or repeated, and once in a while cut off there."""
    pieces = re.findall(chance.choice(_UNITS), text) or [""]
    index = chance.randrange(len(pieces))
    piece = pieces[index]
    copied = chance.choice(pieces)
    scrap = chance.choice(_SCRAPS)
    pieces[index] = chance.choice(
        ["", scrap, scrap + piece, copied, copied + piece, piece * 2, piece * 400, scrap * 400]
    )
    if chance.random() < 0.05:
        del pieces[index + 1 :]
    return "".join(pieces)[:_MAX_LENGTH]


def trial(target_name, seed, folder):
    """Import one damaged set of files, which are written to the new `folder`."""
    target = TARGETS[target_name]
    victim_text = damaged(target.files[target.victim], random.Random(f"{target_name} {seed}"))
    files = target.files | {target.victim: victim_text}
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())

    paths = [str(folder / name) for name in files if name != _INCLUDED]
    output = folder / "out"
    result = CliRunner().invoke(workbench, ["import", target.tool, *paths, "-o", str(output)])
    if result.exit_code == 0:
        return DamagedImport(0, _fault_of_success(output))
    return DamagedImport(result.exit_code, _fault_of_refusal(result, output, files))


def _fault_of_success(output):
    """The specs that were written must load and run, though they may fail."""
    if not (output / "specs").exists():
        return ""
    result = CliRunner().invoke(workbench, ["test", str(output)])
    if _has_crashed(result):
        return repr(result.exception)
    if result.exit_code not in (0, 1):
        return result.output
    return ""


def _fault_of_refusal(result, output, file_names):
    """A refusal must write nothing, and must point into the user's own files."""
    if _has_crashed(result):
        return repr(result.exception)
    if output.exists():
        return "something was written"
    if not any(re.search(rf"{re.escape(name)}(:\d+:\d+)?: error", result.stderr) for name in file_names):
        return f"no place in the user's files: {result.stderr}"
    return ""


def _has_crashed(result):
    return result.exception is not None and not isinstance(result.exception, SystemExit)


def main(first_seed, count):
    for seed in range(first_seed, first_seed + count):
        for target_name in TARGETS:
            with tempfile.TemporaryDirectory() as scratch:
                outcome = trial(target_name, seed, Path(scratch, "files"))
            if outcome.fault:
                print(f"{target_name}, seed {seed}: {outcome.fault}")


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
