"""Random rules over random lexicons, with null entries, loops, flags and derivation.

Every description is valid, and comes with words that it must recognize. Those are worked out here by brute
force, from the definitions of rules, classes and flags, with nothing from the package under test.
"""

from itertools import product
from typing import NamedTuple

from hypothesis import assume
from hypothesis import strategies as st

import workbench
from support import brute_force, random_rules

FEWEST_WORDS = 4
MOST_ENTRIES = 3
MOST_SYMBOLS = 4
REFUSED = "refused"

# In this order a null entry may lead only onwards, so there is no loop that reads nothing.
LEXICONS = ["A", "B", "D"]
DERIVATIONAL = "D"
GLOSSES = ["", "X", "Y", "N(ab)", "N(B) X", "V(abc)"]
FLAGS = ["", "", "", "", "@P.F.x@", "@N.F.x@", "@U.F.y@", "@R.F@", "@R.F.x@", "@D.F.y@", "@C.F@"]
SHORT_STRINGS = ["".join(letters) for length in range(4) for letters in product("abc", repeat=length)]


class Entry(NamedTuple):
    lexicon: str
    form: str
    continuation: str
    gloss: str
    flag: str


class Word(NamedTuple):
    surface: str
    lexical: str
    gloss: str
    derived: bool


class Description(NamedTuple):
    """`known` has the words of up to MOST_ENTRIES entries and MOST_SYMBOLS symbols that need no insertion."""

    text: str
    entries: list
    known: set
    has_insertions: bool

    @property
    def surfaces(self):
        return sorted({word.surface for word in self.known})

    @property
    def inputs(self):
        """Its known words, and short strings of which most are no words."""
        return sorted({*self.surfaces[:20], *SHORT_STRINGS})


@st.composite
def _entries(draw, lexicon, silent_loops):
    onwards = [*LEXICONS[LEXICONS.index(lexicon) + 1 :], "End", "End"]
    form = draw(st.text("abc", max_size=2))
    # The rules may delete an a. So a loop through nothing else may have endless results.
    may_loop = bool(form) if silent_loops else bool(form.strip("a"))
    choices = [*onwards, "A", "B", "Any"] if may_loop else onwards
    continuation = draw(st.sampled_from(choices))
    return Entry(lexicon, form, continuation, draw(st.sampled_from(GLOSSES)), draw(st.sampled_from(FLAGS)))


@st.composite
def descriptions(draw, *, silent_loops=False):
    """Without `silent_loops`, no word has endless analyses."""
    rules = draw(random_rules.rules([*random_rules.CENTRES, "0:c"]))
    has_insertions = any(rule.centre == "0:c" for rule in rules)
    entries = []
    for lexicon in LEXICONS:
        entries += draw(st.lists(_entries(lexicon, silent_loops), min_size=2, max_size=4))
    known = _known_words(rules, entries, has_insertions)
    description = Description(_text(rules, entries), entries, known, has_insertions)
    assume(len(description.surfaces) >= FEWEST_WORDS)
    return description


def outcome(ask, *arguments, **options):
    """The answer, or REFUSED if the input meets a limit."""
    try:
        return ask(*arguments, **options)
    except workbench.LimitError:
        return REFUSED


def paths(entries, continuation="Any", setting=None, room=MOST_ENTRIES):
    """Each row of at most `room` entries that the classes and flags allow."""
    if continuation == "End":
        yield ()
        return
    if room == 0:
        return
    for entry in entries:
        if continuation in ("Any", entry.lexicon):
            allowed, after = _pass_flag(entry.flag, setting)
            if allowed:
                for rest in paths(entries, entry.continuation, after, room - 1):
                    yield entry, *rest


def _pass_flag(flag, setting):
    """Whether a flag lets a word pass, and the setting of F after it: None, "x", "y" or "not x"."""
    match flag:
        case "@P.F.x@":
            return True, "x"
        case "@N.F.x@":
            return True, "not x"
        case "@U.F.y@":
            return setting != "x", "y"
        case "@R.F@":
            return setting is not None, setting
        case "@R.F.x@":
            return setting == "x", setting
        case "@D.F.y@":
            return setting != "y", setting
        case "@C.F@":
            return True, None
    return True, setting


def _known_words(rules, entries, has_insertions):
    feasible = list(random_rules.PAIRS)
    if has_insertions:
        feasible.append(random_rules.INSERTION)
    brute_force.matches.cache_clear()
    spellings = {}
    words = set()
    for path in paths(entries):
        lexical = "".join(entry.form for entry in path)
        if len(lexical) > MOST_SYMBOLS:
            continue
        if lexical not in spellings:
            spellings[lexical] = _surfaces(rules, feasible, lexical)
        gloss = " ".join(entry.gloss for entry in path if entry.gloss)
        derived = any(entry.lexicon == DERIVATIONAL for entry in path)
        words.update(Word(surface, lexical, gloss, derived) for surface in spellings[lexical])
    return words


def _surfaces(rules, feasible, lexical):
    choices = [[pair for pair in feasible if pair.lexical == symbol] for symbol in lexical]
    surfaces = set()
    for alignment in product(*choices):
        if brute_force.accepts(rules, feasible, alignment):
            surfaces.add("".join(pair.surface for pair in alignment).replace("0", ""))
    return surfaces


def _text(rules, entries):
    text = random_rules.as_tlm(rules) + "start Any\nclass Any = A | B | D\n"
    for lexicon in LEXICONS:
        keyword = "derivational lexicon" if lexicon == DERIVATIONAL else "lexicon"
        text += f"{keyword} {lexicon} {{\n"
        for entry in entries:
            if entry.lexicon == lexicon:
                text += f'{entry.form or "0"} {entry.continuation} "{entry.gloss}" {entry.flag}\n'
        text += "}\n"
    return text
