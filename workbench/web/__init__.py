"""The browser tool: a local site over one project. The work is done by `tools.editing`.

- `server` listens, `guard` keeps other sites out, and `app` has the routes, which take `turns`.
- `word_page`, `lexicon_page`, `entry_page` and `specs_page` each read a `query`, call the tool, and give
  their template a record. `stepper` draws a rule for the first of them, and `badges` words the header.
- `pages` puts the frame around them, and `templating` fills the templates.
"""
