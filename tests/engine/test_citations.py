import workbench


def test_members_of_a_compound_agree_by_tags_that_come_before_their_stems(write):
    grammar = """
        alphabet { a b k m o t u w - }
        start Number
        lexicon Number {
          m   Stems  "SG"
          wa  Stems  "PL"
        }
        lexicon Stems {
          tu    Edge  "N(mtu)"
          toto  Edge  "N(mtoto)"
        }
        class Edge = End | Link
        class Member = Number | Stems
        derivational lexicon Link { - Member }
    """
    [analysis] = workbench.load(write("g.tlm", grammar)).recognize("watu-watoto")
    assert analysis.lemma == "mtu-mtoto"
