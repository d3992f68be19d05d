"""Random rules over random lexicons, with null entries, loops, flags and derivation, as text."""

from hypothesis import strategies as st

import workbench
from support import random_rules

_entries = st.tuples(
    st.text("abc", max_size=3),
    st.sampled_from(["End", "End", "A", "B", "D", "Any"]),
    st.sampled_from(["", "X", "Y", "N(ab)", "N(B) X", "V(abc)"]),
    st.sampled_from(["", "", "", "@P.F.x@", "@N.F.x@", "@U.F.y@", "@R.F@", "@R.F.x@", "@D.F.y@", "@C.F@"]),
)


def _text(rules, lexicons):
    text = random_rules.as_tlm(rules) + "start Any\nclass Any = A | B | D\n"
    for name, entries in zip(["lexicon A", "lexicon B", "derivational lexicon D"], lexicons, strict=True):
        lines = (f'{form or 0} {follows} "{gloss}" {flag}\n' for form, follows, gloss, flag in entries)
        text += f"{name} {{\n{''.join(lines)}}}\n"
    return text


descriptions = st.builds(
    _text,
    random_rules.rules([*random_rules.CENTRES, "0:c"]),
    st.lists(st.lists(_entries, max_size=4), min_size=3, max_size=3),
)


def outcome(ask, *arguments, **options):
    try:
        return ask(*arguments, **options)
    except workbench.LimitError:
        return "refused"
