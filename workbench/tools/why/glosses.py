"""Explains a gloss: the forms that it is synthesized as, or else why it has none."""

from __future__ import annotations

from collections.abc import Collection

from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.specs import Derive
from workbench.rules.symbols import nfc
from workbench.tools.why.absent_entries import AbsentEntries
from workbench.tools.why.attempts import AttemptMaker
from workbench.tools.why.causes import DERIVATION_IS_OFF
from workbench.tools.why.gloss_search import GlossSearch
from workbench.tools.why.loose_search import Tick
from workbench.tools.why.path_faults import without_detours
from workbench.tools.why.ranking import MAX_ATTEMPTS, MAX_CANDIDATES, cheapest


class Glosses:
    """`engine` has the description as generation sees it."""

    def __init__(self, engine: Engine, attempts: AttemptMaker, absent: AbsentEntries, tick: Tick) -> None:
        self._engine = engine
        self._index = engine.compiled.lexicon
        self._attempts = attempts
        self._absent = absent
        self._tick = tick

    def explanation(self, gloss: str, derive: Derive) -> Explanation:
        gloss = nfc(gloss)
        paths = self._engine.gloss_paths(gloss, derive)
        if paths:
            attempts = self._attempts_of(paths)
            results = [attempt for attempt in attempts if not attempt.faults]
            return Explanation(gloss, tuple(results or cheapest(attempts)))
        remarks = self._plain_reasons(gloss, derive)
        if remarks:
            return Explanation(gloss, remarks=tuple(remarks))
        return self._near_misses(gloss, derive)

    def _plain_reasons(self, gloss: str, derive: Derive) -> list[Remark]:
        if derive == "never" and self._engine.gloss_paths(gloss, "always"):
            return [DERIVATION_IS_OFF]
        if absent := self._absent.of_gloss(gloss, derive):
            return absent
        tags = self._index.special_tags
        if hidden := tags.hidden.found_in(tags.required_part(gloss)):
            text = f"the tag {hidden[0][0]} is hidden and not optional, so it must be left out"
            return [Remark("gloss", text)]
        return []

    def _near_misses(self, gloss: str, derive: Derive) -> Explanation:
        search = GlossSearch(self._index, self._tick, derived=derive != "never")
        paths = search.paths(gloss, may_break=False)
        if not paths and (reordered := search.in_another_order(gloss)):
            return Explanation(gloss, remarks=(reordered,))
        attempts = self._attempts_of(
            without_detours(self._index, paths or search.paths(gloss, may_break=True))
        )
        if not attempts:
            return Explanation(gloss, remarks=(search.how_far(gloss),))
        # The search passes over optional tags, so a path with no fault differs from the gloss in those.
        sound = list(dict.fromkeys(attempt.gloss for attempt in attempts if not attempt.faults))
        if sound:
            text = f"its optional tags fit no word; the lexicon has {' or '.join(sound[:MAX_ATTEMPTS])}"
            return Explanation(gloss, remarks=(Remark("gloss", text),))
        return Explanation(gloss, tuple(cheapest(attempts)))

    def _attempts_of(self, paths: Collection[Path]) -> list[Attempt]:
        attempts = []
        for path in sorted(paths, key=lambda path: (len(path), path))[:MAX_CANDIDATES]:
            attempts += self._attempts.of_gloss_path(path)
        return attempts
