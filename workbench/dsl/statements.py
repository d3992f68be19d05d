"""textX nodes to statements: a function for each kind, found by the name of its grammar rule."""

from __future__ import annotations

import re
from collections.abc import Callable

from workbench.dsl import tokens
from workbench.dsl.entries import read_entries
from workbench.dsl.expressions import read_expression, read_term
from workbench.dsl.nodes import Node, Reading, kind
from workbench.dsl.rule_blocks import read_rule
from workbench.dsl.transcripts import read_spec, read_transcript
from workbench.dsl.word_grammar import read_template, read_word_rule, read_word_start
from workbench.model.description import GLOSS_JOIN, LANGUAGE, TAG_MARK, Comment, Include, Setting, Statement
from workbench.model.expressions import Edge, Name, Pair
from workbench.model.lexicon import ContinuationClass, Lexicon, Spelling, Spellings, Start, Tags
from workbench.model.near_names import did_you_mean
from workbench.model.rules import Alphabet, Definition, Ignore, SymbolSet
from workbench.model.specs import Use
from workbench.model.wording import quoted

_ONE_A_LINE = "Each statement has a line of its own, and a comment starts with //."
_POLICIES = {"=>": ("merge", "separate"), "<=": ("keep", "resolve")}


def read_statement(reading: Reading, node: Node) -> Statement | None:
    return _READERS[kind(node)](reading, node)


def _sole_word(reading: Reading, node: Node, word: Node, lacking: str, example: str) -> Name | None:
    if word is None:
        reading.incomplete(node, lacking, example)
        return None
    reading.unexpected(node.junk, _ONE_A_LINE)
    return reading.name(word)


def _language(reading: Reading, node: Node) -> Setting | None:
    name = _sole_word(reading, node, node.name, "the language's name", "language english")
    return Setting(LANGUAGE, name.text, name.span) if name else None


def _include(reading: Reading, node: Node) -> Include | None:
    path = _sole_word(reading, node, node.path, "a path", 'include "nouns.tlm"')
    return Include(path.text, path.span) if path else None


def _use(reading: Reading, node: Node) -> Use | None:
    target = _sole_word(reading, node, node.target, "a language or a path", 'use "../grammar"')
    return Use(target.text, tokens.is_string(node.target.text), target.span) if target else None


def _join(reading: Reading, node: Node) -> Setting | None:
    words = [word.text for word in node.words]
    key, preposition, example = (
        (GLOSS_JOIN, "with", '""') if node.keyword == "join" else (TAG_MARK, "at", '"+"')
    )
    if (
        len(words) != 3
        or words[:2] != ["glosses", preposition]
        or not tokens.is_string(words[2])
        or node.junk
    ):
        reading.incomplete(node, "some text in quotes", f"{key} {preposition} {example}")
        return None
    return Setting(key, tokens.unquote(words[2]), reading.span(node))


def _conflicts(reading: Reading, node: Node) -> Setting | None:
    if not (node.arrow and node.policy and node.policy.text in _POLICIES.get(node.arrow.text, ())):
        choices = [f"conflicts {arrow} {policy}" for arrow in _POLICIES for policy in _POLICIES[arrow]]
        reading.error("unknown conflict policy", reading.span(node), f"Write one of: {', '.join(choices)}.")
        return None
    reading.unexpected(node.junk, _ONE_A_LINE)
    return Setting(f"conflicts {node.arrow.text}", node.policy.text, reading.span(node))


def _items(reading: Reading, node: Node, what: str, example: str) -> list[Node]:
    if node.items is None:
        reading.incomplete(node, f"the members of this {what}", example)
        return []
    if kind(node.items) == "ItemLine":
        reading.unexpected(node.items.junk, "Put a reserved character in double quotes.")
    elif not reading.is_closed(node.items, what):
        return []
    return list(node.items.items)


def _pairs(reading: Reading, items: list[Node]) -> tuple[Name | Pair, ...]:
    pairs = []
    for item in items:
        term = read_term(reading, item)
        if isinstance(term, Edge):
            reading.error(
                "# is the word's edge, not a symbol",
                term.span,
                'Write "#" for the symbol. A comment starts with //.',
            )
        elif tokens.sides(tokens.sides(item.text)[2])[1]:
            reading.error("a pair has only two sides", term.span, 'Write a colon that is a symbol as ":".')
        else:
            pairs.append(term)
    return tuple(pairs)


def _alphabet(reading: Reading, node: Node) -> Alphabet:
    items = _items(reading, node, "alphabet", "alphabet { a b c +:0 }")
    return Alphabet(_pairs(reading, items), reading.span(node, 0, len("alphabet")))


def _ignore(reading: Reading, node: Node) -> Ignore:
    return Ignore(_pairs(reading, _items(reading, node, "list", "ignore +:0")))


def _tags(reading: Reading, node: Node) -> Tags:
    return Tags(tuple(map(reading.name, _items(reading, node, "list", "tags N V SG PL"))))


