"""A small description with a word grammar, for tests to change."""

KINDNESS = """alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 }
start ROOT
class Next = End | SUFFIX
lexicon ROOT {
  kind  Next  "A(kind)"
  fox   Next  "N(fox)"
  mice  Next  "N(mouse) PL"
}
lexicon SUFFIX { +ness  End  "N(+ness)"  [onA] }
word Word -> ROOT
  <Word> = <ROOT head>
word Word_1 -> Word_2 SUFFIX
  <Word_2 pos> = <SUFFIX takes>
  <Word_1> = <SUFFIX head>
template A = <head pos> = A
template N = [head: [pos: N  number: !SG]]
template PL = <head number> = PL
template onA = <takes> = A
template onN = <takes> = N
"""


def changed(*replacements):
    """KINDNESS with each (old, new) replacement made once."""
    text = KINDNESS
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    return text
