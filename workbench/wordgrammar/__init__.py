"""The word grammar: whether a path of entries is a word, and what its features and tree are.

    compiling    templates and word rules  ->  a WordGrammar
    morphemes    an entry's labels         ->  its feature structures
    chart        a row of those            ->  a forest of constituents

`parser` joins these for the engine. `failures` says why a row has no parse, and `checks` finds where the
grammar and the lexicon do not fit together.
"""
