import pytest

from workbench.dictionary.listing import Lister
from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.loading.locations import locate


def dictionary(description):
    """An analyser, and each form of its dictionary with the analysis that generated it."""
    compiled = Loader().compiled(locate(description))
    lister = Lister(compiled)
    forms = [(surface, compiled.analyses.of(path)) for surface, path in lister.forms()]
    assert not lister.bounded
    return Engine(compiled), forms


def large_ones_marked(languages):
    small = ("tutorial", "quz")
    return [pytest.param(each, marks=() if each in small else pytest.mark.thorough) for each in languages]
