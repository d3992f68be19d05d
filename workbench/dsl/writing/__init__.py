"""Model to text: a module for each family of statements, to which `dsl.writer` hands them out.

A function here gives the lines of one statement, without their ends.
"""
