"""The size of a dictionary, and who uses each continuation class."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from workbench.dictionary.sampling import dictionary
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.lazy import LazyDict
from workbench.model.patterns import written_name
from workbench.model.results import Form

_EXAMPLES = 4
_MAX_PARADIGM = 120


@dataclass(frozen=True, slots=True)
class ClassUse:
    """A class or a lexicon, as `kind` says in words.

    `contents` are a class's members, or the first forms of a lexicon of `size` entries. `users` counts the
    entries that continue in it, `examples` are some of their forms, and `paradigm` has the forms of one.
    """

    name: str
    kind: str
    contents: list[str]
    size: int
    users: int
    examples: list[str]
    paradigm: list[Form]


@dataclass(frozen=True, slots=True)
class Statistics:
    """`stems` counts the lemmas of each part of speech, and `forms` their distinct spellings.

    With `bounded`, the forms could not all be listed, and the counts are of a sample.
    """

    entries: int
    stems: Counter[str]
    forms: Counter[str]
    bounded: bool
    classes: list[ClassUse]


class _Lexeme(NamedTuple):
    pos: str
    lemma: str


def statistics(compiled: Compiled) -> Statistics:
    index = compiled.lexicon
    lexemes = LazyDict[int, _Lexeme | None](lambda entry: _lexeme_of_entry(index, entry))
    users: dict[str, list[int]] = {}
    for entry in index.entries:
        users.setdefault(index.continuation(entry), []).append(entry)
    class_of_model = {_model_entry(name, entries, lexemes): name for name, entries in users.items()}

    paradigms: dict[str, list[Form]] = {name: [] for name in users}
    listed_lexemes: set[_Lexeme] = set()
    spellings: set[tuple[str, str]] = set()
    listed = dictionary(compiled)
    for surface, path in listed.forms:
        lexeme = _lexeme_of_word(index, path, lexemes)
        listed_lexemes.add(lexeme)
        spellings.add((lexeme.pos, surface))
        if path and path[0] in class_of_model:
            paradigm = paradigms[class_of_model[path[0]]]
            if len(paradigm) < _MAX_PARADIGM:
                paradigm.append(Form(surface, compiled.analyses.of(path, form=surface)))

    names = [*index.classes.class_names, *index.classes.lexicon_names]
    return Statistics(
        entries=len(index.written.entries),
        stems=Counter(lexeme.pos for lexeme in listed_lexemes),
        forms=Counter(pos for pos, _ in spellings),
        bounded=listed.bounded,
        classes=[_class_use(index, name, users.get(name, []), paradigms.get(name, [])) for name in names],
    )


def _lexeme_of_entry(index: LexiconIndex, entry: int) -> _Lexeme | None:
    gloss = index.notation.parse(index.gloss_text(entry))
    if gloss.pos is None or gloss.lemma is None:
        return None
    return _Lexeme(gloss.pos, gloss.lemma)


def _lexeme_of_word(index: LexiconIndex, path: Path, lexemes: LazyDict[int, _Lexeme | None]) -> _Lexeme:
    """That of its last entry that has one. Failing that, its first form stands in for a lemma."""
    for entry in reversed(path):
        lexeme = lexemes[entry]
        if lexeme is not None:
            return lexeme
    return _Lexeme("", index.form(path[0]) if path else "")


def _model_entry(name: str, users: list[int], lexemes: LazyDict[int, _Lexeme | None]) -> int:
    """The entry whose lemma the class is named after, or else one from the middle."""
    for entry in users:
        lexeme = lexemes[entry]
        if lexeme is not None and name.endswith(f"_{lexeme.lemma}"):
            return entry
    return users[len(users) // 2]


def _class_use(index: LexiconIndex, name: str, users: list[int], paradigm: list[Form]) -> ClassUse:
    classes = index.classes
    if classes.is_class(name):
        kind = "class"
        contents = list(dict.fromkeys(map(written_name, classes.written_members(name))))
    else:
        kind = "derivational lexicon" if name in classes.derivational else "lexicon"
        first_entries = islice(index.entries_of(name), 2 * _EXAMPLES)
        contents = list(dict.fromkeys(index.shown_form(entry) for entry in first_entries))
    # Examples from all over the lexicon say more than its first few.
    stride = len(users) // _EXAMPLES + 1
    examples = [index.shown_form(entry) for entry in users[::stride]]
    return ClassUse(written_name(name), kind, contents, classes.size(name), len(users), examples, paradigm)
