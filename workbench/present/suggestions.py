"""Proposed edits, as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterator

import click

from workbench.dsl.transcripts import write_transcript
from workbench.model.source import shown_path
from workbench.model.wording import counted, made_visible
from workbench.present import diff_wording
from workbench.present.diff_json import patterns_record
from workbench.present.json_records import place_record
from workbench.tools.diff.records import Diff
from workbench.tools.specs.cases import Case
from workbench.tools.suggest.patches import FilePatch, Hunk
from workbench.tools.suggest.records import Advice, Proposal, TellingWord

NOTHING_FAILS = "No spec fails, so there is nothing to suggest."

_CONTEXT_LINES = 1
_ALTERNATIONS = 5
_EXAMPLES = 4
_CASES = 8
_COLOURS = {"+": "green", "-": "red"}


def advice_text(advice: Advice, *, named: bool, with_rivals: bool = True) -> str:
    """With `named`, there is advice for several descriptions."""
    blocks = [[f"In {shown_path(advice.root)}:"]] if named else []
    for number, proposal in enumerate(advice.proposals if with_rivals else advice.proposals[:1], 1):
        blocks.append([click.style(f"{number}. {made_visible(proposal.title)}", bold=True)])
        blocks.append([_coloured(line) for patch in proposal.patches for line in patch_lines(patch)])
        blocks.append([f"   {line}" for line in (verdict(advice, proposal), *change_lines(advice, proposal))])
        if proposal.telling_word is not None:
            blocks.append([f"   {telling_sentence(number)}"])
            blocks.append([f"   {line}" for line in telling_lines(proposal.telling_word, number)])
    if advice.unfixed:
        blocks.append(unfixed_lines(advice))
    return "\n\n".join("\n".join(block) for block in blocks)


def verdict(advice: Advice, proposal: Proposal) -> str:
    total = len(advice.failing)
    if total == 1:
        return "The failing case passes, and no other breaks."
    if len(proposal.fixes) == total:
        return f"{'Both' if total == 2 else f'All {total}'} failing cases pass, and no other breaks."
    return f"It fixes {len(proposal.fixes)} of the {total} failing cases, and no other breaks."


def telling_sentence(number: int) -> str:
    return f"This word tells 1 from {number}. Paste the one that is right into a spec:"


def telling_lines(word: TellingWord, number: int) -> list[str]:
    return ["// by 1", *write_transcript(word.best), f"// by {number}", *write_transcript(word.rival)]


def change_lines(advice: Advice, proposal: Proposal) -> list[str]:
    """What a proposal changes in the whole dictionary."""
    if proposal.changes is not None:
        return list(map(made_visible, _diff_lines(proposal.changes)))
    if advice.has_dictionary:
        return ["There was no time to list the words that it changes: workbench diff does that."]
    return []


def unfixed_lines(advice: Advice) -> list[str]:
    unfixed = advice.unfixed
    in_time = " in the time allowed" if advice.ran_out_of_time else ""
    lines = [f"No edit was found{in_time} for {counted(len(unfixed), 'failing case')}:"]
    lines += [f"  {case.span.place}: {case.name}" for case in unfixed[:_CASES]]
    if len(unfixed) > _CASES:
        lines.append("  …")
    lines += [f"Note: {reason}." for reason in advice.reasons[:_CASES]]
    return list(map(made_visible, lines))


def patch_lines(patch: FilePatch) -> list[str]:
    """A unified diff."""
    old = patch.source.lines
    size = len(old) if old[-1] else len(old) - 1
    lines = [f"--- {patch.source.name}", f"+++ {patch.source.name}"]
    shift = 0
    for group in _near_one_another(patch.hunks()):
        start = done = max(0, group[0].start - _CONTEXT_LINES)
        body = []
        for hunk in group:
            body += [f" {line}" for line in old[done : hunk.start]]
            body += [f"-{line}" for line in hunk.removed] + [f"+{line}" for line in hunk.added]
            done = hunk.start + len(hunk.removed)
        body += [f" {line}" for line in old[done : min(size, done + _CONTEXT_LINES)]]
        before = sum(not line.startswith("+") for line in body)
        after = sum(not line.startswith("-") for line in body)
        lines += [f"@@ -{start + 1},{before} +{start + 1 + shift},{after} @@", *body]
        shift += after - before
    return lines


def advice_record(advice: Advice, *, applied: bool) -> dict[str, object]:
    return {
        "description": shown_path(advice.root),
        "failing": list(map(_case_record, advice.failing)),
        "proposals": list(map(_proposal_record, advice.proposals)),
        "unfixed": list(map(_case_record, advice.unfixed)),
        "reasons": advice.reasons,
        "complete": not advice.ran_out_of_time,
        "applied": applied,
    }


def _proposal_record(proposal: Proposal) -> dict[str, object]:
    telling = None
    if proposal.telling_word is not None:
        telling = {
            name: "\n".join(write_transcript(each)) for name, each in proposal.telling_word._asdict().items()
        }
    return {
        "title": proposal.title,
        "patch": "".join(f"{line}\n" for patch in proposal.patches for line in patch_lines(patch)),
        "fixes": list(map(_case_record, proposal.fixes)),
        "changes": None if proposal.changes is None else patterns_record(proposal.changes),
        "telling_word": telling,
    }


def _case_record(case: Case) -> dict[str, object]:
    return {**place_record(case.span), "name": case.name}


def _diff_lines(diff: Diff) -> Iterator[str]:
    yield f"In the dictionary: {diff_wording.summary(diff)}"
    alternations = [alternation for pattern in diff.patterns for alternation in pattern.alternations]
    for alternation in alternations[:_ALTERNATIONS]:
        texts, has_more = diff_wording.examples(alternation, _EXAMPLES)
        label = "" if alternation.kind == "respelt" else f"{alternation.kind}: "
        yield f"  {label}{', '.join(texts)}{', …' if has_more else ''}"
    if len(alternations) > _ALTERNATIONS:
        yield "  …"


def _near_one_another(hunks: list[Hunk]) -> list[list[Hunk]]:
    groups: list[list[Hunk]] = []
    for hunk in hunks:
        if groups and hunk.start - groups[-1][-1].start - len(groups[-1][-1].removed) <= 2 * _CONTEXT_LINES:
            groups[-1].append(hunk)
        else:
            groups.append([hunk])
    return groups


def _coloured(line: str) -> str:
    colour = None if line.startswith(("--- ", "+++ ")) else _COLOURS.get(line[0])
    text = f"   {made_visible(line.expandtabs(4))}".rstrip()
    return click.style(text, fg=colour) if colour else text
