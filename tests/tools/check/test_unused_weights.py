"""`check` reports the weights that match nothing, and no others."""

import pytest

from workbench.loading.loader import Loader
from workbench.tools.check.findings import check

HEADS = """
alphabet { a b c e r s t w +:0 }
start Stems
lexicon Stems {
  cat  Noun  "N(cat)"
  saw  End   "V(see) PAST"
}
lexicon Noun {
  0   End  "SG"
  +s  End  "PL"
}
"""
DERIVING = (
    HEADS.replace("start Stems", "start Stems | Re") + 'derivational lexicon Re { re+ Stems "Pfx(re)" }\n'
)
MARKS = """
alphabet { a b c t }
join glosses with ""
split glosses at "<"
start Start
lexicon Start { ca Rest "ca" }
lexicon Rest { t End "t<n><sg>" }
"""


@pytest.mark.parametrize(
    ("lexicon", "head", "line", "fault"),
    [
        (HEADS, "lemma pos", "cat N", None),
        (HEADS, "lemma pos", "* *", None),
        (HEADS, "lemma", "dog", "no entry has the lemma 'dog'"),
        (HEADS, "lemma pos", "cat V", "the lemma 'cat' is only N"),
        (HEADS, "lemma pos", "* Noun", "no gloss has 'Noun'"),
        (HEADS, "tags", "PAST", None),
        (HEADS, "tags", "PLU", "no gloss has 'PLU'"),
        (HEADS, "pos tags", "V PL", "no word has all of this"),
        (HEADS, "lemma tags", "cat PL", None),
        (HEADS, "lemma tags", "cat PAST", "no word has all of this"),
        (HEADS, "form", "cast", "'cast' is not a word"),
        (HEADS, "form lemma pos tags", "cats cat N PL", None),
        (HEADS, "form lemma pos tags", "cats cat N SG", "'cats' has no such analysis"),
        (HEADS, "case", "other", None),
        (DERIVING, "lemma pos", "re Pfx", None),
        (DERIVING, "form lemma", "resaw see", None),
        (MARKS, "lemma pos", "cat n", None),
        (MARKS, "lemma pos", "cab n", "no word has all of this"),
    ],
)
def test_a_line(write, lexicon, head, line, fault):
    path = write("grammar.tlm", f"{lexicon}weights {head} {{\n  // A comment\n  {line} 1\n}}\n")
    found = [(each.message, each.span.line_text) for each in check(Loader().compiled(path))]
    assert found == ([(f"this weight matches nothing: {fault}", f"  {line} 1")] if fault else [])
