"""Lexicon entries from a list of inflected forms, and an account of what the classes left over."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from os.path import commonprefix
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.formats.wordlists import ListedForm
from workbench.lexicon.classes import START
from workbench.model.description import Description
from workbench.model.expressions import Name
from workbench.model.lexicon import END, Entries, Entry, Lexicon
from workbench.model.lexicon import Tags as DeclaredTags
from workbench.tools.induce.fitting import Cell, Fit, Fitter
from workbench.tools.induce.stem_classes import StemClasses, Tags

_NEW_LEXICON = "Induced"


class Induced(NamedTuple):
    lemma: str
    pos: str
    entry: Entry
    lexicon: str
    regular: bool


class Leftover(NamedTuple):
    """A way in which forms differ from their lemmas, which no class accounts for."""

    pos: str
    tags: str
    lemma_end: str
    form_end: str


@dataclass
class Induction:
    """`refused` are the rows that no entry can give, each with the reason."""

    entries: list[Induced] = field(default_factory=list)
    leftovers: dict[Leftover, list[ListedForm]] = field(default_factory=dict)
    refused: list[tuple[ListedForm, str]] = field(default_factory=list)
    undeclared: Counter[str] = field(default_factory=Counter)
    lemmas: int = 0
    forms: int = 0
    known: int = 0

    def description(self, existing: Iterable[str]) -> Description:
        """The entries as blocks that extend the `existing` lexicons, or declare new ones."""
        blocks: dict[str, list[Entry]] = {}
        for induced in self.entries:
            blocks.setdefault(induced.lexicon, []).append(induced.entry)
        taken = set(existing)
        return Description(
            tuple(
                Lexicon(Name(name), Entries.of(rows), extends=name in taken) for name, rows in blocks.items()
            )
        )


def induce(
    compiled: Compiled, rows: Iterable[ListedForm], renames: Mapping[str, str], lexicon: str | None = None
) -> Induction:
    """`renames` maps a tag of the list, or POS:TAG, to the description's tags. Case needs no renaming."""
    index = compiled.lexicon
    templates = StemClasses(compiled)
    declared = {name.text for tags in compiled.description.all(DeclaredTags) for name in tags.names}
    in_use = {*templates.homes, *(tag for each in templates.all for _, tags in each.endings for tag in tags)}
    groups, slots = _grouped(rows, renames, declared | in_use)
    fitter = Fitter(compiled, templates, slots)
    result = Induction(lemmas=len(groups), forms=sum(map(len, groups.values())))
    present = {(index.form(n), index.continuation(n), index.gloss_text(n)) for n in index.entries}
    first = next(
        (name for name in index.classes.members(START) if name not in (END, *index.classes.derivational)),
        _NEW_LEXICON,
    )
    for (lemma, pos), cells in sorted(groups.items(), key=lambda item: (item[0][0].casefold(), item[0])):
        for fit, regular in _fits(lemma, pos, cells, fitter, compiled, result):
            tags = [tag for tag in cells[min(fit.covers, key=_order)].tags if tag in fit.tags]
            entry = Entry(fit.form, fit.continuation, " ".join([f"{pos}({lemma})", *tags]))
            if (entry.form, entry.continuation, entry.gloss) in present:
                result.known += 1
                continue
            result.entries.append(
                Induced(lemma, pos, entry, lexicon or templates.homes.get(pos, first), regular)
            )
            result.undeclared.update(tag for tag in (pos, *tags) if declared and tag not in declared)
    return result


def _order(cell: Cell) -> tuple[int, str, list[str]]:
    return len(cell[1]), cell[0], sorted(cell[1])


def _fits(
    lemma: str, pos: str, rows: dict[Cell, ListedForm], fitter: Fitter, compiled: Compiled, result: Induction
) -> list[tuple[Fit, bool]]:
    cells = frozenset(rows)
    regular = fitter.regular(lemma, pos, cells)
    fits = [(regular, True)] if regular else []
    wanted = cells - regular.covers if regular else cells
    for cell in sorted(wanted, key=_order):
        if cell not in wanted:
            continue
        row = rows[cell]
        fit = fitter.listed(cell, pos, cells, wanted)
        if fit is None:
            reason = compiled.symbols.complaint(row.form) or "the rules cannot spell it as it stands"
            result.refused.append((row, reason))
            continue
        wanted -= fit.covers
        fits.append((fit, False))
        if row.form != lemma:
            # One shared letter shows the context in which the change happens.
            cut = max(0, len(commonprefix([lemma, row.form])) - 1)
            result.leftovers.setdefault(
                Leftover(pos, " ".join(row.tags), lemma[cut:], row.form[cut:]), []
            ).append(row)
    return fits


def _grouped(
    rows: Iterable[ListedForm], renames: Mapping[str, str], own_tags: set[str]
) -> tuple[dict[tuple[str, str], dict[Cell, ListedForm]], dict[str, set[Tags]]]:
    """The rows of each lemma, with their tags renamed; and the slots that each part of speech fills."""
    folded = Counter(tag.casefold() for tag in own_tags)
    spelling = {tag.casefold(): tag for tag in own_tags if folded[tag.casefold()] == 1}
    renamed: dict[tuple[str, tuple[str, ...]], tuple[str, tuple[str, ...], Tags]] = {}
    groups: dict[tuple[str, str], dict[Cell, ListedForm]] = {}
    slots: dict[str, set[Tags]] = {}
    for row in rows:
        if (row.pos, row.tags) not in renamed:
            words = [
                word
                for tag in (row.pos, *row.tags)
                for word in renames.get(
                    f"{row.pos}:{tag}", renames.get(tag, spelling.get(tag.casefold(), tag))
                ).split()
            ]
            pos, *rest = dict.fromkeys(words or [row.pos])
            renamed[row.pos, row.tags] = pos, tuple(rest), frozenset(rest)
            slots.setdefault(pos, set()).add(frozenset(rest))
        pos, tags, slot = renamed[row.pos, row.tags]
        groups.setdefault((row.lemma, pos), {})[row.form, slot] = ListedForm(
            row.form, row.lemma, pos, tags, row.line
        )
    return groups, slots
