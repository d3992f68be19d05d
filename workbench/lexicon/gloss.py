"""Takes glosses apart and builds them. No other module knows what a gloss looks like.

A description writes all its glosses in one notation:

    N(cat) PL                   HeadNotation, the default
    cat<n><pl> or cat+N+Pl      MarkNotation, chosen by `split glosses at`

Both give the same record, a Gloss, and both allow tags before the lemma: `PL N(mtu)`, `<pl>mtu<n>`.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from workbench.model.description import GLOSS_JOIN, TAG_MARK, Description
from workbench.model.tag_uses import ANY_TEXT, TagUses

_HEAD = re.compile(r"(?<!\S)(?P<pos>[^\s()]+)\((?P<lemma>.+?)\)(?!\S)")
_SIMPLE_LEMMA = re.compile(r"\([\w'-]+\)")
_RUN_OF_BARE_HEADS = re.compile(r"^(\w++)\([^\s()]++\)\n(?:\1\([^\s()]++\)\n)++", re.MULTILINE)
_LEMMA_OF_HEAD = re.compile(r"(?<=[^\s()])\(\w+\)(?!\S)")
_CLOSERS = {"<": ">", "[": "]"}


class Gloss(NamedTuple):
    """The gloss of one entry, or of a whole word.

    An ending's gloss has tags only, and its `lemma` and `pos` are None. `tags` leaves out the part of speech.
    The first `tags_before` of them stand before the part of speech: before the lemma, or between the two, as
    an optional tag may. The lemma starts at `lemma_start` in the text.
    """

    text: str
    lemma: str | None = None
    pos: str | None = None
    tags: tuple[str, ...] = ()
    tags_before: int = 0
    lemma_start: int = 0

    @property
    def before_lemma(self) -> str:
        """The text up to the lemma, or all of it if there is no lemma."""
        if self.lemma is None:
            return self.text
        return self.text[: self.lemma_start]

    @property
    def after_lemma(self) -> str:
        if self.lemma is None:
            return ""
        return self.text[self.lemma_start + len(self.lemma) :]

    def with_lemma(self, lemma: str) -> Gloss:
        """The gloss of an entry that has a lemma, with another in its place."""
        return self._replace(text=self.before_lemma + lemma + self.after_lemma, lemma=lemma)

    def is_same_word(self, other: Gloss) -> bool:
        """Whether the two have one lemma and one part of speech."""
        return self.lemma == other.lemma and self.pos == other.pos


class Notation(ABC):
    """`joiner` stands between the glosses of a word's entries. `tag_mark` is empty in the head notation."""

    def __init__(self, joiner: str, tag_mark: str) -> None:
        self.joiner = joiner
        self.tag_mark = tag_mark

    def normal(self, text: str) -> str:
        """A gloss as results show it: where glosses join with a space, runs of spaces do not count."""
        if self.joiner == " ":
            return " ".join(text.split())
        return text

    def is_normal(self, text: str) -> bool:
        """Whether `normal` would leave a text as it is. It is quick for the text of a whole lexicon."""
        # A printable text has no white space but the ordinary one.
        if text.isprintable() and "  " not in text and text == text.strip():
            return True
        return self.normal(text) == text

    def join(self, texts: Iterable[str]) -> str:
        """The text of a word's gloss, from those of its entries. An empty gloss takes no joiner."""
        return self.joiner.join([text for text in texts if text])

    @abstractmethod
    def parse(self, text: str) -> Gloss:
        """Take apart the gloss of an entry, or one that a user has typed."""

    @abstractmethod
    def has_lemma(self, text: str) -> bool:
        """Whether `parse` would find a lemma. It is quicker, for going through a whole lexicon."""

    @abstractmethod
    def first_pos(self, text: str) -> str | None:
        """The part of speech of the first lemma in a gloss. It is quick, as `has_lemma` is."""

    @abstractmethod
    def build(self, lemma: str, pos: str, tags: Iterable[str] = ()) -> str:
        """The text of a stem's gloss."""

    @abstractmethod
    def combine(self, glosses: Sequence[Gloss]) -> Gloss:
        """The gloss of a word, from those of its entries. It does not keep the place of the lemma."""

    @abstractmethod
    def labels_in_all(self, texts: Sequence[str]) -> set[str]:
        """The parts of speech and the tags of many glosses."""

    @abstractmethod
    def tag_pattern(self, name: str) -> str:
        """A regular expression for a whole tag in a gloss, with its marks. `name` may have stars."""

    def bare_tag(self, text: str) -> str:
        """A tag that a user has typed, less the marks that a gloss puts around it."""
        return text

    def marked_tag(self, tag: str) -> str:
        """A bare tag with the marks that a gloss puts around it."""
        return tag

    def pos_and_lemma(self, text: str) -> tuple[str, str]:
        """Those that `parse` finds in a normal gloss, with an empty text for one that it lacks."""
        gloss = self.parse(text)
        return gloss.pos or "", gloss.lemma or ""

    def written_lemma(self, lemma: str) -> str:
        """A text that is part of every gloss with this lemma, and of as few others as can be."""
        return lemma

    def with_one_lemma(self, texts: list[str]) -> list[str]:
        """The glosses with one lemma in place of most of theirs, where that can be done for all at once.

        Two that come out equal have the same part of speech and tags.
        """
        return texts

    def can_hold(self, lemma: str, pos: str = "X") -> bool:
        """Whether a gloss built of this lemma and part of speech would read back as them."""
        gloss = self.parse(self.build(lemma, pos))
        return gloss.lemma == lemma and gloss.pos == pos and not gloss.tags and not gloss.tags_before


