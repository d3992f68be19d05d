"""The inventories of Universal Dependencies, version 2, and of the UniMorph schema."""

from __future__ import annotations


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


UPOS = _words("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")

UD_FEATURES = {
    "Abbr": _words("Yes"),
    "Animacy": _words("Anim Hum Inan Nhum"),
    "Aspect": _words("Hab Imp Iter Perf Prog Prosp"),
    "Case": _words(
        "Abe Abl Abs Acc Add Ade All Ben Cau Cmp Cns Com Dat Del Dis Ela Equ Erg Ess Gen Ill Ine Ins Lat Loc "
        "Nom Par Per Sbe Sbl Spl Sub Sup Tem Ter Tra Voc"
    ),
    "Clusivity": _words("Ex In"),
    "Definite": _words("Com Cons Def Ind Spec"),
    "Degree": _words("Abs Aug Cmp Dim Equ Pos Sup"),
    "Deixis": _words("Abv Bel Even Med Nvis Prox Remt"),
    "DeixisRef": _words("1 2"),
    "Evident": _words("Fh Nfh"),
    "ExtPos": UPOS,
    "Foreign": _words("Yes"),
    "Gender": _words("Com Fem Masc Neut"),
    "Mood": _words("Adm Cnd Des Imp Ind Int Irr Jus Nec Opt Pot Prp Qot Sub"),
    "NounClass": (*(f"Bantu{n}" for n in range(1, 24)), *(f"Wol{n}" for n in range(1, 13))),
    "Number": _words("Coll Count Dual Grpa Grpl Inv Pauc Plur Ptan Sing Tri"),
    "NumForm": _words("Combi Digit Roman Word"),
    "NumType": _words("Card Dist Frac Mult Ord Range Sets"),
    "Person": _words("0 1 2 3 4"),
    "Polarity": _words("Neg Pos"),
    "Polite": _words("Elev Form Humb Infm"),
    "Poss": _words("Yes"),
    "PronType": _words("Art Dem Emp Exc Ind Int Neg Prs Rcp Rel Tot"),
    "Reflex": _words("Yes"),
    "Style": _words("Arch Coll Expr Form Rare Slng Vrnc Vulg"),
    "Tense": _words("Fut Imp Past Pqp Pres"),
    "Typo": _words("Yes"),
    "VerbForm": _words("Conv Fin Gdv Ger Inf Part Sup Vnoun"),
    "Voice": _words("Act Antip Bfoc Cau Dir Inv Lfoc Mid Pass Rcp"),
}
"""A treebank may have others of its own. A feature may also have a layer, as in `Number[psor]`."""

UNIMORPH_POS = _words("ADJ ADP ADV ART AUX CLF COMP CONJ DET INTJ N NUM PART PRO PROPN V")

UNIMORPH_DIMENSIONS = {
    "Aktionsart": _words("ACCMP ACH ACTY ATEL DUR DYN PCT SEMEL STAT TEL"),
    "Animacy": _words("ANIM HUM INAN NHUM"),
    "Aspect": _words("HAB IPFV ITER PFV PRF PROG PROSP"),
    "Case": _words(
        "ABL ABS ACC ALL ANTE APPRX APUD AT AVR BEN BYWAY CIRC COM COMPV DAT EQTV ERG ESS FRML GEN IN INS "
        "INTER NOM NOMS ON ONHR ONVR POST PRIV PROL PROPR PROX PRP PRT REL REM SUB TERM TRANS VERS VOC"
    ),
    "Comparison": _words("AB CMPR EQT RL SPRL"),
    "Definiteness": _words("DEF INDF NSPEC SPEC"),
    "Deixis": _words("ABV BEL EVEN MED NOREF NVIS PHOR PROX REF1 REF2 REMT VIS"),
    "Evidentiality": _words("ASSUM AUD DRCT FH HRSY INFER NFH NVSEN QUOT RPRT SEN"),
    "Finiteness": _words("FIN NFIN"),
    "Gender": _words("FEM MASC NEUT"),
    "Information structure": _words("FOC TOP"),
    "Interrogativity": _words("DECL INT"),
    "Mood": _words(
        "ADM AUNPRP AUPRP COND DEB DED IMP IND INTEN IRR LKLY OBLIG OPT PERM POT PURP REAL SBJV SIM"
    ),
    "Number": _words("DU GPAUC GRPL INVN PAUC PL SG TRI"),
    "Person": _words("0 1 2 3 4 EXCL INCL OBV PRX"),
    "Polarity": _words("NEG POS"),
    "Politeness": _words("AVOID COL ELEV FOREG FORM HIGH HUMB INFM LIT LOW POL STELEV STSUPR"),
    "Possession": _words("ALN NALN PSSD"),
    "Switch reference": _words("DS DSADV LOG OR SEQMA SIMMA SS SSADV"),
    "Tense": _words("1DAY FUT HOD IMMED PRS PST RCT RMT"),
    "Valency": _words("APPL CAUS DITR IMPRS INTR RECP REFL TR"),
    "Verb form": _words("V.CVB V.MSDR V.PTCP"),
    "Voice": _words("ACFOC ACT AGFOC ANTIP BFOC CFOC DIR IFOC INV LFOC MID PASS PFOC"),
}

UNIMORPH_TAGS = (*UNIMORPH_POS, *(tag for tags in UNIMORPH_DIMENSIONS.values() for tag in tags))

UNIMORPH_FAMILIES = ("ARG", "BANTU", "LGSPEC", "NAKH", "PSS")
"""The beginnings of the features that are made to a pattern, such as PSS1S and LGSPEC2."""
