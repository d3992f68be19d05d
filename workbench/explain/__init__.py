"""Says why: a word's analyses, the nearest misses, and what is wrong with a description as a whole."""
