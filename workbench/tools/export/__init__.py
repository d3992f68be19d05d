"""Writes a dictionary in other tools' formats: as a `transducer`, or as a list of its `full_forms`.

To add a format:

1. In a new module under `workbench.formats`, write the function that gives its lines.
2. Enter that function in TRANSDUCER_FORMATS or FULL_FORM_FORMATS, in the two modules here.

The `export` command offers whatever those two tables hold. `losses` warns of what other tools will not read.
"""
