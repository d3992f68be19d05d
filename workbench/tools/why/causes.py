"""The words for the mistakes that `why`, `test` and `check` can all come upon, so that they say the same."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.model.explanations import Remark
from workbench.model.expressions import Sequence
from workbench.model.rules import Clause, Context

DERIVATION_IS_OFF = Remark("derive", "it is a derived word, and derivation is turned off")

_RESOLVE = "conflicts <= resolve"


class Cause(NamedTuple):
    """What is wrong, and what to do about it. Neither has a capital or a full stop."""

    text: str
    cure: str

    @property
    def remedy(self) -> str:
        """The cure as a diagnostic gives it. A statement to be copied is not followed by a full stop."""
        sentence = self.cure[0].upper() + self.cure[1:]
        return sentence if sentence.endswith(_RESOLVE) else f"{sentence}."

    @property
    def clause(self) -> str:
        """Both, as a remark gives them."""
        return f"{self.text}; {self.cure}"


def one_sided_insertion(pair: str, context: Context) -> Cause:
    text = f"the gap beside the new {pair} matches this context again, so no word can satisfy it"
    if Sequence() in (context.left, context.right):
        return Cause(text, f"give the context both sides: write \\{pair} on the one that is empty")
    return Cause(text, f"make each side of the context begin with a term that cannot match {pair}")


def clash(rule: str, other: str, *, can_resolve: bool) -> Cause:
    """With `can_resolve`, both are <= rules and the contexts of one lie within those of the other."""
    cure = "add an except to the wider rule"
    if can_resolve:
        cure += f", or state: {_RESOLVE}"
    return Cause(f'"{rule}" clashes with "{other}"', cure)


def clash_with_itself(rule: str, clauses: Iterable[Clause]) -> Cause:
    """`clauses` are those of the rule that may have a part in it."""
    cures = [cure for clause in clauses if (cure := cure_for_free_variables(clause))]
    cure = cures[0] if cures else "add an except to the wider of its parts"
    return Cause(f'"{rule}" clashes with itself', cure)


def cure_for_free_variables(clause: Clause) -> str:
    """Empty unless the clause takes every choice of values for several variables."""
    if any(block.mode == "freely" and len(block.variables) > 1 for block in clause.where):
        return "if the variables' values go together, end the where line with matched"
    if len(clause.where) > 1:
        return "if the variables' values go together, put them in one where line that ends with matched"
    return ""
