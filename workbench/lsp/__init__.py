"""The language server, by which an editor checks and navigates .tlm files as they are typed.

- `server` takes the protocol's requests, and passes each to the module that answers it.
- `documents` holds the open texts, and `snapshot` reads them together with the files that they go with.
- `positions` converts between our columns and the editor's.
- `diagnostics` finds the mistakes and failing cases, and `publisher` sends them.
- `names` finds declarations and references. `completion`, `hover` and `outline` answer one request each.
- `quick_fixes` offers edits for a failing case.
"""
