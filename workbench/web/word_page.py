"""The page at /: a word's results or near misses, and one rule's automaton along it."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.specs import Prompt
from workbench.tools.editing import recording
from workbench.tools.editing.lookup import Lookup, look_up
from workbench.tools.editing.project import Project
from workbench.tools.editing.rule_steps import rule_steps
from workbench.tools.editing.snapshot import Snapshot
from workbench.web.query import Query, link
from workbench.web.stepper import Stepper, stepper_for
from workbench.web.turns import Turns

QUICK_SEARCH_SECONDS = 0.03
"""For how long an ordinary look-up searches for near misses."""


@dataclass(frozen=True)
class WordView:
    """There is no `lookup` before a word is typed, nor while the reason for its failure `is_pending`.

    A `stepper` belongs to the attempt that has the number `stepped_attempt`, and to the rule `stepped_rule`.
    """

    lookup: Lookup | None = None
    is_pending: bool = False
    stepper: Stepper | None = None
    stepped_attempt: int | None = None
    stepped_rule: int | None = None


def wants_whole_search(query: Query) -> bool:
    """Whether the request asks for a word's near misses however long they take."""
    return bool(query["why"] or query["rule"])


def view(snapshot: Snapshot, query: Query, turns: Turns) -> WordView:
    """The verdict always comes at once. Near misses that are slow to find are left for a second request."""
    word = query["word"]
    if not word:
        return WordView()
    if wants_whole_search(query):
        lookup = look_up(snapshot, word, lambda _seconds: turns.is_urgent_request_waiting())
    else:
        lookup = look_up(snapshot, word, lambda seconds: seconds > QUICK_SEARCH_SECONDS)
    if lookup is None:
        return WordView(is_pending=True)

    rule = query.number("rule")
    attempt = query.number("attempt") or 0
    if rule is None or attempt >= len(lookup.attempts) or rule >= len(lookup.attempts[attempt].verdicts):
        return WordView(lookup)
    steps = rule_steps(snapshot.compiled, rule, lookup.attempts[attempt].attempt)
    return WordView(lookup, stepper=stepper_for(steps), stepped_attempt=attempt, stepped_rule=rule)


def record(project: Project, query: Query) -> str:
    """Record the result that the page showed. Returns the address to show next."""
    prompt: Prompt = "generator" if query["prompt"] == "generator" else "recognizer"
    recording.record(project, prompt, query["word"], query["version"])
    return link("/", word=query["word"], done="recorded")
