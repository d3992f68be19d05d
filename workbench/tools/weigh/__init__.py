"""Learns a description's weights from a tagged corpus, or from a table of counts.

`sources` reads the files, `matching` finds the analyses that each thing counted could be, `estimation` shares
the counts out among them, and `learning` makes the tables.
"""
