"""Coverage as text and as JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any

from workbench.present.answers import aligned
from workbench.present.numbers import percent, percentage
from workbench.tools.corpus.coverage import STATUSES, Coverage, Status, known


def coverage_lines(coverage: Coverage, top: int) -> Iterator[str]:
    tokens, types = coverage.tokens, coverage.types
    rows = [
        ("Known", known(tokens)[0], known(types)[0]),
        *((f"  {s}", tokens[s], types[s]) for s in STATUSES[:2]),
    ]
    rows.append(("Unknown", tokens["unknown"], types["unknown"]))
    yield f"{'':<12}{'tokens':>21}{'types':>21}"
    for label, *counts in rows:
        yield f"{label:<12}" + "".join(
            f"{n:>12,}{percent(n, whole.total()):>9}"
            for n, whole in zip(counts, (tokens, types), strict=True)
        )
    yield f"{'All':<12}{tokens.total():>12,}{types.total():>21,}"
    several = percent(coverage.ambiguity.total() - coverage.ambiguity[1], coverage.ambiguity.total())
    yield f"\nA known token has {coverage.analyses_per_token:.2f} analyses; {several} have more than one."
    if coverage.skipped:
        yield f"Not counted: {coverage.skipped:,} with digits."
    if coverage.lemmas:
        shares = [percent(*coverage.lemma_recall(open_classes=only)) for only in (False, True)]
        yield (
            f"The right lemma is among the analyses of {shares[0]} of tokens, "
            f"and of {shares[1]} in the open classes."
        )
    if unknown := coverage.commonest("unknown")[:top]:
        yield "\nThe commonest unknown words:"
        yield from aligned(
            [
                (f"{w.count:>8,}", w.word, f"{w.before}[{w.word}]{w.after}" * bool(w.before or w.after))
                for w in unknown
            ]
        )
    if wrong := coverage.wrong_lemmas[:top]:
        yield "\nThe commonest wrong lemmas, open classes first:"
        yield from aligned(
            [
                (f"{w.tokens:>8,}", w.form, f"{w.pos} {w.gold}", f"but given {', '.join(w.given)}")
                for w in wrong
            ]
        )


def counts_record(counts: Counter[Status]) -> dict[str, Any]:
    return {
        "total": counts.total(),
        **{status: counts[status] for status in STATUSES},
        "percent_known": percentage(*known(counts)),
    }


def coverage_record(coverage: Coverage) -> dict[str, Any]:
    record = {
        "tokens": counts_record(coverage.tokens),
        "types": counts_record(coverage.types),
        "skipped": coverage.skipped,
        "analyses_per_token": round(coverage.analyses_per_token, 3),
        "ambiguity": {str(size): count for size, count in sorted(coverage.ambiguity.items())},
        "unknown": [
            {"word": w.word, "count": w.count, "example": w.before + w.word + w.after}
            for w in coverage.commonest("unknown")
        ],
    }
    if coverage.lemmas:
        record["lemma_recall"] = percentage(*coverage.lemma_recall(open_classes=False))
        record["open_lemma_recall"] = percentage(*coverage.lemma_recall(open_classes=True))
        record["wrong_lemmas"] = [
            {"word": w.form, "count": w.tokens, "pos": w.pos, "gold": w.gold, "given": w.given}
            for w in coverage.wrong_lemmas
        ]
    return record
