"""Runs a description over a text.

`tokens` divides a run of letters into words and analyses them. On it are built `coverage`, which counts what
is known of a corpus read by `sources`, and `annotation`, which gives the text back as analysed sentences.
"""
