"""HFST's twolc and lexc, and GiellaLT's tests. `translate` is the way in.

Each language is read as it is written (`twolc_syntax`, `lexc_syntax`), and is then put into our
statements (`twolc_translation`, `lexc_translation`). `lexc_writer` goes the other way, for export.

What a project's build does besides is in `apertium` and the modules named `giella`.
Its authors' tests are read by `pair_tests`, `word_tests` and `yaml_tests`.
"""
