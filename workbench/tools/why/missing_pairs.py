"""Finds the pairs that would have to be feasible to line a form up with a word, and says what to do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.dsl.writing.expressions import write_expression
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model.explanations import Remark
from workbench.model.expressions import NULL, Name, Pair
from workbench.model.source import Span
from workbench.rules.pairs import FeasiblePair
from workbench.rules.resolution import place_of_pair
from workbench.rules.symbols import nfc
from workbench.tools.why.look_alikes import are_look_alikes, have_one_base, named
from workbench.tools.why.rule_wording import any_surface, archiphonemes

MAX_LACKING = 2
"""With more pairs than this, two forms are simply unlike, and a list of pairs would mislead."""


class LackingPair(NamedTuple):
    """A pair that is not feasible, and the number of lexical symbols before it."""

    at: int
    sides: FeasiblePair


class Lining(NamedTuple):
    """A way to line two forms up, or their beginnings. The first three fields order such ways, best first.

    `unrelated` counts the lacking pairs whose sides have nothing in common, and `changes` all the pairs
    whose sides differ.
    """

    lacking_count: int
    unrelated: int
    changes: int
    lacking: tuple[LackingPair, ...]
    at: int
    unread: str


class _Hint(NamedTuple):
    text: str
    span: Span | None


class MissingPairs:
    def __init__(self, compiled: Compiled) -> None:
        self._compiled = compiled
        self._index = compiled.lexicon
        self._symbols = compiled.symbols
        self._pairs = compiled.rules.pairs
        self._feasible = set(self._pairs.sides.values())
        self._archiphonemes = archiphonemes(self._pairs)
        self._long_symbols = sorted(symbol for symbol in self._pairs.symbols if len(symbol) > 1)
        self._spellings = compiled.new_input_spellings()

    def lining(self, coded: str, word: str) -> Lining | None:
        """The one with the fewest lacking pairs, unless even that has too many."""
        lexical = [self._symbols.decode(code) for code in coded]
        queue = sorted(Lining(0, 0, 0, (), 0, reading) for reading in self._spellings.readings(word))
        seen = set()
        while queue:
            lining = heappop(queue)
            if lining.at == len(lexical) and not lining.unread:
                return lining
            if (lining.at, lining.unread) not in seen:
                seen.add((lining.at, lining.unread))
                for longer in self._longer(lining, lexical):
                    heappush(queue, longer)
        return None

    def remark(self, coded: str, word: str, path: Path, surfaces: Sequence[str]) -> Remark:
        """For two forms that no row of feasible pairs can join. `surfaces` are what the rules do give."""
        text = f"no feasible pairs spell it as {nfc(word)}"
        span = None
        lining = self.lining(coded, word)
        if lining is not None and lining.lacking:
            lacking = lining.lacking[0]
            hint = self._declared_otherwise(lacking.sides) or self._cure(lacking, path)
            text += (
                f": that would take {shown_pairs(lining)}, which no alphabet or rule declares; {hint.text}"
            )
            span = hint.span
        if surfaces:
            text += f"; the rules give {any_surface(surfaces)}"
        return Remark("pair", text, span)

    def is_foreseen(self, lacking: LackingPair) -> bool:
        """Whether the author has declared a pair so like it that this one may have been meant."""
        return self._declared_otherwise(lacking.sides) is not None

    def varies_a_letter(self, lacking: LackingPair) -> bool:
        """Whether the pair spells an archiphoneme, or changes no more than a letter's marks or case."""
        return lacking.sides.lexical in self._archiphonemes or have_one_base(*lacking.sides)

    def is_likely(self, lacking: LackingPair, path: Path, reach: int) -> bool:
        """Whether it looks like a change that a language makes, and not like another word.

        That goes for any pair with fewer than `reach` symbols between it and a join of two entries.
        """
        if self._are_related(lacking.sides):
            return True
        lengths = [len(self._index.coded_form(entry)) for entry in path if self._index.form(entry)]
        joins = list(accumulate(lengths))[:-1]
        return any(join - reach <= lacking.at <= join + reach for join in joins)

    def _longer(self, lining: Lining, lexical: list[str]) -> Iterator[Lining]:
        """The lining with one more pair, feasible or not."""
        for symbol in [*lexical[lining.at : lining.at + 1], NULL]:
            at = lining.at if symbol == NULL else lining.at + 1
            for pair in bits(self._pairs.by_lexical.get(symbol, 0)):
                surface = self._pairs.sides[pair].surface
                changes = lining.changes if surface == symbol else lining.changes + 1
                for rest in self._spellings.after(lining.unread, self._symbols.normal(surface)):
                    yield lining._replace(changes=changes, at=at, unread=rest)
            if lining.lacking_count == MAX_LACKING:
                continue
            for surface in self._surfaces_for(symbol, lining.unread):
                sides = FeasiblePair(symbol, surface)
                if sides not in self._feasible and sides != (NULL, NULL):
                    yield Lining(
                        lacking_count=lining.lacking_count + 1,
                        unrelated=lining.unrelated if self._are_related(sides) else lining.unrelated + 1,
                        changes=lining.changes + 1,
                        lacking=(*lining.lacking, LackingPair(lining.at, sides)),
                        at=at,
                        unread=lining.unread[len(surface) :],
                    )

    def _surfaces_for(self, symbol: str, unread: str) -> list[str]:
        """A letter or none, a longer symbol of the alphabet, and for an archiphoneme any two letters."""
        surfaces = [unread[:1], NULL, *(long for long in self._long_symbols if unread.startswith(long))]
        if symbol in self._archiphonemes:
            surfaces.append(unread[:2])
        return list(dict.fromkeys(surfaces))

    def _are_related(self, sides: FeasiblePair) -> bool:
        lexical, surface = sides
        if (lexical in self._archiphonemes and surface != NULL) or _is_silent_sign(sides):
            return True
        return have_one_base(lexical, surface) or are_look_alikes(lexical, surface)

    def _declared_otherwise(self, sides: FeasiblePair) -> _Hint | None:
        """Where the author seems to have meant the pair."""
        for stage in self._compiled.cascade.stages:
            resolved = stage.rules.resolved
            for pair, (lexical, surface) in resolved.pairs.sides.items():
                if (surface, lexical) == sides and NULL not in sides and lexical != surface:
                    text = f"{_shown(lexical, surface)} is declared, but the lexical side comes first"
                    return _Hint(text, place_of_pair(stage.description, resolved, pair))
            made_by_clause: dict[int, list[FeasiblePair]] = {}
            for subrule in resolved.subrules:
                if subrule.bindings and not subrule.whole:
                    made = made_by_clause.setdefault(id(subrule.clause), [])
                    made += [resolved.pairs.sides[pair] for pair in bits(subrule.pairs)]
            for subrule in resolved.subrules:
                text = _where_hint(made_by_clause.pop(id(subrule.clause), []), sides)
                if text:
                    name = resolved.rules[subrule.rule].name
                    return _Hint(f'the where line of "{name}" {text}', subrule.clause.span)
        return None

    def _cure(self, lacking: LackingPair, path: Path) -> _Hint:
        lexical, surface = lacking.sides
        last_stage = self._compiled.cascade.stages[-1]
        if _is_silent_sign(lacking.sides) and last_stage.name:
            return _Hint(f'declare it in the alphabet of the stage "{last_stage.name}"', None)
        if self._pairs.is_abstract(lexical) or _is_silent_sign(lacking.sides):
            return _Hint("declare it in the alphabet, or as the centre of a rule", None)
        entry = self._entry_at(path, lacking.at)
        if entry is None or lexical == NULL:
            return _Hint("give it a rule", None)
        form = self._index.form(entry)
        span = self._index.span_of(entry)
        if are_look_alikes(lexical, surface):
            return _Hint(f"the entry {form} has {named(lexical)}, and the word has {named(surface)}", span)
        for symbol in self._archiphonemes:
            if surface != NULL and {(symbol, lexical), (symbol, surface)} <= self._feasible:
                return _Hint(f"the entry {form} has a plain {lexical}, where {symbol} could be either", span)
        return _Hint(f"give it a rule, or correct the entry {form}", span)

    def _entry_at(self, path: Path, at: int) -> int | None:
        for entry in path:
            at -= len(self._index.coded_form(entry))
            if at < 0:
                return entry
        return None


def shown_pairs(lining: Lining) -> str:
    return " ".join(dict.fromkeys(_shown(*lacking.sides) for lacking in lining.lacking))


def _shown(lexical: str, surface: str) -> str:
    return write_expression(Pair(Name(lexical), Name(surface)))


def _is_silent_sign(sides: FeasiblePair) -> bool:
    """Whether the pair deletes something like a boundary."""
    return sides.surface == NULL and not any(map(str.isalnum, sides.lexical))


def _where_hint(made: list[FeasiblePair], wanted: FeasiblePair) -> str:
    """How the pairs that a where line has `made` come near to one that is wanted, if they do."""
    made = list(dict.fromkeys(made))
    same_lexical = [pair for pair in made if pair.lexical == wanted.lexical]
    same_surface = [pair for pair in made if pair.surface == wanted.surface]
    if same_lexical and same_surface and wanted.lexical != NULL:
        return f"gives {_shown(*same_lexical[0])} and {_shown(*same_surface[0])}, so look at its order"
    if len(made) > 1 and same_surface == made and not _is_silent_sign(wanted):
        return f"gives only {' '.join(_shown(*pair) for pair in made)}"
    return ""
