"""Joins PC-KIMMO's rules, lexicon and word grammar into one description."""

from __future__ import annotations

from pathlib import PurePath

from workbench.formats.kimmo.lexicon_syntax import KimmoLexicon, ReadIncluded, read_lexicon
from workbench.formats.kimmo.lexicon_translation import require_initial, translate_lexicon
from workbench.formats.kimmo.rules_syntax import read_rules
from workbench.formats.kimmo.rules_translation import translate_rules
from workbench.formats.kimmo.word_grammar import read_word_grammar
from workbench.formats.translation import Translation
from workbench.model.description import LANGUAGE, Comment, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.grammar import Structure, Template
from workbench.model.source import Source


def translate_kimmo(
    language: str,
    rules_file: Source,
    lexicon_file: Source | None,
    grammar_file: Source | None,
    read_included: ReadIncluded,
    report: Report,
) -> Translation:
    """A file for the rules, one for the word grammar, and one for each file of the lexicon."""
    translation = Translation()
    rules = read_rules(rules_file)
    translation.add("rules", [Setting(LANGUAGE, language), *translate_rules(rules, report)], rules_file)
    if lexicon_file is None:
        return translation

    lexicon = read_lexicon(lexicon_file, rules.comment_mark, read_included, report)
    require_initial(lexicon, lexicon_file, report)
    if grammar_file:
        grammar = read_word_grammar(grammar_file, rules.comment_mark, report)
        translation.add("grammar", grammar + _missing_templates(grammar, lexicon), grammar_file)
    for source, statements in translate_lexicon(lexicon, lexicon_file, rules, report).items():
        translation.add(PurePath(source.path).stem, statements, source)
    return translation


def _missing_templates(grammar: list[Statement], lexicon: KimmoLexicon) -> list[Statement]:
    """An empty template for each feature of an entry that has none, since our grammars need one."""
    used = {feature for entry in lexicon.entries() for feature in entry.features}
    defined = {statement.name.text for statement in grammar if isinstance(statement, Template)}
    missing = sorted(used - defined)
    if not missing:
        return []
    note = Comment((" Entries have these features, which the grammar does not define.",))
    return [note, *(Template(Name(feature), Structure(())) for feature in missing)]
