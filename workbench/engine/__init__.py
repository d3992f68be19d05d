"""Recognizes, generates and synthesizes, with rules, lexicon and word grammar together. It reads no file.

`compiled` makes the parts from a description, and `engine` is the front door to them.

`inflector` finds a lemma's forms for some tags, by `cell_search`. `guesser` makes up stems that the lexicon
lacks, and `stem_reader` runs the rules backwards for it.
"""
