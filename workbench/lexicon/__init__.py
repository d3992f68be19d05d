"""The graph of entries and continuation classes.

- `index` is the front door. An entry is a number, and the index answers questions about it.
- `walk` is the one traversal: it follows classes and entries, obeys flags, and carries a caller's state.
  `endings` and `reachability` are the two things that most callers want of it.
- `gloss` is the only code that takes a gloss apart or builds one.
- `cell_glosses` goes between a gloss and the labels of a paradigm table's cell.
- `special_tags` finds the tags that are hidden or optional, or that keep an entry out of a direction.
- `flags` obeys flag diacritics, and `flag_outlook` tells early that they will bar a word.
- `patterns` lowers slots, agreement and copying to lexicons and classes, before the index is made.
- `weights` says what a path of entries costs.
- `tag_mapping` gives an analysis the tags of UD and UniMorph. `mapping_compiler` checks the lines that say
  how, and `tag_conditions` tells which analyses a line is for.
- `tag_requests` reads the tags that a user asks for, in any scheme, and tells which analyses have them.
- `stem_models` sorts the words by how they inflect, and `word_shapes` tells which a new one is like.
- `letter_trees` arranges the entries by their letters, for recognition.
- `entry_search` finds entries by a part of their form or lemma, as a person asks for them.
- `columns` is how the entries are stored. No other package may see it.
"""
