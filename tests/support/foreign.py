"""Two small grammars for the importers' tests.

HFST's has twolc rules (TWOL) and a lexicon (LEXC). PC-KIMMO's has rule tables (RUL), a main lexicon file
(LEX) that includes the records of ENTRIES, and a word grammar (GRM).
"""

TWOL = """! Vowel harmony
Alphabet a e k l r t v %{A%}:a %{A%}:e %>:0 ;
Sets Front = e ö ;
Rules
"Harmony" ! front after front
%{A%}:e <=> :Front \\:a* _ ;
"Voicing"
X:Y <=> _ %>: l ; where X in (k t) Y in (g d) matched ;
"""
LEXC = """Multichar_Symbols %<n%> %<pl%> %{A%} @P.N.sg@ @D.N.sg@
LEXICON Root
ev Noun ; ! house
at Noun "weight: 2" ;
@P.N.sg@su Noun ;
<[%0|1]+> # ;
LEXICON Noun
%<n%>:0 # ;
@D.N.sg@%<n%>%<pl%>:@D.N.sg@%>l%{A%}r # ;
"""
RUL = """ALPHABET a b e s x +  ; letters
NULL 0 ANY @ BOUNDARY #
SUBSET Sib s x
RULE "defaults" 1 8
 a b e s x + # @
 a b e s x 0 # @
1: 1 1 1 1 1 1 1 1
RULE /+:e <=> Sib _/ 2 4
 Sib + + @
 Sib e 0 @
1: 2 0 1 1
2 : 2 1 0 1
END
"""
LEX = """ALTERNATION Infl Infl End
ALTERNATION Stop End
FEATURES pl
FIELDCODE lf U
FIELDCODE lx L
FIELDCODE alt A
FIELDCODE fea F
FIELDCODE gl G
INCLUDE C:\\KIMMO\\Entries
END
"""
ENTRIES = """; the entries
\\lf ax
\\lx INITIAL
\\alt Infl
\\gl
\\de Axt
\\lf +s
\\lx Infl
\\alt Stop
\\fea pl
\\gl +PL
\\lf 0
\\lx End
\\alt #
\\lf bq
\\lx INITIAL
\\alt Infl
"""
GRM = """Let pl be <number> = PL
Rule Word -> INITIAL (Infl)
  <Word number> = <Infl number>
  <Word root> = <INITIAL gloss>
"""
