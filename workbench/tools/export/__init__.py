"""Writes a dictionary in other tools' formats."""
