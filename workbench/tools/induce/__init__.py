"""Makes entries from lists of inflected forms.

- `induction` is the front door. It gathers the rows into `paradigms`, and asks `fitting` for the entries of
  each. That tries stems, and `class_choice` picks for each the best of the description's `stem_classes`.
- `stem_search` finds and spells the stems, at the `stem_sites` where one could stand. The browser tool's
  proposals use it too. `ending_filter` spares it most of the work.
- `trial` compiles the description with new entries. `verification` checks fitted entries by it. Where there
  are patterns, `pattern_fitting` picks by it among the `pattern_stems`.
- `files` reads the list or table, and guards the file that the entries will replace.
"""
