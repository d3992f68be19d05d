"""Runs a description over a text: `coverage` and `annotate`."""
