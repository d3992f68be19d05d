"""Walks the lexicon and the rules together. Nothing is composed ahead of time."""