class HeadNotation(Notation):
    """`N(cat) PL`. The part `POS(lemma)` is a head, and the other words are tags.

    A derived word has several heads, as in `V(teach) N(er) PL`. The last one counts, with the tags after it.
    """

    def __init__(self, joiner: str = " ") -> None:
        super().__init__(joiner, "")

    def parse(self, text: str) -> Gloss:
        text = self.normal(text)
        if "(" not in text:
            return Gloss(text, tags=tuple(text.split()))
        heads = list(_HEAD.finditer(text))
        if not heads:
            return Gloss(text, tags=tuple(text.split()))
        head = heads[-1]
        before = text[: head.start()].split() if len(heads) == 1 else []
        after = text[head.end() :].split()
        return Gloss(text, head["lemma"], head["pos"], (*before, *after), len(before), head.start("lemma"))

    def has_lemma(self, text: str) -> bool:
        return "(" in text and _HEAD.search(text) is not None

    def pos_and_lemma(self, text: str) -> tuple[str, str]:
        # This is asked of a whole lexicon, and `parse` takes several times as long.
        heads: list[tuple[str, str]] = _HEAD.findall(text)
        if not heads:
            return "", ""
        return heads[-1]

    def written_lemma(self, lemma: str) -> str:
        return f"({lemma})"

    def first_pos(self, text: str) -> str | None:
        head = _HEAD.search(text)
        return head["pos"] if head else None

    def build(self, lemma: str, pos: str, tags: Iterable[str] = ()) -> str:
        return " ".join([f"{pos}({lemma})", *tags])

    def combine(self, glosses: Sequence[Gloss]) -> Gloss:
        texts = []
        lemma = None
        pos = None
        tags: tuple[str, ...] = ()
        for gloss in glosses:
            if gloss.text:
                texts.append(gloss.text)
            if gloss.pos is not None:
                if pos is not None:
                    # The tags so far belong to the word that this one is derived from.
                    tags = ()
                lemma = gloss.lemma
                pos = gloss.pos
            tags += gloss.tags
        return Gloss(self.joiner.join(texts), lemma, pos, tags)

    def tag_pattern(self, name: str) -> str:
        return r"(?<!\S)" + _starred(name, r"[^\s()]") + r"(?!\S)"

    def heads(self, text: str) -> list[Gloss]:
        """Every head in a gloss, each as a gloss of its own."""
        return [self.parse(head[0]) for head in _HEAD.finditer(text)]

    def has_sole_head(self, text: str, lemma: str, pos: str) -> bool:
        """Whether a gloss has one head, and that head has this lemma and part of speech."""
        return _HEAD.findall(self.normal(text)) == [(pos, lemma)]

    def labels(self, text: str) -> set[str]:
        """The parts of speech and the tags of a gloss, those of all its heads."""
        return set(_HEAD.sub(r" \g<pos> ", text).split())

    def with_one_lemma(self, texts: list[str]) -> list[str]:
        if not texts:
            return texts
        return _LEMMA_OF_HEAD.sub("(_)", "\n".join(texts)).split("\n")

    def labels_in_all(self, texts: Sequence[str]) -> set[str]:
        # One gloss stands for a whole run like it. With one lemma put in for all, few others are distinct.
        lines = _RUN_OF_BARE_HEADS.sub(r"\1(_)\n", "\n".join(texts))
        patterns = set(_SIMPLE_LEMMA.sub("(_)", lines).split("\n"))
        return self.labels("\n".join(patterns))


