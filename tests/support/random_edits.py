"""Random descriptions as plain data, and random edits of every kind. All take a seeded `random.Random`."""

from copy import deepcopy
from dataclasses import dataclass, field

PAIRS = ["a:b", "a:0", "b:c", "+:a", "c:0"]
TERMS = ["a", "b", "c", "a:", "b:", ":b", ":c", ":0", "+:", "S", "S:", ":S", "?", "#"]
GLOSSES = ["", "", "X", "Y", "X Y", "N(a)", "N(b)", "V(a)", "N(a) X"]
FLAGS = ["@P.F.x@", "@N.F.x@", "@U.F.y@", "@R.F@", "@R.F.x@", "@D.F.y@", "@D.F@", "@C.F@"]
TEMPLATES = ["", "", "[one]", "[two]"]
WORD_RULES = [
    "word W -> W_1 ?_1",
    "word W -> W_1 ?_1\n <W_1 f> = <?_1 f>\n <W f> = <?_1 f>",
    "word W -> W_1 ?_1\n <W_1 f> = p",
    "word W -> W_1 L2 (L3)",
    "word W -> L0 W_1\n <W f> = <W_1 f>",
    "word W -> L0 L1\n <L0 gloss> = <L1 gloss>",
    "word W -> L1 Nothing L2\nword Nothing -> (L3)",
]


@dataclass
class Entry:
    lexicon: int
    form: str
    continuation: str
    gloss: str
    flag: str = ""
    template: str = ""


@dataclass
class Grammar:
    """The lexicons are L0 to L3. Class Cn has lexicons after Ln, unless the grammar has `loops`."""

    loops: bool
    pairs: list = field(default_factory=list)
    long_symbols: list = field(default_factory=list)
    members_of_set: list = field(default_factory=list)
    rules: list = field(default_factory=list)
    entries: list = field(default_factory=list)
    classes: dict = field(default_factory=dict)
    start: list = field(default_factory=list)
    derivational: set = field(default_factory=set)
    word_rules: list = field(default_factory=list)
    values: dict = field(default_factory=lambda: {"one": "p", "two": "q"})
    joiner: str = " "
    stage: str = ""

    @property
    def text(self):
        lines = [
            f"alphabet {{ a b c +:0 {' '.join(self.pairs + self.long_symbols)} }}",
            f"set S = {' '.join(self.members_of_set)}",
            f'join glosses with "{self.joiner}"',
            f"start {' | '.join(self.start)}",
        ]
        lines += [f'rule "R{number}" {{ {rule} }}' for number, rule in enumerate(self.rules)]
        if self.stage:
            lines.append(f'stage "Later" {{\nrule "L" {{ {self.stage} }}\n}}')
        lines += [f"class {name} = {' | '.join(members)}" for name, members in self.classes.items()]
        for lexicon in range(4):
            lines.append(f"{'derivational ' if lexicon in self.derivational else ''}lexicon L{lexicon} {{")
            for each in self.entries:
                if each.lexicon == lexicon:
                    lines.append(
                        f'{each.form or 0} {each.continuation} "{each.gloss}" {each.template} {each.flag}'
                    )
            lines.append("}")
        lines += [f"template {name} = <f> = {value}" for name, value in self.values.items()]
        if self.word_rules:
            lines += ["word W -> L0\n <W f> = <L0 f>", "word W -> L1", *self.word_rules]
        return "\n".join(lines) + "\n"


def random_grammar(random, *, loops):
    grammar = Grammar(loops)
    grammar.pairs = random.sample(PAIRS, random.randint(0, 1))
    grammar.members_of_set = random.sample("abc", 2)
    grammar.rules = [_rule(random) for _ in range(random.randint(0, 2))]
    grammar.classes = {f"C{lexicon}": _members(random, grammar, lexicon) for lexicon in range(4)}
    grammar.start = ["L0", *random.sample(["L1", "L2"], random.randint(0, 1))]
    for lexicon in range(4):
        grammar.entries += [_entry(random, grammar, lexicon) for _ in range(random.randint(2, 3))]
    if random.random() < 0.3:
        grammar.derivational = {random.randint(1, 3)}
    if random.random() < 0.3:
        grammar.word_rules = random.sample(WORD_RULES, 2)
    if random.random() < 0.2:
        edit_stage(random, grammar)
    grammar.joiner = random.choice([" ", " ", " ", "", "-"])
    return grammar


def _rule(random):
    def side():
        return " ".join(random.choices(TERMS, k=random.randint(0, 2)))

    if random.random() < 0.15:
        return f"0:c {random.choice(['<=>', '=>'])} {random.choice('ab')} _ {random.choice('ab#')}"
    return f"{random.choice(PAIRS)} {random.choice(['<=>', '<=>', '=>', '<=', '/<='])} {side()} _ {side()}"


