"""Random rules as plain data, and their text. Nothing here comes from the package under test.

An expression is the text of one term, or an Operation. A side of a context that is empty is None.
"""

from typing import NamedTuple

from hypothesis import strategies as st


class Pair(NamedTuple):
    """A feasible pair, with "0" for the null symbol."""

    lexical: str
    surface: str


class Operation(NamedTuple):
    """An operator with one operand or two. " " is concatenation, and "()" makes its operand optional."""

    operator: str
    first: object
    second: object = None


class Context(NamedTuple):
    left: object
    right: object


class Rule(NamedTuple):
    """`centre` is the text of a term, or of several joined by " | "."""

    centre: str
    operator: str
    contexts: list
    exceptions: list


PAIRS = [Pair("a", "a"), Pair("b", "b"), Pair("c", "c"), Pair("a", "b"), Pair("a", "0"), Pair("b", "c")]
INSERTION = Pair("0", "c")
SETS = {"S": ["a", "b"]}

TERMS = ["a", "b", "c", "a:b", "a:0", "b:c", "a:", "b:", ":b", ":c", ":0", "S", "S:", ":S", "?", "#"]
CENTRES = ["a:b", "a:0", "b:c", "a:a", "a:b | b:c", "S:c", ":b"]

_PREFIX_OPERATORS = ("\\", "~", "$", "$.")

_terms = st.sampled_from(TERMS)


def _binary(operators, operands):
    return st.builds(Operation, st.sampled_from(operators), operands, operands)


def _unary(operators, operands):
    return st.builds(Operation, st.sampled_from(operators), operands, st.none())


def _operations(operands):
    # Concatenation and | are listed more than once, since real rules have the most of them.
    return st.one_of(
        _binary([" "], operands),
        _binary([" ", "|", "|", "&", "-", "/"], operands),
        _unary(["*", "+", "()", "\\", "~", "$", "^2", "^1,2"], operands),
        # How often the empty string occurs is anyone's guess, so $. gets no operand that matches it.
        _unary(["$."], _terms | _binary([" "], _terms)),
    )


_sides = st.none() | st.recursive(_terms, _operations, max_leaves=4)
_contexts = st.builds(Context, _sides, _sides)


def rules(centres=CENTRES):
    """A strategy for grammars of one to three rules."""
    rule = st.builds(
        Rule,
        centre=st.sampled_from(centres),
        operator=st.sampled_from(["=>", "<=", "<=>", "/<="]),
        contexts=st.lists(_contexts, min_size=1, max_size=2),
        exceptions=st.lists(_contexts, max_size=1),
    )
    return st.lists(rule, min_size=1, max_size=3)


def as_tlm(grammar, pairs=PAIRS):
    """The rules as a description in our own language."""
    blocks = [f'rule "r{number}" {{\n{_body(rule, edge="#")}}}\n' for number, rule in enumerate(grammar)]
    return f"alphabet {{ {_alphabet(pairs)} }}\nset S = a b\n" + "".join(blocks)


def as_twolc(grammar, pairs=PAIRS):
    """The rules as a file for hfst-twolc."""
    blocks = [f'"r{number}"\n{_body(rule, edge=".#.")}' for number, rule in enumerate(grammar)]
    return f"Alphabet {_alphabet(pairs)} ;\nSets\nS = a b ;\nRules\n" + "".join(blocks)


def _alphabet(pairs):
    return " ".join(f"{pair.lexical}:{pair.surface}" for pair in pairs)


def _body(rule, edge):
    def lines(contexts):
        return "".join(
            f"  {_bracketed(left, edge)} _ {_bracketed(right, edge)} ;\n" for left, right in contexts
        )

    text = f"{rule.centre} {rule.operator}\n{lines(rule.contexts)}"
    if rule.exceptions:
        text += f"except\n{lines(rule.exceptions)}"
    return text


def _bracketed(expression, edge):
    """An expression in brackets, so that nothing depends on the precedence of operators."""
    return f"[ {_written(expression, edge)} ]"


def _written(expression, edge):
    if expression is None:
        return ""
    if isinstance(expression, str):
        return edge if expression == "#" else expression
    operator = expression.operator
    first = _bracketed(expression.first, edge)
    if expression.second is not None:
        return f"{first} {operator} {_bracketed(expression.second, edge)}"
    if operator == "()":
        return f"( {first} )"
    if operator in _PREFIX_OPERATORS:
        return operator + first
    return first + operator
