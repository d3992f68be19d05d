"""Writes UniMorph's lists: `fox⇥foxes⇥N;PL`. They are read as any other table is, by `wordlists`."""

from __future__ import annotations

from workbench.formats.tagged_forms import lemma_to_write, pos_to_write
from workbench.model.results import Form


def unimorph_line(form: Form) -> str:
    """The format has no escapes, so a tab within a cell becomes a space."""
    analysis = form.analysis
    features = ";".join([pos_to_write(analysis), *analysis.tags])
    cells = (lemma_to_write(analysis), form.surface, features)
    return "\t".join([cell.replace("\t", " ") for cell in cells])
