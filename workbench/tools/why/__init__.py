"""Explains why a word has the analyses that it has, or has none.

- `explainer` is the front door. It hands an unknown word to `unknown_words`, and a gloss to `glosses`.
- `near_misses` chooses what a word nearly is, from the paths that `loose_search` finds. `missing_pair_search`
  finds those that lack a feasible pair, and `neighbours` the words that are one letter away. `gloss_search`
  does the like for a gloss. `typed_words` and `one_way_stages` know of failures that need no search.
- `attempts` lines one path up with a word. It takes what is wrong with the path from `path_faults`, what is
  wrong with the spelling from `rule_faults` or `missing_pairs`, and what allowed it from `rule_remarks`.
- `context_misses` finds the context that comes closest. `context_fit` finds its slips among the parts of
  `written_contexts`, `slip_wording` says them, and `slip_cures` proposes edits.
- `rule_clashes` and `wide_terms` find why a context holds where it should not. `causes` has the words that
  `check` shares.
"""