class MarkNotation(Notation):
    """`cat<n><pl>` or `cat+N+Pl`: a mark starts each tag, and the first tag after the lemma is the part of
    speech. A word's lemma is the first that its entries have.

    A tag before the lemma must be told from the lemma by something: by its closing bracket, as in
    `<pl>mtu<n>`, or by being the whole gloss of a prefix, as `+Pl` or `Pl+`.

    The `optional` tags are passed over where they follow a lemma in its entry: `pin+Hom1+N` is a noun.
    """

    def __init__(self, joiner: str, tag_mark: str, optional: Sequence[str] = ()) -> None:
        super().__init__(joiner, tag_mark)
        self._closer = _CLOSERS.get(tag_mark, "")
        self._optional = re.compile("|".join(map(self.tag_pattern, optional))) if optional else None

    def parse(self, text: str) -> Gloss:
        text = self.normal(text)
        first, *pieces = text.split(self.tag_mark)
        if first and pieces == [""] and not self._closer:
            return Gloss(text, tags=(first,))
        lemma = first or None
        lemma_start = 0
        tags_before = 0
        tags = []
        position = len(first)
        for piece in pieces:
            position += len(self.tag_mark) + len(piece)
            if not self._closer:
                tags.append(piece)
                continue
            tag, _, rest = piece.partition(self._closer)
            tags.append(tag)
            # What starts with a sign, as in <n>+e<cop>, is joined to the word and is not its lemma.
            if lemma is None and rest[:1].isalnum():
                lemma = rest
                lemma_start = position - len(rest)
                tags_before = len(tags)
        if lemma is not None and self._optional is not None:
            while tags_before < len(tags) and self._optional.fullmatch(self.marked_tag(tags[tags_before])):
                tags_before += 1
        if lemma is None or tags_before == len(tags):
            return Gloss(text, lemma, None, tuple(tags), tags_before, lemma_start)
        pos = tags.pop(tags_before)
        return Gloss(text, lemma, pos, tuple(tags), tags_before, lemma_start)

    def has_lemma(self, text: str) -> bool:
        if not text:
            return False
        if not text.startswith(self.tag_mark) and not text.endswith(self.tag_mark):
            return not text.isspace() or self.joiner != " "
        return self.parse(text).lemma is not None

    def first_pos(self, text: str) -> str | None:
        if self.tag_mark not in text:
            return None
        return self.parse(text).pos

    def labels_in_all(self, texts: Sequence[str]) -> set[str]:
        mark = self.tag_mark
        # With one lemma put in for all, few glosses are distinct. But `Pl+` is a tag, and not a lemma.
        patterns = set()
        for text in texts:
            _, _, rest = text.partition(mark)
            patterns.add(f"_{mark}{rest}" if rest else text)
        return {tag for text in patterns for tag in written_tags(self.parse(text)) if tag}

    def tag_pattern(self, name: str) -> str:
        mark = re.escape(self.tag_mark)
        if self.tag_mark not in name and ANY_TEXT not in name and not any(map(str.isalpha, name)):
            # A sign such as the ² of a homonym has no mark, and may stand anywhere.
            return re.escape(name)
        if self._closer:
            closer = re.escape(self._closer)
            return mark + _starred(self.bare_tag(name), f"[^{mark}{closer}]") + closer
        # Nothing closes such a tag, so it ends where its kind of character does: before the # of a compound.
        letter = rf"(?:(?!{mark})[\w/-])"
        body = _starred(self.bare_tag(name), letter)
        if name.endswith(self.tag_mark):
            return f"(?<!{letter}){body}{mark}"
        return f"{mark}{body}(?!{letter})"

    def bare_tag(self, text: str) -> str:
        return text.removeprefix(self.tag_mark).removesuffix(self._closer or self.tag_mark)

    def marked_tag(self, tag: str) -> str:
        return f"{self.tag_mark}{tag}{self._closer}"

    def build(self, lemma: str, pos: str, tags: Iterable[str] = ()) -> str:
        return lemma + "".join(map(self.marked_tag, (pos, *tags)))

    def combine(self, glosses: Sequence[Gloss]) -> Gloss:
        texts: list[str] = []
        tags: list[str] = []
        tags_before = 0
        lemma_start = None
        for gloss in glosses:
            if not gloss.text:
                continue
            if lemma_start is None and gloss.lemma is not None:
                lemma_start = sum(len(text) + len(self.joiner) for text in texts) + gloss.lemma_start
                tags_before = len(tags) + gloss.tags_before
            elif gloss.lemma is not None and not gloss.before_lemma and tags_before == len(tags):
                # The lemma is spread over several entries, and optional tags may follow the last.
                tags_before += gloss.tags_before
            texts.append(gloss.text)
            tags += written_tags(gloss)
        text = self.joiner.join(texts)
        lemma = None
        if lemma_start is not None:
            # A lemma may be spread over several entries. It goes on as far as the next tag.
            lemma = text[lemma_start:].partition(self.tag_mark)[0]
        pos = tags.pop(tags_before) if tags_before < len(tags) else None
        return Gloss(text, lemma, pos, tuple(tags), tags_before)


