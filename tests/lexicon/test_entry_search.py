"""Finding entries by a part of their form or lemma."""

import pytest
from support.compiling import compiled

from workbench.lexicon.entry_search import EntryFilter, EntrySearch

PETS = """
alphabet { a c e f i m o r s t u x C `:0 +:0 }
start Nouns
lexicon Nouns {
  scat    Number  "N(scat)"
  cater   End     "V(cater)"
  C`at    Number  "N(Cat)"
  fox     Number  "N(fox)"
  mice    End     "N(mouse) PL"
  mouse   End     "N(mouse) SG"
}
lexicon Number {
  +s  End  "PL"
}
"""


def forms_found(text, wanted):
    description = compiled(text)
    search = EntrySearch(description.lexicon, description.rules.pairs.abstract_symbols())
    return [description.lexicon.form(entry) for entry in search.find(wanted)]


@pytest.mark.parametrize(
    ("wanted", "forms"),
    [
        (EntryFilter(form="CAT"), ["C`at", "cater", "scat"]),
        (EntryFilter(form="`a"), ["C`at"]),
        (EntryFilter(form="s"), ["+s", "scat", "mouse"]),
        (EntryFilter(lemma="mouse"), ["mice", "mouse"]),
        (EntryFilter(continuation="Number", form="o"), ["fox"]),
        (EntryFilter(continuation="Num"), []),
        (EntryFilter(pos="V"), ["cater"]),
    ],
)
def test_the_closest_matches_come_first(wanted, forms):
    assert forms_found(PETS, wanted) == forms


@pytest.mark.parametrize(
    ("setting", "gloss"),
    [
        ("", "V(be) Sg"),
        ("", "Sg N(bee) V(be)"),
        ('split glosses at "+"', "be+V+Sg"),
        ('split glosses at "<"', "<Sg>be<V>"),
    ],
)
def test_lemma_and_part_of_speech_are_found_in_every_notation(setting, gloss):
    text = f'alphabet {{ a b }}\n{setting}\nstart L\nlexicon L {{\n  b End\n  a End "{gloss}"\n}}'
    assert forms_found(text, EntryFilter(lemma="be", pos="V")) == ["a"]
