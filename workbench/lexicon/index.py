"""All the entries of a description, numbered in written order, and the classes that lead to them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count

from workbench.lexicon import flags
from workbench.lexicon import letter_tree as trie
from workbench.model.description import GLOSS_JOIN, TAG_MARK, Description
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, NO_EXTRAS, ContinuationClass, Entry, Extras, Flag, Lexicon, Start
from workbench.model.source import Span
from workbench.rules.symbols import Symbols

START = ""
"""The name of the class in which words begin. No declared name is empty."""

_LARGE = 2000

Path = tuple[int, ...]
"""The entries of one analysis."""


@dataclass(slots=True, eq=False)
class Continuation:
    """What may follow an entry. `tree` may hold entries of other lexicons too; it is None if none may."""

    lexicons: frozenset[str]
    ends: bool
    tree: trie.Node | None


class LexiconIndex:
    """Columns indexed by entry number. Unknown names are left out here, and reported by lexicon_checks."""

    def __init__(self, description: Description, symbols: Symbols) -> None:
        self.blocks = description.all(Lexicon)
        self.join = description.setting(GLOSS_JOIN, " ")
        self.tag_mark = description.setting(TAG_MARK)
        self.derivational = frozenset(block.name.text for block in self.blocks if block.derivational)
        self.forms: list[str] = []
        self.continuations: list[str] = []
        self.glosses: list[str] = []
        self.lexicon_of: list[str] = []
        self.extras: dict[int, Extras] = {}
        self.ranges: dict[str, list[range]] = {}
        self._offsets: list[int] = []
        for block in self.blocks:
            entries, offset = block.entries, len(self.forms)
            self._offsets.append(offset)
            self.ranges.setdefault(block.name.text, []).append(range(offset, offset + len(entries)))
            self.extras.update((offset + row, extras) for row, extras in entries.extras)
            self.lexicon_of += [block.name.text] * len(entries)
            self.forms += entries.forms
            self.continuations += entries.continuations
            self.glosses += entries.glosses
        self.coded = list(symbols.encode_all(self.forms))
        self.flags: dict[int, tuple[Flag, ...]] = {n: x.flags for n, x in self.extras.items() if x.flags}
        self.declared_classes = description.all(ContinuationClass)
        self.classes = {each.name.text: [m.text for m in each.members] for each in self.declared_classes}
        self.classes[START] = [member.text for start in description.all(Start) for member in start.members]
        self.members = LazyDict(self._members)
        self._trees = LazyDict[frozenset[str], trie.Node](
            lambda names: trie.build(self.entries_of(names), self.coded)
        )
        self.reachable = LazyDict(self._reachable)
        self.is_large = LazyDict(self._is_large)
        self.dictionary = LazyDict[str, Continuation](lambda name: self._continuation(name, False))
        self.everything = LazyDict[str, Continuation](lambda name: self._continuation(name, True))

    def adopt(self, lexicon: str, entry: Entry, coded: str) -> int:
        """Number an entry that was found elsewhere. No class leads to it."""
        number = len(self.forms)
        self.lexicon_of.append(lexicon)
        self.forms.append(entry.form)
        self.coded.append(coded)
        self.continuations.append(entry.continuation)
        self.glosses.append(entry.gloss)
        if entry.extras != NO_EXTRAS:
            self.extras[number] = entry.extras
        if entry.extras.flags:
            self.flags[number] = entry.extras.flags
        return number

    def entries_of(self, lexicons: Iterable[str]) -> Iterator[int]:
        return chain.from_iterable(rows for name in lexicons for rows in self.ranges.get(name, ()))

    def span_of(self, entry: int) -> Span:
        block = bisect_right(self._offsets, entry) - 1
        return self.blocks[block].entries.span_of(entry - self._offsets[block])

    def entry(self, entry: int) -> Entry:
        columns = self.forms[entry], self.continuations[entry], self.glosses[entry]
        return Entry(*columns, self.extras.get(entry, NO_EXTRAS), self.span_of(entry).word(0))

    def spaced_glosses(self) -> list[str]:
        """The glosses as results show them: where they join with a space, runs of spaces do not count."""
        text = " ".join(filter(None, self.glosses))
        if self.join != " " or " ".join(text.split()) == text:
            return self.glosses
        return [" ".join(gloss.split()) for gloss in self.glosses]

    def with_gloss(self, gloss: str) -> list[int]:
        last, earlier = self._by_gloss
        return [*earlier.get(gloss, ()), last[gloss]] if gloss in last else []

    @cached_property
    def _by_gloss(self) -> tuple[dict[str, int], dict[str, list[int]]]:
        """Each gloss's last entry, and any earlier ones. Most have one, and a list for each would be slow."""
        glosses = self.spaced_glosses()
        last, earlier = dict(zip(glosses, count())), dict[str, list[int]]()
        for entry, gloss in enumerate(glosses):
            if last[gloss] != entry:
                earlier.setdefault(gloss, []).append(entry)
        return last, earlier

    def continuation_to(self, lexicons: Iterable[str]) -> Continuation:
        names = frozenset(lexicons)
        return Continuation(names, False, self._trees[names])

    def lexicons_in(self, name: str, derived: bool) -> frozenset[str]:
        """The lexicons that a class lets a word enter, with or without derivation."""
        return frozenset(self.members[name]).difference([END], () if derived else self.derivational)

    def tree_lexicons(self, name: str) -> frozenset[str]:
        """The lexicons in the letter tree that serves a class."""
        return self.shared_lexicons if self.is_large[name] else self.lexicons_in(name, True)

    def settings_after(self, settings: flags.Settings, entry: int) -> flags.Settings | None:
        return flags.after(settings, self.flags[entry]) if entry in self.flags else settings

    def endless(self, loop: list[Path]) -> str:
        """What to say of a loop of entries that a search went round at no cost. A silent one is harmless."""
        entries = [entry for path in loop for entry in path]
        if not any(self.forms[entry] or self.glosses[entry] for entry in entries):
            return ""
        names = " -> ".join(self.lexicon_of[entry] for entry in [*entries, entries[0]])
        places = ", ".join(str(self.span_of(entry).word(0)) for entry in entries)
        return f"the results are endless, because the loop {names} can repeat freely (entries at {places})"

    def _members(self, name: str) -> list[str]:
        """The lexicons that a name stands for, and End, in written order."""
        seen: dict[str, None] = {}
        pending = [name]
        while pending:
            member = pending.pop()
            if member not in seen:
                seen[member] = None
                pending += reversed(self.classes.get(member, ()))
        return [member for member in seen if member in self.ranges or member == END]

    def _reachable(self, continuation: str) -> frozenset[str]:
        """The lexicons that a class leads to, at once or further on, without derivation."""
        names = [continuation]
        found: set[str] = set()
        for name in names:
            fresh = set(self.members[name]) - found - self.derivational
            found |= fresh
            names += {self.continuations[entry] for entry in self.entries_of(fresh)}
        return frozenset(found)

    def _continuation(self, name: str, derived: bool) -> Continuation:
        lexicons = self.lexicons_in(name, derived)
        tree = self._trees[self.tree_lexicons(name)] if lexicons else None
        return Continuation(lexicons, END in self.members[name], tree)

    def _is_large(self, name: str) -> bool:
        return (
            sum(len(rows) for member in self.members[name] for rows in self.ranges.get(member, ())) > _LARGE
        )

    @cached_property
    def shared_lexicons(self) -> frozenset[str]:
        """Large classes share one tree, so that a stem is indexed once however many prefixes lead to it."""
        large = filter(self.is_large.__getitem__, {START, *self.continuations})
        return frozenset(member for name in large for member in self.members[name]) - {END}
