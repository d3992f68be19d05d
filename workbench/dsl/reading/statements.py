"""Hands each statement's node to its reader, which is found by the name of its rule in tlm.tx."""

from __future__ import annotations

from collections.abc import Callable

from workbench.dsl import tokens
from workbench.dsl.reading import (
    lexicon,
    patterns,
    rules,
    settings,
    specs,
    stages,
    symbols,
    tag_maps,
    tag_uses,
    weights,
    word_grammar,
)
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode, first_word, node_type
from workbench.model.description import Statement
from workbench.model.near_names import did_you_mean
from workbench.model.wording import quoted

_OTHER_LANGUAGES_COMMENT_MARKS = ("#", "!", ";", "%")


def read_statement(reader: FileReader, node: SyntaxNode) -> Statement | None:
    return READERS[node_type(node)](reader, node)


def _report_unknown(reader: FileReader, node: SyntaxNode) -> None:
    """Report and skip a line, or a block, that starts like no statement."""
    reader.skip(node)
    word = first_word(node.text)
    reader.error(
        f"no statement starts with {quoted(word)}", reader.span(node, length=len(word)), _remedy(word)
    )


def _remedy(word: str) -> str:
    if word == "}":
        return "No block is open here. Remove it, or look for a } too many above."
    if word.startswith(_OTHER_LANGUAGES_COMMENT_MARKS):
        return "A comment starts with //."
    if suggestion := did_you_mean(word, tokens.KEYWORDS):
        return suggestion
    return f"Expected a prompt such as recognizer>>, or one of: {', '.join(tokens.KEYWORDS)}."


READERS: dict[str, Callable[[FileReader, SyntaxNode], Statement | None]] = {
    "CommentLines": settings.read_comment,
    "Language": settings.read_language,
    "Include": settings.read_include,
    "GlossSetting": settings.read_gloss_setting,
    "Conflicts": settings.read_conflicts,
    "Alphabet": symbols.read_alphabet,
    "Ignore": symbols.read_ignore,
    "SymbolSet": symbols.read_set,
    "Definition": symbols.read_definition,
    "Rule": rules.read_rule,
    "StageStart": stages.read_stage_start,
    "StageEnd": stages.read_stage_end,
    "Start": lexicon.read_start,
    "Class": lexicon.read_class,
    "Lexicon": lexicon.read_lexicon,
    "TableLexicon": lexicon.read_table_lexicon,
    "Pattern": patterns.read_pattern,
    "Tags": lexicon.read_tags,
    "TagUses": tag_uses.read_tag_uses,
    "TagMap": tag_maps.read_tag_map,
    "TokenSplits": tag_maps.read_token_splits,
    "Spellings": lexicon.read_spellings,
    "Weights": weights.read_weights,
    "WordStart": word_grammar.read_word_start,
    "WordRule": word_grammar.read_word_rule,
    "Template": word_grammar.read_template,
    "Use": specs.read_use,
    "Spec": specs.read_spec,
    "TableSpec": specs.read_table_spec,
    "Transcript": specs.read_transcript,
    "BadBlock": _report_unknown,
    "BadLine": _report_unknown,
}
