"""The engines of a description, each made when it is first needed.

A `light` engine answers for single words, and a `whole` one for the questions that take all stems. For source
files the two are one. For a built file the light one is much quicker to make. Each class here also has:

- `quick`, the C extension's look-ups if there are any
- `for_words`, which puts a question about a word to the right engine
- `for_stems`, an engine for a question about the glosses or lemmas in a text
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.loading.garbage_collection import collector_paused
from workbench.loading.prebuilt import Prebuilt
from workbench.loading.unpacked import UnpackedFile
from workbench.loading.word_shapes import WordShapes
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import Diagnostic, LimitError
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive
from workbench.runtime.built import DERIVE_NUMBERS, BuiltFile, QuickLookups
from workbench.runtime.entry_kinds import StoredPath

_Answer = TypeVar("_Answer")

# Running text has few distinct words, and this many take in nearly all its tokens.
_LEMMAS_KEPT = 20_000
# Making this many engines for a few stems takes about as long as reading all the stems of a large language.
_MAX_PARTIAL_ENGINES = 20


class SourceEngines:
    """A description in .tlm files, which are compiled at once. The file `without` counts as empty."""

    def __init__(self, root: Path, *, without: Path | None = None) -> None:
        # The readers of source files and tables are slow to import, and a built file has no use for them.
        from workbench.loading.loader import Loader

        loader = Loader()
        if without is not None:
            loader.substitute(without.resolve(), "")
        self.compiled = loader.compiled(root)
        self.grammar = self.compiled
        self.is_compiled = True
        self.quick: QuickLookups | None = None
        self.word_shapes: WordShapes | None = None
        self.warnings = self.compiled.warnings
        self._watcher = loader.watcher

    @cached_property
    def whole(self) -> Engine:
        return Engine(self.compiled)

    @cached_property
    def light(self) -> Engine:
        return self.whole

    @cached_property
    def analyser(self) -> Analyser:
        return self.whole

    def for_words(self, ask: Callable[[Engine], _Answer], *, guess: bool) -> _Answer:
        return ask(self.whole)

    def for_stems(self, text: str, *, as_word: bool = False, guess: bool = False) -> Engine:
        return self.whole

    def expect_words(self, count: int) -> None:
        """However many there are, the source answers them."""

    def is_stale(self) -> bool:
        return self._watcher.has_changed()


class BuiltEngines:
    """A built file. `grammar` is its description without the stems, and `compiled` is all of it."""

    def __init__(self, file: BuiltFile) -> None:
        self.file = file
        self.is_compiled = False
        self.quick = file.quick_lookups(self._cite, self._fill)
        # The description's warnings were given when it was built.
        self.warnings: tuple[Diagnostic, ...] = ()
        self._partial_engines: dict[tuple[str, bool], Engine | None] = {}

    @cached_property
    def compiled(self) -> Compiled:
        whole = self._unpacked.whole
        self.is_compiled = True
        return whole

    @property
    def grammar(self) -> Compiled:
        return self._unpacked.without_stems

    @cached_property
    def whole(self) -> Engine:
        whole = self._unpacked.whole_engine
        self.is_compiled = True
        return whole

    @cached_property
    def light(self) -> Engine:
        return self._unpacked.light_engine

    @cached_property
    def analyser(self) -> Analyser:
        return EnginesAnalyser(self)

    @cached_property
    def word_shapes(self) -> WordShapes:
        return self._unpacked.word_shapes

    def for_words(self, ask: Callable[[Engine], _Answer], *, guess: bool) -> _Answer:
        return ask(self.light)

    def for_stems(self, text: str, *, as_word: bool = False, guess: bool = False) -> Engine:
        """With `as_word` it knows the stems of the text's analyses too. To `guess` it must know all stems."""
        if guess or self.is_compiled or len(self._partial_engines) >= _MAX_PARTIAL_ENGINES:
            return self.whole
        if (text, as_word) not in self._partial_engines:
            self._partial_engines[text, as_word] = self._unpacked.engine_for(text, as_word=as_word)
        return self._partial_engines[text, as_word] or self.whole

    def expect_words(self, count: int) -> None:
        """However many there are, the file is ready for them."""

    def _cite(self, word: str, paths: list[StoredPath]) -> str | None:
        """A limit gives None, so that the engine is asked, and reports it in its own words."""
        try:
            return self._unpacked.light_engine.derived_lemma(word, paths)
        except LimitError:
            return None

    def _fill(self, analysis: Analysis, word: str, derive: Derive) -> None:
        self.word_shapes.fill(analysis, word, derive)

    def is_stale(self) -> bool:
        """An open file goes on answering as it was, even if another takes its name."""
        return False

    @cached_property
    def _unpacked(self) -> UnpackedFile:
        return UnpackedFile(self.file)


