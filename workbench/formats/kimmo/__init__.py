"""PC-KIMMO's rule tables, lexicons, word grammars and test files. `translate` is the way in.

Rules and lexicons are read as they are written (`rules_syntax`, `lexicon_syntax`), and are then put into
our statements (`rules_translation`, `lexicon_translation`). A word grammar is so near to ours that it takes
one step.
"""
