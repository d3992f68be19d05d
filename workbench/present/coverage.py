"""Coverage as text and as JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator

from workbench.model.wording import counted
from workbench.present.columns import aligned
from workbench.present.corpus_formats import format_lines, format_records
from workbench.present.numbers import percent, percentage
from workbench.tools.corpus.coverage import STATUSES, Coverage, Share, WordStatus, WordType, WrongLemma, known


def coverage_text(coverage: Coverage, top: int) -> str:
    """At most `top` unknown words are listed, and as many wrong lemmas."""
    lines = [*_table(coverage.tokens, coverage.types), *_remarks(coverage), *format_lines(coverage.files)]
    unknown = coverage.commonest("unknown")[:top]
    if unknown:
        lines.append("\nThe commonest unknown words:")
        lines += aligned([_unknown_row(word) for word in unknown])
    wrong_lemmas = coverage.wrong_lemmas[:top]
    if wrong_lemmas:
        lines.append("\nThe commonest wrong lemmas, open classes first:")
        lines += aligned([_wrong_lemma_row(wrong) for wrong in wrong_lemmas])
    return "\n".join(lines)


def _table(tokens: Counter[WordStatus], types: Counter[WordStatus]) -> list[str]:
    def row(label: str, *statuses: WordStatus) -> str:
        return f"{label:<12}{_count_and_share(tokens, statuses)}{_count_and_share(types, statuses)}"

    return [
        f"{'':<12}{'tokens':>21}{'types':>21}",
        row("Known", "dictionary", "derived"),
        row("  dictionary", "dictionary"),
        row("  derived", "derived"),
        row("Unknown", "unknown"),
        f"{'All':<12}{tokens.total():>12,}{types.total():>21,}",
    ]


def _count_and_share(counts: Counter[WordStatus], statuses: tuple[WordStatus, ...]) -> str:
    count = sum(counts[status] for status in statuses)
    return f"{count:>12,}{percent(count, counts.total()):>9}"


def _remarks(coverage: Coverage) -> Iterator[str]:
    known_tokens = coverage.ambiguity.total()
    ambiguous = percent(known_tokens - coverage.ambiguity[1], known_tokens)
    yield f"\nA known token has {coverage.analyses_per_token:.2f} analyses; {ambiguous} have more than one."
    not_counted = []
    if coverage.skipped:
        not_counted.append(f"{coverage.skipped:,} with digits")
    if coverage.addresses:
        not_counted.append(counted(coverage.addresses, "address", "addresses"))
    if not_counted:
        yield f"Not counted: {' and '.join(not_counted)}."
    as_written, multiwords = coverage.multiwords
    if multiwords:
        by_words = multiwords - as_written
        yield f"Multiword tokens: {as_written:,} counted as written, and {by_words:,} by their words."
    if coverage.lemmas:
        yield _accuracy("The right lemma is among the analyses of", "of", coverage.lemma_recall)
        yield _accuracy("The first analysis has the right lemma for", "for", coverage.first_lemma)
    if coverage.has_upos:
        yield _accuracy("It has the right UPOS and features too for", "for", coverage.first_analysis)


def _accuracy(start: str, preposition: str, share: Callable[..., Share]) -> str:
    overall = percent(*share(open_classes=False))
    in_open_classes = percent(*share(open_classes=True))
    return f"{start} {overall} of tokens, and {preposition} {in_open_classes} in the open classes."


def _unknown_row(word: WordType) -> list[str]:
    example = ""
    if word.before or word.after:
        example = f"{word.before}[{word.word}]{word.after}"
    return [f"{word.count:>8,}", word.word, example]


def _wrong_lemma_row(wrong: WrongLemma) -> list[str]:
    return [
        f"{wrong.tokens:>8,}",
        wrong.form,
        f"{wrong.pos} {wrong.gold}",
        f"but given {', '.join(wrong.given)}",
    ]


def coverage_record(coverage: Coverage) -> dict[str, object]:
    record = {
        **tokens_and_types_record(coverage),
        "files": format_records(coverage.files),
        "skipped": coverage.skipped,
        "addresses": coverage.addresses,
        "analyses_per_token": round(coverage.analyses_per_token, 3),
        "ambiguity": {str(analyses): tokens for analyses, tokens in sorted(coverage.ambiguity.items())},
        "unknown": [_unknown_record(word) for word in coverage.commonest("unknown")],
    }
    if coverage.multiwords.whole:
        as_written, total = coverage.multiwords
        record["multiword_tokens"] = {"total": total, "as_written": as_written}
    if coverage.lemmas:
        record["lemma_recall"] = percentage(*coverage.lemma_recall(open_classes=False))
        record["open_lemma_recall"] = percentage(*coverage.lemma_recall(open_classes=True))
        record["first_lemma"] = percentage(*coverage.first_lemma(open_classes=False))
        record["open_first_lemma"] = percentage(*coverage.first_lemma(open_classes=True))
        record["wrong_lemmas"] = [_wrong_lemma_record(wrong) for wrong in coverage.wrong_lemmas]
    if coverage.has_upos:
        record["first_analysis"] = percentage(*coverage.first_analysis(open_classes=False))
        record["open_first_analysis"] = percentage(*coverage.first_analysis(open_classes=True))
    return record


def tokens_and_types_record(coverage: Coverage) -> dict[str, object]:
    return {"tokens": _counts_record(coverage.tokens), "types": _counts_record(coverage.types)}


def _counts_record(counts: Counter[WordStatus]) -> dict[str, object]:
    return {
        "total": counts.total(),
        **{status: counts[status] for status in STATUSES},
        "percent_known": percentage(*known(counts)),
    }


def _unknown_record(word: WordType) -> dict[str, object]:
    return {"word": word.word, "count": word.count, "example": word.before + word.word + word.after}


def _wrong_lemma_record(wrong: WrongLemma) -> dict[str, object]:
    return {
        "word": wrong.form,
        "count": wrong.tokens,
        "pos": wrong.pos,
        "gold": wrong.gold,
        "given": wrong.given,
    }
