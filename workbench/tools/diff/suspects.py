"""The first stage: the paths of one version whose words another version may lack. Nothing is spelt.

A path is above suspicion if the other version has a path of entries with the same forms and glosses, its
word grammar takes that path too, and no changed rule treats the lexical form otherwise. The entries need not
be in the same lexicons, nor have the same classes or flags.

Entries that lead to the same place are walked as one group, so a lexicon of stems costs one pass over its
letters if a rule has changed, and next to nothing if none has.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import repeat
from typing import NamedTuple

from workbench.dictionary.word_graph import explore
from workbench.lexicon.walk import Guide, Walk
from workbench.model.lazy import LazyDict
from workbench.model.numbering import Numbering
from workbench.tools.diff.budget import Budget, Meter
from workbench.tools.diff.entry_matching import EntryMatching
from workbench.tools.diff.rule_filter import (
    NO_DIFFERENCE,
    NO_SPELLING,
    FilterState,
    RuleFilter,
    TooCoarseError,
    states_after,
)
from workbench.tools.diff.version import Position, Version
from workbench.wordgrammar.prefixes import ANY_WORD, GrammarState

# A lexicon with more entries is taken to hold stems. That is a matter of speed only.
_MOST_AFFIXES = 200
# A step here spells nothing, so several count as one of the budget's.
_STEPS_FOR_ONE = 3


class _State(NamedTuple):
    """`others` are the positions that `lacking` can reach by entries with the same forms and glosses."""

    rules: FilterState
    grammar: GrammarState
    others: frozenset[Position]


class Group(NamedTuple):
    """Entries of one lexicon that a suspect path may take next, and the node that they lead to."""

    entries: Sequence[int]
    target: int


class Suspects:
    """A graph of the suspect paths, which begins at the node WORD_START.

    Attributes:
        groups: By node and lexicon, the ways on. It is empty if no path is suspect.
        ends: The nodes at which a suspect path ends.
        is_whole: False if the walk was cut short, so that there may be more.
    """

    def __init__(self, having: Version, lacking: Version, budget: Budget, meter: Meter) -> None:
        self.entries = EntryMatching(having, lacking)
        self.rules = RuleFilter(having, lacking)
        self.groups: dict[int, dict[str, list[Group]]] = {}
        self.ends: set[int] = set()
        self.is_whole = True
        guide = _Suspecting(having, lacking, self.entries, self.rules, meter)
        if guide.suspects_nothing:
            return
        guide.allow(budget.steps * _STEPS_FOR_ONE)
        walk = Walk(guide, derived=having.derived)
        try:
            graph, places = explore(walk, guide.start, guide.is_hurried)
        except TooCoarseError:
            self.rules.with_all_rules()
            guide.allow(budget.steps * _STEPS_FOR_ONE)
            graph, places = explore(walk, guide.start._replace(rules=self.rules.start), guide.is_hurried)
        self.is_whole = not guide.has_stopped
        for node, edges in graph.edges.items():
            by_lexicon = self.groups[node] = {}
            for entry, _, target in edges:
                if entry is None:
                    self.ends.add(node)
                    continue
                lexicon = having.index.lexicon_of(entry)
                alike = guide.groups[lexicon, places[node].state.rules][entry]
                by_lexicon.setdefault(lexicon, []).append(Group(alike, target))

    def all_groups(self) -> list[Group]:
        return [
            group for by_lexicon in self.groups.values() for each in by_lexicon.values() for group in each
        ]

    def count_entries(self) -> int:
        # Many nodes share a list of entries.
        distinct = {id(group.entries): group.entries for group in self.all_groups()}
        return len(set().union(*distinct.values()))


class _Suspecting(Guide[_State]):
    """`groups[lexicon, rules]` has the entries that go alike from that state, under the first of them."""

    def __init__(
        self, having: Version, lacking: Version, matching: EntryMatching, rules: RuleFilter, meter: Meter
    ) -> None:
        super().__init__(having.index)
        self.groups = LazyDict(self._group)
        self.has_stopped = False
        self._steps_left = 0
        self._steps_for_endings = 0
        self._having = having
        self._lacking = lacking
        self._matching = matching
        self._meter = meter
        # While the two grammars are the same, it is enough that they see the same in two entries.
        self._follows_grammars = lacking.reader is not None and _grammar_of(having) != _grammar_of(lacking)
        self._glosses_join_alike = having.index.notation.joiner == lacking.index.notation.joiner
        self._codes = _code_table(having, lacking)
        self._same_paths = matching.keeps_every_path and self._codes is None and self._glosses_join_alike
        self._follows_paths = self._follows_grammars or not self._same_paths
        self.suspects_nothing = rules.start is NO_DIFFERENCE and not self._follows_paths
        self._kinds = LazyDict(self._find_kinds)
        self._twins = LazyDict(self._find_twins)
        self._others_after = LazyDict(self._follow)
        if self._follows_grammars:
            others = frozenset([lacking.walk.start(lacking.grammar_start)])
            self.start = _State(rules.start, having.grammar_start, others)
        else:
            self.start = _State(rules.start, ANY_WORD, frozenset([lacking.walk.start(ANY_WORD)]))

    def allow(self, steps: int) -> None:
        """The last third of them is kept for finishing the paths that have begun."""
        self.has_stopped = False
        self._steps_left = steps
        self._steps_for_endings = steps // 3

    def is_hurried(self) -> bool:
        return self._steps_left < self._steps_for_endings

    def entries(self, lexicon: str, state: _State) -> Iterable[int]:
        classes = self.index.classes
        leads_far = classes.is_large(lexicon) or lexicon in classes.derivational
        if self._steps_left < 0 or (leads_far and self.is_hurried()):
            self.has_stopped = True
            return ()
        groups = self.groups[lexicon, state.rules]
        self._steps_left -= len(groups)
        self._meter.spend(len(groups))
        return groups

    def through(self, entry: int, state: _State) -> Iterable[tuple[_State, str]]:
        rules, grammar, others = state
        for code in self.index.coded_form(entry):
            rules = rules.after[code]
        if self._follows_paths and self.index.is_morpheme(entry):
            reached = self._having.grammar_after(grammar, entry)
            if reached is None:
                return ()
            grammar, others = reached, self._others_after[others, entry]
        return [(_State(rules, grammar, others), "")]

    def at_end(self, state: _State) -> Iterable[str]:
        if not state.rules.may_end or state.grammar.is_word is False:
            return ()
        if state.rules.differs or (self._follows_paths and not any(map(self._lacking.may_end, state.others))):
            return [""]
        return ()

    def _follow(self, key: tuple[frozenset[Position], int]) -> frozenset[Position]:
        others, entry = key
        after = self._lacking.after
        return frozenset(
            target for twin in self._twins[entry] for position in others for target in after(position, twin)
        )

    # Groups

    def _group(self, key: tuple[str, FilterState]) -> dict[int, list[int]]:
        lexicon, start = key
        table = self._having.tables[lexicon]
        states: Iterable[FilterState] = repeat(start)
        if start is not NO_DIFFERENCE:
            states = states_after(start, table.coded_forms)
        groups: defaultdict[tuple[Hashable, FilterState], list[int]] = defaultdict(list)
        for entry, alike in zip(table.entries, zip(self._kinds[lexicon], states, strict=False), strict=True):
            groups[alike].append(entry)
        return {entries[0]: entries for (_, state), entries in groups.items() if state is not NO_SPELLING}

    def _find_kinds(self, lexicon: str) -> Sequence[Hashable]:
        """For each entry, all that decides where it leads in both versions. For most, that is its class."""
        table = self._having.tables[lexicon]
        if not self._has_plain_twins(lexicon):
            return [self._kind(entry) for entry in table.entries]
        if self._follows_grammars:
            return self._kinds_with_labels(lexicon)
        special = {*self._matching.changed[lexicon], *self._having.kept.links[lexicon]}
        if not special:
            return self._having.kept.kinds[lexicon]
        kinds: list[Hashable] = list(self._having.kept.kinds[lexicon])
        for entry in special:
            kinds[bisect_left(table.entries, entry)] = self._kind(entry)
        return kinds

    def _kinds_with_labels(self, lexicon: str) -> list[Hashable]:
        """Taking every gloss apart would take seconds. Those that differ only in their lemmas go alike."""
        table = self._having.tables[lexicon]
        changed = set(self._matching.changed[lexicon])
        shapes = self.index.notation.with_one_lemma(table.glosses)
        lines = zip(table.continuations, shapes, self._having.marks[lexicon], strict=True)
        by_line: dict[tuple[str, str, str], int] = {}
        kinds = Numbering[Hashable]()
        numbers: list[Hashable] = []
        for entry, gloss, line in zip(table.entries, table.glosses, lines, strict=True):
            if entry in changed or not gloss:
                numbers.append(kinds[self._kind(entry)])
                continue
            if line not in by_line:
                by_line[line] = kinds[self._kind(entry)]
            numbers.append(by_line[line])
        return numbers

    def _kind(self, entry: int) -> Hashable:
        if not self._follows_paths:
            return self._effect(self._having, entry)
        twins = tuple([self._effect(self._lacking, twin) for twin in self._twins[entry]])
        return self._effect(self._having, entry), twins

    def _effect(self, version: Version, entry: int) -> Hashable:
        index = version.index
        labels = None
        if self._follows_grammars and version.compiled.parser is not None:
            labels = version.compiled.parser.labels[entry]
        return (
            index.lexicon_of(entry),
            index.continuation(entry),
            index.flags(entry),
            index.is_morpheme(entry),
            labels,
        )

    # Twins: the entries of `lacking` that have the form and gloss of an entry

    def _has_plain_twins(self, lexicon: str) -> bool:
        """Whether each unchanged entry of a lexicon has one twin, its counterpart."""
        same_marks = self.index.notation.tag_mark == self._lacking.index.notation.tag_mark
        if self._codes is not None or not self._glosses_join_alike or not same_marks:
            return False
        return self._same_paths or _has_stems(self._having, lexicon)

    def _find_twins(self, entry: int) -> Sequence[int]:
        if not self._glosses_join_alike:
            return ()
        index = self.index
        counterpart = self._matching.counterpart(entry)
        if counterpart is not None and (
            self._same_paths or _has_stems(self._having, index.lexicon_of(entry))
        ):
            # The same line is seen alike by equal word grammars.
            if self._codes is None:
                return [counterpart]
            twins = [counterpart]
        else:
            twins = self._pool.get((index.form(entry), index.gloss_text(entry)), [])
            if counterpart is not None and counterpart not in twins:
                twins = [counterpart, *twins]
        return [twin for twin in twins if self._is_read_alike(entry, twin)]

    @cached_property
    def _pool(self) -> dict[tuple[str, str], list[int]]:
        """Where to look for twins: among the affixes, and among the stems like those that have changed."""
        changed_forms = set(map(self.index.form, self._matching.all_changed))
        classes = self._lacking.index.classes
        pool: dict[tuple[str, str], list[int]] = {}
        for lexicon in classes.lexicon_names:
            table = self._lacking.tables[lexicon]
            has_stems = _has_stems(self._lacking, lexicon)
            if has_stems and changed_forms.isdisjoint(table.forms):
                continue
            for entry, form, gloss in zip(table.entries, table.forms, table.glosses, strict=True):
                if not has_stems or form in changed_forms:
                    pool.setdefault((form, gloss), []).append(entry)
        return pool

    def _is_read_alike(self, entry: int, twin: int) -> bool:
        """Whether the rules read the same symbols in both, and equal word grammars see the same features."""
        coded = self.index.coded_form(entry)
        if self._codes is not None and coded.translate(self._codes) != self._lacking.index.coded_form(twin):
            return False
        having, lacking = self._having.reader, self._lacking.reader
        if self._follows_grammars or having is None or lacking is None or not self.index.is_morpheme(entry):
            return True
        if having.labels(entry) == lacking.labels(twin):
            return True
        structures = having.structures(entry)
        return bool(structures) and structures == lacking.structures(twin)


def _has_stems(version: Version, lexicon: str) -> bool:
    return version.index.classes.size(lexicon) > _MOST_AFFIXES


def _grammar_of(version: Version) -> Hashable:
    """All that decides which paths a word grammar admits, given their entries."""
    parser = version.compiled.parser
    if parser is None:
        return None
    grammar = parser.grammar
    return (
        grammar.start,
        frozenset((each.head, each.children, each.features) for each in grammar.productions),
        frozenset(grammar.templates.items()),
        frozenset(grammar.lexical_rules.items()),
        # These decide which templates an entry takes.
        frozenset(filter(version.index.classes.is_class, grammar.templates)),
        version.index.notation.tag_mark,
    )


def _code_table(having: Version, lacking: Version) -> dict[int, str] | None:
    """Turns the codes of one version's symbols into the other's. None if equal forms have equal symbols."""
    ours, theirs = having.compiled.symbols, lacking.compiled.symbols
    our_symbols = {code: ours.expand(code) for code in ours.known}
    their_symbols = {code: theirs.expand(code) for code in theirs.known}
    same_long_symbols = _long(our_symbols.values()) == _long(their_symbols.values())
    if same_long_symbols and ours.decomposed == theirs.decomposed:
        return None
    # A symbol that the other version divides comes out as several codes, and its pairs have no match.
    return {ord(code): theirs.encode(symbol) for code, symbol in our_symbols.items()}


def _long(symbols: Iterable[str]) -> set[str]:
    return {symbol for symbol in symbols if len(symbol) > 1}
