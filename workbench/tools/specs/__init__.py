"""Runs transcripts and rule examples as tests.

Finding the cases:
- `discovery` finds the files, `ownership` the description that each file tests, and `suite` joins the two.
- `cases` is the record of one transcript or example, and `tested` that of the description under test.

Running them:
- `table_cells` finds the gloss that a table's cell means, and `paradigm_sheets` makes such a table.
- `runner` is the front door. It gives the `outcomes` of all the cases under some paths.
- `verdicts` compares a transcript with its `actual_results` and its `stated_parses`.
- `fault_lines` lays out what differs, and `reasons` says why.
- `updating` records new results, and `watching` tells when to run again.

Are the specs enough?
- `usage` finds the parts of a description that no case uses.
- `mutations` makes small changes to the rules, and `trials` finds those that no case would notice.
"""
