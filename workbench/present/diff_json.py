"""The difference between two versions of a description, as JSON."""

from __future__ import annotations

from workbench.present.diff_corpus import corpus_record
from workbench.present.json_records import place_record
from workbench.tools.diff.causes import Cause
from workbench.tools.diff.corpus_changes import CorpusChange
from workbench.tools.diff.records import Alternation, Count, Diff, OneSidedForm, Pattern
from workbench.tools.diff.words import CauseGroup, WordChange, WordsByStatus, by_cause


def diff_record(diff: Diff, words: WordsByStatus, in_corpus: CorpusChange | None) -> dict[str, object]:
    record: dict[str, object] = {"bounded": not diff.is_listed}
    for status, changed in words.items():
        record[status] = [_word_record(word) for word in changed]
    record["causes"] = [_group_record(group) for group in by_cause(diff)]
    record["derived"] = diff.derived
    record.update(patterns_record(diff))
    if diff.in_recognition is not None:
        record["in_recognition"] = patterns_record(diff.in_recognition)
    if diff.lost_spellings:
        record["lost_spellings"] = list(diff.lost_spellings)
    if in_corpus is not None:
        record["corpus"] = corpus_record(in_corpus)
    return record


def patterns_record(diff: Diff) -> dict[str, object]:
    return {
        "complete": diff.is_complete,
        "totals": {"lost": _count_record(diff.lost), "gained": _count_record(diff.gained)},
        "patterns": [_pattern_record(pattern) for pattern in diff.patterns],
    }


def _word_record(word: WordChange) -> dict[str, object]:
    return {"word": word.word, "lost": word.lost, "gained": word.gained, "causes": word.causes}


def _cause_record(cause: Cause) -> dict[str, object]:
    return {"kind": cause.kind, "name": cause.name, **place_record(cause.span)}


def _group_record(group: CauseGroup) -> dict[str, object]:
    return {
        **_cause_record(group.cause),
        "lost": list(dict.fromkeys(form.surface for form in group.lost)),
        "gained": list(dict.fromkeys(form.surface for form in group.gained)),
    }


def _pattern_record(pattern: Pattern) -> dict[str, object]:
    return {
        **_cause_record(pattern.cause),
        "lost": _count_record(pattern.lost),
        "gained": _count_record(pattern.gained),
        "stems": pattern.stems,
        "continuations": pattern.continuations,
        "alternations": [_alternation_record(alternation) for alternation in pattern.alternations],
    }


def _count_record(count: Count) -> dict[str, object]:
    return {"count": None if count.precision == "endless" else count.number, "precision": count.precision}


def _alternation_record(alternation: Alternation) -> dict[str, object]:
    return {
        "kind": alternation.kind,
        "old": alternation.old,
        "new": alternation.new,
        "changes": [{"old": _form_record(old), "new": _form_record(new)} for old, new in alternation.changes],
    }


def _form_record(form: OneSidedForm | None) -> dict[str, str] | None:
    if form is None:
        return None
    return {"surface": form.surface, "lexical": form.lexical, "gloss": form.gloss}
