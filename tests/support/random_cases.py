"""How many cases a seeded random test tries."""

import os


def random_cases(quick, thorough):
    """The README's test command has three minutes. CI sets WORKBENCH_MANY_CASES, and tries more."""
    if os.environ.get("WORKBENCH_MANY_CASES"):
        return thorough
    return quick
