"""The measures of accuracy that the manual gives. Each takes an analyser and the files of some public data.

Only the public interface is used here. Figures are percentages, except `lemmas_per_token`.
"""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import workbench

OPEN_CLASSES = {"NOUN", "VERB", "ADJ", "ADV"}
VERBS = {"VERB", "AUX"}
FUNCTION_WORDS = {"AUX", "PRON", "DET", "ADP", "CCONJ", "SCONJ"}
# No dictionary of the language can be expected to have a word with one of these features.
EXCUSES = {"Typo=Yes", "Foreign=Yes", "Abbr=Yes"}


class Score(NamedTuple):
    figures: dict
    misses: Counter


class Token(NamedTuple):
    form: str
    lemma: str
    upos: str
    features: str


def treebank(analyser, files):
    """How much of the treebanks is known, and how often some analysis has the right lemma."""
    tokens = Counter(_tokens(files))
    lemmas = {}
    for form in {token.form for token in tokens}:
        analyses = _analyses(analyser, form) + _analyses(analyser, form.lower())
        lemmas[form] = {analysis.lemma.lower() for analysis in analyses}

    known = Counter({token: count for token, count in tokens.items() if lemmas[token.form]})
    open_class = Counter({token: count for token, count in tokens.items() if token.upos in OPEN_CLASSES})
    misses = Counter()
    for token, count in open_class.items():
        if token.lemma not in lemmas[token.form]:
            misses[f"{token.form.lower()} {token.lemma}"] += count
    lemmas_offered = sum(count * len(lemmas[token.form]) for token, count in tokens.items())
    figures = {
        "tokens_known": _percentage(known.total(), tokens.total()),
        "types_known": _percentage(len(_types(known)), len(_types(tokens))),
        "open_lemma_recall": _percentage(open_class.total() - misses.total(), open_class.total()),
        "lemmas_per_token": round(lemmas_offered / tokens.total(), 2),
    }
    return Score(figures, misses)


def first_lemma(analyser, files):
    """How often the first analysis has the right lemma. A word with no analysis is its own lemma."""

    def lemma_of(form):
        analyses = _analyses(analyser, form)
        return analyses[0].lemma if analyses else form

    return lemmatiser(lemma_of, files)


def lemmatiser(lemma_of, files):
    """How often a function from a word to one lemma is right. It may be another program's."""
    tokens = Counter(_tokens(files))
    chosen = {form: _comparable(lemma_of(form)) for form in {token.form for token in tokens}}
    wrong = Counter()
    misses = Counter()
    for token, count in tokens.items():
        if token.upos in OPEN_CLASSES | VERBS and chosen[token.form] != _comparable(token.lemma):
            wrong[token] = count
            misses[f"{token.form} {token.lemma}, not {chosen[token.form]}"] += count

    figures = {}
    for name, classes in (("first_lemma_open", OPEN_CLASSES), ("first_lemma_verbs", VERBS)):
        total = _total_in(tokens, classes)
        figures[name] = _percentage(total - _total_in(wrong, classes), total)
    return Score(figures, misses)


def features(analyser, files):
    """How often a noun or verb has an analysis whose lemma, UPOS and features fit the treebank's."""
    tokens = Counter(
        token for token in _tokens(files) if token.upos in {"NOUN", *VERBS} and token.features != "_"
    )
    misses = Counter()
    for token, count in tokens.items():
        if not any(_fits(analysis, token) for analysis in _analyses(analyser, token.form)):
            misses[f"{token.form.lower()} {token.lemma} {token.features}"] += count
    return Score({"features_fit": _percentage(tokens.total() - misses.total(), tokens.total())}, misses)


def inflect(analyser, files):
    """How often the first form is the listed one. A line is a lemma, a form and UniMorph's tags."""
    wanted = {(lemma, tags): form for lemma, form, tags in _rows(files) if " " not in lemma + form}
    misses = Counter()
    for (lemma, tags), form in wanted.items():
        given = _first_form(analyser, lemma, tags)
        if given != form:
            misses[f"{lemma} {tags} {form}, not {given}"] += 1
    return Score({"first_form": _percentage(len(wanted) - len(misses), len(wanted))}, misses)


