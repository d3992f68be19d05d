"""From a name or a path to a compiled description, by way of the cache.

- `locations` finds a description, and `loader` reads and compiles its files, with `cached_parsing`.
- `tables` fills the lexicons and specs that come from tables, whose files `sheet_files` reads.
- `unpacked` does the same for a built file, `revisions` for a Git revision, and `buildable` for a flat file.
- `revisions` finds its files with `revision_files`, which reads them with `git_trees`, which runs `git`.
- `engines` has the engines of either sort. `opening` gives them to `workbench.load`, `opened` to a command.
- `prebuilt` keeps the built file of a shipped language. `word_shapes` finishes the analyses that C begins.
- `watching` tells when a file that was read has changed.
"""
