"""A package for each tool. A tool takes records and returns records: it prints nothing."""
