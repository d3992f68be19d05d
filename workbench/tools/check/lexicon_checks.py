"""Checks of the lexicon: lexicons, classes and entries that are in no word, and entries written twice."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from itertools import islice

from workbench.engine.engine import Engine
from workbench.lexicon.classes import START
from workbench.lexicon.flags import sets_feature
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.patterns.origins import with_all_their_copies
from workbench.lexicon.reachability import Reachability
from workbench.lexicon.walk import Guide, WalkByLexicon
from workbench.model.diagnostics import Diagnostic, LimitError
from workbench.model.invisible import INVISIBLE, has_invisible
from workbench.model.lexicon import END
from workbench.model.patterns import written_name
from workbench.model.wording import character_name
from workbench.tools.check.inspection import Inspection
from workbench.tools.check.tried_words import try_words
from workbench.tools.why.explainer import Explainer

_MAX_ENTRIES_EXPLAINED = 50
_ATTEMPTS_TOLD = 2
_MAX_PLACES = 100_000

# The words of an entry's line.
_FORM = 0
_CONTINUATION = 1
_GLOSS = 2

# These shape the letters beside them, so a lemma may need one that no form has: a variation selector, say.
_SHAPING_CATEGORY = "Mn"
_JOINERS = "\u200c\u200d"


def unreachable_lexicons(inspection: Inspection) -> Iterator[Diagnostic]:
    reached = inspection.reachability.lexicons_after(START)
    for block in inspection.compiled.lexicon.blocks:
        if block.name.text not in reached and not block.extends:
            message = f"no word can reach the lexicon '{written_name(block.name.text)}'"
            remedy = "Name it in start, in a class or as an entry's continuation; or remove it."
            yield Diagnostic("unreachable-lexicon", message, block.name.span, remedy, "warning")


def entries_left_out(inspection: Inspection) -> Iterator[Diagnostic]:
    """Entries of a slot's lexicon that no row of any pattern can take."""
    for span in inspection.compiled.lexicon.losses.left_out:
        message = "no row of a pattern can take this entry, so it is in no word"
        remedy = "See that its fields agree with some entry of each other slot, and that it fits the shapes."
        yield Diagnostic("left-out-entry", message, span.word(_FORM), remedy, "warning")


def dead_ends(inspection: Inspection) -> Iterator[Diagnostic]:
    """Continuations from which no word can get to its end. If none gets to one either, nothing is lost."""
    index = inspection.compiled.lexicon.whole
    dead = sorted(name for name in index.used_continuations() if not inspection.reachability.can_end(name))
    if not dead:
        return
    entered_by = _first_entries_taken(index)
    for name in dead:
        message = f"no word can end by way of '{written_name(name)}'"
        remedy = f"Give it an entry that leads to {END}, or add {END} to the class."
        if name in entered_by:
            yield Diagnostic("dead-end", message, index.span_of(entered_by[name]).word(_CONTINUATION), remedy)
        else:
            span = index.span_of(index.first_entry_leading_to(name)).word(_CONTINUATION)
            yield Diagnostic(
                "dead-end", f"{message}, and none was found to get there", span, remedy, "warning"
            )


def _first_entries_taken(index: LexiconIndex) -> dict[str, int]:
    """For each continuation that the start of some word leads to, flags obeyed, an entry that does so."""
    walk = WalkByLexicon(Guide[None](index), derived=True)
    entries: dict[str, int] = {}
    for _, steps in islice(walk.explore([walk.start(None)]), _MAX_PLACES):
        for step in steps:
            if step.entry is not None:
                entries.setdefault(index.continuation(step.entry), step.entry)
    return entries


def duplicate_entries(inspection: Inspection) -> Iterator[Diagnostic]:
    index = inspection.compiled.lexicon.written
    for entry, original in index.duplicates():
        span = index.span_of(entry).word(_FORM)
        other = index.span_of(original).word(_FORM)
        yield Diagnostic(
            "duplicate-entry", "this entry is there twice", span, "Remove one.", "warning", other
        )


