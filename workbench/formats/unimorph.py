"""Writes UniMorph's lists: `fox⇥foxes⇥N;PL`. They are read as any other table is, by `wordlists`."""

from __future__ import annotations

from workbench.formats.tagged_forms import lemma_to_write, pos_to_write
from workbench.lexicon.tag_mapping import TagMapping
from workbench.model.results import Form


def unimorph_lines(form: Form, mapping: TagMapping) -> list[str]:
    """A line for each use of a form. Where the mapping gives it no tags, it has the description's own."""
    analysis = form.analysis
    lines = []
    for bundle in mapping.bundles(analysis.lemma, analysis.pos, analysis.tags):
        if bundle:
            tags = [tag.text for tag in bundle]
        else:
            tags = [pos_to_write(analysis), *analysis.tags]
        lines.append(_line(lemma_to_write(analysis), form.surface, ";".join(tags)))
    return lines


def _line(*cells: str) -> str:
    """The format has no escapes, so a tab within a cell becomes a space."""
    return "\t".join([cell.replace("\t", " ") for cell in cells])
