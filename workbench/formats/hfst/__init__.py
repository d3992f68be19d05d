"""HFST's twolc and lexc, and GiellaLT's tests. `translate` is the way in.

Each language is read as it is written (`twolc_syntax`, `lexc_syntax`), and is then put into our
statements (`twolc_translation`, `lexc_translation`). `lexc_writer` goes the other way, for export.
"""
