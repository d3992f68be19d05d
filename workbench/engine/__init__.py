"""Recognizes, generates and synthesizes, with rules, lexicon and word grammar together. It reads no file.

`compiled` makes the parts from a description, and `engine` is the front door to them.
"""
