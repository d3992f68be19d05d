"""The continuation classes of a description, seen as patterns that a new stem could follow."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.expressions import NULL
from workbench.model.lexicon import END

Tags = frozenset[str]

_MAX_ENDINGS = 20_000


@dataclass(frozen=True, slots=True, eq=False)
class StemClass:
    """A class. `endings` are its lexical endings, less silent symbols, each with its tags."""

    name: str
    endings: frozenset[tuple[str, Tags]]
    parts_of_speech: frozenset[str]


class StemClasses:
    """The classes that stems use or that nothing uses yet, if their endings can be listed.

    `marks` are the lexical symbols that never stand for themselves, may stand for nothing and occur in no
    ending: the ones that an entry carries to steer the rules. `homes` tells where each part of speech has
    its stems.
    """

    def __init__(self, compiled: Compiled) -> None:
        self._index = index = compiled.lexicon
        pairs = compiled.rules.pairs
        silent = [
            s for s, mask in pairs.by_lexical.items() if s != NULL and not mask & pairs.by_surface.get(s, 0)
        ]
        self._silence = dict.fromkeys(ord(compiled.symbols.encode(symbol)) for symbol in silent)
        glosses = map(index.notation.parse, map(index.gloss_text, index.entries))
        heads = {entry: gloss.pos for entry, gloss in enumerate(glosses) if gloss.pos}
        self._with_heads = {index.lexicon_of(entry) for entry in heads} - index.classes.derivational
        stems = {entry: pos for entry, pos in heads.items() if index.lexicon_of(entry) in self._with_heads}
        uses = {(index.continuation(entry), pos) for entry, pos in stems.items()}
        homes = Counter((pos, index.lexicon_of(entry)) for entry, pos in stems.items())
        self.homes = dict(reversed([home for home, _ in homes.most_common()]))
        self.all: list[StemClass] = []
        affixes: set[int] = set()
        for name in _open_to_stems(index, {name for name, _ in uses}):
            if (paths := self._paths(name, frozenset())) and len(paths) <= _MAX_ENDINGS:
                affixes.update(*paths)
                endings = frozenset(
                    (compiled.symbols.decode(self._letters(path)), self.tags(path)) for path in paths
                )
                parts = {pos for used, pos in uses if used == name} | {name.partition("_")[0]}
                self.all.append(StemClass(name, endings, frozenset(parts)))
        in_endings = "".join(index.coded_form(entry) for entry in affixes)
        deletable = (symbol for symbol in silent if (symbol, NULL) in pairs.sides.values())
        self.marks = [symbol for symbol in deletable if compiled.symbols.encode(symbol) not in in_endings]

    def tags(self, path: Path) -> Tags:
        return frozenset(tag for entry in path for tag in self._index.gloss(entry).tags)

    def _letters(self, path: Path) -> str:
        return "".join(self._index.coded_form(entry) for entry in path).translate(self._silence)

    def _paths(self, name: str, entered: frozenset[str]) -> list[Path] | None:
        """None for a class that loops, leads on to other stems or has too many endings."""
        index = self._index
        paths: list[Path] = []
        for lexicon in index.classes.members(name):
            if lexicon in entered or lexicon in self._with_heads or len(paths) > _MAX_ENDINGS:
                return None
            if lexicon == END:
                paths.append(())
            elif lexicon not in index.classes.derivational:
                following = {index.continuation(entry) for entry in index.entries_of(lexicon)}
                rests = {each: self._paths(each, entered | {lexicon}) for each in following}
                if None in rests.values():
                    return None
                entries = index.entries_of(lexicon)
                paths += (
                    (entry, *rest) for entry in entries for rest in rests[index.continuation(entry)] or ()
                )
        return paths


def _open_to_stems(index: LexiconIndex, used: set[str]) -> list[str]:
    inner = index.used_continuations()
    for name in (*index.classes.class_names, START):
        inner.update(index.classes.written_members(name))
    lexicons = [name for name in index.classes.lexicon_names if name in used or name not in inner]
    return [name for name in (*index.classes.class_names, *lexicons, END) if name != START]
