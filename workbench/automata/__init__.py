"""Finite automata over the classes 0, 1, 2, ... This package knows no linguistics."""
