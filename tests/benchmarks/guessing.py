"""Measures guessing on stems that are held out of a lexicon: python tests/benchmarks/guessing.py english

Some lemmas are taken out, with all their entries. The whole description says what the right answers
are, and the rest of it must guess them. Each distinct form, and each gloss, counts once.
"""

import argparse
import zlib
from collections import Counter, defaultdict
from dataclasses import replace

from workbench.engine.compiled import compile_description
from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.model.diagnostics import Report
from workbench.model.lexicon import Entries, Lexicon


def without(compiled, lemmas):
    notation = compiled.lexicon.notation
    statements = []
    for statement in compiled.description.statements:
        if isinstance(statement, Lexicon) and not statement.derivational:
            kept = [each for each in statement.entries if notation.parse(each.gloss).lemma not in lemmas]
            statements.append(replace(statement, entries=Entries.of(kept)))
        else:
            statements.append(statement)
    description = replace(compiled.description, statements=tuple(statements))
    return compile_description(description, Report(), compiled.rules.built)


def judged(whole, rest, lemma):
    """Yields the name of a measure, and whether the guess was right."""
    surfaces_by_tags = defaultdict(set)
    glosses_by_surface = defaultdict(set)
    for form in whole.paradigm(lemma):
        surfaces_by_tags[" ".join([form.analysis.pos, *form.analysis.tags])].add(form.surface)
        glosses_by_surface[form.surface].add(form.analysis.gloss)

    for tags, surfaces in surfaces_by_tags.items():
        if lemma not in surfaces:
            guessed = rest.inflect(lemma, tags, guess=True)
            yield "inflect: the first form is right", bool(guessed) and guessed[0] in surfaces

    for surface, glosses in glosses_by_surface.items():
        analyses = rest.recognize(surface, derive="never", guess=True)
        # A form that another word has too is not guessed at all.
        if all(analysis.guessed for analysis in analyses):
            yield "recognize: the first lemma is right", bool(analyses) and analyses[0].lemma == lemma
            yield "recognize: some analysis is right", any(analysis.gloss in glosses for analysis in analyses)
            yield "for comparison: the form is its own lemma", surface == lemma


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("description")
    parser.add_argument("--one-in", type=int, default=200, help="hold out one lemma in so many")
    arguments = parser.parse_args()
    compiled = Loader().compiled(locate(arguments.description))
    lemmas = compiled.lexicon.stems_by_lemma
    held_out = {lemma for lemma in lemmas if zlib.crc32(lemma.encode()) % arguments.one_in == 0}
    whole = Engine(compiled)
    rest = Engine(without(compiled, held_out))

    tried = Counter()
    right = Counter()
    for lemma in sorted(held_out):
        for measure, is_right in judged(whole, rest, lemma):
            tried[measure] += 1
            right[measure] += is_right
    print(f"{len(held_out):,} lemmas held out")
    for measure, count in sorted(tried.items()):
        print(f"{measure:<45}{100 * right[measure] / count:6.1f}% of {count:,}")


if __name__ == "__main__":
    main()
