"""Runs transcripts and rule examples. `workbench test` and the pytest plugin share all of it."""
