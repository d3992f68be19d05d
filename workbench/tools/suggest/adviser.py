"""Finds, verifies and ranks the proposals for one description."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from workbench.loading.loader import Loader
from workbench.rules.stages import Stage
from workbench.tools.diff.budget import QUICK, DiffCancelledError
from workbench.tools.diff.comparison import compare
from workbench.tools.specs.cases import Case
from workbench.tools.specs.outcomes import Outcome
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict
from workbench.tools.suggest.alignment import TASTES
from workbench.tools.suggest.deadline import Deadline, OutOfTimeError
from workbench.tools.suggest.entry_classes import ClassChange, ClassSearch
from workbench.tools.suggest.evidence import Fact, facts_of, with_presumptions
from workbench.tools.suggest.patches import FilePatch
from workbench.tools.suggest.records import Advice, Proposal
from workbench.tools.suggest.rows import RowMaker
from workbench.tools.suggest.rule_search import RIVAL_MARGIN, RuleSearch, Solution
from workbench.tools.suggest.rule_text import patches_for
from workbench.tools.suggest.telling_words import telling_word
from workbench.tools.suggest.verification import Verified, Verifier

_MAX_ROUNDS = 5
_VERIFIED_IN_A_ROUND = 3
_MAX_RIVALS_TRIED = 5
_MAX_PROPOSALS = 3
_SECONDS_FOR_RIVALS = 2.0
_NEW_CLASS = 4.0
# An earlier stage, or the less usual alignment, must be better than this to be chosen.
_SECOND_CHOICE = 0.2


class _Candidate(NamedTuple):
    steps: tuple[str, ...]
    patches: list[FilePatch]
    cost: float
    rules_only: bool


class _Sound(NamedTuple):
    """A candidate that fixes something and breaks nothing."""

    candidate: _Candidate
    verified: Verified

    @property
    def rank(self) -> tuple[int, float]:
        return -len(self.verified.fixes), self.candidate.cost


class Adviser:
    """The search works on a model of the specs, which does not know what a word such as `spys *** NONE ***`
    would become under other rules. So a candidate that fails its verification gives new facts, and the
    search runs again with those."""

    def __init__(
        self,
        subject: DescriptionUnderTest,
        loader: Loader,
        failing: list[Outcome],
        passing: list[Case],
        deadline: Deadline,
    ) -> None:
        self._subject = subject
        self._outcomes = failing
        self._failing = [outcome.case for outcome in failing]
        self._passing = passing
        self._deadline = deadline
        self._verifier = Verifier(subject, loader, self._failing, passing, deadline.check)
        self._facts: list[Fact] = []
        self._sound: list[_Sound] = []
        self._untried: list[_Candidate] = []
        self._outdated: list[_Candidate] = []
        self._tried: set[tuple[str, ...]] = set()
        self._reasons: list[str] = []
        self._irregular: dict[Case, Fact] = {}
        self._ran_out_of_time = False

    def advice(self) -> Advice:
        try:
            self._gather_facts()
            self._try_classes()
            self._try_rules()
        except OutOfTimeError:
            self._ran_out_of_time = True
        proposals = self._proposals()
        fixed = proposals[0].fixes if proposals else []
        for case, fact in self._irregular.items():
            if case not in fixed:
                self._reasons.append(
                    f"{fact.surface} is too unlike {fact.lexical} for a rule: give it an entry of its own"
                )
        mislabelled = [outcome.verdict for outcome in self._outcomes if outcome.verdict.is_mislabelled]
        self._reasons += dict.fromkeys(verdict.faults[0].removesuffix(".") for verdict in mislabelled)
        reasons = self._reasons if len(fixed) < len(self._failing) else []
        has_dictionary = bool(self._subject.compiled.lexicon.blocks)
        return Advice(
            self._subject.root, self._failing, proposals, reasons, has_dictionary, self._ran_out_of_time
        )

    def _try_classes(self) -> None:
        if not self._subject.compiled.lexicon.blocks:
            return
        search = ClassSearch(self._subject)
        by_stem = search.changes(self._outcomes, {fact.lexical for fact in self._facts if fact.wanted})
        self._reasons += search.reasons

        # Where these fail the rules are at fault, and a new class could only hide some of that.
        beyond_reach = sum(case.kind in ("example", "generator") for case in self._failing)

        def candidate(changes: list[ClassChange], extra: float = 0) -> _Candidate:
            steps = tuple(map(search.step, changes))
            cost = _NEW_CLASS * (len(by_stem) + 2 * beyond_reach) + len(by_stem) - len(changes) + extra
            return _Candidate(steps, search.patches(changes), cost, rules_only=False)

        if len(by_stem) > 1:
            self._untried.append(candidate([changes[0] for changes in by_stem]))
        for changes in by_stem:
            self._untried += [candidate([change], rank) for rank, change in enumerate(changes)]

    def _gather_facts(self) -> None:
        for outcome in self._outcomes:
            self._facts += facts_of(outcome.case, outcome.verdict, self._subject)
        for case in self._passing:
            self._deadline.check()
            self._facts += facts_of(case, Verdict([]), self._subject)

    def _try_rules(self) -> None:
        left_out: set[Case] = set()
        for _ in range(_MAX_ROUNDS):
            known = len(self._facts), len(left_out)
            solutions = self._solutions([fact for fact in self._facts if fact.case not in left_out])
            hopeless = {fact.case for best in solutions[:1] for fact in best.unsolved}.intersection(
                self._failing
            )
            if hopeless and len(left_out | hopeless) < len(self._failing) and not self._ran_out_of_time:
                # The edits may include some that were made only for the sake of these.
                left_out |= hopeless
                continue
            self._untried += [
                _Candidate(each.draft.steps, patches_for(each), each.draft.cost, not each.draft.declarations)
                for each in solutions
            ]
            self._untried.sort(key=lambda candidate: candidate.cost)
            for _ in range(_VERIFIED_IN_A_ROUND):
                if self._untried and not self._is_done(left_out) and known[0] == len(self._facts):
                    self._verify(self._untried.pop(0))
            if self._is_done(left_out) or known == (len(self._facts), len(left_out)):
                break
            # They were found without the new facts, and most likely have the same fault.
            for candidate in self._untried:
                if candidate.rules_only:
                    self._outdated.append(candidate)
            self._untried = [candidate for candidate in self._untried if not candidate.rules_only]
        if not self._is_done(left_out):
            self._untried += self._outdated
        for _ in range(_MAX_RIVALS_TRIED):
            if self._untried and not self._is_done(left_out):
                self._verify(self._untried.pop(0))

    def _is_done(self, left_out: set[Case]) -> bool:
        return any(set(sound.verified.failures) <= left_out for sound in self._sound)

    def _solutions(self, stated: list[Fact]) -> list[Solution]:
        """Those of every stage, the cheapest first. Some of the time is kept for verifying them."""
        facts = with_presumptions(stated, self._failing)
        deadline = self._deadline.share(0.75)
        solutions: list[Solution] = []
        stages = self._subject.compiled.stages[::-1]
        for count, stage in enumerate(stages):
            found = self._solutions_in(stage, facts, deadline.share(1 / (len(stages) - count)))
            solutions += [_dearer(solution, _SECOND_CHOICE * count) for solution in found]
        return sorted(solutions, key=lambda solution: solution.draft.cost)

    def _solutions_in(self, stage: Stage, facts: list[Fact], deadline: Deadline) -> list[Solution]:
        maker = RowMaker(self._subject.compiled, stage, deadline.check)
        searches: list[RuleSearch] = []
        seen = []
        try:
            for taste in TASTES:
                if searches and searches[0].solutions:
                    # There is an answer already, and verifying it matters more than a better one.
                    deadline = deadline.at_most(_SECONDS_FOR_RIVALS / 2)
                rows = maker.rows(facts, taste)
                outline = [row.columns for row in rows if row.fact.wanted]
                if outline not in seen:
                    seen.append(outline)
                    searches.append(
                        RuleSearch(stage, rows, maker.new_pairs(rows), self._failing, deadline.check)
                    )
                    searches[-1].run()
        except OutOfTimeError:
            self._ran_out_of_time = True
        self._irregular.update((fact.case, fact) for fact in maker.irregular)
        return [
            _dearer(each, _SECOND_CHOICE * count)
            for count, search in enumerate(searches)
            for each in search.solutions
        ]

    def _verify(self, candidate: _Candidate) -> _Sound | None:
        texts = tuple(patch.text for patch in candidate.patches)
        if texts in self._tried:
            return None
        self._tried.add(texts)
        verified = self._verifier.verified(candidate.patches, rules_only=candidate.rules_only)
        if verified is None:
            return None
        if verified.subject.compiled.rules.built.keys() != self._subject.compiled.rules.built.keys():
            known = {fact[:3] for fact in self._facts}
            for case, verdict in verified.failures.items():
                self._facts += [
                    fact
                    for fact in facts_of(case, verdict, verified.subject)
                    if not fact.wanted and fact[:3] not in known
                ]
        if not verified.fixes or verified.breaks:
            return None
        self._sound.append(_Sound(candidate, verified))
        return self._sound[-1]

    def _proposals(self) -> list[Proposal]:
        if not self._sound:
            return []
        best = min(self._sound, key=lambda sound: sound.rank)
        proposals = [_proposal(best)]
        if not self._subject.compiled.lexicon.blocks:
            return proposals
        with suppress(OutOfTimeError, DiffCancelledError):
            proposals[0] = self._with_changes(proposals[0], best)
            self._deadline = self._deadline.at_most(_SECONDS_FOR_RIVALS)
            verified = [sound for sound in self._sound if sound is not best]
            for rival in verified:
                self._add_rival(proposals, best, rival)
            for candidate in self._untried[:_MAX_RIVALS_TRIED]:
                if len(proposals) < _MAX_PROPOSALS and candidate.cost <= best.candidate.cost + RIVAL_MARGIN:
                    self._deadline.check()
                    if sound := self._verify(candidate):
                        self._add_rival(proposals, best, sound)
        return proposals

    def _add_rival(self, proposals: list[Proposal], best: _Sound, rival: _Sound) -> None:
        """A rival is worth showing only if some word tells it from those that are shown already."""
        if rival.verified.fixes != best.verified.fixes or len(proposals) == _MAX_PROPOSALS:
            return
        ours, theirs = best.verified.subject, rival.verified.subject
        diff = compare(ours.compiled, theirs.compiled, budget=QUICK, should_cancel=self._deadline.has_passed)
        word = telling_word(ours, theirs, diff)
        if word is not None and all(proposal.telling_word != word for proposal in proposals):
            proposals.append(replace(_proposal(rival), telling_word=word))
            proposals[-1] = self._with_changes(proposals[-1], rival)

    def _with_changes(self, proposal: Proposal, sound: _Sound) -> Proposal:
        old, new = self._subject.compiled, sound.verified.subject.compiled
        return replace(
            proposal, changes=compare(old, new, budget=QUICK, should_cancel=self._deadline.has_passed)
        )


def _proposal(sound: _Sound) -> Proposal:
    return Proposal(sound.candidate.steps, sound.candidate.patches, sound.verified.fixes)


def _dearer(solution: Solution, cost: float) -> Solution:
    return solution._replace(draft=solution.draft.with_step("", cost))
