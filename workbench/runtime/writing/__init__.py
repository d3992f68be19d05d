"""The stages of `runtime.writer`, in the order in which they run.

1. `stored_lexicon` gives each entry its kind, and `joined_endings` makes one entry of each run of endings.
2. `composition` runs the rules over the `minimal_tries` of those entries, which gives a `graph`.
3. `outlooks` finds which characters can follow each node, and `packing` lays the nodes out as bytes.
4. `lookup_sections` makes the tables, with `typed_characters` and `grammar_proof`.
"""
