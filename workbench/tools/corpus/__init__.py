"""Runs a description over a text.

`tokeniser` divides running text into `tokens`, with `runs` for what has no space or sign in it. On it are
built `coverage`, which counts what is known of a corpus read by `sources`, and `annotation`, which gives a
file back as analysed sentences. After that, `guesses` may analyse the unknown words, and `multiword_tokens`
divides tokens as a treebank does.
"""
