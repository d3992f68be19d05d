"""Holds the source to the habits that no linter checks."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
MAX_IMPORTS_IN_FUNCTIONS = 30


def parsed_files(*folders):
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*.py")):
            yield path.relative_to(ROOT), ast.parse(path.read_text("utf-8"))


def is_condition(node):
    if isinstance(node, ast.Compare):
        return True
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    if isinstance(node, ast.BoolOp):
        return all(is_condition(value) for value in node.values)
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        return node.func.id in ("bool", "isinstance", "any", "all")
    return False


def is_empty(node):
    return isinstance(node, ast.Tuple | ast.List) and not node.elts


def may_be_nothing(node):
    """Whether it is `xs if wanted else ()` or `xs or ()`."""
    if isinstance(node, ast.IfExp):
        return is_empty(node.body) or is_empty(node.orelse)
    return isinstance(node, ast.BoolOp) and is_empty(node.values[-1])


def hides_a_condition(node):
    arithmetic = (ast.Add, ast.Sub, ast.Mult)
    if isinstance(node, ast.BinOp) and isinstance(node.op, arithmetic):
        return is_condition(node.left) or is_condition(node.right)
    if isinstance(node, ast.AugAssign) and isinstance(node.op, arithmetic):
        return is_condition(node.value)
    if isinstance(node, ast.Subscript):
        return is_condition(node.slice)
    if isinstance(node, ast.Slice):
        return is_condition(node.lower) or is_condition(node.upper)
    if isinstance(node, ast.For | ast.comprehension):
        return may_be_nothing(node.iter)
    if isinstance(node, ast.Starred | ast.YieldFrom):
        return may_be_nothing(node.value)
    return False


@pytest.mark.parametrize(
    "code",
    [
        "names += [name] * (name not in names)",
        "plural = 's' * bool(count)",
        "count += one == other",
        "word = ('no', 'yes')[count > 0]",
        "for name in (names if wanted else ()): pass",
        "sizes = [len(name) for name in names or ()]",
        "parts = [first, *([second] if second else [])]",
    ],
)
def test_a_hidden_condition_is_noticed(code):
    assert any(hides_a_condition(node) for node in ast.walk(ast.parse(code)))


def test_every_condition_is_an_if():
    found = []
    for path, tree in parsed_files("workbench", "languages", "tests"):
        for node in ast.walk(tree):
            if hides_a_condition(node):
                found.append(f"{path}: {ast.unparse(node).splitlines()[0]}")
    assert found == []


def test_few_imports_stand_inside_functions():
    places = set()
    for path, tree in parsed_files("workbench"):
        for function in ast.walk(tree):
            if not isinstance(function, ast.FunctionDef):
                continue
            for node in ast.walk(function):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    places.add(f"{path}:{node.lineno}")
    assert len(places) <= MAX_IMPORTS_IN_FUNCTIONS, sorted(places)
