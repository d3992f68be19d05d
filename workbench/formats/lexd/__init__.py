"""Reads lexd, and translates it into patterns and lexicons.

- `reader` makes the records of `grammar`. `entries` reads an entry, and `lines` a line of a pattern.
- `rows` turns lexd's lines into our rows, and `variants` first splits those that one row cannot say.
  `helpers` makes rows of regexes.
- `lexicons` writes the entries, and `translation` puts the statements together.
"""
