"""textX nodes to the model's records, and what tlm.tx let through to diagnostics.

`files` runs textX, and `statements` hands each node to the module of its family: `settings`, `symbols`,
`rules`, `lexicon`, `word_grammar` or `specs`. A function there takes the `FileReader` and a node. It reports
what is wrong, and gives the record, or None if too little of it could be read.
"""
