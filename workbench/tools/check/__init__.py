"""Finds the mistakes that do not stop a description from loading."""
