"""Exports a dictionary as a list, with a line for each form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from workbench.dictionary.listing import MAX_FORMS, Lister
from workbench.engine.compiled import Compiled
from workbench.engine.ranking import by_weight, ranked_paradigm
from workbench.formats.dela import dela_line
from workbench.formats.unimorph import unimorph_lines
from workbench.model.diagnostics import WorkbenchError
from workbench.model.results import Form

FULL_FORM_FORMATS = ("unimorph", "dela")


def export_full_forms(compiled: Compiled, format_name: str) -> list[str]:
    """The lines of one of FULL_FORM_FORMATS. Analyses that the format cannot tell apart get one line."""
    forms: Iterable[Form] = full_forms(compiled)
    if compiled.weights is not None:
        forms = ranked_paradigm(forms)
    if format_name == "dela":
        return list(dict.fromkeys(map(dela_line, forms)))
    mapping = compiled.mappings.unimorph
    return list(dict.fromkeys(line for form in forms for line in unimorph_lines(form, mapping)))


def likeliest_first(compiled: Compiled) -> Iterable[Form]:
    """The whole dictionary, in an order that gives each word's analyses by their weights, if any."""
    if compiled.weights is None:
        return full_forms(compiled)
    return sorted(full_forms(compiled), key=lambda form: by_weight(form.analysis))


def full_forms(compiled: Compiled) -> Iterator[Form]:
    """The whole dictionary. One that is too large to list is an error, since a sample would mislead."""
    compiled.require_lexicon()
    listed = Lister(compiled).all_forms()
    if listed is None:
        raise WorkbenchError(
            f"the dictionary is endless, or has over {MAX_FORMS:,} forms; export att or lexc"
        )
    return (Form(surface, compiled.analyses.of(path, form=surface)) for surface, path in listed)
