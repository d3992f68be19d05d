"""Two-level rules to automata. `resolution` looks up the names, and `compiler` builds the automata."""
