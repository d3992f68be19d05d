"""Puts a lexd grammar into our statements: the patterns from the top down, and then the lexicons."""

from __future__ import annotations

from collections.abc import Mapping

from workbench.formats.lexd.grammar import ROOT, Lexd, LexdLexicon, Line
from workbench.formats.lexd.helpers import Helpers
from workbench.formats.lexd.lexicons import FormWriter, UsedSides, lexicon_statement, original_of
from workbench.formats.lexd.rows import Rows
from workbench.formats.tag_marks import choose_tag_mark
from workbench.formats.translation import Renamer, comment_statements
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Setting, Statement
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import ContinuationClass, Entries, Lexicon, Start
from workbench.model.patterns import Pattern


def translate_lexd(
    lexd: Lexd, lexical_symbols: set[str], spellings: Mapping[str, str], report: Report
) -> list[Statement]:
    """The statements for rules whose feasible pairs have `lexical_symbols` on their lexical side.

    `spellings` has those of them that are written in another way.
    """
    names = Renamer()
    # The author's names go first, so that none of ours takes one.
    for name in [*lexd.lexicons, *lexd.patterns]:
        names.rename(name)
    forms = FormWriter(lexical_symbols, spellings, report)
    helpers = Helpers(names, forms)
    rows = Rows(lexd, names, helpers, report)
    sides = UsedSides(lexd)

    statements: list[Statement] = [*comment_statements(lexd.preface), Setting(GLOSS_JOIN, "")]
    if mark := choose_tag_mark(["".join(cell.gloss) for cell in sides.all_cells], lexd.span, report):
        statements.append(Setting(TAG_MARK, mark))
    root = rows.pattern(ROOT) if ROOT in lexd.patterns else None
    if root is None:
        remedy = "Words begin with the lines under PATTERNS."
        report.warning("import", "this grammar gives no word", lexd.span, remedy)
        empty = Name(names.fresh("Word"))
        statements += [Start((empty,)), Lexicon(empty, Entries())]
        needed = set[str]()
    else:
        statements.append(Start((root.name,)))
        needed = _needed(root.name.text, [pattern for pattern in rows.made.values() if pattern is not None])
    statements += _patterns(lexd, rows, needed)

    used = {original_of(lexicon) for name, lexicon in rows.lexicons.items() if names.rename(name) in needed}
    for name, lexicon in rows.lexicons.items():
        original = original_of(lexicon)
        if name not in lexd.lexicons and lexicon not in used:
            continue
        statements += comment_statements(lexicon.heading if name in lexd.lexicons else _pairing_note(lexicon))
        our_name = names.rename(name)
        if original is lexicon:
            statements.append(lexicon_statement(lexicon, our_name, sides, forms, is_used=lexicon in used))
        else:
            statements.append(ContinuationClass(Name(our_name), (Name(names.rename(original.name)),)))
    return statements + [lexicon for lexicon in helpers.lexicons.values() if lexicon.name.text in needed]


def _needed(root: str, patterns: list[Pattern]) -> set[str]:
    """The names to which the root leads. A line that gives no word may have asked for other patterns."""
    by_name = {pattern.name.text: pattern for pattern in patterns}
    needed = set()
    pending = [root]
    for name in pending:
        if name not in needed:
            needed.add(name)
            if name in by_name:
                pending += [slot.name.text for slot in by_name[name].slots()]
    return needed


def _patterns(lexd: Lexd, rows: Rows, needed: set[str]) -> list[Statement]:
    """A pattern that no word uses, and that lexd never looks at, is kept as a comment."""
    statements: list[Statement] = []
    unwritten = dict(lexd.patterns)
    for key, pattern in rows.made.items():
        if pattern is not None and pattern.name.text in needed:
            if isinstance(key[0], str) and key[0] in unwritten:
                statements += comment_statements(unwritten.pop(key[0]).heading)
            statements.append(pattern)
    for name, foreign in unwritten.items():
        lines = [f"   {item.span.line_text.strip()}" for item in foreign.items if isinstance(item, Line)]
        title = f" Left out, since no word uses it: {f'PATTERN {name}' if name else 'PATTERNS'}"
        statements += comment_statements([*foreign.heading, title, *lines])
    return statements


def _pairing_note(lexicon: LexdLexicon) -> list[str]:
    return [f" The sides that lexd pairs entry by entry in: {lexicon.name}"]
