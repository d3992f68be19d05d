"""Searches the lexicon with its demands loosened, to find what a word nearly is."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import zip_longest

from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import InputSpellings
from workbench.engine.loops import describe_entry_loop
from workbench.engine.recognizer import Recognizer, WordPlace
from workbench.engine.search import MAX_STEPS, Search
from workbench.lexicon import flags
from workbench.lexicon.classes import START
from workbench.lexicon.index import Path
from workbench.lexicon.letter_trees import ClassTree
from workbench.lexicon.reachability import Reachability
from workbench.model.description import Description
from workbench.model.diagnostics import LimitError
from workbench.model.explanations import Remark
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import Machine
from workbench.rules.pairs import Pairs
from workbench.rules.speller import Speller
from workbench.tools.why.relaxed_rules import AllButOneRule, few_changes

_Node = tuple[WordPlace, bool]
"""A place, and whether the path may still go where its class does not lead."""

_AFFIXES = " affixes"
_MAX_PLACES = 5000
_MAX_DERIVED_STEPS = 5000


class LooseSearch:
    """Ignores flags, and lets a path break one continuation class: by taking an affix, or by stopping short.

    `machine` decides how strict the spelling is. A search through word formation, which a loose spelling
    can make vast, gives up early and finds nothing.
    """

    def __init__(
        self,
        compiled: Compiled,
        machine: Machine,
        spellings: InputSpellings,
        tick: Callable[[], object],
        *,
        derived: bool,
    ) -> None:
        self._symbols = compiled.symbols
        self._machine = machine
        self._budget = _MAX_DERIVED_STEPS if derived else MAX_STEPS
        self._steps = 0
        self._tick = tick
        self._spellings = spellings
        self._index = index = compiled.lexicon
        strict = index.letter_trees.by_class(derived=derived)
        # With a tree, however empty, every class is a place at which the recognizer stops.
        self._classes = LazyDict[str, ClassTree](
            lambda name: replace(strict[name], root=strict[name].root or {})
        )
        self._recognizer = Recognizer(
            Speller(machine, compiled.symbols), index, spellings, self._classes, obey_flags=False
        )
        stems = {*index.classes.members(START), *(() if derived else index.classes.derivational)}
        self._affixes = index.letter_trees.of_lexicons(
            name
            for name in index.classes.lexicon_names
            if name not in stems and not index.classes.is_large(name)
        )

    def paths(self, word: str, *, breaking: bool) -> Collection[Path]:
        search: Search[_Node, Path] = Search(self._edges, partial(describe_entry_loop, self._index))
        self._steps = 0
        try:
            return {path for start in self._starts(word) for path in search.paths((start, breaking))}
        except LimitError:
            return ()

    def furthest(self, word: str) -> tuple[Path, str]:
        """The path that reads the most of `word`, and what is left."""
        reached: dict[WordPlace, Path] = dict.fromkeys(self._starts(word), ())
        places = list(reached)
        for place in places:
            for label, target in (
                self._recognizer.edges(place, dead_ends=True) if len(places) < _MAX_PLACES else ()
            ):
                if target is not None and target not in reached:
                    reached[target] = reached[place] + label
                    places.append(target)
        best = min(places, key=lambda place: len(place[3]))
        return reached[best], best[3]

    def _is_affix(self, entry: int) -> bool:
        index = self._index
        return index.lexicon_of(entry) in index.classes.derivational and any(
            map(str.isalpha, index.form(entry))
        )

    def _starts(self, word: str) -> list[WordPlace]:
        return self._recognizer.starts(word)

    def _edges(self, node: _Node) -> list[tuple[Path, _Node | None]]:
        self._steps += 1
        self._tick()
        if self._steps > self._budget:
            raise LimitError("too many near misses")
        place, breaking = node
        here, state, settings, rest = place
        edges: list[tuple[Path, _Node | None]]
        edges = [
            (label, target and (target, breaking))
            for label, target in self._recognizer.edges(place, dead_ends=breaking)
            # An affix that is deleted whole could be put in anywhere, any number of times.
            if not (target and target[3] == rest and self._is_affix(label[0]))
        ]
        if breaking and here is not self._classes[START]:
            for label, target in self._recognizer.edges(WordPlace(self._affixes, state, settings, rest)):
                if target and self._index.form(label[0]) and target[3] != rest:
                    edges.append((label, (target, False)))
            if not rest and state.final:
                edges.append(((), None))
        return edges


class Lexicon:
    """The loose searches of one description, and what is wrong with the paths that they find.

    `tick` is called at every step, and may raise an error to end a search.
    """

    def __init__(self, compiled: Compiled, tick: Callable[[], object]) -> None:
        self._index = compiled.lexicon
        pairs = compiled.rules.pairs
        spellings = InputSpellings(compiled.description, compiled.symbols)
        identity = Machine(Pairs((symbol, symbol) for symbol in pairs.by_lexical if symbol), ())
        verbatim = InputSpellings(Description(()), compiled.symbols)
        strict, free = Machine(pairs, compiled.rules.constraints), Machine(pairs, [few_changes(pairs)])
        self.by_rules = LazyDict[bool, LooseSearch](
            lambda d: LooseSearch(compiled, strict, spellings, tick, derived=d)
        )
        self.by_pairs = LazyDict[bool, LooseSearch](
            lambda d: LooseSearch(compiled, free, spellings, tick, derived=d)
        )
        self.by_form = LazyDict[bool, LooseSearch](
            lambda d: LooseSearch(compiled, identity, verbatim, tick, derived=d)
        )
        tolerant = AllButOneRule(pairs, [*compiled.rules.constraints, few_changes(pairs)])
        self.but_for_one_rule = LooseSearch(compiled, tolerant, spellings, tick, derived=True)

    def without_detours(self, paths: Collection[Path]) -> list[Path]:
        """Breaking a class at a null entry gives the same morphemes again, with a false fault."""
        index = self._index
        alike: dict[Path, list[Path]] = {}
        for path in sorted(paths, key=lambda path: (len(path), path)):
            alike.setdefault(tuple(e for e in path if index.form(e) or index.gloss_text(e)), []).append(path)
        return [
            path
            for group in alike.values()
            for path in [each for each in group if not any(self._breaks(each))] or group[:1]
        ]

    def _breaks(self, path: Path) -> Iterator[bool]:
        """For each entry, whether its class does not lead to what follows."""
        index = self._index
        lexicons = [*(index.lexicon_of(entry) for entry in path[1:]), END]
        return (
            b not in index.classes.members(index.continuation(a))
            for a, b in zip(path, lexicons, strict=False)
        )

    def faults(self, path: Path) -> Iterator[Remark]:
        index = self._index
        for entry, following, broken in zip_longest(path, path[1:], self._breaks(path)):
            name = index.continuation(entry)
            if broken:
                # The fault is told of the last entry that can be seen.
                seen = next((e for e in path[path.index(entry) :: -1] if index.form(e)), entry)
                own = "its class" if seen == entry else "it goes on to"
                lack = "needs an ending" if following is None else f"has no {index.form(following)}"
                link = f"{own} {name}" + ("" if seen == entry else ", which")
                text = f"{index.form(seen)} is there, but {link} {lack}"
                yield Remark(
                    "class",
                    text if name != END else f"{index.form(seen)} is there, but takes no ending",
                    index.span_of(entry),
                )
        yield from self._flag_faults(path)

    def is_plausible(self, path: Path) -> bool:
        """Whether other stems of the same part of speech take the affixes of `path`."""
        index = self._index
        pos = (index.gloss(path[0]).pos or "") if path else ""
        return all(index.lexicon_of(entry) in self._follows.get(pos, ()) for entry in path[1:])

    @cached_property
    def _follows(self) -> dict[str, set[str]]:
        index = self._index
        follows: dict[str, set[str]] = {}
        reachability = Reachability(index)
        glosses = map(index.notation.parse, map(index.gloss_text, index.entries))
        for pos, name in {(g.pos, index.continuation(entry)) for entry, g in enumerate(glosses)}:
            if pos is not None:
                follows.setdefault(pos, set()).update(reachability.lexicons_after(name))
        return follows

    def _flag_faults(self, path: Path) -> Iterator[Remark]:
        index = self._index
        settings = flags.UNSET
        setters: dict[str, str] = {}
        for entry in path:
            for flag in index.flags(entry):
                after = flags.after(settings, (flag,))
                if after is None:
                    cause = setters.get(flag.feature, f"nothing has set {flag.feature}")
                    text = f"{index.form(entry) or 'the null entry'} has the flag {flag}, but {cause}"
                    yield Remark("flag", text, index.span_of(entry))
                    return
                if flag.operation not in "RD":
                    setters[flag.feature] = f"{index.form(entry) or 'a null entry'} has {flag}"
                settings = after
