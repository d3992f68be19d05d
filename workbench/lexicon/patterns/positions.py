"""Where a word can be inside patterns, and what may come next there.

A slot is filled by a path of entries as far as End, after which the row goes on. So a position has a stack
of frames, one for each pattern that the word is inside. The stack cannot grow without end, because a
pattern may hold itself only as its last slot.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from workbench.lexicon.classes import Classes
from workbench.lexicon.patterns.fillers import WHOLE, Filler, FormPiece, GlossPiece, Kind, Piece
from workbench.lexicon.patterns.rows import Fork, Insert, Release, RowGraph, Step, Take
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.expressions import Name
from workbench.model.lexicon import END
from workbench.model.wording import quoted

MAX_STEPS = 400_000


class Binding(NamedTuple):
    """The entry that the slots of one `name` hold. If `is_joining`, it is any one of its kind, and all that
    comes before its release is being joined into one entry.
    """

    name: str
    kind: Kind
    is_glossed: bool
    is_joining: bool


class Frame(NamedTuple):
    """`agreed` has the values that are still possible for each of the graph's agreeing fields, or None."""

    graph: RowGraph
    step: Step
    bindings: frozenset[Binding]
    agreed: tuple[frozenset[str] | None, ...]

    def binding(self, name: str) -> Binding | None:
        return next((binding for binding in self.bindings if binding.name == name), None)


Stack = tuple[Frame, ...]


class Position(NamedTuple):
    """The word goes through `continuation` as far as End, and then on with the top frame's step."""

    continuation: str
    stack: Stack


class Offer(NamedTuple):
    """An entry of `filler` may come next, and the word then goes on in `stack`.

    `take` is the step that asks for it, unless that takes any entry whole.
    """

    filler: Filler
    take: Take | None
    stack: Stack

    @property
    def binding(self) -> Binding | None:
        """That of the entry, if an earlier slot has chosen it."""
        if self.take is None or not self.take.is_bound:
            return None
        return self.stack[-1].binding(self.take.slot.name.text)


class JoinEnd(NamedTuple):
    """The entry that was being joined is complete, and the word goes on at `position`."""

    position: Position


Option = Offer | JoinEnd | str
"""A name is End, or a continuation that is outside every pattern and so stays as it was written."""


