"""Random rules as plain tuples, and their text. Nothing here comes from the package under test."""

from typing import NamedTuple

from hypothesis import strategies as st

PAIRS = [("a", "a"), ("b", "b"), ("c", "c"), ("a", "b"), ("a", "0"), ("b", "c")]
INSERTION = ("0", "c")
SETS = {"S": ["a", "b"]}

TERMS = ["a", "b", "c", "a:b", "a:0", "b:c", "a:", "b:", ":b", ":c", ":0", "S", "S:", ":S", "?", "#"]
CENTRES = ["a:b", "a:0", "b:c", "a:a", "a:b | b:c", "S:c", ":b"]


class Rule(NamedTuple):
    centre: str
    operator: str
    contexts: list
    exceptions: list


_terms = st.sampled_from(TERMS)


def _grow(inner):
    return st.one_of(
        st.tuples(st.just(" "), inner, inner),
        st.tuples(st.sampled_from([" ", "|", "|", "&", "-", "/"]), inner, inner),
        st.tuples(st.sampled_from(["*", "+", "()", "\\", "~", "$", "^2", "^1,2"]), inner),
        # How often the empty string occurs is anyone's guess, so $. gets none that matches it.
        st.tuples(st.just("$."), _terms | st.tuples(st.just(" "), _terms, _terms)),
    )


expressions = st.recursive(_terms, _grow, max_leaves=4)
_contexts = st.tuples(st.none() | expressions, st.none() | expressions)


def rules(centres=CENTRES):
    rule = st.builds(
        Rule,
        st.sampled_from(centres),
        st.sampled_from(["=>", "<=", "<=>", "/<="]),
        st.lists(_contexts, min_size=1, max_size=2),
        st.lists(_contexts, max_size=1),
    )
    return st.lists(rule, min_size=1, max_size=3)


def text(expression, edge="#"):
    if expression is None:
        return ""
    if isinstance(expression, str):
        return edge if expression == "#" else expression
    operator, *operands = expression
    parts = [f"[ {text(operand, edge)} ]" for operand in operands]
    if len(parts) == 2:
        return f" {operator} ".join(parts)
    if operator == "()":
        return f"( {parts[0]} )"
    return operator + parts[0] if operator[0] in "\\~$" else parts[0] + operator


def _body(rule, edge):
    def lines(contexts):
        return "".join(f"  [ {text(left, edge)} ] _ [ {text(right, edge)} ] ;\n" for left, right in contexts)

    exceptions = "except\n" + lines(rule.exceptions) if rule.exceptions else ""
    return f"{rule.centre} {rule.operator}\n{lines(rule.contexts)}{exceptions}"


def as_tlm(grammar, pairs=PAIRS):
    blocks = [f'rule "r{number}" {{\n{_body(rule, "#")}}}\n' for number, rule in enumerate(grammar)]
    return f"alphabet {{ {' '.join(map(':'.join, pairs))} }}\nset S = a b\n" + "".join(blocks)


def as_twolc(grammar, pairs=PAIRS):
    blocks = [f'"r{number}"\n{_body(rule, ".#.")}' for number, rule in enumerate(grammar)]
    return f"Alphabet {' '.join(map(':'.join, pairs))} ;\nSets\nS = a b ;\nRules\n" + "".join(blocks)
