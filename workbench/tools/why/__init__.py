"""Explains why a word has the analyses that it has, or has none.

- `explainer` is the front door.
- `near_misses` chooses what a word nearly is, from the paths that `loose_search` finds. `neighbours` finds
  the words that are one letter away.
- `attempts` lines one path up with a word. It takes what is wrong with the path from `path_faults`, what is
  wrong with the spelling from `rule_faults`, and what allowed the spelling from `rule_remarks`.
"""
