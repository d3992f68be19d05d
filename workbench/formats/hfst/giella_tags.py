"""What GiellaLT's builds do to the tags of gt-norm: which they hide, make optional, or drop words for."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from workbench.formats.hfst.lexc_syntax import Lexc
from workbench.model.description import Comment, Statement
from workbench.model.expressions import Name
from workbench.model.lexicon import Spellings
from workbench.model.tag_uses import ANY_TEXT, TagGroup, TagUse, TagUses

# A name that ends in a slash is a family: every symbol that contains it, and begins or ends with +.
_EXCLUDED = "Err/ +Use/GC +Use/TTS +Use/PMatch +Orth/IPA"
_VARIANTS = "+v1 +v2 +v3 +v4 +v5 +v6 +v7 +v8"
_HIDDEN = f"Use/ +Orth/Strd +MWE +String +NumNum Dial/ Area/ OLang/ {_VARIANTS}"
_OPTIONAL = (
    f"Sem/ OLang/ {_VARIANTS} +Hom1 +Hom2 +Hom3 +Hom4 ⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹ +Hyph Gram/ +TV +IV +Ex/TV +Ex/IV"
)
_TAGS_A_LINE = 8


def tag_statements(lexc: Lexc) -> list[Statement]:
    """They name only the tags that this lexicon has."""
    tags = _Tags(lexc)
    proper = tags.named("+Prop")
    adverb = tags.named("+Adv")
    hidden = [*_lines(tags.named(_HIDDEN)), *_lines(tags.named("Sem/"), proper, excepting=bool(proper))]
    optional = list(_lines(tags.named(_OPTIONAL)))
    if adverb:
        degrees = tags.named("+Comp +Superl")
        optional += [*_lines(degrees, adverb), *_lines(degrees, (*adverb, Name(ANY_TEXT)))]
    excluded = list(_lines(tags.named(_EXCLUDED)))
    return [
        Comment((" What GiellaLT's build does for gt-norm, the normative analyser and generator.",)),
        Spellings(capitals=True),
        *_block(
            "excluded", excluded, "To have a tag's words analysed, list it in: tags for recognition { … }"
        ),
        *_block("hidden", hidden, "No result shows these."),
        *_block("optional", optional, "Synthesis does not need these."),
    ]


class _Tags:
    """The symbols of a lexicon's glosses."""

    def __init__(self, lexc: Lexc) -> None:
        entries = [entry for entry in lexc.entries() if not entry.use.left_out]
        self._symbols = {symbol for entry in entries for symbol in entry.upper_symbols}
        # What is not declared as one symbol is only letters to the build, however much it looks like a tag.
        self._letters = "".join(
            symbol if len(symbol) == 1 else " " for entry in entries for symbol in entry.upper_symbols
        )

    def named(self, names: str) -> tuple[Name, ...]:
        found = []
        for name in names.split():
            if name.endswith("/"):
                found += self._family(name)
            elif name in self._symbols:
                found.append(name)
        return tuple(map(Name, found))

    def _family(self, name: str) -> list[str]:
        """A star stands for the usual members, so that a tag that the author adds later is one of them."""
        members = sorted(tag for tag in self._symbols if name in tag and "+" in (tag[0], tag[-1]))
        starting = [tag for tag in members if tag.startswith(f"+{name}")]
        are_usual = all(re.fullmatch(r"\+[\w/-]+", tag) for tag in starting)
        if not starting or not are_usual or f"+{name}" in self._letters:
            return members
        return [f"+{name}{ANY_TEXT}", *(tag for tag in members if tag not in starting)]


def _lines(
    tags: tuple[Name, ...], after: tuple[Name, ...] = (), *, excepting: bool = False
) -> Iterator[TagGroup]:
    for start in range(0, len(tags), _TAGS_A_LINE):
        yield TagGroup(tags[start : start + _TAGS_A_LINE], after, excepting)


def _block(use: TagUse, groups: Iterable[TagGroup], comment: str) -> list[Statement]:
    uses = TagUses(use, tuple(groups))
    return [Comment((f" {comment}",)), uses] if uses.groups else []
