"""Gives an entry of its own to each tag such as `Neg+` that starts a longer gloss.

In the text `Neg+walk+V` nothing shows that `Neg` is not the lemma. lexc knows it, from Multichar_Symbols.
"""

from __future__ import annotations

from workbench.formats.hfst.lexc_syntax import Lexc, LexcEntry, LexcLexicon
from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.translation import Renamer


def split_prefix_tags(lexc: Lexc) -> None:
    names = Renamer(lexicon.name for lexicon in lexc.lexicons)
    # New lexicons join the list as it is gone through, so a second tag is split off in its turn.
    for lexicon in lexc.lexicons:
        after_tag: dict[str, LexcLexicon] = {}
        items: list[LexcEntry | CommentLine] = []
        # The list that has the last entry, which a comment on the same line must follow.
        last = items
        for item in lexicon.items:
            if isinstance(item, CommentLine):
                (last if item.trailing else items).append(item)
            elif _starts_with_prefix_tag(item):
                tag, *rest = item.upper_symbols
                if tag not in after_tag:
                    after_tag[tag] = LexcLexicon(names.fresh(f"{lexicon.name}_{tag[:-1]}"), lexicon.source)
                    link = LexcEntry(tag, [], (), after_tag[tag].name, item.source, item.start)
                    items.append(link._replace(upper_symbols=[tag]))
                last = after_tag[tag].items
                last.append(item._replace(upper="".join(rest), upper_symbols=rest))
            else:
                last = items
                items.append(item)
        lexicon.items = items
        lexc.lexicons.extend(after_tag.values())


def _starts_with_prefix_tag(entry: LexcEntry) -> bool:
    if len(entry.upper_symbols) < 2:
        return False
    first = entry.upper_symbols[0]
    return first.endswith("+") and first[0].isalnum()
