"""What a two-level rule means, read straight from its definition, with no automata."""

from functools import cache

from support.random_rules import SETS

EDGE = ("#", "#")


def fits(term, pair):
    if term == "?":
        return True
    if term == "#" or pair == EDGE:
        return term == "#" and pair == EDGE
    sides = term.split(":") if ":" in term else [term, term]
    return all(not side or symbol in SETS.get(side, [side]) for side, symbol in zip(sides, pair, strict=True))


def cuts(word):
    return [(word[:at], word[at:]) for at in range(len(word) + 1)]


@cache
def matches(expression, word):
    if expression is None:
        return not word
    if isinstance(expression, str):
        return len(word) == 1 and fits(expression, word[0])
    operator, x, *rest = expression
    y = rest[0] if rest else None
    match operator:
        case " ":
            return any(matches(x, front) and matches(y, back) for front, back in cuts(word))
        case "|":
            return matches(x, word) or matches(y, word)
        case "&":
            return matches(x, word) and matches(y, word)
        case "-":
            return matches(x, word) and not matches(y, word)
        case "/":
            return any(matches(x, kept) for kept in _without(y, word))
        case "*":
            return not word or any(matches(x, a) and matches(expression, b) for a, b in cuts(word)[1:])
        case "+":
            return matches((" ", x, ("*", x)), word)
        case "()":
            return not word or matches(x, word)
        case "^2":
            return matches((" ", x, x), word)
        case "^1,2":
            return matches(x, word) or matches(("^2", x), word)
        case "\\":
            return len(word) == 1 and not matches(x, word)
        case "~":
            return not matches(x, word)
    occurrences = sum(matches(x, part) for _, back in cuts(word) for part, _ in cuts(back))
    return occurrences >= 1 if operator == "$" else occurrences == 1


def _without(filler, word):
    """What remains of a word when any stretches that match `filler` are taken out."""
    if not word:
        return {()}
    kept = {word[:1] + rest for rest in _without(filler, word[1:])}
    return kept.union(*(_without(filler, b) for a, b in cuts(word)[1:] if matches(filler, a)))


def in_context(rule, before, after):
    def holds(contexts):
        return any(
            any(matches(left, end) for _, end in cuts((EDGE, *before)))
            and any(matches(right, start) for start, _ in cuts((*after, EDGE)))
            for left, right in contexts
        )

    return holds(rule.contexts) and not holds(rule.exceptions)


def accepts(grammar, pairs, word):
    """Whether all the rules allow `word`, a tuple of feasible pairs."""
    centres = [(r, p) for r in grammar for p in pairs if any(fits(t, p) for t in r.centre.split(" | "))]
    for at, pair in enumerate(word):
        around = word[:at], word[at + 1 :]
        allowing = [rule for rule, centre in centres if centre == pair and rule.operator in ("=>", "<=>")]
        if allowing and not any(in_context(rule, *around) for rule in allowing):
            return False
        for rule, centre in centres:
            rival = rule.operator in ("<=", "<=>") and centre[0] == pair[0] and centre != pair
            banned = rule.operator == "/<=" and centre == pair
            if (rival or banned) and in_context(rule, *around):
                return False
    inserting = [rule for rule, centre in centres if centre[0] == "0" and rule.operator in ("<=", "<=>")]
    return not any(in_context(rule, *around) for rule in inserting for around in cuts(word))
