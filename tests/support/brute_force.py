"""What a two-level rule means, read straight from its definition, with no automata.

A word is a tuple of feasible pairs.
"""

from functools import cache

from support.random_rules import SETS, Operation, Pair

EDGE = Pair("#", "#")


def accepts(grammar, pairs, word):
    """Whether all the rules of `grammar` allow a word, if the feasible pairs are `pairs`."""
    centres = [(rule, pair) for rule in grammar for pair in pairs if _is_centre(rule, pair)]
    for at, pair in enumerate(word):
        if not _may_stand(pair, centres, before=word[:at], after=word[at + 1 :]):
            return False
    for rule, centre in centres:
        # A gap in the context of an obligatory insertion is a place where the insertion was not made.
        must_insert = centre.lexical == "0" and _coerces(rule)
        if must_insert and any(_in_context(rule, before, after) for before, after in _cuts(word)):
            return False
    return True


def _is_centre(rule, pair):
    return any(_fits(term, pair) for term in rule.centre.split(" | "))


def _restricts(rule):
    return rule.operator in ("=>", "<=>")


def _coerces(rule):
    return rule.operator in ("<=", "<=>")


def _may_stand(pair, centres, before, after):
    restricting = [rule for rule, centre in centres if centre == pair and _restricts(rule)]
    if restricting and not any(_in_context(rule, before, after) for rule in restricting):
        return False
    for rule, centre in centres:
        requires_a_rival = _coerces(rule) and centre.lexical == pair.lexical and centre != pair
        prohibits = rule.operator == "/<=" and centre == pair
        if (requires_a_rival or prohibits) and _in_context(rule, before, after):
            return False
    return True


def _in_context(rule, before, after):
    ends = [end for _, end in _cuts((EDGE, *before))]
    starts = [start for start, _ in _cuts((*after, EDGE))]

    def holds(context):
        left_matches = any(matches(context.left, end) for end in ends)
        return left_matches and any(matches(context.right, start) for start in starts)

    return any(map(holds, rule.contexts)) and not any(map(holds, rule.exceptions))


@cache
def matches(expression, word):
    """Whether the whole of a word matches an expression."""
    if expression is None:
        return not word
    if isinstance(expression, str):
        return len(word) == 1 and _fits(expression, word[0])
    operator, first, second = expression
    match operator:
        case " ":
            return any(matches(first, front) and matches(second, back) for front, back in _cuts(word))
        case "|":
            return matches(first, word) or matches(second, word)
        case "&":
            return matches(first, word) and matches(second, word)
        case "-":
            return matches(first, word) and not matches(second, word)
        case "/":
            return any(matches(first, kept) for kept in _without(second, word))
        case "*":
            return not word or any(matches(expression, rest) for rest in _after_a_match(first, word))
        case "+":
            return matches(Operation(" ", first, Operation("*", first)), word)
        case "()":
            return not word or matches(first, word)
        case "^2":
            return matches(Operation(" ", first, first), word)
        case "^1,2":
            return matches(first, word) or matches(Operation("^2", first), word)
        case "\\":
            return len(word) == 1 and not matches(first, word)
        case "~":
            return not matches(first, word)
        case "$":
            return _occurrences(first, word) >= 1
        case "$.":
            return _occurrences(first, word) == 1
    raise AssertionError(operator)


def _fits(term, pair):
    if term == "?":
        return True
    if term == "#" or pair == EDGE:
        return term == "#" and pair == EDGE
    lexical, surface = term.split(":") if ":" in term else (term, term)
    return _side_fits(lexical, pair.lexical) and _side_fits(surface, pair.surface)


def _side_fits(side, symbol):
    """`side` is a symbol, the name of a set, or empty if it is open."""
    return not side or symbol in SETS.get(side, [side])


def _cuts(word):
    """Each way to cut a word into a front and a back, either of which may be empty."""
    return [(word[:at], word[at:]) for at in range(len(word) + 1)]


def _after_a_match(expression, word):
    """What is left of a word after each front of one pair or more that matches."""
    return [back for front, back in _cuts(word) if front and matches(expression, front)]


def _occurrences(expression, word):
    stretches = [stretch for _, back in _cuts(word) for stretch, _ in _cuts(back)]
    return sum(1 for stretch in stretches if matches(expression, stretch))


def _without(filler, word):
    """What remains of a word when any stretches that match `filler` are taken out."""
    if not word:
        return {()}
    remains = {(word[0], *rest) for rest in _without(filler, word[1:])}
    for rest in _after_a_match(filler, word):
        remains |= _without(filler, rest)
    return remains
