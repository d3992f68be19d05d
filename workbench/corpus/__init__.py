"""Work on whole word lists, texts and dictionaries."""
