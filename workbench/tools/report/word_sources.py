"""Where the words on a rule's page come from: the dictionary, the specs, or the rule's own automata."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property, reduce
from itertools import islice

from workbench.automata.bitmasks import mask_of
from workbench.automata.dfa import intersection
from workbench.engine.alignment import Aligner
from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.model.rules import Example
from workbench.rules.environments import Environment, Environments
from workbench.rules.machine import Machine
from workbench.rules.pair_classes import partition
from workbench.rules.pairs import Alignment
from workbench.rules.stages import Stage
from workbench.rules.symbols import nfc
from workbench.rules.witnesses import GaveUpError, marked_words, representatives
from workbench.tools.report.shown_words import StageWord, spelt_word
from workbench.tools.report.word_survey import DictionaryWord, WordSurvey
from workbench.tools.specs.cases import Case

_MAX_CASES = 1500
_WORDS_PER_CASE = 3
_MAX_VARIED = 150
_MAX_MADE_UP = 30


class WordSources:
    """For one stage, which holds in `compiled`. With no lexicon there is no `survey`."""

    def __init__(
        self, compiled: Compiled, stage: Stage, survey: WordSurvey | None, passing: list[Case]
    ) -> None:
        self._compiled = compiled
        self._stage = stage
        self._depth = [each.number for each in compiled.cascade.stages].index(stage.number)
        self._survey = survey
        self._passing = passing
        self._stage_words = LazyDict(self._of_dictionary)
        self._environments = Environments(stage.rules.pairs.anything)

    def showing(self, target: int | None) -> Iterator[StageWord]:
        """The dictionary's words in which a target of the watchers is sighted."""
        if self._survey is not None and target is not None:
            yield from map(self._of_dictionary, self._survey.words_showing(target))

    def of_specs_with(self, pairs: int) -> Iterator[StageWord]:
        return (word for mask, word in self._spec_words if mask & pairs)

    def any_with(self, *sets: int) -> Iterator[StageWord]:
        """Varied words of the dictionary, and then those of the specs, that have a pair of each set."""
        varied, of_specs = self._varied_words, self._spec_words
        for pairs in sets:
            varied = [(mask, word) for mask, word in varied if mask & pairs]
            of_specs = [(mask, word) for mask, word in of_specs if mask & pairs]
        yield from (self._stage_words[word] for _, word in varied[:_MAX_VARIED])
        yield from (word for _, word in of_specs[:_MAX_VARIED])

    def made_up(self, rule: int | None, centre: int, *environments: Environment) -> list[StageWord]:
        """The shortest rows with a pair of `centre` in all the environments. A `rule` must accept them."""
        pairs = self._stage.rules.pairs
        constraints = [each for each in self._stage.rules.constraints if rule in each.rules]
        classes = self._environments.classes(environments)
        masks = [*classes, *(mask for each in constraints for mask in each.classes)]
        steps = representatives(pairs, partition(pairs.anything, masks))
        places = reduce(
            intersection, [self._environments.positions([each], classes) for each in environments]
        )
        words = []
        with suppress(GaveUpError):
            found = marked_words(Machine(pairs, constraints), steps, places, classes, centre)
            for alignment in islice(found, _MAX_MADE_UP):
                words.append(spelt_word(alignment, pairs, "made up"))
        return words

    @cached_property
    def _varied_words(self) -> list[tuple[int, DictionaryWord]]:
        """Each with the set of its pairs in this stage."""
        if self._survey is None:
            return []
        return [(mask_of(self._own_pairs(word.columns)), word) for word in self._survey.varied_words]

    def _of_dictionary(self, word: DictionaryWord) -> StageWord:
        index = self._compiled.lexicon
        sides = self._compiled.rules.pairs.sides
        surface = nfc("".join(sides[column].surface for column in word.columns))
        lexical = index.lexical_form(word.path)
        gloss = index.word_gloss_text(word.path)
        return StageWord(self._own_pairs(word.columns), "dictionary", lexical, surface, gloss)

    def _own_pairs(self, columns: Alignment) -> Alignment:
        pairs = [self._compiled.cascade.columns[column].pairs[self._depth] for column in columns]
        return tuple([pair for pair in pairs if pair is not None])

    @cached_property
    def _spec_words(self) -> list[tuple[int, StageWord]]:
        """Each with the set of its pairs. The rules' own examples come first, and then the shortest."""
        tests = [case.test for case in self._passing if case.rule in self._stage.rule_numbers]
        examples = [test for test in tests if isinstance(test, Example) and test.accept]
        words = list(self._example_words(examples))
        aligner = Aligner(self._compiled)
        of_transcripts = []
        for case in self._passing[:_MAX_CASES]:
            for lexical, surface, gloss in _forms_in(case)[:_WORDS_PER_CASE]:
                columns = aligner.accepted(self._compiled.symbols.encode(lexical), surface)
                if columns:
                    of_transcripts.append(
                        StageWord(self._own_pairs(columns), "spec", lexical, surface, gloss)
                    )
        words += sorted(of_transcripts, key=lambda word: len(word.alignment))
        return [(mask_of(word.alignment), word) for word in words]

    def _example_words(self, examples: Iterable[Example]) -> Iterator[StageWord]:
        """An example gives what its own stage reads and writes."""
        alone = self._compiled.with_stage_alone(self._stage)
        aligner = Aligner(alone)
        for example in examples:
            alignment = aligner.accepted(alone.symbols.encode(example.lexical), example.surface)
            if alignment:
                yield StageWord(alignment, "spec", example.lexical, example.surface)


def _forms_in(case: Case) -> list[tuple[str, str, str]]:
    """The lexical form, the surface form and the gloss of each result of a transcript."""
    test = case.test
    engine = case.subject.engine
    if isinstance(test, Example):
        return []
    with suppress(LimitError):
        if test.prompt == "generator":
            return [(test.input, surface, "") for surface in engine.generate(test.input)]
        if test.prompt == "recognizer":
            analyses = engine.recognize(test.input, derive=case.spec.derive)
            return [(analysis.lexical, test.input, analysis.gloss) for analysis in analyses]
    return []
