"""A small project on disk, for the tests of the browser tool and of what it calls."""

import pytest

from workbench.tools.editing.project import Project

GRAMMAR = """\
language pets
alphabet { a b c d e f g h i k l m n o p r s t u w x é < > / +:0 }
rule "Epenthesis" { +:e <=> x _ s }
start Nouns
class Irregular = End
lexicon Nouns {
  cat    Number     "N(cat)"  // purrs
  fox    Number     "N(fox)"
  mice   Irregular  "N(mouse) PL"
  mouse  Irregular  "N(mouse) SG"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
word Word -> Nouns (Number)
  <Word number> = <Number number>
template PL = <number> = PL
"""


@pytest.fixture
def grammar(write):
    """The description's one file, in the folder pets/, which has a spec too."""
    write("pets/specs/plurals.tlm", 'use ".."\nrecognizer>>foxes fox+s N(fox) PL\n')
    return write("pets/pets.tlm", GRAMMAR).resolve()


@pytest.fixture
def project(grammar):
    return Project(grammar.parent)
