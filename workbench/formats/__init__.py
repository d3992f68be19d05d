"""Other tools' files. Nothing here touches the disk: text comes in, and records or lines go out.

Grammars, which are imported (`workbench.tools.importing` tells how to add one)
    `hfst`, `lexd` and `kimmo`, a package each. They share `scanning`, `translation`, `lexicon_blocks`,
    `line_marks`, `tag_marks` and `file_kinds`.

Dictionaries, which are exported (`workbench.tools.export` tells how to add one) or read
    As `transducers`: `att` and `hfst.lexc_writer`, after `combining_marks` and `long_arcs`.
    As `tagged_forms`: `unimorph`, `dela` and `flat`. `wordlists` reads all three, and tables.
    `form_tables` reads a paradigm table as such a list.

Corpora, which are counted
    `corpora` counts what `corpus_files` reads: `running_text`, `treebanks`, and lists. `frequency_lists`
    works out a list's layout (`list_rows`) from its columns (`list_columns`). `row_log` reports bad rows.

`sheets` splits the rows that spreadsheets save, for word lists and corpora alike.
It and `workbooks`, for xlsx, give the cells that `lexicon_tables` and `paradigm_tables` read.
"""