class Stepper:
    """`steps` counts the work done so far. Once that is too much, `pattern` is blamed."""

    def __init__(
        self,
        classes: Classes,
        graphs: Mapping[str, RowGraph],
        fillers: Mapping[str, Filler],
        affixes: Mapping[tuple[RowGraph, Insert], Filler],
    ) -> None:
        self._classes = classes
        self._graphs = graphs
        self._fillers = fillers
        self._affixes = affixes
        self.steps = 0
        self.pattern = Name("")

    def charge(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise too_large(self.pattern, f"takes more than {MAX_STEPS:,} steps to work out")

    def entering(self, pattern: str, stack: Stack = ()) -> Position:
        graph = self._graphs[pattern]
        for depth, frame in enumerate(stack):
            if frame.graph is graph:
                if any(inner.step is not None for inner in stack[depth:]):
                    raise _holds_itself(graph, stack[depth:])
                stack = stack[:depth]
                break
        return Position(END, (*stack, Frame(graph, graph.start, frozenset(), (None,) * len(graph.agreeing))))

    def options(self, start: Position) -> list[Option]:
        """What may come next, in written order."""
        options: list[Option] = []
        seen = set()
        pending: list[Position | Option] = [start]
        while pending:
            item = pending.pop()
            if item in seen:
                continue
            seen.add(item)
            if isinstance(item, Position):
                self.charge(1 + len(item.stack) // 8)
                pending += reversed(list(self._following(item)))
            else:
                options.append(item)
        return options

    def _following(self, position: Position) -> Iterator[Position | Option]:
        name, stack = position
        # A finished row that asks for no agreement has nothing more to say.
        while stack and stack[-1].step is None and not stack[-1].agreed:
            stack = stack[:-1]
        if not stack:
            yield name
        elif name == END:
            yield from self._after_step(stack)
        elif name in self._graphs:
            yield self.entering(name, stack)
        elif self._classes.is_lexicon(name):
            yield Offer(self._fillers[name], None, stack)
        else:
            for member in self._classes.written_members(name):
                yield Position(member, stack)

    def _after_step(self, stack: Stack) -> Iterator[Position | Option]:
        frame = stack[-1]

        def at(step: Step, bindings: frozenset[Binding] = frame.bindings) -> Stack:
            return (*stack[:-1], Frame(frame.graph, step, bindings, frame.agreed))

        match frame.step:
            case None:
                yield Position(END, stack[:-1])
            case Fork(options):
                for option in options:
                    yield Position(END, at(option))
            case Insert() as insert:
                yield Offer(self._affixes[frame.graph, insert], None, at(insert.following))
            case Release(name, following):
                binding = frame.binding(name)
                if binding is None:
                    yield Position(END, at(following))
                else:
                    position = Position(binding.kind.continuation, at(following, frame.bindings - {binding}))
                    yield JoinEnd(position) if binding.is_joining else position
            case Take() as take:
                yield from self._fillings(take, frame, at(take.following))

    def _fillings(self, take: Take, frame: Frame, after: Stack) -> Iterator[Position | Option]:
        name = take.slot.name.text
        if not take.is_bound and not take.slot.tests:
            yield Position(name, after)
        elif binding := frame.binding(name):
            yield Offer(binding.kind.filler, take, after)
        else:
            for member in self._classes.members(name):
                yield Position(END, after) if member == END else Offer(self._fillers[member], take, after)


def form_piece(take: Take) -> FormPiece:
    return FormPiece(0 if take.is_divided else take.slot.part, take.cuts)


def taken(offer: Offer, kind: Kind, *, joining: bool = False) -> tuple[Piece, Position] | None:
    """What the offer takes of an entry of this kind, and where the word is then. None if it does not fit."""
    take = offer.take
    if take is not None and (not kind.passes(take.slot.tests) or form_piece(take) in kind.misfits):
        return None
    stack = _agreeing_with(kind, offer.stack)
    if stack is None:
        return None
    if take is None or not take.is_bound:
        return WHOLE, Position(kind.continuation, stack)

    slot = take.slot
    earlier = offer.binding
    binding = earlier or Binding(slot.name.text, kind, is_glossed=False, is_joining=joining)
    gloss = None
    if slot.side != "form":
        is_first_to_gloss = take.may_gloss and not binding.is_glossed
        or_whole = slot.side == "gloss" or not slot.part or is_first_to_gloss
        if or_whole or not take.is_divided:
            gloss = GlossPiece(form_piece(take).part, or_whole)
        binding = binding._replace(is_glossed=take.may_gloss)
    piece = Piece(None if slot.side == "gloss" else form_piece(take), gloss, has_extras=earlier is None)
    others = [other for other in stack[-1].bindings if other is not earlier]
    return piece, Position(END, (*stack[:-1], stack[-1]._replace(bindings=frozenset([*others, binding]))))


def _agreeing_with(kind: Kind, stack: Stack) -> Stack | None:
    """The stack with only those values left that the kind has too; None if some field has none left."""
    if not kind.fields:
        return stack
    frames = []
    for frame in stack:
        agreed = []
        for field, so_far in zip(frame.graph.agreeing, frame.agreed, strict=True):
            values = kind.fields.get(field, so_far)
            if values is not None and so_far is not None:
                values &= so_far
                if not values:
                    return None
            agreed.append(values)
        frames.append(frame._replace(agreed=tuple(agreed)) if agreed else frame)
    return tuple(frames)


def _holds_itself(graph: RowGraph, frames: Stack) -> DescriptionError:
    name = graph.pattern.name
    way = " -> ".join([*(frame.graph.pattern.name.text for frame in frames), name.text])
    message = f"the pattern {quoted(name.text)} holds itself before its last slot: {way}"
    remedy = "Repeat a slot with * or +. An entry that fills a slot goes to End, and the row then goes on."
    return DescriptionError([Diagnostic("pattern-loop", message, name.span, remedy)])


def too_large(pattern: Name, how: str) -> DescriptionError:
    remedy = (
        "What stands between the pieces of one entry, or between slots that agree, is repeated for each "
        "entry or value. Put fewer slots there, or narrow them with a test."
    )
    message = f"the pattern {quoted(pattern.text)} {how}"
    return DescriptionError([Diagnostic("limit", message, pattern.span, remedy)])
