"""Finds every state that a word can reach in a pattern, and the entries that lead from one to the next.

A state is all that may come next, so rows that begin alike share their entries. A state remembers the entry
that bound slots hold, which suits circumfixes. For stems that would make a state for each, so the stretch
from a stem's first piece to its last is joined into one entry instead: buku-buku, or katab.

Nothing here depends on how many stems a kind has, so a pattern that is too large is refused before any
entry is made.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.lexicon.patterns.fillers import Filler, Kind, Piece
from workbench.lexicon.patterns.positions import JoinEnd, Offer, Option, Position, Stepper, taken
from workbench.lexicon.patterns.rows import Take
from workbench.model.expressions import Name
from workbench.model.lazy import LazyDict

# A stretch that takes more steps or pieces than these has a loop or a large lexicon in it, and is not joined.
_MAX_JOINING_STEPS = 20_000
_MAX_JOINED_PIECES = 60


class Fixed(NamedTuple):
    """A piece of one certain entry, which is joined to each stem of a batch."""

    single: Kind
    piece: Piece

    @property
    def form(self) -> str:
        if self.piece.form is None:
            return ""
        return self.single.filler.forms[self.piece.form][self.single.rows[0]]


class Batch(NamedTuple):
    """An entry for each one of a `kind`, made of these `pieces` of it and of others.

    `is_reshaped` says that they are stems, and that another stem could not simply be put in their place.
    """

    kind: Kind
    pieces: tuple[Piece | Fixed, ...]
    is_reshaped: bool = False

    @property
    def kinds(self) -> list[Kind]:
        return [self.kind, *(piece.single for piece in self.pieces if isinstance(piece, Fixed))]


class Arc(NamedTuple):
    batch: Batch
    target: int


class Copy(NamedTuple):
    """A lexicon as it is in one state: the entries that fit, each with the state that it leads to."""

    filler: Filler
    derivational: bool
    is_reshaped: bool
    arcs: tuple[Arc, ...]


@dataclass(slots=True)
class State:
    """Its `members` are copies, and names that stay as written. `pattern` is the one that it is in."""

    pattern: Name
    members: list[Copy | str] = field(default_factory=list)


_Move = tuple[Batch, Position]


class Expansion:
    """`states` grows as patterns are expanded. A state is known by its place there."""

    def __init__(self, stepper: Stepper) -> None:
        self.states: list[State] = []
        self._stepper = stepper
        self._numbers: dict[frozenset[Option], int] = {}
        self._pending: list[tuple[State, list[Option]]] = []
        self._options = LazyDict(stepper.options)
        self._moves = LazyDict[Offer, list[_Move]](lambda offer: list(self._find_moves(offer)))
        self._not_joined: set[Take | None] = set()
        self._charge = stepper.charge

    def expand(self, pattern: Name) -> int:
        """The state in which a pattern begins. Raises DescriptionError if it holds itself or is too large."""
        self._stepper.pattern = pattern
        start = self._state([self._stepper.entering(pattern.text)])
        while self._pending:
            state, options = self._pending.pop()
            state.members = self._members(options)
        return start

    def _state(self, positions: Iterable[Position]) -> int:
        options = list(dict.fromkeys(option for position in positions for option in self._options[position]))
        self._charge(1 + len(options) // 8)
        key = frozenset(options)
        if key not in self._numbers:
            self._numbers[key] = len(self.states)
            inside = (option.stack[-1].graph.pattern.name for option in options if isinstance(option, Offer))
            self.states.append(State(next(inside, self._stepper.pattern)))
            self._pending.append((self.states[-1], options))
        return self._numbers[key]

    def _members(self, options: list[Option]) -> list[Copy | str]:
        found: dict[tuple[Filler, bool, bool] | str, dict[Batch, list[Position]]] = {}
        for option in options:
            if isinstance(option, str):
                found[option] = {}
            elif isinstance(option, Offer):
                self._charge(len(self._moves[option]))
                for batch, position in self._moves[option]:
                    derivational = any(kind.filler.derivational for kind in batch.kinds)
                    copy = option.filler, derivational, batch.is_reshaped
                    found.setdefault(copy, {}).setdefault(batch, []).append(position)
        members: list[Copy | str] = []
        for key, batches in found.items():
            if isinstance(key, str):
                members.append(key)
            else:
                arcs = tuple(Arc(batch, self._state(positions)) for batch, positions in batches.items())
                members.append(Copy(*key, arcs))
        return members

    def _find_moves(self, offer: Offer) -> Iterator[_Move]:
        if binding := offer.binding:
            yield from self._plain_moves(offer, [binding.kind])
        elif offer.take is None or not offer.take.is_bound:
            yield from self._plain_moves(offer, offer.filler.kinds)
        else:
            for kind in offer.filler.kinds:
                joined = self._joined_moves(offer, kind)
                if joined is None:
                    yield from self._plain_moves(offer, offer.filler.singles(kind))
                else:
                    yield from joined

    def _plain_moves(self, offer: Offer, kinds: Iterable[Kind]) -> Iterator[_Move]:
        for kind in kinds:
            self._charge(1)
            if result := taken(offer, kind):
                piece, position = result
                is_bound = offer.take is not None and offer.take.is_bound
                yield Batch(kind, (piece,), is_bound and offer.filler.holds_stems), position

    def _joined_moves(self, first: Offer, kind: Kind) -> list[_Move] | None:
        """Each way from a stem's first piece to its release, or None if these are not to be joined."""
        if not first.filler.holds_stems or first.take in self._not_joined:
            return None
        self._charge(1)
        result = taken(first, kind, joining=True)
        if result is None:
            return []
        moves: list[_Move] = []
        pending: list[tuple[tuple[Piece | Fixed, ...], Position]] = [((result[0],), result[1])]
        last_step = self._stepper.steps + _MAX_JOINING_STEPS
        while pending:
            pieces, position = pending.pop()
            longer = []
            for option in self._options[position]:
                if isinstance(option, JoinEnd):
                    batch = Batch(kind, pieces, _is_reshaped(pieces))
                    # Entries that hold in opposite directions are never in one word.
                    if len({each.direction for each in batch.kinds} - {None}) < 2:
                        moves.append((batch, option.position))
                elif isinstance(option, Offer):
                    if option.filler.holds_stems and len(option.filler) > len(first.filler):
                        # These are the stems, and the first lexicon is an affix around them.
                        self._not_joined.add(first.take)
                        return None
                    for piece, following in self._joined_pieces(option):
                        if self._stepper.steps > last_step or len(pieces) == _MAX_JOINED_PIECES:
                            self._not_joined.add(first.take)
                            return None
                        longer.append(((*pieces, piece), following))
            pending += reversed(longer)
        return moves

    def _joined_pieces(self, offer: Offer) -> Iterator[tuple[Piece | Fixed, Position]]:
        binding = offer.binding
        kinds: Iterable[Kind]
        if binding:
            kinds = [binding.kind]
        else:
            self._charge(len(offer.filler.kinds) // 8)
            fitting = (kind for kind in offer.filler.kinds if taken(offer, kind))
            kinds = (single for kind in fitting for single in offer.filler.singles(kind))
        for kind in kinds:
            self._charge(1)
            if result := taken(offer, kind):
                piece, position = result
                yield (piece if binding and binding.is_joining else Fixed(kind, piece)), position


def _is_reshaped(pieces: tuple[Piece | Fixed, ...]) -> bool:
    """It is not if the form is just the stem's, or one of its written parts."""
    if any(isinstance(piece, Fixed) and piece.form for piece in pieces):
        return True
    forms = [piece.form for piece in pieces if isinstance(piece, Piece) and piece.form is not None]
    return len(forms) != 1 or bool(forms[0].cuts)
