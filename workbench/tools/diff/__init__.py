"""Finds the words that differ between two versions of a description, and the cause of each.

`comparison.compare` is the front door. It takes a `budget`, and gives `records`. Losses and gains are found
apart, as the analyses of one `version`, called `having`, that the other, `lacking`, does not have:

1. `suspects` finds the paths that may differ, from `entry_matching` and the `rule_filter`.
2. `missing_words` spells those into a graph, while the `follower` looks for each word in `lacking`.
3. `one_side` lists or counts the graph's words. `cause_finder` asks each of the three components in turn why
   one is missing: `lexicon_causes`, `grammar_causes`, `rule_causes`.
4. `pairing` and `patterns` put the two sides together.

`spellings` finds the input spellings that are gone. `words` arranges a result by surface word,
`corpus_changes` compares the coverage of a corpus, and `saves` compares each save with the one before.
"""
