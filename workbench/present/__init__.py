"""Records as text, JSON, CoNLL-U, JUnit XML, SVG and HTML."""
