import pytest

from workbench.tools.editing.project import Project
from workbench.web.app import create_app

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
    write("pets/specs/plurals.tlm", 'use ".."\nrecognizer>>foxes fox+s N(fox) PL\n')
    return write("pets/pets.tlm", GRAMMAR).resolve()


@pytest.fixture
def project(grammar):
    return Project(grammar.parent)


@pytest.fixture
def client_of():
    """Requests go straight to the application, with the headers of its own page."""

    def client_of(project):
        client = create_app(project, 80).test_client()
        client.environ_base["HTTP_ORIGIN"] = "http://localhost"
        return client

    return client_of


@pytest.fixture
def client(client_of, project):
    return client_of(project)
