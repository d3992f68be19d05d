"""The graph of entries and continuation classes: its index, its one walk, its flags and its glosses."""
