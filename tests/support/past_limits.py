"""Inputs that go past each stated limit, in each way that we know of."""

from typing import NamedTuple

ALPHABET = "alphabet { a b c d e f g h +:0 }\n"


class Excess(NamedTuple):
    """A description, a command and its input, and the words by which the refusal must name its limit."""

    text: str
    named: str
    command: str = "generate"
    word: str = "a"


def rule(body, before=""):
    return f'{ALPHABET}{before}\nrule "R" {{\n {body}\n}}\n'


def letters(count):
    return [chr(0x4E00 + number) for number in range(count)]


def declared(count):
    """An alphabet and a set, Many, of so many more letters."""
    listed = "\n".join(letters(count))
    return f"alphabet {{\n{listed}\n}}\nset Many = {' '.join(letters(count))}\n"


def doubled(count):
    return "define D0 = a b\n" + "".join(f"define D{n + 1} = D{n} D{n}\n" for n in range(count))


def lexicon(*entries, more=""):
    return ALPHABET + "start L\nlexicon L {\n" + "\n".join(entries) + "\n}\n" + more


def compounds(*entries, rules="word W -> W_1 W_2\nword W -> L\n"):
    return lexicon(*entries, more="class Next = L | End\n" + rules)


STATES = "50,000 states"
STEPS = ",000,000 steps"
TERMS = "500,000 terms"

RULES = {
    "both contexts count": Excess(rule("a:b <=> [a|c] ?^14 _ ?^14 [a|d]"), STATES),
    "the left context counts": Excess(rule("a:b <=> a ?^100 _"), STATES),
    "the right context counts": Excess(rule("a:b <= _ ?^60 c"), STATES),
    "counts within counts": Excess(rule("a:b <=> [[a^100]^100]^100 _"), STEPS),
    "optional counts within counts": Excess(rule("a:b <=> [[(a) (c)]^100]^100 _"), STEPS),
    "complement": Excess(rule("a:b <=> ~[?* a ?^12] c ~[?* d ?^12] _"), "needs more than"),
    "contains once": Excess(rule("a:b <=> $.[a ?^14 c] _"), "needs more than"),
    "ignoring": Excess(rule("a:b <=> [a ?^11 c]/[d ?^6 e] _"), "needs more than"),
    "a long centre": Excess(rule("<[ a:b ?^30 c ]> <= _ d"), STATES),
    "many contexts": Excess(
        rule("a:b <=> " + "\n".join(f"{x} ?^{n} _" for n, x in enumerate(letters(40))), declared(40)),
        "needs more than",
    ),
    "many costly clauses": Excess(rule("a:b <= X ?^10 Y _\n where X in Many Y in Many", declared(20)), STEPS),
    "many variable contexts": Excess(
        rule("a:b <=> X ? _ ? Y\n where X in Many Y in Many", declared(100)), STEPS
    ),
    "many rivals": Excess(
        rule("a:b <= X _ Y\n where X in Many Y in Many", declared(100) + "conflicts <= resolve"), STEPS
    ),
    "too many combinations": Excess(
        rule("a:b <= X _ Y\n where X in Many Y in Many", declared(101)), "limit is 10,000"
    ),
    "a wide alphabet": Excess(
        rule(f"a:b <=> [{' | '.join(f'{x} {x}' for x in letters(1500))}] _", declared(1500)), STEPS
    ),
    "a wide alphabet that counts": Excess(
        rule(f"a:b <=> {' '.join(letters(300))} | a ?^20 _", declared(300)), STEPS
    ),
    "variables times definitions": Excess(
        rule("a:b <= X D13 _ Y\n where X in Many Y in Many", declared(100) + doubled(13)), TERMS
    ),
    "a definition used often": Excess(rule(f"a:b <= {'D13 ' * 2000} _", doubled(13)), TERMS),
    "a definition that doubles, as a centre": Excess(rule("<[ D60 ]> => _ c", doubled(60)), "100,000 terms"),
    "nested definitions, as a centre": Excess(
        rule("D0 => _ c", "".join(f"define D{n} = D{n + 1}\n" for n in range(1500)) + "define D1500 = a:b"),
        "50 nested definitions",
    ),
    "too high a count": Excess(rule("a:b <=> c^101 _"), "100"),
}

_CHOICE = "{ " + " ".join(f"v{number}" for number in range(1500)) + " }"
TEMPLATES = {
    "choices times choices": Excess(
        compounds('a Next "x"', rules=f"word W -> L\n <W f> = {_CHOICE}\n <W g> = {_CHOICE}\n"),
        "2,000 choices",
    ),
    "templates that double": Excess(
        lexicon('a End "T40"', more="template T0 = <f> = x\n")
        + "".join(f"template T{n + 1} = [l: [T{n}] r: [T{n}]]\n" for n in range(40)),
        "10,000 templates",
    ),
}

