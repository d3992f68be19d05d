"""The built file: its writer, its readers in Python and C, and a Lisp binding.

docs/tlx-format.md specifies the file, and defines the words used here: junction, exit, kind and outlook.

- `layout`, `rows`, `container`, `entry_kinds` and `grammar_section` are the format, for writer and readers.
- `writer` makes a file, by the stages in `writing`.
- `built` opens one and asks the C library. It imports little, since most look-ups need nothing else.
  `parallel` does that on several cores.
- `decoded_file` and `python_reader` do in Python what the C library does.
- `weight_records` and `head_index` are the format of the weights, and `stored_weights` reads them in Python.
- `graph_entries` reads the whole lexicon back out of a file.
"""
