"""The built file: its writer, its readers in Python and C, and a Lisp binding."""