def segments(analyser, files):
    """How often some lexical form has exactly the listed morphemes. A line is a word, a tab, and a+b+c."""
    wanted = dict(_rows(files))
    misses = Counter()
    for word, morphemes in wanted.items():
        found = [_morphemes(analysis.lexical) for analysis in _analyses(analyser, word, "always")]
        if morphemes not in found:
            misses[f"{word} {morphemes}"] += 1
    return Score({"exact_segmentation": _percentage(len(wanted) - len(misses), len(wanted))}, misses)


def bases(analyser, files):
    """How often a derived analysis has a listed base for its root. A line is a word and its bases."""
    wanted = {word: its_bases for word, *its_bases in _rows(files)}
    misses = Counter()
    for word, its_bases in wanted.items():
        roots = {analysis.root for analysis in _analyses(analyser, word, "always") if analysis.derived}
        if roots.isdisjoint(its_bases):
            misses[f"{word} {its_bases[0]}"] += 1
    return Score({"base_found": _percentage(len(wanted) - len(misses), len(wanted))}, misses)


def typos(analyser, files):
    """How many misspellings get an analysis, which is the price of derivation. A line is one word."""
    words = {word for [word] in _rows(files)}
    misses = Counter()
    for word in sorted(words):
        analyses = _analyses(analyser, word)
        if analyses:
            misses[f"{word} {analyses[0].lexical}"] += 1
    return Score({"typos_accepted": _percentage(len(misses), len(words))}, misses)


class Measure(NamedTuple):
    """`pattern` matches the names of its files, once the language's two-letter code is put in."""

    run: Callable
    pattern: str


MEASURES = [
    Measure(treebank, "{code}_*.conllu"),
    Measure(first_lemma, "{code}_*.conllu"),
    Measure(features, "{code}_*.conllu"),
    Measure(inflect, "{code}-inflections.tsv"),
    Measure(segments, "{code}-segments.tsv"),
    Measure(bases, "{code}-bases.tsv"),
    Measure(typos, "{code}-typos.txt"),
]


def _analyses(analyser, word, derive="fallback"):
    """A word that meets a limit counts as unknown."""
    try:
        return analyser.recognize(word, derive=derive)
    except workbench.LimitError:
        return []


def _first_form(analyser, lemma, tags):
    try:
        forms = analyser.inflect(lemma, tags, guess=True)
    except workbench.LimitError:
        return None
    return forms[0] if forms else None


def _fits(analysis, token):
    """An analysis must state some feature that the token has, and contradict none. An auxiliary is a verb."""
    classes = VERBS if token.upos in VERBS else {token.upos}
    if analysis.upos not in classes or _comparable(analysis.lemma) != _comparable(token.lemma):
        return False
    stated = analysis.feats or {}
    agreements = []
    for feature in token.features.split("|"):
        name, _, value = feature.partition("=")
        if name in stated:
            agreements.append(value in stated[name].split(","))
    return bool(agreements) and all(agreements)


def _rows(files):
    if not files:
        raise ValueError("there is no file to measure on")
    for file in files:
        for line in file.read_text("utf-8").split("\n"):
            if line:
                yield line.split("\t")


def _tokens(files):
    """The words of CoNLL-U files that a dictionary should know: no names, numbers or punctuation."""
    for row in _rows(files):
        # Comments, and the ranges and empty nodes that have no plain number, are not words.
        if not row[0].isdigit():
            continue
        _, form, lemma, upos, _, features, _, _, _, miscellany = row
        form = form.replace("’", "'")
        excused = not EXCUSES.isdisjoint([*features.split("|"), *miscellany.split("|")])
        if upos in OPEN_CLASSES | FUNCTION_WORDS and _is_plain_word(form) and not excused:
            yield Token(form, lemma.replace("’", "'").lower(), upos, features)


def _is_plain_word(form):
    """Letters, with any hyphens and apostrophes between them."""
    return all(part.isalpha() for part in form.replace("'", "-").split("-"))


def _comparable(lemma):
    """Treebanks and dictionaries differ among themselves on capitals and on the ligature."""
    return lemma.lower().replace("œ", "oe")


def _total_in(tokens, classes):
    return sum(count for token, count in tokens.items() if token.upos in classes)


def _types(tokens):
    return {token.form.lower() for token in tokens}


def _morphemes(lexical):
    """A lexical form in small letters, without the marks that steer the rules."""
    return "".join(symbol for symbol in lexical.lower() if symbol == "+" or "a" <= symbol <= "z")


def _percentage(part, whole):
    return round(100 * part / whole, 2)
