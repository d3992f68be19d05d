"""Finds the mistakes that do not stop a description from loading.

A check is a function that takes an `Inspection` and yields diagnostics. To add one, write it in
`rule_checks`, `lexicon_checks` or `grammar_checks`, and list it in `findings.CHECKS`.
"""
