"""What the browser tool does with a description on disk: look words up, change entries, record transcripts.

- `project` is the front door. It gives a `snapshot` of the files as they are now, and says where they may be
  written. `shipped` copies a language that may not.
- `lookup` explains a word, by way of `cancellation`, and `rule_steps` follows it through one rule.
- `catalogue` lists entries, and `blocks` gives each an address.
- `proposals` suggests entries for a new word, after the `stem_usage` of the lexicon.
- `changes` checks and saves an edit: `entry_fields` reads what was typed, `entry_lines` lays it out in the
  file, and `effects` tells which words it gains and loses.
- `recording` adds a transcript to the specs, and `outputs` keeps a built file and a flat file up to date.
"""
