"""The commands. Each reads its options, calls a tool, and prints what `present` makes of the result."""
