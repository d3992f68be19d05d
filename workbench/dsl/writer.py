"""Model to text. Reading the text back gives an equal model."""

from __future__ import annotations

from typing import assert_never

from workbench.dsl.transcripts import write_transcript
from workbench.dsl.writing.layout import indented
from workbench.dsl.writing.lexicon import write_class, write_lexicon, write_spellings, write_start, write_tags
from workbench.dsl.writing.patterns import write_pattern
from workbench.dsl.writing.rules import (
    write_alphabet,
    write_definition,
    write_ignore,
    write_rule,
    write_set,
    write_stage_start,
)
from workbench.dsl.writing.settings import write_comment, write_include, write_setting
from workbench.dsl.writing.specs import write_spec, write_use
from workbench.dsl.writing.tag_maps import write_tag_map, write_token_splits
from workbench.dsl.writing.tag_uses import write_tag_uses
from workbench.dsl.writing.weights import write_weights
from workbench.dsl.writing.word_grammar import write_template, write_word_rule
from workbench.model.description import Comment, Description, Include, Setting, Statement
from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Lexicon, Spellings, Start, Tags
from workbench.model.patterns import Pattern
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.specs import Spec, Transcript, Use
from workbench.model.stages import StageEnd, StageStart
from workbench.model.tag_maps import TagMap, TokenSplits
from workbench.model.tag_uses import TagUses
from workbench.model.weights import WeightTable

# Statements that are mostly one line long. A run of one of these types has no empty lines in it.
_SHORT_STATEMENTS = (Setting, Include, SymbolSet, Definition, ContinuationClass, Template)


def write(description: Description) -> str:
    """The text of a .tlm file that has these statements."""
    lines = []
    previous: Statement | None = None
    in_stage = False
    for statement in description.statements:
        if previous is not None and not _stand_together(previous, statement):
            lines.append("")
        if isinstance(statement, StageEnd):
            in_stage = False
        if in_stage:
            lines += indented(_statement_lines(statement))
        else:
            lines += _statement_lines(statement)
        if isinstance(statement, StageStart):
            in_stage = True
        previous = statement
    return "".join(f"{line}\n" for line in lines)


def _stand_together(previous: Statement, statement: Statement) -> bool:
    """Whether two statements go without an empty line between them."""
    if isinstance(previous, StageStart) or isinstance(statement, StageEnd):
        return True
    if isinstance(previous, Comment):
        # A comment belongs to what follows it, but two comments would be read back as one.
        return not isinstance(statement, Comment)
    return isinstance(statement, _SHORT_STATEMENTS) and type(statement) is type(previous)


def _statement_lines(statement: Statement) -> list[str]:
    match statement:
        case Comment():
            return write_comment(statement)
        case Setting():
            return write_setting(statement)
        case Include():
            return write_include(statement)
        case Alphabet():
            return write_alphabet(statement)
        case Ignore():
            return write_ignore(statement)
        case SymbolSet():
            return write_set(statement)
        case Definition():
            return write_definition(statement)
        case Rule():
            return write_rule(statement)
        case StageStart():
            return write_stage_start(statement)
        case StageEnd():
            return ["}"]
        case Start():
            return write_start(statement)
        case ContinuationClass():
            return write_class(statement)
        case Lexicon():
            return write_lexicon(statement)
        case Pattern():
            return write_pattern(statement)
        case Tags():
            return write_tags(statement)
        case TagUses():
            return write_tag_uses(statement)
        case TagMap():
            return write_tag_map(statement)
        case TokenSplits():
            return write_token_splits(statement)
        case Spellings():
            return write_spellings(statement)
        case WeightTable():
            return write_weights(statement)
        case WordRule():
            return write_word_rule(statement)
        case Template():
            return write_template(statement)
        case Use():
            return write_use(statement)
        case Spec():
            return write_spec(statement)
        case Transcript():
            return write_transcript(statement)
    assert_never(statement)
