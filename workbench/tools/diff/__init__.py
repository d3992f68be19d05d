"""Finds the words that differ between two versions of a description, and the cause of each.

`comparison` compares the two dictionaries, and `corpus_changes` the coverage of a corpus. `cause_finder` asks
each of the three components in turn why a form is missing: `lexicon_causes`, `grammar_causes`, `rule_causes`.
"""
