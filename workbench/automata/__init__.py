"""Finite automata over the labels 0, 1, 2, ... This package knows no linguistics."""