def _onwards(grammar, lexicon):
    return ["End", *(f"L{each}" for each in range(4) if each > lexicon or (grammar.loops and each > 0))]


def _members(random, grammar, lexicon):
    return list(dict.fromkeys(random.choices(["End", *_onwards(grammar, lexicon)], k=3)))


def _form(random, grammar):
    # A loop of entries that are null, or that the rules can delete, would give one word endless analyses.
    if grammar.loops:
        return random.choice(["", "+"]) + random.choice(["b", "ab", "ba", "bb", "bc", "cb", "cab"])
    return "".join(random.choices("aabbc+", k=random.randint(0, 3)))


def _continuation(random, grammar, lexicon):
    return random.choice([f"C{lexicon}", random.choice(_onwards(grammar, lexicon))])


def _entry(random, grammar, lexicon):
    flag = random.choice(FLAGS) if random.random() < 0.2 else ""
    continuation = _continuation(random, grammar, lexicon)
    return Entry(
        lexicon, _form(random, grammar), continuation, random.choice(GLOSSES), flag, random.choice(TEMPLATES)
    )


def _toggle(items, item):
    if item in items:
        items.remove(item)
    else:
        items.append(item)


def edit_rule(random, grammar):
    if grammar.rules and random.random() < 0.7:
        grammar.rules.pop(random.randrange(len(grammar.rules)))
    if random.random() < 0.8:
        grammar.rules.append(_rule(random))


def edit_stage(random, grammar):
    grammar.stage = random.choice(["", "b:a <=> _ b", "b:a => _ #", "c:0 <=> b _", "c:b => _", "b:c <=> # _"])


def edit_set(random, grammar):
    grammar.members_of_set = random.sample("abc", random.randint(1, 3))


def edit_pair(random, grammar):
    _toggle(grammar.pairs, random.choice(PAIRS))
    random.shuffle(grammar.pairs)


def edit_long_symbol(random, grammar):
    _toggle(grammar.long_symbols, random.choice(["ab", "ab:c", "ba", "ca:0"]))


def add_entry(random, grammar):
    grammar.entries.append(_entry(random, grammar, random.randrange(4)))


def remove_entry(random, grammar):
    grammar.entries.remove(random.choice(grammar.entries))


def edit_form(random, grammar):
    random.choice(grammar.entries).form = _form(random, grammar)


def edit_gloss(random, grammar):
    random.choice(grammar.entries).gloss = random.choice(GLOSSES)


def edit_continuation(random, grammar):
    entry = random.choice(grammar.entries)
    entry.continuation = _continuation(random, grammar, entry.lexicon)


def move_entry(random, grammar):
    entry = random.choice(grammar.entries)
    entry.lexicon = random.randint(0, entry.lexicon)


def join_entries(random, grammar):
    """Spell out in one entry what two give, which often changes no word."""
    first = random.choice(grammar.entries)
    for second in list(grammar.entries):
        if first.continuation == f"L{second.lexicon}":
            gloss = grammar.joiner.join(filter(None, [first.gloss, second.gloss]))
            flags = f"{first.flag} {second.flag}"
            grammar.entries.append(
                Entry(first.lexicon, first.form + second.form, second.continuation, gloss, flags)
            )
    grammar.entries.remove(first)


def edit_flag(random, grammar):
    random.choice(grammar.entries).flag = random.choice(["", *FLAGS])


def edit_class(random, grammar):
    lexicon = random.randrange(4)
    grammar.classes[f"C{lexicon}"] = _members(random, grammar, lexicon)


def edit_start(random, grammar):
    grammar.start = random.sample(["L0", "L1", "L2", "L3"], random.randint(1, 2))


def edit_derivational(random, grammar):
    grammar.derivational ^= {random.randrange(4)}


def edit_word_rule(random, grammar):
    _toggle(grammar.word_rules, random.choice(WORD_RULES))


def edit_template(random, grammar):
    name = random.choice(["one", "two", "X", "C0"])
    grammar.values[name] = "p" if grammar.values.get(name) == "q" else "q"


def edit_entry_s_template(random, grammar):
    random.choice(grammar.entries).template = random.choice(TEMPLATES)


def edit_joiner(random, grammar):
    grammar.joiner = random.choice([" ", "", "-"])


EDITS = [
    *(edit_rule, edit_stage, edit_set, edit_pair, edit_long_symbol),
    *(add_entry, remove_entry, edit_form, edit_gloss, edit_continuation, move_entry, join_entries, edit_flag),
    *(edit_class, edit_start, edit_derivational, edit_joiner),
    *(edit_word_rule, edit_template, edit_entry_s_template),
]


def edited(random, grammar, edit):
    """A copy with this edit, and now and then with another too."""
    copy = deepcopy(grammar)
    edit(random, copy)
    if random.random() < 0.25:
        random.choice(EDITS)(random, copy)
    return copy
