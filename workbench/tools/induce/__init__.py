"""Makes entries from lists of inflected forms.

`induction` is the front door. It gathers the rows into `paradigms`, and asks `fitting` for the entries of
each. That tries stems, and `class_choice` picks for each the best of the description's `stem_classes`.
`files` reads the list, and guards the file that the entries will replace.
"""
