"""The .tlm language: text to model with textX, and model back to text. textX objects stay in here.

`reader.parse` and `writer.write` are the two doors. `transcripts` and `parses` hold the notation that a spec
shares with the prompt.

To add a statement:

1. Grammar: give it a rule in `tlm.tx`, list that in `Statement` there, and add its first word to
   `tokens.KEYWORDS`. If it opens a block, add it to `tokens.HEADER` and `transcripts.RESERVED_STARTS` too.
2. Record: define a frozen dataclass in `workbench.model`, and list it in `model.description.Statement`.
3. Reader: write a function from its textX node to its record in `reading/`, and list that in
   `reading/statements.py`.
4. Writer: write a function from its record to its lines in `writing/`, and give that a case in `writer.py`.
5. Cache: `storage.model_json` finds the record by itself, unless it is in a new module of the model.

mypy fails if step 4 is left out. The tests fail if step 3 or 5 is, and until `tests/dsl/test_round_trip.py`
has a way to make the record.
"""