def invisible_in_glosses(inspection: Inspection) -> Iterator[Diagnostic]:
    """In a form such a character is an error. In a gloss it makes a lemma or a tag that nobody will type."""
    index = inspection.compiled.lexicon.written
    kept = inspection.compiled.symbols.kept_invisible
    for entry in index.entries:
        gloss = index.written_gloss(entry)
        if not has_invisible(gloss):
            continue
        strays = [
            each for each in gloss if each in INVISIBLE and each not in kept and not _shapes_letters(each)
        ]
        if strays:
            message = f"this gloss has the invisible character {character_name(strays[0])}"
            remedy = "Delete it, or the word will not be found by its lemma or its gloss as they are typed."
            span = index.span_of(entry).word(_GLOSS)
            yield Diagnostic("invisible-in-gloss", message, span, remedy, "warning")


def _shapes_letters(character: str) -> bool:
    return character in _JOINERS or unicodedata.category(character) == _SHAPING_CATEGORY


def barred_entries(inspection: Inspection) -> Iterator[Diagnostic]:
    """Entries that flags keep out of every word.

    Derived words are not tried, so an entry is spared if a derivational one has a flag for the same feature.
    It is spared too if nothing sets the feature or leads to its lexicon, since that is told of elsewhere.
    """
    index = inspection.compiled.lexicon
    unused = inspection.words.unused_flagged_entries
    if unused and inspection.compiled.reading_lexicon is not None:
        # An entry that is only recognized may set the flag that lets another pass.
        reading = try_words(inspection.compiled.for_recognition())
        if not reading.bounded:
            unused = unused & (reading.unused_flagged_entries | inspection.compiled.reading_lexicon.absent)
    barred = with_all_their_copies(index, unused)
    if not barred:
        return
    settable = set()
    in_derivation = set()
    for entry in index.flagged_entries:
        for flag in index.flags(entry):
            if sets_feature(flag):
                settable.add(flag.feature)
            if index.is_derivational(entry):
                in_derivation.add(flag.feature)
    reachable = Reachability(index).lexicons_after(START)
    for entry in sorted(barred):
        features = {flag.feature for flag in index.flags(entry)}
        if index.lexicon_of(entry) in reachable and features <= settable - in_derivation:
            message = "flags keep this entry out of every word"
            remedy = "@P sets a feature; @R only requires that an earlier entry has set it."
            yield Diagnostic("barred-entry", message, index.span_of(entry).word(_FORM), remedy, "warning")


def entries_without_surface_form(inspection: Inspection) -> Iterator[Diagnostic]:
    """Entries that are only in words that the rules cannot spell."""
    compiled = inspection.compiled
    index = compiled.lexicon
    paths = inspection.words.unspelt_entries
    unspelt = {entry: paths[entry] for entry in with_all_their_copies(index, paths)}
    if not unspelt:
        return
    explainer = Explainer(compiled, Engine(compiled))
    which = "that starts with" if inspection.words.bounded else "with"
    message = f"the rules leave every word {which} this entry without a surface form"
    for number, (entry, path) in enumerate(sorted(unspelt.items())):
        stem = path[0]
        if stem in paths and entry != stem:
            # The ending may be lost only because its stem is.
            continue
        lexical = index.lexical_form(path)
        reasons = _reasons_for_no_form(explainer, lexical) if number < _MAX_ENTRIES_EXPLAINED else []
        remedy = f"For {lexical}: {'; '.join(reasons)}." if reasons else f"Ask workbench why about {lexical}."
        yield Diagnostic("no-surface-form", message, index.span_of(entry).word(_FORM), remedy)


def _reasons_for_no_form(explainer: Explainer, lexical: str) -> list[str]:
    try:
        attempts = explainer.form(lexical).attempts
    except LimitError:
        return []
    return [fault.text for attempt in attempts[:_ATTEMPTS_TOLD] for fault in attempt.faults]
