"""Brings in a grammar from another tool's files."""
