"""Starts a new project from the small description and specs in `files`."""
