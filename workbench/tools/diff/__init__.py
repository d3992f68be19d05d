"""Finds the words that differ between two versions of a description, and the cause of each."""