def _starred(name: str, letter: str) -> str:
    """A regular expression for a name in which a star stands for any `letter`s, and alone for some."""
    if not name.strip(ANY_TEXT):
        return f"{letter}+"
    return f"{letter}*".join(map(re.escape, name.split(ANY_TEXT)))


def written_tags(gloss: Gloss) -> tuple[str, ...]:
    """The tags of a gloss with its part of speech among them, where that is written."""
    if gloss.pos is None:
        return gloss.tags
    return (*gloss.tags[: gloss.tags_before], gloss.pos, *gloss.tags[gloss.tags_before :])


def leading_pos(text: str) -> str:
    """What stands before the first lemma of a gloss with heads: N, in `N(cat) PL`. Any other is left whole.

    It takes nothing else apart, so it is quick enough for a whole lexicon.
    """
    return text.partition("(")[0]


def notation_of(description: Description) -> Notation:
    joiner = description.setting(GLOSS_JOIN, " ")
    tag_mark = description.setting(TAG_MARK)
    if tag_mark:
        return MarkNotation(joiner, tag_mark, _optional_anywhere(description))
    return HeadNotation(joiner)


def _optional_anywhere(description: Description) -> list[str]:
    groups = [group for uses in description.all(TagUses) if uses.use == "optional" for group in uses.groups]
    return [name.text for group in groups if not group.after for name in group.tags]


class TagMarkGuess(NamedTuple):
    """The mark that starts the tags of some glosses. With `ends_prefixes`, it often ends one too: `Neg+`."""

    mark: str
    ends_prefixes: bool


def guess_tag_mark(texts: Sequence[str]) -> TagMarkGuess | None:
    """Whether more of another tool's glosses have tags such as <n> or such as +N. None if none has either."""
    bracketed_tag = re.compile(r"<[^<>]+>")
    plus_tag = re.compile(r"\+[^+\s]")
    with_brackets = sum(1 for text in texts if bracketed_tag.search(text))
    with_plus = sum(1 for text in texts if plus_tag.search(text))
    if with_plus > with_brackets:
        ending_in_plus = sum(1 for text in texts if text.endswith("+"))
        return TagMarkGuess("+", ends_prefixes=10 * ending_in_plus > with_plus)
    if with_brackets:
        return TagMarkGuess("<", ends_prefixes=False)
    return None


def has_joined_word(text: str) -> bool:
    """Whether a gloss with tags in angle brackets joins a second word on, as `ab<n>+d<cop>` does."""
    return "+" in text and re.search(r"(?:^|>)\+[^<+]+<", text) is not None


def earliest_lemma_start(text: str) -> int:
    """An offset that no lemma starts before, in a gloss of any notation or a row of several."""
    return text.find("(") + 1
