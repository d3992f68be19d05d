"""Finds and changes entries, and records transcripts, in a project on disk."""
