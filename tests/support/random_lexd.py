"""Random lexd grammars, and the short strings that lexd and we give for one."""

import subprocess
import unicodedata

from workbench.lexicon.walk import Guide, Walk

TAGS = "xyz"
SYMBOLS = ["a", "b", "c", "d", "0", "<t>", "{A}", "\\ ", "|", "\\\\"]
REGEXES = ["/[ab]c/", "/a(b|c:d)?/", "/[a-f]:b/", "/(c)+/", "/[ab]:[cd]/", "/a:(b)*|d/"]
ENTRIES = 3


def random_grammar(rng):
    columns = {"A": 1, "B": 1, "C": 2, "D": 3}
    lines = ["PATTERNS", *[_line(rng, columns, ["P", "Q"], 0) for _ in range(rng.randint(1, 2))]]
    lines += ["PATTERN P", *[_line(rng, columns, ["Q"], 1) for _ in range(rng.randint(1, 2))]]
    lines += ["PATTERN Q", _line(rng, columns, [], 1)]
    for name, count in (columns | {"R": 1}).items():
        lines.append(f"LEXICON {name}({count})" + rng.choice(["", "", "", "[z]"]))
        for _ in range(ENTRIES):
            is_regex = name == "R" and rng.random() < 0.5
            lines.append(" ".join(_cell(rng, is_regex) for _ in range(count)))
    lines.append("ALIAS A E")
    return "\n".join(lines) + "\n"


def _cell(rng, is_regex=False):
    def side(least):
        return "".join(rng.choices(SYMBOLS, k=rng.randint(least, 1)))

    text = rng.choice(REGEXES) if is_regex else rng.choice([side(1), f"{side(0)}:{side(0)}"])
    tags = rng.sample(TAGS, rng.randint(0, 2))
    return text + (f"[{','.join(tags)}]" if tags else "")


def _line(rng, columns, patterns, depth):
    places = []
    for place in range(rng.randint(1, 3 if depth else 4)):
        tokens = [_token(rng, columns, patterns, depth) for _ in range(rng.choice([1, 1, 1, 1, 2]))]
        if place % 2:
            # lexd runs the loops of two repeated patterns together where they meet, and we do not.
            tokens = [token.rstrip("*+") if token[0] in "(PQ" else token for token in tokens]
        places.append("|".join(tokens))
    gaps = sorted(rng.choices(["<", ">"], k=len(places) - 1))
    gaps = [f" {gap} " if rng.random() < 0.15 else " " for gap in gaps]
    return "".join(place + gap for place, gap in zip(places, [*gaps, ""], strict=True))


def _token(rng, columns, patterns, depth):
    def column():
        name = rng.choice(list(columns))
        return f"{name}({rng.randint(1, columns[name])})"

    selector = rng.choice([""] * 12 + ["[x]", "[-y]", "[y,-z]", "[x,y]", "[|[x,z]]", "[^[x,y]]"])
    times = rng.choice([""] * 14 + ["?", "?", "?", "*", "+"])
    kind = rng.random()
    if kind < 0.1:
        return f"[{_cell(rng, rng.random() < 0.2)}]{times}"
    if kind < 0.22 and depth < 2:
        return f"({_line(rng, columns, patterns, depth + 1)}){selector}{times}"
    if kind < 0.35 and patterns:
        return rng.choice(patterns) + selector + times
    if kind < 0.45:
        return rng.choice("ER") + selector + times
    shapes = [column(), column(), column(), f":{column()}", f"{column()}:"]
    if rng.random() < 0.2:
        shapes += [f"{column()}:{column()}"]
    return rng.choice(shapes) + selector + times


def strings_of_lexd(text, longest):
    """Each gloss and form that have at most `longest` characters together. None if lexd refuses the text."""
    done = subprocess.run(
        ["lexd"], input=text, capture_output=True, encoding="utf-8", timeout=60, check=False
    )
    if done.returncode:
        return None
    special = {"@0@": "", "ε": "", "@_SPACE_@": " "}
    arcs, finals = {}, set()
    for line in done.stdout.splitlines():
        state, *rest = line.split("\t")
        if len(rest) < 3:
            finals.add(state)
        else:
            arcs.setdefault(state, []).append((rest[0], *[special.get(side, side) for side in rest[1:3]]))
    pending = [("0", "", "")]
    seen = set(pending)
    for state, gloss, form in pending:
        for target, upper, lower in arcs.get(state, ()):
            reached = target, gloss + upper, form + lower
            if len(reached[1] + reached[2]) <= longest and reached not in seen:
                seen.add(reached)
                pending.append(reached)
    return {(gloss, form) for state, gloss, form in seen if state in finals}


class _Texts(Guide):
    def __init__(self, index, longest):
        super().__init__(index)
        self._longest = longest

    def through(self, entry, state):
        gloss, form = state[0] + self.index.gloss_text(entry), state[1] + self.index.form(entry)
        return [((gloss, form), "")] if len(gloss + form) <= self._longest else []


def strings_of_ours(compiled, longest):
    walk = Walk(_Texts(compiled.lexicon, longest))
    places = walk.explore([walk.start(("", ""))])
    ends = [place.state for place, steps in places if any(step.target is None for step in steps)]
    return {tuple(unicodedata.normalize("NFC", side) for side in state) for state in ends}
