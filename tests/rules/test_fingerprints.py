"""Built files hold automata under their fingerprints, so neither may change from one version to the next."""

import hashlib

from support.compiling import compiled

EVERY_CONSTRUCT = r"""
alphabet { a b c d +:0 a:d }
set S = a b
ignore +
conflicts <= resolve
rule "sequence, edge and exception" { a:b <=> c _ ; except # c _ S }
rule "merged with the first" { a:b => _ d }
rule "overrides the first" { a:d <= d c _ }
rule "repetition" { b:c => a* d+ _ (c) d^2 a^1,3 }
rule "infix" { c:d /<= [ a a | b | c ] & [ ? ? ] - d d _ a/b }
rule "prefix" { d:a => ~a \b _ $c $.d }
rule "insertion" { 0:c <=> d _ d }
rule "whole centre" { <[ b:d c:a ]> <=> a _ }
"""

# These are what released files hold. If a test here fails, mend the code, not the values.
RELEASED_FINGERPRINTS = [
    "c13efacc147b13826accb4e556fad3f84e6f604059eb98c00f7d6f3021a0bd5e",
    "f474c9232c65d57066bd98937b4a1b6f8f95458d94916600c159498a318d3814",
    "df43c98ed1208ea935d352afaf190c00dcefddce02efc5a2e20d65b176cfd91b",
    "a6fd913f109f0c5e2fcf9095d56c6822ef08dcedc309ea20cc723885604d9895",
    "f63fe068fdc5be7f1fbfb919501da2ff7904cdfa135dd959415e81213df75cb5",
    "04925169f23c54b4e7e337a77621f1ba778ab59bd6b943564f208abdfb133b8a",
    "b246f34098fe864dcf0a5cc31e710c4ac9056533f92348e877f427cdb802cd81",
    "dbd0fcb004c50bbb0944c9be90857a018f84c472d656727c6d50bc07b03e76f0",
    "49c86bc38f487776dc47320b9dbee173f30440f64cb4bad09519ad530bb73607",
    "ff157639b5608058a595173a4f97385a1132187ddaa0c3e4075ac498254842ef",
]
RELEASED_AUTOMATA_DIGEST = "0d25474625cece3beebf02d029d5f9464e6c9ca6eec4ecaa9ebf7cec0738d3b8"


def fingerprints(text):
    return list(compiled(text).rules.built)


def test_fingerprints_are_those_of_released_files():
    assert fingerprints(EVERY_CONSTRUCT) == RELEASED_FINGERPRINTS


def test_automata_are_numbered_as_in_released_files():
    automata = compiled(EVERY_CONSTRUCT).rules.built.values()
    tables = repr([(automaton.rows, automaton.finals) for automaton in automata])
    assert hashlib.sha256(tables.encode()).hexdigest() == RELEASED_AUTOMATA_DIGEST


def test_names_and_comments_are_no_part_of_a_fingerprint():
    reworded = EVERY_CONSTRUCT.replace("S", "Letter").replace('rule "infix"', '// A comment\nrule "other"')
    assert fingerprints(reworded) == RELEASED_FINGERPRINTS


def test_an_edit_changes_only_the_fingerprint_of_its_rule():
    edited = fingerprints(EVERY_CONSTRUCT.replace("a^1,3", "a^1,4"))
    assert len(edited) == len(RELEASED_FINGERPRINTS)
    assert len(set(edited) - set(RELEASED_FINGERPRINTS)) == 1