def _set(reading: Reading, node: Node) -> SymbolSet | None:
    example = "set Vowel = a e i o u"
    if node.name is None or not node.equals:
        reading.incomplete(node, "a name and =", example)
        return None
    members = []
    for member in _pairs(reading, _items(reading, node, "set", example)):
        if isinstance(member, Name):
            members.append(member)
        else:
            reading.error("a set holds symbols, not pairs", member.span, "For pairs, use: define X = a:b | c")
    return SymbolSet(_rule_name(reading, node.name), tuple(members))


def _definition(reading: Reading, node: Node) -> Definition | None:
    if node.name is None or not node.equals or node.expression is None:
        reading.incomplete(node, "a name, = and an expression", "define Sibilant = s | z | s h")
        return None
    reading.unexpected(node.junk, "Check the brackets, and put a reserved character in double quotes.")
    return Definition(_rule_name(reading, node.name), read_expression(reading, node.expression))


def _rule_name(reading: Reading, word: Node) -> Name:
    """The name of a set or definition, which must read as one term in a rule."""
    if not tokens.is_string(word.text) and not re.fullmatch(tokens.NAME, word.text):
        message = f"a rule could not use the name {quoted(word.text)}"
        reading.error(message, reading.span(word), "Make it of letters, digits and _.")
    return reading.name(word)


def _spellings(reading: Reading, node: Node) -> Spellings | None:
    if not reading.is_closed(node, "block"):
        return None
    capitals, spellings = False, []
    for line in node.lines:
        words = [item.text for item in line.items]
        if words == ["capitals"]:
            capitals = True
        elif len(words) > 2 and words[1] == "=" and tokens.unquote(words[0]):
            spellings.append(
                Spelling(tokens.unquote(words[0]), tuple(map(tokens.symbol, words[2:])), reading.span(line))
            )
        else:
            remedy = "A line is the word capitals, or what is typed, =, and what it stands for: œ = oe"
            reading.error("cannot read this spelling", reading.span(line), remedy)
    return Spellings(capitals, tuple(spellings))


def _members(reading: Reading, node: Node) -> tuple[Name, ...]:
    reading.unexpected(node.junk, "Put a | between each two names.")
    return tuple(map(reading.name, node.members.names))


def _start(reading: Reading, node: Node) -> Start | None:
    if node.members is None:
        reading.incomplete(node, "the lexicon in which words begin", "start Root")
        return None
    return Start(_members(reading, node), reading.span(node))


def _class(reading: Reading, node: Node) -> ContinuationClass | None:
    if node.name is None or not node.equals or node.members is None:
        reading.incomplete(node, "a name, = and the lexicons that may follow", "class Noun = End | Plural")
        return None
    return ContinuationClass(reading.name(node.name), _members(reading, node))


def _lexicon(reading: Reading, node: Node) -> Lexicon | None:
    if not reading.is_closed(node, "lexicon"):
        return None
    if node.name is None:
        reading.incomplete(node, "the lexicon's name", "lexicon Nouns {")
        return None
    entries = read_entries(reading, node.body)
    return Lexicon(
        reading.name(node.name), entries, "derivational" in node.modifiers, "extend" in node.modifiers
    )


def _comment(reading: Reading, node: Node) -> Comment | None:
    span = reading.span(node)
    lines = node.text.split("\n")[bool(span.line_text[: span.column - 1].strip()) :]
    return Comment(tuple(line.strip()[2:] for line in lines)) if lines else None


def _unknown(reading: Reading, node: Node) -> None:
    reading.skip(node)
    word = (node.text.split() or [node.text])[0]
    if word == "}":
        remedy = "No block is open here. Remove it, or look for a } too many above."
    elif word[0] in "#!;%":
        remedy = "A comment starts with //."
    else:
        remedy = did_you_mean(word, tokens.KEYWORDS) or (
            "Expected a prompt such as recognizer>>, or one of: " + ", ".join(tokens.KEYWORDS) + "."
        )
    reading.error(f"no statement starts with {quoted(word)}", reading.span(node, 0, len(word)), remedy)


_READERS: dict[str, Callable[[Reading, Node], Statement | None]] = {
    "Language": _language,
    "Include": _include,
    "Use": _use,
    "Join": _join,
    "Conflicts": _conflicts,
    "Alphabet": _alphabet,
    "Ignore": _ignore,
    "Tags": _tags,
    "SymbolSet": _set,
    "Definition": _definition,
    "Spellings": _spellings,
    "Rule": read_rule,
    "Start": _start,
    "Class": _class,
    "Lexicon": _lexicon,
    "WordRule": read_word_rule,
    "Template": read_template,
    "WordStart": read_word_start,
    "Spec": read_spec,
    "Transcript": read_transcript,
    "CommentLines": _comment,
    "BadBlock": _unknown,
    "BadLine": _unknown,
}
