"""Lets the search start on a description whose only mistake is that a context names an undeclared pair.

That is how a description stands when the rule that made the pair feasible is missing, or not written yet.
"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from workbench.loading.loader import Loader
from workbench.model.diagnostics import DescriptionError, WorkbenchError
from workbench.model.rules import Alphabet
from workbench.model.stages import StageStart
from workbench.tools.suggest.extents import offset_of
from workbench.tools.suggest.patches import FilePatch, Splice, patches_of
from workbench.tools.suggest.records import Proposal


class Declaration(NamedTuple):
    """The `patch` that adds some `pairs` to an alphabet."""

    pairs: str
    patch: FilePatch

    def loader(self, earlier: Loader) -> Loader:
        """A loader that reads the files as if the patch had been saved."""
        loader = earlier.renewed()
        loader.substitute(Path(self.patch.source.path), self.patch.text)
        return loader

    def before(self, proposal: Proposal) -> Proposal:
        """A proposal that was made on top of the patch, as one for the files as they are.

        A description that does not load has no dictionary to compare with.
        """
        source = self.patch.source
        patches = {source.path: self.patch}
        for patch in proposal.patches:
            is_same_file = patch.source.path == source.path
            patches[patch.source.path] = FilePatch(source, patch.text) if is_same_file else patch
        steps = (f"add {self.pairs} to the alphabet", *proposal.steps)
        return replace(proposal, steps=steps, patches=list(patches.values()), changes=None)


def declaration_for(errors: list[WorkbenchError], loader: Loader) -> Declaration | None:
    """None unless all the errors are of this kind, and in one file that has an alphabet and no stages."""
    spans = []
    for error in errors:
        if not isinstance(error, DescriptionError):
            return None
        for diagnostic in error.diagnostics:
            if diagnostic.code == "infeasible-pair" and diagnostic.message.endswith("not a feasible pair"):
                spans.append(diagnostic.span)
            elif diagnostic.severity == "error":
                return None
    if len({span.source.path for span in spans}) != 1:
        return None
    file = loader.parsed(Path(spans[0].source.path)).description
    alphabets = [alphabet for alphabet in file.all(Alphabet) if alphabet.pairs]
    if not alphabets or file.all(StageStart):
        return None
    last = alphabets[-1].pairs[-1].span
    end = offset_of(last) + last.length
    pairs = " ".join(dict.fromkeys(span.text for span in spans))
    [patch] = patches_of([Splice(last.source, end, end, f" {pairs}")])
    return Declaration(pairs, patch)
