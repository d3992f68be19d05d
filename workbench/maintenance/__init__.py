"""Browsing and changing the files of a description that is being worked on."""
