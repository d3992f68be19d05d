"""A letter that is listed whole hides its parts from the rules, and gets a warning."""

import pytest
from support.compiling import compiled

GRAVE = "\u0300"
LOW_DELETES = f"{GRAVE}:0 <=> _ + {{H}}:"


def description(letters, rule, more=""):
    return f'alphabet {{ b a e {letters} {GRAVE} \u0301 +:0 {{H}}:\u0301 }}\nrule "R" {{ {rule} }}\n{more}'


@pytest.mark.parametrize(
    ("letters", "rule", "warned"),
    [
        ("à á", LOW_DELETES, ["à"]),
        ("", LOW_DELETES, []),
        (f"ɛ ɛ{GRAVE}", LOW_DELETES, [f"ɛ{GRAVE}"]),
        ("â ầ", LOW_DELETES, ["ầ"]),
        ("à", f"b:e <=> {GRAVE} _", ["à"]),
        ("à ä", "a:e <=> b _", ["à"]),
        ("à", f"b:e <=> [{GRAVE} | à] _", []),
        ("à", f"{GRAVE}:0 <=> _ +\n à:a <=> _ +", []),
        ("à", "b:e <=> ? _", []),
        ("{à}", LOW_DELETES, []),
    ],
)
def test_the_letters_that_are_warned_of(letters, rule, warned):
    warnings = compiled(description(letters, rule)).warnings
    places = [each.span for each in warnings if each.code == "precomposed-letter"]
    assert [span.line_text[span.column - 1 :][: span.length] for span in places] == warned


def test_the_warning_comes_on_loading_and_names_the_rule(cli, write):
    lexicon = 'start S\nlexicon S { bà+{H} End "V(perch)" }'
    result = cli("paradigm", write("g.tlm", description("à", LOW_DELETES, lexicon)), "perch")
    assert "g.tlm:1:18: warning: listing 'à' whole switches \"R\" off" in result.stderr
