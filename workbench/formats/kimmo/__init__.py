"""PC-KIMMO's rule tables, lexicons, word grammars and test files."""
