"""From no rules and a few words, `suggest` finds rules that hold for words that it was not shown."""

from typing import NamedTuple

import pytest

import workbench
from workbench.loading.loader import Loader
from workbench.tools.suggest import suggester

LATIN = "a b c d e f g h i j k l m n o p q r s t u v w x y z +:0"
TURKISH = f"{LATIN} ı ö ü ş"
HARMONY_SETS = "set Back = a ı o u\nset Front = e i ö ü\nset C = b c d f g h j k l m n p r s ş t v y z"
PLURALS = "ev+lAr=evler at+lAr=atlar göz+lAr=gözler kol+lAr=kollar kitap+lAr=kitaplar"
OTHER_PLURALS = "kuş+lAr=kuşlar gül+lAr+dA=güllerde kız+lAr+dA=kızlarda anne+lAr=anneler türk+lAr=türkler"


class Phenomenon(NamedTuple):
    alphabet: str
    shown: str
    unseen: str
    declarations: str = ""


QUICK = {
    "final devoicing": Phenomenon(
        LATIN,
        "hund=hunt hund+e=hunde tag=tak tag+e=tage bunt=bunt",
        "rad=rat dieb+e=diebe gab=gap bad+en=baden",
    ),
    "z to c": Phenomenon(
        LATIN,
        "luz=luz luz+es=luces vez+es=veces zorro+s=zorros pan+es=panes taza+s=tazas",
        "paz+es=paces paz=paz azul+es=azules",
    ),
    "two-way harmony": Phenomenon(f"{TURKISH} A:a A:e", PLURALS, OTHER_PLURALS),
    "two-way harmony with sets": Phenomenon(f"{TURKISH} A:a A:e", PLURALS, OTHER_PLURALS, HARMONY_SETS),
}

FURTHER = {
    "devoicing with sets": Phenomenon(
        LATIN,
        "hund=hunt hund+e=hunde tag=tak tag+e=tage berg=berk",
        "rad=rat dieb+e=diebe gab=gap",
        "set Voiced = b d g\nset Voiceless = p t k",
    ),
    "z to c with epenthesis": Phenomenon(
        LATIN,
        "luz=luz luz+s=luces vez+s=veces zorro+s=zorros pan+s=panes taza+s=tazas mar+s=mares",
        "paz+s=paces paz=paz azul+s=azules calle+s=calles",
    ),
    "harmony that needs a pair": Phenomenon(f"{TURKISH} A:e", PLURALS, OTHER_PLURALS),
    "harmony with no archiphoneme": Phenomenon(
        TURKISH,
        "ev+lar=evler at+lar=atlar göz+lar=gözler kol+lar=kollar kuş+lar=kuşlar dil+lar=diller",
        "gül+lar+da=güllerde kız+lar+da=kızlarda anne+lar=anneler kitap+lar=kitaplar",
    ),
    "four-way harmony": Phenomenon(
        f"{TURKISH} I:i I:ı I:u I:ü",
        "ev+Im=evim at+Im=atım göz+Im=gözüm kol+Im=kolum kuş+Im=kuşum dil+Im=dilim gül+Im=gülüm",
        "insan+Im+Iz=insanımız türk+Im+Iz=türkümüz doktor+Im=doktorum kız+Im=kızım",
    ),
    "neutral vowels": Phenomenon(
        f"{LATIN} ä ö A:a A:ä",
        "talo+ssA=talossa kylä+ssA=kylässä tuoli+ssA=tuolissa metsä+ssA=metsässä tie+ssA=tiessä "
        "puu+ssA=puussa",
        "paperi+ssA=paperissa väri+ssA=värissä kala+ssA=kalassa",
    ),
    "nasal assimilation": Phenomenon(
        LATIN,
        "in+possible=impossible in+balance=imbalance in+tact=intact in+active=inactive in+legal=illegal "
        "in+regular=irregular",
        "in+mature=immature in+sane=insane in+logical=illogical",
    ),
    "epenthesis": Phenomenon(
        LATIN,
        "fox+s=foxes bus+s=buses cat+s=cats church+s=churches dish+s=dishes month+s=months dog+s=dogs",
        "waltz+s=waltzes bath+s=baths wish+s=wishes bug+s=bugs",
    ),
    "prothesis": Phenomenon(
        LATIN,
        "spada=espada stado=estado sala=sala pasta=pasta skuela=eskuela sol=sol plata=plata",
        "skala=eskala sopa=sopa kosta=kosta",
    ),
    "elision": Phenomenon(
        LATIN,
        "la+amie=lamie le+ours=lours le+chat=lechat la+table=latable le+air=lair",
        "la+eau=leau le+pain=lepain",
    ),
    "gemination": Phenomenon(
        LATIN,
        "stop+ed=stopped bat+ing=batting beg+ed=begged stop+s=stops jump+ed=jumped rain+ed=rained",
        "rob+ed=robbed hunt+ed=hunted seem+ed=seemed bat+s=bats run+ing=running",
    ),
    "degemination": Phenomenon(
        LATIN, "bus+sa=busa kat+ta=kata kat+sa=katsa bus+ta=busta lam+ma=lama", "pan+na=pana pan+ta=panta"
    ),
    "palatalisation": Phenomenon(
        LATIN,
        "ruk+e=ruče ruk+a=ruka vlk+i=vlči vlk+u=vlku nog+e=nože nog+a=noga kit+a=kita",
        "rek+i=reči rek+o=reko bog+i=boži",
    ),
    "harmony in Cyrillic": Phenomenon(
        "а ә б д е ж з и к қ л м н о ө п р с т у ұ ү ы і й ш +:0 А:а А:е",
        "бала+лАр=балалар әке+лАр=әкелер тау+лАр=таулар үй+лАр=үйлер кісі+лАр=кісілер ай+лАр=айлар",
        "қала+лАр=қалалар көше+лАр=көшелер той+лАр=тойлар",
    ),
}


def words(text):
    return [word.split("=") for word in text.split()]


@pytest.mark.parametrize(
    "name", [*QUICK, *(pytest.param(name, marks=pytest.mark.thorough) for name in FURTHER)]
)
def test_one_round_gives_rules_that_hold_for_other_stems(name, write):
    phenomenon = {**QUICK, **FURTHER}[name]
    specs = "".join(f"generator>>{lexical}\n{surface}\n" for lexical, surface in words(phenomenon.shown))
    file = write("grammar.tlm", f"alphabet {{ {phenomenon.alphabet} }}\n{phenomenon.declarations}\n{specs}")

    [advice] = suggester.suggest_for_paths([str(file)], Loader(), seconds=600).advice
    suggester.apply(advice.proposals[:1], None)

    language = workbench.load(file)
    expected = {lexical: [surface] for lexical, surface in words(f"{phenomenon.shown} {phenomenon.unseen}")}
    assert {lexical: language.generate(lexical) for lexical in expected} == expected
    assert not language.warnings
