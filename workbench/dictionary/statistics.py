"""The size of a dictionary, and who uses each continuation class."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import islice

from workbench.dictionary.sampling import dictionary
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import START
from workbench.model.lexicon import HEAD
from workbench.model.results import Form

_EXAMPLES = 4
_MAX_PARADIGM = 120


@dataclass(frozen=True, slots=True)
class ClassUse:
    """`paradigm` has the forms of one stem that continues in this class or lexicon."""

    name: str
    kind: str
    contents: list[str]
    size: int
    users: int
    examples: list[str]
    paradigm: list[Form]


@dataclass(frozen=True, slots=True)
class Census:
    """Lemmas and distinct spellings by part of speech.

    `bounded` tells that the forms could not all be listed.
    """

    entries: int
    stems: Counter[str]
    forms: Counter[str]
    bounded: bool
    classes: list[ClassUse]


def census(compiled: Compiled) -> Census:
    index, glosses = compiled.lexicon, compiled.glosses
    heads = [heads[-1] if (heads := HEAD.findall(gloss)) else None for gloss in index.glosses]
    users: dict[str, list[int]] = {}
    for entry, name in enumerate(index.continuations):
        users.setdefault(name, []).append(entry)
    models = {_model(name, entries, heads): name for name, entries in users.items()}
    paradigms: dict[str, list[Form]] = {}
    stems, forms = set(), set()
    listed, bounded = dictionary(compiled)
    for surface, path in listed:
        head = next((heads[entry] for entry in path[::-1] if heads[entry]), None) or (
            "",
            index.forms[path[0]] if path else "",
        )
        stems.add(head)
        forms.add((head[0], surface))
        if (
            path
            and path[0] in models
            and len(paradigm := paradigms.setdefault(models[path[0]], [])) < _MAX_PARADIGM
        ):
            paradigm.append(Form(surface, glosses.analysis(path)))
    classes = []
    for name in (name for name in (*index.classes, *index.ranges) if name != START):
        kind = (
            "class"
            if name in index.classes
            else "derivational lexicon"
            if name in index.derivational
            else "lexicon"
        )
        own = (index.forms[entry] or "0" for entry in islice(index.entries_of([name]), 2 * _EXAMPLES))
        entries = users.get(name, [])
        examples = [index.forms[entry] or "0" for entry in entries[:: len(entries) // _EXAMPLES + 1]]
        contents = index.classes.get(name) or list(dict.fromkeys(own))
        size = sum(map(len, index.ranges.get(name, ())))
        classes.append(ClassUse(name, kind, contents, size, len(entries), examples, paradigms.get(name, [])))
    by_pos = (Counter(pos for pos, _ in found) for found in (stems, forms))
    return Census(len(index.forms), next(by_pos), next(by_pos), bounded, classes)


def _model(name: str, entries: list[int], heads: list[tuple[str, str] | None]) -> int:
    """The entry whose lemma the class is named after, or else one from the middle."""
    named = (entry for entry in entries if (head := heads[entry]) and name.endswith(f"_{head[1]}"))
    return next(named, entries[len(entries) // 2])
