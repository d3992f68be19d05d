"""Proposes the edits that would make failing specs pass.

`suggester` is the front door, and gives `records`. For each description the `adviser` takes these steps:

1. `evidence` turns the cases into facts, and `rows` those into one stage's pairs, with `alignment`.
2. `rule_search` looks for `drafts` under which those rows come out right. `assessment` and `problems` say
   what is still wrong, on a `tape` of all the rows. `repairs` has the edits to try: by `rewording` a rule, or
   with `new_contexts`, which `contexts` learns from the terms of a `vocabulary`. `letters` has natural
   classes, and `families` the pairs that share a rule. `entry_classes` looks in the lexicon instead.
3. `rule_text` writes a draft as `patches`, with `extents`, and `verification` runs every case against those.
4. `telling_words` sets rivals apart. All of it keeps to a `deadline`.

`missing_pairs` lets it start on a description that names a pair which nothing declares.
"""
