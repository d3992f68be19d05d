"""Plain typed records, which every other package shares.

What a file says: `description` lists the statements, whose records are in `rules`, `expressions`, `lexicon`,
`grammar`, `tag_maps` and `specs`. Their equality ignores spans: two are equal when they say the same thing.
`standard_tags` lists the tags of UD and UniMorph.

What the workbench answers: `results`, `explanations` and `diagrams`.

What it says of bad input: `diagnostics`, with places from `source` and words from `wording` and `near_names`.
"""
