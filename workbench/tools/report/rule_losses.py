"""Finds the rules that could be deleted without any spec failing."""

from __future__ import annotations

from workbench.tools.specs.cases import Case
from workbench.tools.specs.mutations import loss_of_rule
from workbench.tools.specs.tested import DescriptionUnderTest


def is_loss_noticed(subject: DescriptionUnderTest, rule: int, passing: list[Case], using: list[Case]) -> bool:
    """Whether one of the `passing` cases fails without a rule. Those `using` it are likeliest to."""
    if not passing:
        return False
    without = loss_of_rule(subject, rule).applied(subject)
    likely = set(using)

    def promise(case: Case) -> tuple[bool, bool]:
        is_own_example = case.kind == "example" and case.rule == rule
        return not is_own_example, case not in likely

    return any(case.against(without).verdict().faults for case in sorted(passing, key=promise))
