"""Feature structures, unification and chart parsing: what a segmentation means, and whether it is a word."""
