"""Lowers patterns to lexicons and continuation classes, so that nothing that runs need know of them.

- `lowering` is the front door. It decides what stays as written, and names and fills the new lexicons.
- `checks` finds the mistakes in a pattern.
- `rows` turns a pattern's rows into a graph of steps, and `shapes` cuts forms by the author's sets.
- `fillers` sorts the entries of a lexicon into kinds that behave alike, and gives their pieces.
  `parts` reads k|t|b, and `blocks` makes the new entries.
- `positions` follows the steps, and `expansion` finds every state that a word can reach.
- `origins` leads from the entries that run to the written ones, and back.
- `merging` drops the states that lead nowhere, and unites those that go on alike.
"""
