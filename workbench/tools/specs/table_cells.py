"""Finds the gloss that a cell of a paradigm table means, in the description that it tests."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

from workbench.lexicon.cell_glosses import cell_gloss, cell_tags
from workbench.model.diagnostics import LimitError
from workbench.model.near_names import did_you_mean
from workbench.model.results import Analysis
from workbench.model.specs import Spec, Transcript
from workbench.model.tables import CellLabels
from workbench.model.wording import quoted
from workbench.tools.specs.tested import DescriptionUnderTest


class CellGlosses:
    """A cell means its head followed by its tags. If no word has that gloss, it means the word of that
    lemma which has just those tags, in any order. So a head may be a bare lemma, and tags may be prefixes."""

    def __init__(self, subject: DescriptionUnderTest) -> None:
        self._engine = subject.engine
        self._index = subject.compiled.lexicon
        self._notation = self._index.notation
        # The cells of a row come one after another.
        self._paradigm = lru_cache(maxsize=1)(self._listed_paradigm)

    def resolved(self, spec: Spec) -> Spec:
        """The spec with a gloss of this description as the input of each cell's transcript."""
        transcripts = []
        for transcript in spec.transcripts:
            if transcript.cell is None:
                transcripts.append(transcript)
                continue
            gloss, *others = self._glosses(transcript.cell, spec)
            if others:
                # No word has this one, so the case fails, and `complaint` says why.
                gloss = cell_gloss(transcript.cell, self._notation)
            transcripts.append(replace(transcript, input=gloss))
        return replace(spec, transcripts=tuple(transcripts))

    def complaint(self, transcript: Transcript, spec: Spec) -> str:
        """Why a cell cannot be tested, if so. Else a mistyped label would pass for a form that is lacking."""
        assert transcript.cell is not None
        glosses = self._glosses(transcript.cell, spec)
        if len(glosses) > 1:
            return f"this cell may mean {' or '.join(glosses)}; write its head and its tags in full"
        if self._has_words(glosses[0], spec):
            return ""
        known = self._index.used_labels
        gloss = self._notation.parse(glosses[0])
        tags = cell_tags(transcript.cell, self._notation)
        unknown = [tag for tag in tags if self._known_spelling(tag) not in known]
        if unknown and not known.issuperset(gloss.tags):
            sentences = [
                f"no gloss has the tag {quoted(unknown[0])}.",
                did_you_mean(unknown[0], sorted(known)),
            ]
            if len(unknown) == len(tags):
                sentences.append("If this is a column of notes, start its heading with //.")
            return " ".join(filter(None, sentences))
        head = self._notation.parse(transcript.cell.head)
        stems = self._index.entries_with_lemma(head.lemma or head.text)
        if not stems and not transcript.expected and spec.derive != "always":
            return f"no entry has the lemma {quoted(head.lemma or head.text)}"
        return ""

    def _glosses(self, labels: CellLabels, spec: Spec) -> list[str]:
        """At least one gloss. There are several if the labels are too short to tell words apart."""
        written = cell_gloss(labels, self._notation)
        if self._has_words(written, spec):
            return [written]
        head = self._notation.parse(labels.head)
        tags = cell_tags(labels, self._notation)
        if head.lemma is not None:
            tags = head.tags + tags
        words = [word for word in self._paradigm(head.lemma or head.text) if head.pos in (None, word.pos)]
        meant = sorted(map(self._known_spelling, tags))
        # The part of speech may stand among the tags.
        fitting = [
            word.gloss for word in words if meant in (sorted(word.tags), sorted([word.pos or "", *word.tags]))
        ]
        return list(dict.fromkeys(fitting)) or [written]

    def _known_spelling(self, tag: str) -> str:
        """The description's tag that differs from this one only in letter case, if just one does."""
        known = self._index.used_labels
        if tag in known:
            return tag
        alike = [label for label in known if label.casefold() == tag.casefold()]
        return alike[0] if len(alike) == 1 else tag

    def _has_words(self, gloss: str, spec: Spec) -> bool:
        try:
            return bool(self._engine.synthesize(gloss, derive=spec.derive))
        except LimitError:
            return True

    def _listed_paradigm(self, lemma: str) -> list[Analysis]:
        try:
            return [form.analysis for form in self._engine.paradigm(lemma)]
        except LimitError:
            # An endless paradigm cannot be searched, so its glosses must be written in their own order.
            return []
