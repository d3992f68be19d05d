"""Damages sample files at random. For a long run: python -m support.fuzzing FIRST_SEED COUNT, in tests/."""

import random
import re
import sys
import tempfile
from pathlib import Path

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
TESTS = {"k.rec": "; w\naxes\nax+s  ax+PL\n\nbq\n", "k.gen": "ax+s\naxes\n", "k.pai": "ax+s\naxes"}
TESTS |= {"k.syn": "ax <+PL>\naxes\n"}

# For each reader: the tool, the files, and the one to damage.
TARGETS = {
    "twolc": ("hfst", HFST, "r.twol"),
    "rich twolc": ("hfst", {"r.twol": RICH_TWOL}, "r.twol"),
    "lexc": ("hfst", HFST, "l.lexc"),
    "rich lexc": ("hfst", {"r.twol": TWOL, "l.lexc": RICH_LEXC}, "l.lexc"),
    "yaml": ("hfst", HFST, "t.yaml"),
    "tables": ("kimmo", KIMMO, "k.rul"),
    "lexicon": ("kimmo", KIMMO, "k.lex"),
    "records": ("kimmo", KIMMO, "entries.lex"),
    "old lexicon": ("kimmo", {"k.rul": RUL, "k.lex": OLD_LEX}, "k.lex"),
    "grammar": ("kimmo", KIMMO | {"k.grm": RICH_GRM}, "k.grm"),
    **{name: ("kimmo", KIMMO | TESTS, name) for name in TESTS},
}
_ODD = [
    *";:\"%<>[](){}0#@\\/=!_ \n\t*+^|&-~$?.,'`“”é\u0301\u00a0\u2028\x1a\x01\x0c\x85",
    "//",
    "...",
    "not ",
    "^99",
]
_ODD += ["End", "END", "0:0", "LEXICON", "rule", "&a ", "*a ", "999999999999", "recognizer>>", "[derived]"]


def damaged(text, chance):
    for _ in range(chance.choice([1, 1, 2, 4])):
        pieces = re.findall(chance.choice([r"(?s).", r"\S+|\s+", r"\w+|\W", r".*\n|.+"]), text) or [""]
        at, other = chance.randrange(len(pieces)), chance.choice(pieces)
        odd, same = chance.choice(_ODD), pieces[at]
        pieces[at] = chance.choice(
            ["", odd, odd + same, other, other + same, same * 2, same * 400, odd * 400]
        )
        text = "".join(pieces[: at + 1] if chance.random() < 0.05 else pieces)[:20_000]
    return text


def trial(target, seed, folder):
    """Imports one damaged set of files. It gives the exit status, and what is wrong with the outcome."""
    tool, files, victim = TARGETS[target]
    folder.mkdir()
    for name, text in files.items():
        text = damaged(text, random.Random(f"{target} {seed}")) if name == victim else text
        (folder / name).write_bytes(text.encode())
    paths, out = [str(folder / name) for name in files if name != "entries.lex"], folder / "out"
    run = CliRunner().invoke
    result = run(workbench, ["import", tool, *paths, "-o", str(out)])
    if result.exit_code == 0:
        # What is written must load, the specs included.
        after = run(workbench, ["test", str(out)]) if (out / "specs").exists() else result
        return 0, "" if after.exit_code in (0, 1) and not _crash(after) else _crash(after) or after.output
    if _crash(result) or out.exists():
        return result.exit_code, _crash(result) or "something was written"
    placed = any(re.search(rf"{re.escape(name)}(:\d+:\d+)?: error", result.stderr) for name in files)
    return result.exit_code, "" if placed else f"no place in the user's files: {result.stderr}"


def _crash(result):
    return "" if isinstance(result.exception, SystemExit | None) else repr(result.exception)


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        for target in TARGETS:
            with tempfile.TemporaryDirectory() as scratch:
                if fault := trial(target, seed, Path(scratch, "files"))[1]:
                    print(f"{target}, seed {seed}: {fault}")
