"""Two-level rules to automata. `compiler.compile_rules` is the way in."""
