"""The check, made on request, that each lemma is a form of the word that it names."""

from __future__ import annotations

from collections.abc import Iterator

from workbench.engine.engine import Engine
from workbench.lexicon.gloss import Gloss
from workbench.model.diagnostics import Diagnostic, LimitError
from workbench.tools.check.inspection import Inspection

_MAX_ENTRIES_EXPLAINED = 50
_FORMS_SHOWN = 4


def lemmas_that_are_no_form(inspection: Inspection) -> Iterator[Diagnostic]:
    """Entries with one lemma and part of speech are one word, so `mouse` serves for the entry `mice` too."""
    index = inspection.compiled.lexicon
    engine = Engine(inspection.compiled)
    found = 0
    for entry in index.entries:
        if not index.has_lemma(entry) or index.is_derivational(entry):
            continue
        gloss = index.gloss(entry)
        lemma = gloss.lemma
        if not lemma or _is_affix(lemma, inspection) or _is_own_form(engine, lemma, gloss):
            continue
        found += 1
        remedy = "Correct the form or the lemma."
        if found <= _MAX_ENTRIES_EXPLAINED:
            remedy = f"{_forms_sentence(engine, lemma)} {remedy}".lstrip()
        span = index.entry(entry).span
        yield Diagnostic(
            "lemma-not-a-form", f"the lemma '{lemma}' is no form of this entry", span, remedy, "warning"
        )


def _is_affix(lemma: str, inspection: Inspection) -> bool:
    """A head such as N(+ness), with a boundary at one end, names an affix and no word."""
    is_abstract = inspection.compiled.rules.pairs.is_abstract
    return any(is_abstract(end) and not end.isalnum() for end in (lemma[0], lemma[-1]))


def _is_own_form(engine: Engine, lemma: str, gloss: Gloss) -> bool:
    index = engine.compiled.lexicon
    try:
        paths = engine.paths(lemma, "never")
    except LimitError:
        # It has too many analyses to tell, so it gets the benefit of the doubt.
        return True
    return any(index.gloss(entry).is_same_word(gloss) for path in paths for entry in path)


def _forms_sentence(engine: Engine, lemma: str) -> str:
    try:
        forms = list(dict.fromkeys(form.surface for form in engine.paradigm(lemma)))
    except LimitError:
        return ""
    if not forms:
        return "It has no forms."
    more = " and more" if len(forms) > _FORMS_SHOWN else ""
    return f"It gives {', '.join(forms[:_FORMS_SHOWN])}{more}."