_FREE = ALPHABET + "alphabet { a:b }\n"
_TWO_WAYS = ('a L "1"', 'a L "2"', 'c L "3"', 'b End "N(b)"')
_PARTS = ('a Next "N(a)"', 'aa Next "N(aa)"', 'c Next "N(c)"')
_KINDS = "{ " + " ".join(f"v{number}" for number in range(16)) + " }"
RESULTS = "100,000 results"
SEARCH = "more than the limit of 1"

WORDS = {
    "a huge word": Excess(lexicon('a End "x"'), "limit is 1,000", "recognize", "a" * 100_000),
    "surface forms": Excess(_FREE, RESULTS, "generate", "a" * 30),
    "surface forms of a long word": Excess(_FREE, SEARCH, "generate", "a" * 1000),
    "surface forms at the end of a word": Excess(_FREE, SEARCH, "generate", "a" + "c" * 980 + "a" * 16),
    "analyses": Excess(lexicon(*_TWO_WAYS), RESULTS, "recognize", "a" * 30 + "b"),
    "analyses of a long word": Excess(lexicon(*_TWO_WAYS), SEARCH, "recognize", "a" * 999 + "b"),
    "analyses at the start of a word": Excess(
        lexicon(*_TWO_WAYS), SEARCH, "recognize", "a" * 20 + "c" * 900 + "b"
    ),
    "analyses at the end of a word": Excess(
        lexicon(*_TWO_WAYS), SEARCH, "recognize", "a" + "c" * 40 + "a" * 16 + "b"
    ),
    "forms of a gloss": Excess(
        lexicon('a L "1"', 'c L "1"', 'b End "N(b)"'), RESULTS, "synthesize", "1 " * 30 + "N(b)"
    ),
    "spellings of a gloss": Excess(
        lexicon('aa L "1"', 'ac L "1"', 'b End "N(b)"', more="alphabet { a:d a:e }"),
        RESULTS,
        "synthesize",
        "1 1 1 1 1 1 1 1 1 1 1 N(b)",
    ),
    "flags that multiply the search": Excess(
        lexicon(*(f"a L @P.F{n}.x@" for n in range(24)), 'b End "N(b)"'), SEARCH, "recognize", "a" * 50 + "bb"
    ),
    "input spellings": Excess(
        lexicon('a L "1"', 'c L "1"', 'b End "N(b)"', more="spellings { d = a\n d = c }"),
        "more than the limit",
        "recognize",
        "d" * 40 + "b",
    ),
    "segmentations": Excess(compounds(*_PARTS), "10,000 segmentations", "recognize", "a" * 23),
    "segmentations of a long chain": Excess(compounds(*_PARTS), SEARCH, "recognize", "aac" * 100),
    "morphemes": Excess(compounds(*_PARTS), "40 morphemes", "recognize", "c" * 900),
    "a chain of ambiguous parts": Excess(
        compounds(
            'a Next "N(a)"',
            rules=f"word W -> W_1 W_2\n <W l> = <W_1 r>\n <W r> = <W_2 l>\nword W -> L\n <W l> = {_KINDS}\n"
            f" <W r> = {_KINDS}\n",
        ),
        "word grammar took more",
        "recognize",
        "a" * 40,
    ),
    "a chain whose parts all fit together": Excess(
        compounds(
            'a Next "N(a)"',
            rules=f"word W -> W_1 W_2 W_3 W_4\n <W k> = <W_1 k>\nword W -> L\n <W k> = {_KINDS}\n",
        ),
        "word grammar took more",
        "recognize",
        "a" * 40,
    ),
    "a chain of parts with large structures": Excess(
        compounds(
            'a Next "N(a)"',
            rules="word W -> W_1 W_2\n <W l> = <W_1>\n <W r> = <W_2>\nword W -> L\n"
            + "".join(f" <W f{n}> = v{n}\n" for n in range(30)),
        ),
        "ever larger",
        "recognize",
        "a" * 40,
    ),
}

FILES = {
    "a long line": Excess(ALPHABET + "a " * 500_000, "20,000 characters"),
    "nested brackets": Excess(rule("a:b <=> " + "[" * 5000 + "a" + "]" * 5000 + " _"), "more than 20 deep"),
    "nested operators": Excess(rule("a:b <=> " + "~" * 15_000 + "a _"), "more than 100 deep"),
}

ALL = FILES | RULES | TEMPLATES | WORDS
