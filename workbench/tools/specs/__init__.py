"""Runs transcripts and rule examples as tests."""
