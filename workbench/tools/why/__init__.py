"""Explains why a word has the analyses that it has, or has none."""