class ShippedEngines:
    """A shipped language. Its built file answers for single words once there is one, and its source the rest.

    The source is compiled at once only if there is no such file yet.
    """

    def __init__(
        self,
        root: Path,
        prebuilt: Prebuilt,
        while_working: Callable[[], AbstractContextManager[object]] = nullcontext,
    ) -> None:
        self.quick: QuickLookups | None = None
        self.built: BuiltEngines | None = None
        self.is_compiled = False
        self._root = root
        self._prebuilt = prebuilt
        self._while_working = while_working
        self._take_built_file()
        self.warnings = () if self.built is not None else self.compiled.warnings

    @property
    def compiled(self) -> Compiled:
        return self._source.compiled

    @property
    def grammar(self) -> Compiled:
        return self._source.grammar

    @property
    def whole(self) -> Engine:
        return self._source.whole

    @property
    def light(self) -> Engine:
        return self._source.light

    @property
    def word_shapes(self) -> WordShapes | None:
        return None if self.built is None else self.built.word_shapes

    @cached_property
    def analyser(self) -> Analyser:
        return EnginesAnalyser(self)

    def for_words(self, ask: Callable[[Engine], _Answer], *, guess: bool) -> _Answer:
        # Guessing takes all stems, which the source gives sooner. It also words a limit with its own lines.
        if self.built is not None and not guess:
            with suppress(LimitError):
                return ask(self.built.light)
        self.expect_words(1)
        return ask(self._source.light)

    def for_stems(self, text: str, *, as_word: bool = False, guess: bool = False) -> Engine:
        return self.whole

    def prepare(self) -> None:
        """Make now the engine for the words that the C extension leaves."""
        if self.built is not None:
            with collector_paused():
                self.built.light.compiled.require_lexicon()

    def expect_words(self, count: int) -> None:
        """Makes the built file if enough words have been asked for, these included."""
        if self.built is None and self._prebuilt.count_words(count):
            with self._while_working():
                self._prebuilt.make(self.compiled)
            self._take_built_file()

    def is_stale(self) -> bool:
        """Only a prompt asks this, before each word. The source is read so that its files are watched."""
        return self._source.is_stale()

    @cached_property
    def _source(self) -> SourceEngines:
        source = SourceEngines(self._root)
        self.is_compiled = True
        return source

    def _take_built_file(self) -> None:
        if self._prebuilt.file is not None:
            self.built = BuiltEngines(self._prebuilt.file)
            self.quick = self.built.quick


Engines = SourceEngines | BuiltEngines | ShippedEngines


class EnginesAnalyser(Analyser):
    """Hands each question to the C extension, or else to the lightest engine that can answer it.

    Programs call `recognize` and `lemmatize` for each word of a corpus, and a call within Python costs a
    tenth of a look-up. So these two make none on their way to C.
    """

    def __init__(self, engines: Engines) -> None:
        self._engines = engines
        self._lemmas: dict[object, str] = {}

    @property
    def name(self) -> str:
        return self._engines.light.name

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._engines.warnings

    def recognize(self, word: str, *, derive: Derive = "fallback", guess: bool = False) -> list[Analysis]:
        quick = self._engines.quick
        if quick is not None and derive in DERIVE_NUMBERS:
            analyses = quick.records(word, DERIVE_NUMBERS[derive], (quick.fill, word, derive))
            if analyses or (analyses is not None and not guess):
                return analyses
        return self._recognize_by_engine(word, derive, guess)

    def generate(self, lexical: str) -> list[str]:
        return self._engines.light.generate(lexical)

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        return self._engines.for_stems(gloss).synthesize(gloss, derive=derive)

    def paradigm(self, lemma: str, *, guess: bool = False) -> list[Form]:
        forms = self._engines.for_stems(lemma).paradigm(lemma)
        if guess and not forms:
            return self._engines.whole.paradigm(lemma, guess=True)
        return forms

    def lemmatize(self, word: str, *, pos: str | None = None, guess: bool = False) -> str:
        key = word if pos is None and not guess else (word, pos, guess)
        lemmas = self._lemmas
        if key in lemmas:
            return lemmas[key]
        lemma = None
        quick = self._engines.quick
        if quick is not None and pos is None:
            found = quick.lemma(word, None if guess else word)
            lemma = quick.cite(word, found) if isinstance(found, list) else found
        if lemma is None:
            lemma = self._lemmatize_by_engine(word, pos, guess)
        if len(lemmas) >= _LEMMAS_KEPT:
            # A thread that has found its word in the old one can still read it there.
            lemmas = self._lemmas = {}
        lemmas[key] = lemma
        return lemma

    def inflect(self, lemma: str, tags: str, *, guess: bool = False) -> list[str]:
        return self._engines.for_stems(lemma, as_word=True, guess=guess).inflect(lemma, tags, guess=guess)

    def _recognize_by_engine(self, word: str, derive: Derive, guess: bool) -> list[Analysis]:
        return self._engines.for_words(
            lambda engine: engine.recognize(word, derive=derive, guess=guess), guess=guess
        )

    def _lemmatize_by_engine(self, word: str, pos: str | None, guess: bool) -> str:
        return self._engines.for_words(
            lambda engine: engine.lemmatize(word, pos=pos, guess=guess), guess=guess
        )
