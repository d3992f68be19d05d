"""Decides what the pictures of rules, classes and parses show."""
